import type { Complex } from 'chebyshev-worklet';
import type { JSX } from 'preact';
import { RootPlane } from '../../plots/root-plane.js';
import { design, designs, options, rate, slot, slots } from '../../state/chain.js';
import { hertz } from '../../state/numbers.js';
import { bandOf, type Options } from '../../state/options.js';

/** Undoes the design's map from s to z. The result is in units of the cutoff. */
function toAnalog(roots: Complex[], filter: Options): Complex[] {
  const half = (Math.PI * bandOf(filter).centre) / rate.value;
  // Zeros at infinity end up at z = -1.
  const finite = roots.filter(({ re, im }) => re !== -1 || im !== 0);
  return finite.map(({ re, im }) => {
    if (filter.method === 'matched-z')
      return { re: Math.log(Math.hypot(re, im)) / (2 * half), im: Math.atan2(im, re) / (2 * half) };
    const scale =
      ((re + 1) ** 2 + im * im) * (filter.method === 'bilinear' ? Math.tan(half) : half);
    return { re: (re * re + im * im - 1) / scale, im: (2 * im) / scale };
  });
}

/** The half axes of the ellipse that the poles of a Chebyshev I low-pass lie on. */
function ellipseOf(
  poles: Complex[],
  { family, type, order, resonance, ripple }: Options,
): [number, number] | undefined {
  if (family !== 'chebyshev1' || type !== 'lowpass' || order < 2 || resonance) return undefined;
  const ratio = Math.tanh(Math.asinh(1 / Math.sqrt(10 ** (ripple / 10) - 1)) / order);
  const height = Math.hypot(poles[0].re / ratio, poles[0].im);
  return [ratio * height, height];
}

export function Roots(): JSX.Element {
  const { poles, zeros } = design.value;
  const analog = {
    poles: toAnalog(poles, options.value),
    zeros: toAnalog(zeros, options.value),
    colour: slot.value.colour,
  };
  const all = designs.value.flatMap((one, n) =>
    slots.value[n].on ? { ...one, colour: slots.value[n].colour } : [],
  );
  const sharpest = (roots: Complex[]): Complex => roots.findLast(({ im }) => im > 0) ?? roots[0];
  return (
    <>
      <div class="pair">
        <RootPlane
          name="s plane"
          sets={[analog]}
          ellipse={ellipseOf(analog.poles, options.value)}
          circle={hertz(bandOf(options.value).centre)}
          focus={sharpest(analog.poles)}
        />
        <RootPlane name="z plane" sets={all} circle="|z| = 1" focus={sharpest(poles)} />
      </div>
      <p class="hint">
        Crosses are poles and rings are zeros. A Chebyshev I low-pass has its s-plane poles on an
        ellipse, which is drawn. A filter is stable while its z-plane poles lie inside the circle.
        {slots.value.length > 1 && ' The s plane shows the selected filter.'}
      </p>
    </>
  );
}
