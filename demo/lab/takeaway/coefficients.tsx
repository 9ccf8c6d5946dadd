import { exportFilter, type ExportFormat } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { audioFile } from '../../files/audio-file.js';
import { overall, rate as chainRate, setRate, slots } from '../../state/chain.js';
import { messageOf } from '../../state/notice.js';
import { hertz } from '../../state/numbers.js';
import { designAt } from '../../state/slot.js';
import { Choice } from '../../widgets/choice.js';
import { Code } from '../../widgets/code.js';
import { NumberField } from '../../widgets/number-field.js';
import { FileButton } from '../../widgets/simple-fields.js';
import { openFilters } from '../open-file.js';

const FORMATS: Record<ExportFormat, string> = {
  json: 'JSON',
  scipy: 'SciPy',
  matlab: 'MATLAB or Octave',
  cmsis: 'CMSIS-DSP',
  camilladsp: 'CamillaDSP',
  minidsp: 'miniDSP',
  'equalizer-apo': 'Equalizer APO',
  sox: 'SoX',
  ffmpeg: 'FFmpeg',
};

/** These two texts cannot name their rate, so they are shown in a command that converts to it first. */
const COMMANDS: Partial<Record<ExportFormat, (text: string, rate: number) => string>> = {
  sox: (text, rate) => `sox in.wav out.wav rate ${rate} ${text}`,
  ffmpeg: (text, rate) => `ffmpeg -i in.wav -af "aresample=${rate},${text}" out.wav`,
};

/** The listing, and what its reader must know. */
function listingOf(format: ExportFormat, rate: number): [string, string[]] {
  const warnings: string[] = [];
  const file = audioFile.value;
  if (file && file.sampleRate !== rate)
    warnings.push(
      `These are for ${hertz(rate)}, and “${file.name}” has ${hertz(file.sampleRate)}.`,
    );
  try {
    const design = designAt(slots.value, rate, overall.value);
    if (!design) return ['', ['Every filter is off.']];
    const lone = design.filters.length === 1 && !design.gain ? design.filters[0] : design;
    const text = exportFilter(lone, format, { onWarning: (warning) => warnings.push(warning) });
    return [COMMANDS[format]?.(text, rate) ?? text, warnings];
  } catch (error) {
    return ['', [`It cannot be exported: ${messageOf(error)}`]];
  }
}

export function Coefficients(): JSX.Element {
  const [format, setFormat] = useState<ExportFormat>('scipy');
  const rate = chainRate.value;
  const [text, warnings] = listingOf(format, rate);
  return (
    <section class="card">
      <h2>Take the coefficients</h2>
      <Choice label="Format" choices={FORMATS} value={format} onChange={setFormat} />
      <NumberField label="Sample rate" unit="Hz" value={rate} onChange={setRate} />
      <Code name="coefficients" text={text}>
        <FileButton label="Open a design…" onFiles={openFilters} />
      </Code>
      <p class="hint">
        {format === 'equalizer-apo' && text && !text.includes('IIR')
          ? 'They hold at any rate'
          : `They hold at ${hertz(rate)} only`}
        {format in COMMANDS && ', so the command converts to that first'}.
        {format === 'minidsp' && ' A miniDSP takes about ten biquads in a block.'}
      </p>
      <p class="warning" role="status">
        {warnings.join(' ')}
      </p>
    </section>
  );
}
