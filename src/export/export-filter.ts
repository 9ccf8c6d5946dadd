import { checkChoice, checkKeys, checkPositive, refuse } from '../check.js';
import type { ChainDesign } from '../design/design-chain.js';
import { rowsOf, type SosDesign } from '../design/rows.js';
import type { AnyDesign, AnySpec, SosRow } from '../design/types.js';
import { decimal } from './decimal.js';
import { apoCommands } from './equalizer-apo.js';
import { warningsFor } from './warnings.js';

export type ExportFormat =
  | 'json'
  | 'scipy'
  | 'matlab'
  | 'cmsis'
  | 'camilladsp'
  | 'minidsp'
  | 'equalizer-apo'
  | 'sox'
  | 'ffmpeg';

type Writer = (rows: SosRow[], sampleRate: number, source: Source) => string;

/** What rows were designed from, if that is known: one filter, or a chain. */
interface Source {
  spec?: AnySpec;
  filters?: AnySpec[];
  gain: number;
}

const lines = (...parts: (string | string[])[]): string => `${parts.flat().join('\n')}\n`;
const FIVE = ['b0', 'b1', 'b2', 'a1', 'a2'];
/** For programs that add the feedback terms instead of subtracting them. */
const negated = ([b0, b1, b2, , a1, a2]: SosRow): number[] => [b0, b1, b2, -a1, -a2];

function sourceOf(design: object): Source {
  const { spec, filters, gain } = design as Omit<Source, 'filters'> & {
    filters?: (AnyDesign | AnySpec)[];
  };
  const specs = filters?.map((one) => ('spec' in one ? one.spec : one));
  return { spec, filters: specs, gain: (filters && gain) ?? 0 };
}

const specsIn = ({ spec, filters }: Source): AnySpec[] => filters ?? (spec ? [spec] : []);

/** In the lowest version that holds it, so that older readers go on working. */
function describe(source: Source): object {
  const { spec, filters, gain } = source;
  if (gain || specsIn(source).some(({ family }) => family === 'biquad'))
    return filters ? { version: 3, filters, gain } : { version: 3, spec };
  if (filters) return { version: 2, filters };
  if (spec?.resonance) return { version: 2, spec };
  return { version: 1, spec: spec && { ...spec, resonance: undefined } };
}

/** A node's filter that lies past half its rate has rows that its spec does not give. */
function writeApo(
  rows: SosRow[],
  sampleRate: number,
  source: Source,
): ReturnType<typeof apoCommands> {
  const specs = specsIn(source);
  const fit = specs.every(
    ({ family, frequency }) =>
      family === 'biquad' || Math.max(...[frequency].flat()) < sampleRate / 2,
  );
  return apoCommands(rows, fit ? specs : [], source.gain);
}

const WRITERS: Record<ExportFormat, Writer> = {
  json: (sos, sampleRate, source) =>
    lines(
      JSON.stringify({ ...describe(source), sampleRate, sos }, null, 2).replace(
        /\[[^[\]{]*]/g,
        (row) => `[${row.slice(1, -1).trim().replace(/\s+/g, ' ')}]`,
      ),
    ),

  scipy: (rows, rate) =>
    lines(
      'import numpy as np',
      '',
      `fs = ${rate}`,
      'sos = np.array([',
      rows.map((row) => `    [${row.map(decimal).join(', ')}],`),
      '])',
      '# y = scipy.signal.sosfilt(sos, x)',
    ),

  matlab: (rows, rate) =>
    lines(
      `fs = ${rate};`,
      'sos = [',
      rows.map((row) => `  ${row.map(decimal).join(' ')};`),
      '];',
      '% y = sosfilt(sos, x);',
    ),

  cmsis: (rows, rate) =>
    lines(
      `/* For ${rate} Hz: b0, b1, b2, -a1, -a2 for each stage. Give it to arm_biquad_cascade_df1_init_f32`,
      '   with a state of 4 * NUM_STAGES, or on a Helium build to arm_biquad_cascade_df1_mve_init_f32. */',
      warningsFor(rows, 'cmsis').map((warning) => `/* Warning: ${warning} */`),
      `#define NUM_STAGES ${rows.length}`,
      'static const float32_t coefficients[5 * NUM_STAGES] = {',
      rows.map((row) => `  ${negated(row).map(decimal).join(', ')},`),
      '};',
    ),

  camilladsp: (rows, rate) =>
    lines(
      `# For CamillaDSP 3 or later, at a samplerate of ${rate}.`,
      'filters:',
      rows.flatMap(([b0, b1, b2, , a1, a2], k) => [
        `  section_${k + 1}:`,
        '    type: Biquad',
        '    parameters:',
        '      type: Free',
        ...Object.entries({ a1, a2, b0, b1, b2 }).map(
          ([name, x]) => `      ${name}: ${decimal(x)}`,
        ),
      ]),
      'pipeline:',
      '  - type: Filter',
      '    channels: [0, 1]',
      '    names:',
      rows.map((_, k) => `      - section_${k + 1}`),
    ),

  minidsp: (rows) =>
    lines(
      rows
        .flatMap((row, k) => [
          `biquad${k + 1}`,
          ...negated(row).map((x, n) => `${FIVE[n]}=${decimal(x)}`),
        ])
        .join(',\n'),
    ),

  'equalizer-apo'(rows, rate, source) {
    const { commands, fixed } = writeApo(rows, rate, source);
    return lines(
      fixed.length ? `# For a device that runs at ${rate} Hz.` : [],
      warningsFor(fixed, 'equalizer-apo').map(
        (warning) => `# Warning. ${warning.replaceAll(':', ';')}`,
      ),
      commands,
    );
  },

  sox: (rows) => rows.map((row) => `biquad ${row.map(decimal).join(' ')}`).join(' '),

  // The options are named because FFmpeg lists the a's first.
  ffmpeg: (rows) =>
    rows
      .map(
        (row) =>
          `biquad=${row.map((x, n) => `${n < 3 ? 'b' : 'a'}${n % 3}=${decimal(x)}`).join(':')}:precision=f64`,
      )
      .join(','),
};

export interface ExportOptions {
  /** Hears what would keep the program from running the filter as designed. Default: `console.warn`. */
  onWarning?(message: string): void;
}

/** The sections as text for another program. Coefficients hold for the design's sample rate only. */
export function exportFilter(
  design: SosDesign | AnyDesign | ChainDesign<AnySpec>,
  format: ExportFormat,
  options: ExportOptions = {},
): string {
  const rows = rowsOf(design);
  checkChoice('format', format, Object.keys(WRITERS));
  const sampleRate = checkPositive('design.sampleRate', design.sampleRate);
  checkKeys(options, ['onWarning']);
  const { onWarning = (message) => console.warn(`${format} export: ${message}`) } = options;
  if (typeof onWarning !== 'function') refuse('onWarning', onWarning, 'a function', TypeError);
  const source = sourceOf(design);
  const written = format === 'equalizer-apo' ? writeApo(rows, sampleRate, source).fixed : rows;
  for (const warning of warningsFor(written, format)) onWarning(warning);
  return WRITERS[format](rows, sampleRate, source);
}
