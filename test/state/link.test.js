import { expect, test } from 'vitest';
import { readLink, writeLink } from '../../demo/state/link.js';

const DESIGN =
  'type=bandpass&order=6&frequency=300_3400&bandwidth=1&ripple=0.5&attenuation=60&gain=0&edge=ripple&normalize=peak&method=bilinear&family=elliptic';
const MASK = 'passband=1000&stopband=1500&ripple=1&attenuation=60&family=chebyshev2';
const PLAN = {
  setup: { kind: 'abx', b: { name: 'a & b #1', filter: null }, trials: 9 },
  match: false,
};
const TEST = `test=${encodeURIComponent(JSON.stringify(PLAN))}`;

const CHAIN =
  '#v=2&filters=2&filter=on,highpass,6,60,1,1,60,0,7.5,ripple,peak,bilinear,chebyshev2&mask=off,1000,1500,1,60,elliptic';

test('a chain is written in version 2, and read back whole', () => {
  expect(readLink(CHAIN).slots).toMatchObject([
    { on: true, options: { type: 'highpass', resonance: 7.5 } },
    { on: false, byMask: true, mask: { family: 'elliptic' } },
  ]);
  expect(writeLink(readLink(CHAIN))).toBe(CHAIN);
});

test.each([').', '.', ',', '%29', '%3E', '**', '?', '%E2%80%9D'])(
  '%s after a link is passed over',
  (tail) => {
    for (const link of [`#v=1&${DESIGN}`, CHAIN])
      expect(readLink(link + tail)).toEqual(readLink(link));
  },
);

test('links of version 1 open whole', () => {
  expect(readLink(`#v=1&${DESIGN}`).slots[0].options).toMatchObject({
    family: 'elliptic',
    frequency: [300, 3400],
    ripple: 0.5,
  });
  expect(readLink(`#v=1&${TEST}&${MASK}`)).toMatchObject({
    slots: [{ byMask: true, mask: { family: 'chebyshev2', passband: 1000, stopband: 1500 } }],
    plan: PLAN,
  });
  for (const link of [`#v=1&${DESIGN}`, `#v=1&${MASK}`])
    expect(writeLink(readLink(link))).toBe(link);
});

test('a link that is cut short anywhere is refused', () => {
  for (const link of [`#v=1&${DESIGN}`, `#v=1&${TEST}&${MASK}`, CHAIN])
    for (let length = 2; length < link.length; length++)
      expect(() => readLink(link.slice(0, length)), link.slice(0, length)).toThrow();
});

test.each([
  [`#v=4&${DESIGN}`, /version 4/],
  [`#v=1&${DESIGN.replace('order=6', 'order=600')}`, /order must be/],
  [`#v=1&${DESIGN.replace('300_', '_')}`, /frequency\[0] must be/],
  [`#v=1&test=null&${DESIGN}`, /kind must be/],
])('%s is refused with the reason', (link, reason) => {
  expect(() => readLink(link)).toThrow(reason);
});
