// Measurements on a real-time context in Chromium.
import { setTimeout as sleep } from 'node:timers/promises';
import { attachToWorklet } from '../support/worklet-heap.js';
import { openBench } from './nodes.js';
import { table } from './report.js';

/** Starts stereo voices of order 16, or as many nodes of a `peer` processor. Runs in the page. */
async function start(kit, { peer, voices, swept, updates, banks, capture, chains, playback }) {
  const context = (globalThis.context = new AudioContext({ sampleRate: kit.RATE }));
  await context.suspend();
  await kit.bench.loadPeers(context);
  const player = Object.assign(
    kit.source(context, [kit.noise(kit.RATE, 1), kit.noise(kit.RATE, 2)]),
    { loop: true },
  );
  const vibrato = Object.assign(kit.source(context, [kit.sine(kit.RATE, 2, 1800)]), { loop: true });
  const output = new GainNode(context, { gain: 0.001 });
  output.connect(context.destination);
  const nodes = [];
  for (let first = 0; banks && first < voices; first += 16) {
    const filters = Array.from({ length: 16 }, (_, n) => ({
      order: 16,
      frequency: 500 + 20 * (first + n),
    }));
    const bank = await kit.createFilterBank(context, { filters, inputs: 'separate' });
    const wobble = vibrato.connect(new GainNode(context, { gain: 0.2 }));
    bank.filters.forEach((filter, n) => {
      if (swept) wobble.connect(filter.frequency);
      player.connect(bank, 0, n).connect(output, n);
      nodes.push(filter);
    });
  }
  for (let v = 0; playback && v < voices; v++) {
    const node = await kit.createPlaybackNode(context, playback);
    await node.write(kit.noise(30 * playback.sampleRate));
    node.connect(output);
  }
  for (let v = 0; !banks && !playback && v < voices; v++) {
    const node = peer
      ? new AudioWorkletNode(context, peer)
      : capture
        ? Object.assign(await kit.createCaptureNode(context, capture), { onchunk() {} })
        : chains
          ? await kit.createFilterChain(context, {
              filters: Array(4).fill({ frequency: 3000 + v }),
            })
          : await kit.createChebyshevNode(context, { order: 16, frequency: 500 + 20 * v });
    if (swept) vibrato.connect(node.parameters.get('detune') ?? node.filters[1].frequency);
    player.connect(node).connect(output);
    nodes.push(node);
  }
  const changes = [
    { ripple: 0.5 },
    { family: 'chebyshev2' },
    { frequency: 900 },
    { family: 'chebyshev1', ripple: 1, frequency: 600 },
  ];
  let tick = 0;
  if (updates)
    setInterval(
      () => nodes[tick % voices].update?.(changes[Math.floor(tick++ / voices) % changes.length]),
      1000 / 60,
    );
  await context.resume();
}

async function withGraph(graph, warmUp, measure) {
  const bench = await openBench({ engine: 'chromium' });
  try {
    await bench.run(start, graph);
    await sleep(warmUp * 1000);
    return await measure(bench, await attachToWorklet(bench.page));
  } finally {
    await bench.close();
  }
}

export async function allocation() {
  const rows = [];
  for (const [label, graph] of [
    ['Ours, still', {}],
    ['Ours, swept', { swept: true }],
    ['A bank, still', { banks: true }],
    ['A bank, swept', { banks: true, swept: true }],
    ['A chain, one filter swept', { chains: true, swept: true }],
    ['Capture at 22,050 Hz', { capture: { sampleRate: 22050, format: 'int16' } }],
    ['Playback from 22,050 Hz', { playback: { sampleRate: 22050 } }],
    ['A node that only copies', { peer: 'copy' }],
    ['A node that makes one small array', { peer: 'litter' }],
  ])
    await withGraph({ ...graph, voices: 16 }, 10, async (_, { session }) => {
      await session.send('HeapProfiler.startSampling', {
        samplingInterval: 64,
        includeObjectsCollectedByMajorGC: true,
        includeObjectsCollectedByMinorGC: true,
      });
      await sleep(5000);
      const { profile } = await session.send('HeapProfiler.stopSampling');
      const total = ({ selfSize, children }) =>
        children.reduce((sum, child) => sum + total(child), selfSize);
      const inScripts = total(profile.head) - profile.head.selfSize;
      rows.push([
        label,
        ...[inScripts, total(profile.head)].map((bytes) => (bytes / (16 * 5 * 375)).toFixed(2)),
      ]);
    });
  table(
    'Bytes allocated on the audio thread, a voice and block',
    ['Graph', 'By scripts', 'In all'],
    rows,
  );
}

export async function soak() {
  const seconds = Number(process.env.SOAK_SECONDS ?? 300);
  const rows = [];
  for (const [label, graph] of [
    ['Four banks', { banks: true }],
    ['Nodes that only copy', { peer: 'copy' }],
  ])
    await withGraph(
      { ...graph, voices: 64, swept: true, updates: true },
      10,
      async (bench, worklet) => {
        const underruns = () => bench.run(() => globalThis.context.playbackStats.underrunEvents);
        async function memory() {
          await bench.run(() => globalThis.gc());
          const sizes = [await worklet.bytesInUse(), (await bench.page.metrics()).JSHeapUsedSize];
          return sizes.map((bytes) => (bytes / 1e6).toFixed(1)).join(' + ');
        }
        const first = await memory();
        // Measuring memory stops the audio thread, and the count is brought up to date once a second.
        await sleep(2000);
        const before = await underruns();
        await sleep(seconds * 1000);
        rows.push([label, (await underruns()) - before, first, await memory()]);
      },
    );
  table(
    `${seconds} s live: 64 swept stereo voices of order 16, 60 updates a second among them`,
    ['Graph', 'Underruns', 'MB at the start (worklet + page)', 'MB at the end'],
    rows,
  );
}
