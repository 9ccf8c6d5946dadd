import { designChain, exportFilter, frequencyResponse, importEqualizer } from 'chebyshev-worklet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BIQUAD_TYPES } from '../support/cookbook.js';

function read(preset) {
  const warnings = [];
  return {
    ...importEqualizer(preset, { onWarning: (message) => warnings.push(message) }),
    warnings,
  };
}
const levels = ({ filters, gain }, at) => [
  ...frequencyResponse(designChain({ filters, gain, sampleRate: 48000 }), at).magnitudeDb,
];
const PEAK = 'Filter: ON PK Fc 500 Hz Gain 3 dB Q 2';
const PRESET = `Filter Settings file
Notes: Für Fc 100 Hz, café
Preamp: -6.5 dB
Filter 1: ON LSC Fc 105.5 Hz Gain 6.4 dB Q 0.70
Filter 2: ON PK Fc 1928 Hz Gain -3.5 dB Q 1.25
Filter 3: OFF PK Fc 50 Hz Gain 9 dB Q 1
Filter 4: ON None
# Filter 5: ON NO Fc 50 Hz
Preamp: 1 dB
`;
const READ = {
  filters: [
    { family: 'biquad', type: 'lowshelf', frequency: 105.5, Q: 0.7, gain: 6.4 },
    { family: 'biquad', type: 'peaking', frequency: 1928, Q: 1.25, gain: -3.5 },
  ],
  gain: -5.5,
  warnings: [],
};

test('a preset gives the same however it was saved', () => {
  const spellings = [
    (text) => text.toLowerCase(),
    (text) => text.toUpperCase(),
    (text) => text.replaceAll('.', ','),
    (text) => text.replaceAll(' ', '\t'),
    (text) => text.replaceAll(' ', '    '),
    (text) => text.replaceAll(' ', '\u00a0'),
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => text.replaceAll('\n', '\r'),
    (text) => text.replaceAll('\n', ' # a remark\n\n'),
    (text) => text.replace(/ (hz|db)/gi, '$1'),
  ];
  const encodings = [
    (text) => text,
    (text) => `\ufeff${text}`,
    (text) => new TextEncoder().encode(`\ufeff${text}`).buffer,
    (text) => Buffer.from(text, 'latin1'),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  fc.assert(
    fc.property(
      fc.shuffledSubarray(spellings),
      fc.constantFrom(...encodings),
      (changes, encode) => {
        expect(read(encode(changes.reduce((text, change) => change(text), PRESET)))).toEqual(READ);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['LSC', 'Q 0.7', 100, 0.7, [5.5986, 3, 0.4014]],
  ['LS', 'Q 0.7', 119.246, 0.7, [5.7873, 3.9626, 0.7385]],
  ['LS', '', 100, 0.6688, [5.4858, 3, 0.5142]],
  ['LS 6dB', '', 141.2538, 0.4926, [5.2954, 3.963, 2.0308]],
  ['LSC 12 dB', '', 100, 0.7071, [5.6236, 3, 0.3764]],
])('the shelf %s %s', (type, width, frequency, Q, expected) => {
  const preset = read(`Filter: ON ${type} Fc 100 Hz Gain 6 dB ${width}`);
  expect(preset.filters).toMatchObject([
    { frequency: expect.closeTo(frequency, 3), Q: expect.closeTo(Q, 4) },
  ]);
  expect(levels(preset, [50, 100, 200])).toEqual(expected.map((x) => expect.closeTo(x, 4)));
  expect(preset.warnings).toEqual(
    type === 'LS' && width ? [expect.stringMatching(/^line 1: .*AutoEq/)] : [],
  );
});

test.each([
  ['LP Fc 1000 Hz', { type: 'lowpass', Q: expect.closeTo(-3.0103, 4) }],
  ['HPQ Fc 1000 Hz Q 10', { type: 'highpass', Q: 20 }],
  ['NO Fc 1 kHz', { type: 'notch', frequency: 1000, Q: 30 }],
  ['PEQ Fc 100 Hz Gain 1 dB BW Oct 1', { Q: expect.closeTo(Math.SQRT2, 3) }],
  ['Modal Fc 44 Hz Gain \u22129 dB Q 5.4 T60 target 300 ms', { type: 'peaking', gain: -9 }],
])('%s', (line, filter) =>
  expect(read(`Filter: ON ${line}`)).toMatchObject({ filters: [filter], warnings: [] }),
);

test.each([
  'Include: other.txt',
  'Convolution: room.wav',
  'Copy: L=R',
  'Delay: 5 ms',
  'Filter: ON IIR Order 1 Coefficients 1 0 1 0',
  `Channel: L\n${PEAK}\nChannel: all`,
  'Filter 2 ON PK Fc 100 Hz Gain 1 dB Q 1',
  'If: sampleRate == 44100',
])('%s is left out with a word', (lines) => {
  const { filters, warnings } = read(`${PEAK}\n${lines}\n${PEAK}`);
  expect([filters.length, warnings]).toEqual([2, [expect.stringMatching(/^line 2: /)]]);
});

test('three decimals are thousands, with a word', () =>
  expect(read('Filter: ON NO Fc 8.000 Hz')).toMatchObject({
    filters: [{ frequency: 8000 }],
    warnings: [expect.stringMatching(/^line 1: .*8000 Hz/)],
  }));

test.each([
  ['\nFilter: ON PK Fc 100 Hz Q 1', /^line 2: the filter has no "Gain n dB"/],
  ['Filter: ON PK Fc 100 Hz Gain 500 dB Q 1', /^line 1: gain must be/],
  ['Filter: ON PK Fc 1,200.5 Hz Gain 1 dB Q 1', /^line 1: .* cannot be read/],
  ['Preamp: loud', /^line 1: Preamp must be a number/],
  [`${PEAK}\n`.repeat(33), /^line 33: the number of filters must be at most 32/],
  ['Include: a.txt', /nothing that can be played: line 1/],
  ['Dear reader', /has no "Preamp:"/],
  [new Uint8Array(1_000_001), /size of a preset must be at most 1000000/],
  [5, /preset must be a string/],
])('bad preset %# is refused', (preset, message) => expect(() => read(preset)).toThrow(message));

test('a curve is played, and the warning says how closely', () => {
  const preset = read('GraphicEQ: 20 -6; 200 -6; 2000 3,5; 20000 -2');
  const stated = Number(/^line 1: .*within ([\d.]+) dB/.exec(preset.warnings[0])[1]);
  const misses = levels(preset, [20, 200, 632.46, 2000]).map((x, n) =>
    Math.abs(x - [-6, -6, -1.25, 3.5][n]),
  );
  expect(Math.max(...misses)).toBeLessThanOrEqual(stated);
  expect(stated).toBeLessThan(1);
});

test('a chain of biquads is exported as lines for any rate, and comes back unchanged', () => {
  const thousandths = (min, max) =>
    fc.integer({ min: 1000 * min, max: 1000 * max }).map((x) => x / 1000);
  const biquad = fc
    .record({
      type: fc.constantFrom(...BIQUAD_TYPES),
      frequency: thousandths(10, 20000),
      Q: thousandths(0.1, 20),
      gain: thousandths(-20, 20),
    })
    .map(({ gain, ...rest }) => ({
      family: 'biquad',
      ...rest,
      ...(/shelf|peak/.test(rest.type) && { gain }),
    }));
  fc.assert(
    fc.property(fc.array(biquad, { minLength: 1 }), thousandths(-20, 20), (filters, gain) => {
      const [text, other] = [48000, 96000].map((sampleRate) =>
        exportFilter(designChain({ filters, gain, sampleRate }), 'equalizer-apo'),
      );
      expect(other).toBe(text);
      expect(read(text)).toEqual({ filters, gain, warnings: [] });
    }),
    { seed: 2 },
  );
});

test('a damaged preset is refused by its line, or gives what can be played', () => {
  const edit = fc.record({
    at: fc.nat(PRESET.length),
    cut: fc.nat(4),
    put: fc.string({ maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (all, { at, cut, put }) => all.slice(0, at) + put + all.slice(at + cut),
        PRESET,
      );
      let preset;
      try {
        preset = read(text);
      } catch (error) {
        return expect(error.message).toMatch(/^line \d+: /) && true;
      }
      expect(levels(preset, [100]).every(Number.isFinite)).toBe(true);
    }),
    { seed: 3, numRuns: 500 },
  );
});
