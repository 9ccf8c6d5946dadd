// A plain model of the rule for instructions, and random ones to try it with. It uses none of the
// package: instructions act in the order of their times, and at one time in the order of the calls.

const inOrder = (list) => list.toSorted((a, b) => a.time - b.time);

export class Model {
  constructor(options) {
    this.first = options;
    this.changes = [];
    /** What is on the `frequency` param: `{ time, value }`, marked if it is a `ramp` or a timed `step`. */
    this.events = [];
  }

  update(changes, now) {
    this.changes.push({ time: now, changes });
    if (!changes.frequency) return;
    this.events = this.events.filter(({ time, step }) => time < now || (step && time > now));
    this.events.push({ time: now, value: changes.frequency });
  }

  /** It ends the ramps that are under way, and leaves what begins later. */
  updateAt(changes, time) {
    this.changes.push({ time, changes, timed: true });
    if (!changes.frequency) return;
    const events = inOrder(this.events);
    const [before, later] = [true, false].map((early) =>
      events.filter((e) => e.time < time === early),
    );
    const cut =
      later[0]?.ramp && later[0].time === time ? [{ ...later[0], time: time - 1e-6 }] : [];
    while (later[0]?.ramp || later[0]?.time === time) later.shift();
    this.events = [...before, ...cut, { time, value: changes.frequency, step: true }, ...later];
  }

  cancel(time) {
    const dropped = inOrder(this.changes).filter((change) => change.timed && change.time >= time);
    this.changes = this.changes.filter((change) => !dropped.includes(change));
    const from = dropped.find(({ changes }) => changes.frequency)?.time ?? Infinity;
    this.events = this.events.filter((event) => event.time < from);
  }

  automate(...events) {
    this.events.push(...events);
  }

  optionsAt(time) {
    const made = inOrder(this.changes).filter((change) => change.time <= time);
    return Object.assign({}, this.first, ...made.map(({ changes }) => changes));
  }

  frequencyAt(time) {
    return (
      inOrder(this.events).findLast((event) => event.time <= time)?.value ?? this.first.frequency
    );
  }
}

/**
 * Gives one random instruction to a subject and to its model. `later` are the times that it may
 * name, and a ramp lasts until `endOf` its start. Returns what it was, and the call's promise.
 */
export function instruct(subject, model, next, { now, later, endOf }) {
  const pick = (list) => list[Math.floor(next() * list.length)];
  const hertz = () => 600 + Math.round(next() * 40000) / 8;
  const [time, value] = [pick(later), hertz()];
  const changes = {
    ...(next() < 0.6 && pick(subject.choices)),
    ...(subject.param && next() < 0.7 && { frequency: hertz() }),
  };
  if (!Object.keys(changes).length) Object.assign(changes, pick(subject.choices));

  const moves = {
    update: () => (model.update(changes, now), subject.update(changes)),
    ...(subject.updateAt && {
      updateAt: () => (model.updateAt(changes, time), subject.updateAt(changes, time)),
      updateAtToo: () => moves.updateAt(),
      cancel: () => (model.cancel(time), subject.cancel(time)),
    }),
    ...(subject.edit && { edit: () => subject.edit(next) }),
    ...(subject.param && {
      set: () => (model.automate({ time: now, value }), subject.set(value)),
      setAt: () => (model.automate({ time, value }), subject.param().setValueAtTime(value, time)),
      target() {
        model.automate({ time, value });
        subject.param().setTargetAtTime(value, time, 0.002);
      },
      ramp() {
        const [start, end] = [hertz(), endOf(time)];
        model.automate({ time, value: start }, { time: end, value, ramp: true });
        subject.param().setValueAtTime(start, time).linearRampToValueAtTime(value, end);
      },
    }),
  };
  const name = pick(Object.keys(moves));
  return {
    told: `${now.toFixed(3)} ${name} ${JSON.stringify({ changes, time, value })}`,
    done: moves[name](),
  };
}
