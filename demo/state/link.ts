// The share link: URL parameters after the #. Every option is written out, so that a later change
// of defaults cannot change an old link, and a word comes last, so that a link cut short shows it.
import type { Hum } from './hum.js';
import { complete, type Options, RATE } from './options.js';
import { type Overall, PLAIN } from './overall.js';
import { checkPlan, needsNewest, type Plan } from './plan.js';
import { checkSlots, filtersOf, type MaskOptions, maskOf, type Slot, slotOf } from './slot.js';

// prettier-ignore
const FIELDS = {
  filter: ['type', 'order', 'frequency', 'bandwidth', 'ripple', 'attenuation', 'gain', 'resonance', 'Q', 'edge', 'normalize', 'method', 'family'],
  mask: ['passband', 'stopband', 'ripple', 'attenuation', 'family'],
  hum: ['frequency', 'width', 'count', 'harmonics'],
};
const WORDS = ['type', 'edge', 'normalize', 'method', 'family', 'harmonics'];
type Kind = keyof typeof FIELDS;

export interface Link {
  slots: Slot[];
  /** Present if there is a gain, a rate or sliders. */
  overall?: Overall;
  /** Present if the sound is the music, swept: Hz, octaves, and the filter that is moved, from 0. */
  lfo?: [rate: number, depth: number, index: number];
  /** Present in a link to the listening page. */
  plan?: Plan;
  /** Present in a link to the page that pools results. */
  results?: true;
}

/** The version that brought each of the later fields. */
const SINCE: Record<string, number> = { resonance: 2, Q: 3 };
const fieldsIn = (version: number, kind: Kind): string[] =>
  FIELDS[kind].filter((name) => (SINCE[name] ?? 1) <= version);
const write = (value: unknown): string => [value].flat().join('_').replaceAll('e+', 'e');

/** It is written in the lowest version that holds it. */
export function writeLink({ slots, overall = PLAIN, lfo, plan, results }: Link): string {
  const isNew = (slot: Slot): boolean =>
    !!slot.hum || (!maskOf(slot) && slot.options.family === 'biquad');
  const newest =
    slots.some(isNew) ||
    overall.gain ||
    overall.sliders.length ||
    overall.rate ||
    lfo ||
    (plan && needsNewest(plan.setup));
  const version = newest ? 3 : 2;
  const stated = slots.map((slot) => {
    const mask = maskOf(slot);
    const values = (slot.hum ?? mask ?? slot.options) as unknown as Record<string, unknown>;
    const text = (name: string): string => write(values[name]);
    return { kind: (slot.hum ? 'hum' : mask ? 'mask' : 'filter') as Kind, text, on: slot.on };
  });
  const [{ kind, text, on }] = stated;
  if (!newest && slots.length === 1 && on && !plan && !results && !Number(text('resonance')))
    return `#v=1&${fieldsIn(1, kind)
      .map((name) => `${name}=${text(name)}`)
      .join('&')}`;
  const head = new URLSearchParams({ v: String(version) });
  if (plan) head.set('test', JSON.stringify(plan));
  if (results) head.set('page', 'results');
  if (newest) head.set('gain', write(overall.gain));
  if (overall.sliders.length) head.set('sliders', write(overall.sliders));
  if (overall.rate) head.set('rate', write(overall.rate));
  if (lfo) head.set('lfo', write(lfo));
  head.set('filters', String(slots.length));
  const filters = stated.map(
    ({ kind, text, on }) =>
      `${kind}=${[on ? 'on' : 'off', ...fieldsIn(version, kind).map(text)].join()}`,
  );
  return `#${[head, ...filters].join('&')}`;
}

/** Without the punctuation that a sentence, or a chat program's markup, leaves after it. */
export const parametersOf = (hash: string): URLSearchParams =>
  new URLSearchParams(
    hash
      .slice(1)
      .replace(/(?:[\s).,;:!?>\]}'"*_`~]|%(?:2[0279C]|3E|5D|60|E2%80%[9A].|C2%BB))+$/i, ''),
  );

function readSlot(
  kind: Kind,
  names: string[],
  textOf: (name: string) => unknown,
  on: boolean,
  colour: number,
  rate = RATE,
): Slot {
  function read(name: string): unknown {
    const text = textOf(name) as string | undefined;
    if (name === 'Q' && !text) return undefined;
    if (!text) throw new Error(`it has no “${name}”`);
    if (WORDS.includes(name)) return text;
    const numbers = text.split('_').map((x) => (/^[\d.e+-]+$/.test(x) ? Number(x) : x));
    return numbers.length > 1 ? numbers : numbers[0];
  }
  const values = Object.fromEntries(names.map((name) => [name, read(name)]));
  if (kind === 'filter') return { on, colour, options: complete(values as Options, rate) };
  if (kind === 'hum') return { ...slotOf({ hum: values as unknown as Hum }, colour, rate), on };
  const slot = { on, colour, mask: values as MaskOptions, byMask: true } as Slot;
  return { ...slot, options: complete(filtersOf(slot, rate)[0], rate) };
}

function readSlots(parameters: URLSearchParams, rate?: number): Slot[] {
  const version = parameters.get('v');
  if (version === '1') {
    const kind = parameters.has('passband') ? 'mask' : 'filter';
    return [readSlot(kind, fieldsIn(1, kind), (name) => parameters.get(name), true, 0)];
  }
  if (version !== '2' && version !== '3')
    throw new Error(
      version ? `it is of version ${version}, and this page reads 1 to 3` : 'it has no “v”',
    );
  const given = [...parameters].filter(([name]) => Object.hasOwn(FIELDS, name)) as [Kind, string][];
  if (String(given.length) !== parameters.get('filters'))
    throw new Error('some of its filters are missing');
  return given.map(([kind, text], colour) => {
    const [state, ...values] = text.split(',');
    const names = fieldsIn(Number(version), kind);
    if (!/^(on|off)$/.test(state) || values.length !== names.length)
      throw new Error(`its filter ${colour + 1} is incomplete`);
    return readSlot(
      kind,
      names,
      (name) => values[names.indexOf(name)],
      state === 'on',
      colour,
      rate,
    );
  });
}

const numbersOf = (parameters: URLSearchParams, name: string): number[] =>
  parameters
    .get(name)
    ?.split('_')
    .map((text) => (text ? Number(text) : NaN)) ?? [];

function readOverall(parameters: URLSearchParams): Pick<Link, 'overall'> {
  if (parameters.get('v') !== '3') return {};
  const [[gain], sliders, [rate]] = ['gain', 'sliders', 'rate'].map((name) =>
    numbersOf(parameters, name),
  );
  if (!Number.isFinite(gain)) throw new Error('it has no “gain”');
  if (rate !== undefined) return { overall: { gain, sliders, rate } };
  return gain || sliders.length ? { overall: { gain, sliders } } : {};
}

function readLfo(parameters: URLSearchParams, slots: Slot[]): Pick<Link, 'lfo'> {
  if (!parameters.has('lfo')) return {};
  const [rate, depth, index] = numbersOf(parameters, 'lfo');
  if (!(rate > 0 && rate <= 20 && depth > 0 && depth <= 4 && slots[index]))
    throw new Error(
      `its “lfo” must be up to 20 Hz, up to 4 octaves and one of its filters; got “${parameters.get('lfo')}”`,
    );
  return { lfo: [rate, depth, index] };
}

function readPlan(text: string): Plan {
  let plan: Plan;
  try {
    plan = JSON.parse(text) as Plan;
  } catch {
    throw new Error('its listening test is incomplete');
  }
  const checked = checkPlan(plan);
  if (JSON.stringify(checked.setup).includes('"sound":'))
    throw new Error('its listening test plays files that only a study can hold');
  return checked;
}

/** Throws, with the reason, for a damaged link. */
export function readLink(hash: string): Link {
  const parameters = parametersOf(hash);
  const whole = readOverall(parameters);
  const slots = readSlots(parameters, whole.overall?.rate);
  const chain = { slots, ...whole, ...readLfo(parameters, slots) };
  checkSlots(chain.slots, chain.overall);
  const test = parameters.get('test');
  if (test !== null) return { ...chain, plan: readPlan(test) };
  return parameters.get('page') === 'results' ? { ...chain, results: true } : chain;
}
