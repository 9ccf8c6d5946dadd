// A file's format by its first bytes, since its name may mislead.
import { tagAt } from './account.js';
import { asBytes, bytesAt, textAt } from './bytes.js';
import { streamIn } from './mpeg.js';

/* eslint-disable no-control-regex -- these are bytes */
const SIGNATURES: [RegExp, string][] = [
  [/^(RIFF|RIFX|RF64|BW64)....WAVE/s, 'WAV'],
  [/^riff.{20}wave/s, 'Wave64'],
  [/^FORM....AIF[FC]/s, 'AIFF'],
  [/^caff/, 'CAF'],
  [/^(\.snd|dns\.)/, 'AU'],
  [/^fLaC/, 'FLAC'],
  [/^OggS/, 'Ogg'],
  [/^....(ftypqt|moov|mdat|wide|free)/s, 'MOV'],
  [/^....ftyp(?!hei|avif|mif1)/s, 'MP4'],
  [/^\x1aE\xdf\xa3.*webm/s, 'WebM'],
  [/^\x1aE\xdf\xa3/, 'Matroska'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC'],
  [/^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/, 'MP3'],
  [/^\xff[\xf4\xf5\xfc\xfd]/, 'MP2'],
  [/^RIFF....AVI /s, 'AVI'],
  [/^0&\xb2u/, 'Windows Media'],
  [/^wvpk/, 'WavPack'],
  [/^MAC /, 'Monkey’s Audio'],
  [/^TTA1/, 'True Audio'],
  [/^(MPCK|MP\+)/, 'Musepack'],
  [/^#!AMR/, 'AMR'],
  [/^\x0bw/, 'Dolby Digital (AC-3)'],
  [/^\x7f\xfe\x80\x01/, 'DTS'],
  [/^(DSD |FRM8)/, 'DSD'],
  [/^MThd/, 'MIDI, notes without sound'],
  [/^FLV/, 'Flash Video'],
  [/^G.{187}G.{187}G/s, 'an MPEG transport stream'],
  [/^\0\0\x01\xba/, 'an MPEG program stream'],
  [/^Creative Voice/, 'Creative VOC'],
  [/^NIST_1A/, 'NIST SPHERE'],
  [/^FORM....(8SVX|16SV)/s, 'Amiga IFF'],
  [/^(\.SoX|XoS\.)/, 'SoX’s own format'],
  [/^(d\xa3[\x01-\x04]\0|\0[\x01-\x04]\xa3d)/, 'IRCAM'],
  [/^\.(RMF|ra\xfd)/, 'RealAudio'],
];

/** Text, pictures and documents. */
const SILENT =
  /^(\x89PNG|\xff\xd8\xff|GIF8|%PDF|RIFF....WEBP|....ftyp(hei|avif|mif1)|[^\0-\x08\x0e-\x1a]*$)/s;
const WINDOW = 2 ** 16;

/** Without the tags and zeros at its start. */
export async function bare(file: Blob): Promise<Blob> {
  for (;;) {
    const head = asBytes(await bytesAt(file, 0, WINDOW));
    // An MP4 file starts with zeros of its own, those of a size.
    const zeros = head[0] ? 0 : head.some(Boolean) ? head.findIndex(Boolean) : head.length;
    const box = [0, 1, 2, 3].find(
      (back) =>
        zeros >= back && /^(ftyp|moov|mdat|wide|free)$/.test(textAt(head, zeros - back + 4)),
    );
    const skip =
      tagAt(head, 0) ||
      (SIGNATURES.some(([signature]) => signature.test(textAt(head, 0, 16)))
        ? 0
        : zeros - (box ?? 0));
    if (!skip) return file;
    file = file.slice(skip);
  }
}

/** The format of a bare file, if it is known, or `null` if it is of a kind that has no sound. */
export async function identify(file: Blob): Promise<string | null | undefined> {
  const head = asBytes(await bytesAt(file, 0, WINDOW));
  const text = textAt(head, 0, 4096);
  const format = SIGNATURES.find(([signature]) => signature.test(text))?.[1];
  if (!format && SILENT.test(text)) return null;
  // Two bytes can look like a stream's by chance, as when it starts in mid-frame.
  return !format || head[0] === 0xff ? (streamIn(head) ?? format) : format;
}
