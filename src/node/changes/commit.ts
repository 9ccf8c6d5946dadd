import type { Change, Command } from '../../../worklet/protocol.js';
import type { Connection } from '../loading/connection.js';
import type { WatchedParam } from './watched-param.js';

/** A change of one filter that has passed every check, and is not yet made. */
export interface CheckedChange {
  /** That of the filter. */
  id: number;
  /** What the processor is to be told. */
  messages: Change[];
  /** The params that are to step now, and where to. */
  steps: [param: WatchedParam, value: number][];
  /** Enters it in the filter's timeline, and its timed steps in the params. Never throws. */
  enter(): void;
}

/**
 * Makes checked changes as one. Resolves once the processor has them, and throws if it is disposed.
 *
 * Params and messages travel apart, and the processor must hear of a step before it meets it, or it
 * could not glide. So while sound plays, a step is owed until the processor has answered.
 */
export function commit(
  connection: Connection,
  changes: CheckedChange[],
  command?: Command,
): Promise<void> {
  const stepping = changes.filter(({ steps }) => steps.length);
  const steps = stepping.flatMap((change) => change.steps);
  const playing = connection.state === 'open' && connection.context.state === 'running';
  const received = connection.send({
    ...command,
    changes: changes.flatMap(({ messages }) => messages),
    stepped: playing ? [] : stepping.map(({ id }) => id),
  });
  for (const change of changes) change.enter();
  if (!playing) for (const [param, value] of steps) param.stepNow(value);
  if (!playing || !steps.length) return received;

  const owed = steps.map(([param, value]) => ({ param, step: param.owe(value) }));
  return received.then(() => {
    for (const { param, step } of owed) param.pay(step);
    const done = stepping.filter((change) => !change.steps.some(([param]) => param.owes));
    if (done.length && connection.state === 'open')
      return connection.send({ stepped: done.map(({ id }) => id) });
  });
}
