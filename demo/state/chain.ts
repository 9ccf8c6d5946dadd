// The lab's chain, and every edit to it. An edit throws if it cannot be designed, and the last good chain stays.
import { computed } from '@preact/signals';
import { designChain, designFilter, type AnyFilterOptions } from 'chebyshev-worklet';
import { complete, RATE } from './options.js';
import { type Overall, PLAIN, withSlidersApart } from './overall.js';
import {
  checkSlots,
  designAt,
  filterOf,
  maskOf,
  MOST_ADDED,
  type Slot,
  slotsOf,
  WIRE,
} from './slot.js';
import { Undoable } from './undo.js';

export const FIRST_SLOTS = slotsOf([{ order: 8, frequency: 1000 }]);

export const edits = new Undoable({ slots: FIRST_SLOTS, selected: 0, overall: PLAIN });
export const overall = computed(() => edits.present.value.overall);
export const slots = computed(() => edits.present.value.slots);
export const selected = computed(() => edits.present.value.selected);

/** The design of each filter, on or off. */
export const designs = computed(() =>
  slots.value.map((one) => designFilter({ ...filterOf(one), sampleRate: RATE })),
);

const wanted = computed(() => designAt(slots.value, RATE, overall.value));
export const chain = computed(
  () => wanted.value ?? designChain({ filters: [WIRE], sampleRate: RATE }),
);

/** The filters that are on, and then the shelves of the sliders. */
export const active = computed(() => wanted.value?.filters.map(({ spec }) => complete(spec)) ?? []);

// Of the selected filter.
export const slot = computed(() => slots.value[selected.value]);
export const design = computed(() => designs.value[selected.value]);
export const options = computed(() => complete(design.value.spec));
export const mask = computed(() => maskOf(slot.value));

export function setSlots(next: Slot[], index = 0, whole = overall.value): void {
  checkSlots(next, whole);
  if (JSON.stringify([next, whole]) !== JSON.stringify([slots.value, overall.value]))
    edits.change({ slots: next, selected: index, overall: whole });
}

export function setOverall(changes: Partial<Overall>): void {
  // The first visit's low-pass, if untouched, would hide what the sliders do.
  const givesWay = slots.value === FIRST_SLOTS && !!changes.sliders?.length;
  const next = givesWay ? slots.value.map((one) => ({ ...one, on: false })) : slots.value;
  setSlots(next, selected.value, { ...overall.value, ...changes });
}

/** Takes a chain from outside in place of the lab's. */
export function openChain(all: AnyFilterOptions[], gain = 0): void {
  const { filters, overall: whole } = withSlidersApart(all, gain);
  const none = slotsOf([bell(1000, 0)]).map((one) => ({ ...one, on: false }));
  setSlots(filters.length ? slotsOf(filters) : none, 0, whole);
}

export function select(index: number): void {
  if (index !== selected.value) edits.amend({ ...edits.present.value, selected: index });
}

export function changeSlot(changes: Partial<Slot>): void {
  setSlots(slots.value.with(selected.value, { ...slot.value, ...changes }), selected.value);
}

export function addFilter(filter: AnyFilterOptions): void {
  if (slots.value.length >= MOST_ADDED)
    throw new RangeError(
      `filters can be added until there are ${MOST_ADDED}; there are ${slots.value.length}`,
    );
  let colour = 0;
  while (slots.value.some((one) => one.colour === colour)) colour++;
  setSlots([...slots.value, { on: true, colour, options: complete(filter) }], slots.value.length);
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
