import { checkKeys, refuse } from '../check.js';
import { checkChainGain, MAX_FILTERS } from '../design/design-chain.js';
import type { AnyFilterOptions } from '../design/types.js';
import { type Curve, fitCurves, readCurve } from './curve.js';
import { readFilterLine } from './filter-line.js';
import { linesOf, NUMBER, type PresetSource, quoted, toNumber } from './preset-text.js';

export interface ImportOptions {
  /** Hears, with its line, of all that is left out or could mean two things. Default: `console.warn`. */
  onWarning?(message: string): void;
}

/** Commands that change the sound, and have nothing to stand for them in a chain. */
const UNPLAYABLE = /^(include|convolution|copy|delay|vstplugin|loudnesscorrection)$/;
/** Commands that choose which lines count. */
const SELECTORS = /^(device|stage|if|elseif|else|eval)$/;
/** The lines of REW's header that hold free text. */
const NOTES = /^(notes|dated|equali[sz]er)$/;
/** What gives away a line that was meant as a command. */
const LOOKS_MEANT = /\bfc ?\d|^(preamp|graphiceq)|^filter ?\d* on\b/i;
const MOST_CURVES = 8;

/** What a chain with no filter is given, since it needs one. */
const FLAT: AnyFilterOptions = {
  family: 'biquad',
  type: 'peaking',
  frequency: 1000,
  Q: 1,
  gain: 0,
};

/** Gathers a preset, line by line. */
class Preset {
  readonly filters: AnyFilterOptions[] = [];
  gain = 0;
  readonly curves: Curve[] = [];
  lastCurveLine = 0;
  /** Whether any line has been a command that counts. */
  found = false;
  readonly warnings: string[] = [];
  /** A `Channel` line sends what follows to some channels only. */
  private reach: 'both ears' | 'some channels' = 'both ears';

  read(line: string, number: number): void {
    const warn = (message: string): void => void this.warnings.push(`line ${number}: ${message}`);
    const [head, ...rest] = line.split(':');
    const command = head.trim().toLowerCase();
    const parameters = rest.join(':').trim();
    const name = rest.length
      ? /^(filter(?= ?\d*$)|preamp$|graphiceq$)/.exec(command)?.[0]
      : undefined;

    if (name && this.reach === 'some channels') return;
    if (name === 'filter') this.addFilter(readFilterLine(parameters, warn));
    else if (name === 'preamp') this.addGain(parameters);
    else if (name === 'graphiceq') this.addCurve(readCurve(parameters), number);
    else if (command === 'channel' && rest.length) this.chooseChannels(parameters, warn);
    else if (UNPLAYABLE.test(command) && rest.length)
      warn(`${quoted(line)} cannot be played, and is left out`);
    else if (SELECTORS.test(command) && rest.length)
      warn(`${quoted(line)} is passed over, so all the lines after it count`);
    else if (LOOKS_MEANT.test(line) && !NOTES.test(command))
      warn(
        `${quoted(line)} is left out: a command is "Preamp:", "Filter:" or "GraphicEQ:", with its colon`,
      );
    this.found ||= !!name;
  }

  private addFilter(filter: AnyFilterOptions | undefined): void {
    if (filter) this.filters.push(filter);
    if (this.filters.length > MAX_FILTERS)
      refuse('the number of filters', this.filters.length, `at most ${MAX_FILTERS}`);
  }

  private addGain(parameters: string): void {
    const found =
      parameters.length < 100 && new RegExp(`^(${NUMBER})(?: ?db)?[ ,;]*$`, 'i').exec(parameters);
    if (!found) throw new RangeError(`Preamp must be a number of dB; got ${quoted(parameters)}`);
    this.gain = checkChainGain(this.gain + toNumber(found[1]));
  }

  private addCurve(curve: Curve, line: number): void {
    this.lastCurveLine = line;
    if (this.curves.push(curve) > MOST_CURVES)
      refuse('the number of curves', this.curves.length, `at most ${MOST_CURVES}`);
  }

  private chooseChannels(parameters: string, warn: (message: string) => void): void {
    const names = parameters.toLowerCase().split(/[ ,]+/);
    const has = (...ways: string[]): boolean => ways.some((way) => names.includes(way));
    this.reach = has('all') || (has('l', '1') && has('r', '2')) ? 'both ears' : 'some channels';
    if (this.reach === 'some channels')
      warn(
        `a chain treats all channels alike, so what follows ${quoted(`Channel: ${parameters}`)} is left out, up to the next Channel line`,
      );
  }

  /** Turns the curves into filters. */
  playCurves(): void {
    const { filters, gain, miss } = fitCurves(this.curves);
    if (this.filters.length + filters.length > MAX_FILTERS)
      throw new RangeError(
        `a curve takes ${filters.length} of a chain's ${MAX_FILTERS} filters, and the preset has ${this.filters.length} more`,
      );
    this.filters.push(...filters);
    this.gain = checkChainGain(this.gain + gain);
    this.warnings.push(
      `line ${this.lastCurveLine}: the GraphicEQ curve is played by 31 sliders, within ${(Math.ceil(10 * miss.decibels) / 10).toFixed(1)} dB from 20 Hz to 20 kHz (furthest off at ${Math.round(miss.frequency)} Hz)`,
    );
  }
}

function atLine(number: number, read: () => void): void {
  try {
    read();
  } catch (cause) {
    throw new RangeError(`line ${number}: ${(cause as Error).message}`, { cause });
  }
}

/**
 * Reads a preset of Equalizer APO, AutoEq or REW, of up to a million bytes, as the options of a chain.
 *
 * @throws RangeError, with the line, for a command that is malformed or does not fit in a chain.
 */
export function importEqualizer(
  preset: PresetSource,
  options: ImportOptions = {},
): { filters: AnyFilterOptions[]; gain: number } {
  checkKeys(options, ['onWarning']);
  const { onWarning = (message) => console.warn(`equaliser preset: ${message}`) } = options;
  if (typeof onWarning !== 'function') refuse('onWarning', onWarning, 'a function', TypeError);

  const read = new Preset();
  linesOf(preset).forEach((line, n) => line && atLine(n + 1, () => read.read(line, n + 1)));
  if (read.curves.length) atLine(read.lastCurveLine, () => read.playCurves());
  const { filters, gain, warnings } = read;
  if (!filters.length && !gain && warnings.length)
    throw new RangeError(`the preset has nothing that can be played: ${warnings[0]}`);
  if (!read.found)
    throw new RangeError('the preset has no "Preamp:", "Filter:" or "GraphicEQ:" line');
  for (const warning of warnings) onWarning(warning);
  return { filters: filters.length ? filters : [{ ...FLAT }], gain };
}
