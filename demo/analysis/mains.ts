// Which of a recording's steady tones are the harmonics of its mains.
import { highestNear, type Peak, peakAt } from './peaks.js';
import type { Tones } from './steady-tones.js';

const [LOWEST, HIGHEST] = [45, 65];
const MOST_HARMONIC = 64;
/** In dB. A harmonic is looked for at one place, so less will do than for a tone that could be anywhere. */
const FAINT_HARMONIC = 8;
/** So many harmonics in a row may be missing before the hum is taken to have ended. */
const LONGEST_GAP = 5;

export interface Mains {
  frequency: number;
  /** The numbers of those that were found, rising. The fundamental is 1. */
  harmonics: number[];
}

export interface Findings {
  mains?: Mains;
  /** The steady tones that are not its harmonics. */
  others: Peak[];
}

/** How far in Hz a harmonic's peak may lie from its place: by its measurement, and by a wander of 0.05 Hz. */
const slackOf = (harmonic: number): number => 0.15 + 0.05 * harmonic;

/** The peaks that are harmonics of a frequency, each with its number and its miss as a share of the slack. */
function matches(peaks: Peak[], mains: number): { peak: Peak; harmonic: number; miss: number }[] {
  const found = peaks.flatMap((peak) => {
    const harmonic = Math.round(peak.frequency / mains);
    const miss = Math.abs(peak.frequency - harmonic * mains) / slackOf(harmonic);
    return harmonic >= 1 && harmonic <= MOST_HARMONIC && miss < 1 ? [{ peak, harmonic, miss }] : [];
  });
  // A whine far above the rest is on a harmonic only by chance.
  const end = found.findIndex(
    ({ harmonic }, n) => harmonic - (found[n - 1]?.harmonic ?? 0) > 2 * LONGEST_GAP,
  );
  return end < 0 ? found : found.slice(0, end);
}

function fitMains(peaks: Peak[]): number | undefined {
  let best = { score: 0, found: [] as ReturnType<typeof matches> };
  for (let mains = LOWEST - 0.2; mains <= HIGHEST + 0.2; mains += 0.01) {
    const found = matches(peaks, mains);
    // A low harmonic is the less likely to fit by chance.
    const score = found.reduce(
      (sum, { harmonic, miss }) => sum + (1 - miss ** 2 / 2) * harmonic ** -0.3,
      0,
    );
    if (score > best.score) best = { score, found };
  }
  const { found } = best;
  if (found.length < 2 && !(found[0]?.harmonic <= 2)) return undefined;
  const sum = (values: number[]): number => values.reduce((a, b) => a + b);
  return sum(found.map(({ peak }) => peak.frequency)) / sum(found.map(({ harmonic }) => harmonic));
}

export function findMains({ steady, spectra }: Tones): Findings {
  const frequency = fitMains(steady);
  if (frequency === undefined) return { others: steady };
  const found = matches(steady, frequency);
  const top = 0.98 * (spectra[0].power.length - 1) * spectra[0].step;
  const shows = (harmonic: number): boolean =>
    found.some((one) => one.harmonic === harmonic) ||
    spectra.some((spectrum, n) => {
      const bin = highestNear(spectrum, harmonic * frequency, slackOf(harmonic));
      const { prominence, power } = peakAt(spectrum, bin);
      // The spectrum of the quiet moments rests on less sound, and is the rougher.
      return prominence > FAINT_HARMONIC + 3 * n && power > 1e-10;
    });

  const harmonics: number[] = [];
  const goesOn = (harmonic: number): boolean =>
    harmonic <= Math.max(found[found.length - 1].harmonic, (harmonics.at(-1) ?? 0) + LONGEST_GAP);
  for (
    let harmonic = 1;
    harmonic <= MOST_HARMONIC && harmonic * frequency < top && goesOn(harmonic);
    harmonic++
  )
    if (shows(harmonic)) harmonics.push(harmonic);
  const others = steady.filter((peak) => !found.some((one) => one.peak === peak));
  return { mains: { frequency, harmonics }, others };
}
