/** In pixels: handles keep this far apart. */
const GAP = 24;

/**
 * Moves each place up or down just far enough that it buries no earlier one. Places are shares of a
 * plot of `width` and `height` pixels, and keep their frequency.
 */
export function spread(
  places: [number, number][],
  [width, height]: [number, number],
): [number, number][] {
  const placed: [number, number][] = [];
  for (const [x, y] of places) {
    const isFree = (at: number): boolean =>
      at > 0.02 &&
      at < 0.98 &&
      placed.every(([a, b]) => Math.hypot((a - x) * width, (b - at) * height) >= GAP);
    const tries = Array.from(
      { length: 80 },
      (_, n) => y + ((n % 2 ? -1 : 1) * Math.ceil(n / 2) * 6) / height,
    );
    placed.push([x, tries.find(isFree) ?? y]);
  }
  return placed;
}
