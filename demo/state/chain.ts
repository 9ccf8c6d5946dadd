// The lab's chain, and every edit to it. An edit throws if it cannot be designed, and the last good chain stays.
import { computed } from '@preact/signals';
import { designChain, designFilter, type AnyFilterOptions } from 'chebyshev-worklet';
import type { Hum } from './hum.js';
import { type Options, RATE } from './options.js';
import { chainOf, type Overall, PLAIN, withSlidersApart } from './overall.js';
import {
  checkSlots,
  designAt,
  filtersOf,
  type Item,
  maskOf,
  MOST_ADDED,
  MOST_FILTERS,
  type Slot,
  slotOf,
  slotsOf,
  WIRE,
} from './slot.js';
import { Undoable } from './undo.js';

export const FIRST_SLOTS = slotsOf([{ order: 8, frequency: 1000 }]);
/** The first visit's low-pass once it has given way. What is added next takes its place. */
const SPARE_SLOTS = FIRST_SLOTS.map((one) => ({ ...one, on: false }));

export const edits = new Undoable({ slots: FIRST_SLOTS, selected: 0, overall: PLAIN });
export const overall = computed(() => edits.present.value.overall);
export const slots = computed(() => edits.present.value.slots);
export const selected = computed(() => edits.present.value.selected);
/** Every readout, plot and export is of the design at this rate. */
export const rate = computed(() => overall.value.rate ?? RATE);

/** The design of each item, on or off. A hum has the spec of its lowest notch. */
export const designs = computed(() =>
  slots.value.map((one) => {
    const each = filtersOf(one, rate.value).map((filter) =>
      designFilter({ ...filter, sampleRate: rate.value }),
    );
    return {
      ...each[0],
      sos: each.flatMap(({ sos }) => sos),
      poles: each.flatMap(({ poles }) => poles),
      zeros: each.flatMap(({ zeros }) => zeros),
    };
  }),
);

const wanted = computed(() => designAt(slots.value, rate.value, overall.value));
export const chain = computed(
  () => wanted.value ?? designChain({ filters: [WIRE], sampleRate: rate.value }),
);

/** The filters that are on, and then the shelves of the sliders. */
export const active = computed(
  (): Options[] => wanted.value?.filters.map(({ spec }) => spec) ?? [],
);

// Of the selected item.
export const slot = computed(() => slots.value[selected.value]);
export const design = computed(() => designs.value[selected.value]);
export const options = computed((): Options => design.value.spec);
export const mask = computed(() => maskOf(slot.value));
/** Its place in `active`. */
export const place = computed(
  () =>
    slots.value
      .slice(0, selected.value)
      .flatMap((one) => (one.on ? filtersOf(one, rate.value) : [])).length,
);

const at = (whole: Overall, sampleRate: number): Overall => ({
  ...whole,
  rate: sampleRate === RATE ? undefined : sampleRate,
});

export function setSlots(next: Slot[], index = 0, whole = overall.value): void {
  checkSlots(next, whole);
  if (JSON.stringify([next, whole]) !== JSON.stringify([slots.value, overall.value]))
    edits.change({ slots: next, selected: index, overall: whole });
}

export function setOverall(changes: Partial<Overall>): void {
  // The first visit's low-pass, if untouched, would hide what the sliders do.
  const givesWay = slots.value === FIRST_SLOTS && !!changes.sliders?.length;
  setSlots(givesWay ? SPARE_SLOTS : slots.value, selected.value, { ...overall.value, ...changes });
}

export const setRate = (sampleRate: number): void =>
  setSlots(slots.value, selected.value, at(overall.value, sampleRate));

/** The first visit's low-pass, if untouched, would muffle a visitor's own sound. */
export function giveWay(): void {
  if (slots.value === FIRST_SLOTS) edits.amend({ ...edits.present.value, slots: SPARE_SLOTS });
}

/** Takes a file's rate, unless the chain has no design there. The coefficients then say so. */
export function followRate(sampleRate: number): void {
  const whole = at(overall.value, sampleRate);
  try {
    checkSlots(slots.value, whole);
  } catch {
    return;
  }
  edits.amend({ ...edits.present.value, overall: whole });
}

/** Takes a chain from outside in place of the lab's. */
export function openChain(all: AnyFilterOptions[], gain = 0, sampleRate = rate.value): void {
  const { filters, overall: whole } = withSlidersApart(all, gain);
  const none = [{ ...slotOf(bell(1000, 0), 0), on: false }];
  setSlots(filters.length ? slotsOf(filters, sampleRate) : none, 0, at(whole, sampleRate));
}

export function select(index: number): void {
  if (index !== selected.value) edits.amend({ ...edits.present.value, selected: index });
}

export function changeSlot(changes: Partial<Slot>): void {
  const next = { ...slot.value, ...(slots.value === SPARE_SLOTS && { on: true }), ...changes };
  next.options = { ...next.options };
  delete next.options.sampleRate;
  // Once it has been changed by hand, it is the visitor's.
  if (changes.options) delete next.found;
  setSlots(slots.value.with(selected.value, next), selected.value);
}

export function changeHum(changes: Partial<Hum>): void {
  const { hum, options } = slotOf(
    { hum: { ...(slot.value.hum as Hum), ...changes } },
    0,
    rate.value,
  );
  changeSlot({ hum, options });
}

/** Each new item gets the first colour that is free. */
function joined(kept: Slot[], items: Item[], marks: Partial<Slot> = {}): Slot[] {
  const all = [...kept];
  for (const item of items) {
    let colour = 0;
    while (all.some((one) => one.colour === colour)) colour++;
    all.push({ ...slotOf(item, colour, rate.value), ...marks });
  }
  return all;
}

const inUse = (): Slot[] => (slots.value === SPARE_SLOTS ? [] : slots.value);

export function addFilter(filter: AnyFilterOptions): void {
  if (slots.value.length >= MOST_ADDED)
    throw new RangeError(
      `filters can be added until there are ${MOST_ADDED}; there are ${slots.value.length}`,
    );
  setSlots(joined(inUse(), [filter]), inUse().length);
}

/** What a search for hum leaves in place: all but other hums, and what the last search added. */
const beside = (): Slot[] => inUse().filter(({ hum, found }) => !hum && !found);

/** How many filters a search for hum may add. */
export const roomBeside = (): number =>
  MOST_FILTERS - chainOf(overall.value).filters.length - beside().length;

export function replaceFound(items: Item[]): void {
  const keepsHums = !items.some((item) => 'hum' in item);
  const kept = inUse().filter(({ hum, found }) => !found && (!hum || keepsHums));
  setSlots(joined(kept, items, { found: true }), kept.length);
}

/** A band shelf, which changes little until it is moved. */
export const bell = (frequency: number, gain: number): AnyFilterOptions => ({
  ...{ type: 'bandshelf', order: 2, ripple: 0.5 },
  ...{ frequency, gain },
});

export function removeFilter(): void {
  if (slots.value.length < 2)
    throw new RangeError('the last filter cannot be removed: switch it off instead');
  setSlots(slots.value.toSpliced(selected.value, 1), Math.max(selected.value - 1, 0));
}
