// Random instructions, on every kind of node, against a plain model of their order.
import { describe, expect, test } from 'vitest';
import { useWorkbench } from '../support/use-workbench.js';

const seeds = (count) => Array.from({ length: count }, (_, n) => n + 1);

describe.each([
  ['tone', ['native', 'standardized', 'tone']],
  ['tone-15.1', ['tone']],
])('with %s', (tone, stages) => {
  const bench = useWorkbench({
    modules: { order: './test/support/order-kit.js' },
    alias: { tone },
  });

  test.each(stages)('offline: %s', async (where) => {
    await bench.visit();
    const count = where === 'standardized' ? 3 : 10;
    const faults = await bench.run(
      (kit, ...args) => kit.order.offline(...args),
      where,
      seeds(count),
    );
    expect(faults[0]).toBeUndefined();
  });

  test.each(stages)('live: %s', async (where) => {
    await bench.visit();
    const faults = await bench.run((kit, ...args) => kit.order.live(...args, 2), where, seeds(4));
    expect(faults[0]).toBeUndefined();
  });
});
