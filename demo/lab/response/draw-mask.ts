import type uPlot from 'uplot';
import { colour } from '../../plots/theme.js';
import { rate } from '../../state/chain.js';
import type { MaskOptions } from '../../state/slot.js';

/** Shades where the response may not go. */
export function drawMask(
  plot: uPlot,
  { passband, stopband, ripple, attenuation }: MaskOptions,
): void {
  const [low, high] = [0.01, rate.value / 2];
  function spans(edges: number[], others: number[]): number[][] {
    if (edges.length === 1) return [[edges[0], edges[0] < others[0] ? low : high]];
    return edges[0] > others[0]
      ? [edges]
      : [
          [low, edges[0]],
          [edges[1], high],
        ];
  }
  const { ctx, bbox } = plot;
  const [pass, stop] = [[passband].flat(), [stopband].flat()];
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = colour('red', 0.13);
  for (const [regions, levels] of [
    [spans(pass, stop), [-ripple, -500]],
    [spans(stop, pass), [100, -attenuation]],
  ] as const)
    for (const region of regions) {
      const [x0, x1] = region.map((f) => plot.valToPos(f, 'x', true));
      const [y0, y1] = levels.map((level) => plot.valToPos(level, 'y', true));
      ctx.fillRect(x0, y0, x1 - x0, y1 - y0);
    }
  ctx.restore();
}
