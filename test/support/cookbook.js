// A biquad's row by the formulas of the Web Audio specification. It uses none of the package.
export function cookbookRow({ type, frequency, Q, gain = 0 }, rate = 48000) {
  const w = (2 * Math.PI * frequency) / rate;
  const [cos, A] = [Math.cos(w), 10 ** (gain / 40)];
  const alpha = Math.sin(w) / (2 * (/^(low|high)pass/.test(type) ? 10 ** (Q / 20) : Q));
  const poles = [1 + alpha, -2 * cos, 1 - alpha];
  function shelf(side) {
    const [c, root] = [side * cos, 2 * alpha * Math.sqrt(A)];
    const [top, bottom] = [A + 1 - (A - 1) * c, A + 1 + (A - 1) * c];
    return [
      ...[top + root, 2 * side * (A - 1 - (A + 1) * c), top - root].map((b) => A * b),
      ...[bottom + root, -2 * side * (A - 1 + (A + 1) * c), bottom - root],
    ];
  }
  const row = {
    lowpass: [(1 - cos) / 2, 1 - cos, (1 - cos) / 2, ...poles],
    highpass: [(1 + cos) / 2, -1 - cos, (1 + cos) / 2, ...poles],
    bandpass: [alpha, 0, -alpha, ...poles],
    notch: [1, -2 * cos, 1, ...poles],
    allpass: [...poles.toReversed(), ...poles],
    peaking: [1 + alpha * A, -2 * cos, 1 - alpha * A, 1 + alpha / A, -2 * cos, 1 - alpha / A],
    lowshelf: shelf(1),
    highshelf: shelf(-1),
  }[type];
  return row.map((x) => x / row[3]);
}

export const BIQUAD_TYPES =
  'lowpass highpass bandpass lowshelf highshelf peaking notch allpass'.split(' ');
