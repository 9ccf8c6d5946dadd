// npm run docs:images. The curves are the package's own responses, and the screenshot is the built lab.
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from '../support/setup.js';
import { openWorkbench, ROOT } from '../support/workbench.js';

const named = (names, spec) =>
  Object.fromEntries(names.map((family) => [family, { family, ...spec }]));
const PLOTS = {
  families: {
    title: 'Order 6, half power at 1 kHz, 1 dB of ripple, 60 dB of attenuation',
    x: [200, 10000],
    y: [-100, 5],
    curves: named(['chebyshev1', 'chebyshev2', 'butterworth', 'elliptic'], {
      order: 6,
      edge: 'half-power',
    }),
  },
  passband: {
    title: 'Type I, 1 dB of ripple, edge at 1 kHz',
    x: [0, 1100],
    y: [-2, 0.5],
    curves: { 'order 4': { order: 4 }, 'order 5': { order: 5 } },
  },
  crossover: {
    title: 'A split of order 8 at 1 kHz',
    x: [200, 5000],
    y: [-100, 5],
    splits: { Chebyshev: 'chebyshev1', 'Linkwitz-Riley': 'butterworth' },
  },
  graphic: {
    title: 'Ten sliders, at 6, 6, 6, 6, -6, 6, 0, 0, -9 and -9 dB',
    x: [20, 20000],
    y: [-15, 12],
    sliders: [6, 6, 6, 6, -6, 6, 0, 0, -9, -9],
  },
  shelves: {
    title: 'Low shelves of order 5 at 1 kHz, 1 dB of ripple',
    x: [100, 10000],
    y: [-2, 14],
    curves: named(['chebyshev1', 'chebyshev2', 'butterworth'], {
      type: 'lowshelf',
      order: 5,
      gain: 12,
    }),
  },
};

/** Runs in the page. */
function draw(kit, { title, x: [low, high], y, curves = {}, splits = {}, sliders }) {
  const axis = Array.from({ length: 2001 }, (_, n) =>
    low ? low * (high / low) ** (n / 2000) : (high * n) / 2000,
  );
  const colours = ['#0b62d6', '#c2410c', '#0b8257', '#8b3fc9'];
  const sampleRate = 48000;
  const lines = Object.entries(curves).map(([label, options], n) => {
    const design = kit.designFilter({ ...options, frequency: 1000, sampleRate });
    return { label, stroke: colours[n], levels: kit.frequencyResponse(design, axis).magnitudeDb };
  });
  Object.entries(splits).forEach(([name, family], n) => {
    const [a, b] = kit
      .designCrossover({ family, frequencies: [1000], sampleRate })
      .bands.map((band) => kit.frequencyResponse(band, axis));
    const sum = axis.map((_, k) => {
      const part = (wave) => a.magnitude[k] * wave(a.phase[k]) + b.magnitude[k] * wave(b.phase[k]);
      return kit.dB(Math.hypot(part(Math.cos), part(Math.sin)));
    });
    const stroke = colours[n];
    lines.push(
      { label: `${name}, low`, stroke, levels: a.magnitudeDb },
      { label: 'high', stroke, levels: b.magnitudeDb },
      { label: 'sum', stroke: n ? '#999' : '#000', dash: n ? [6, 6] : [], levels: sum },
    );
  });
  if (sliders) {
    const peaks = sliders.map((gain, n) => ({
      type: 'peaking',
      frequency: 31.25 * 2 ** n,
      Q: Math.SQRT2,
      gain,
    }));
    const chains = {
      graphicEqualizer: kit.graphicEqualizer(sliders),
      'ten peaking biquads': { filters: peaks },
    };
    Object.entries(chains).forEach(([label, chain], n) => {
      const { magnitudeDb } = kit.frequencyResponse(
        kit.designChain({ ...chain, sampleRate }),
        axis,
      );
      lines.push({ label, stroke: colours[n], levels: magnitudeDb });
    });
  }
  const levels = lines.map((line) => line.levels);
  const series = lines.map(({ label, stroke, dash }) => ({ label, stroke, dash, width: 2 }));
  const filter = (_, ticks) => ticks.map((f) => (!low || /^[125]/.test(f) ? f : null));
  document.body.replaceChildren();
  new kit.uPlot.default(
    {
      ...{ title, width: 760, height: 320, padding: [10, 28, 0, 0], legend: { live: false } },
      scales: { x: { time: false, distr: low ? 3 : 1, range: [low, high] }, y: { range: y } },
      axes: [{ label: 'Hz', filter }, { label: 'dB' }],
      series: [{}, ...series],
    },
    [axis, ...levels],
    document.body,
  );
}

build();
const { run, page, url, close } = await openWorkbench({
  modules: { uPlot: 'uplot' },
  routes: { '/lab/': { folder: `${ROOT}dist-demo` } },
  defaultViewport: { width: 1366, height: 768 },
});
try {
  await page.addStyleTag({ path: `${ROOT}node_modules/uplot/dist/uPlot.min.css` });
  await page.addStyleTag({ content: '.u-title { font-size: 14px }' });
  for (const [name, plot] of Object.entries(PLOTS)) {
    await run(draw, plot);
    await (await page.$('.uplot')).screenshot({ path: `${ROOT}docs/images/${name}.png` });
  }
  await page.goto(`${url}/lab/`);
  await page.locator('.play').click();
  for (const [x, y] of [
    [260, 80],
    [430, 190],
  ])
    await page.mouse.click(x, y, { count: 2 });
  await sleep(2500);
  await page.screenshot({ path: `${ROOT}docs/images/lab.png` });
} finally {
  await close();
}
