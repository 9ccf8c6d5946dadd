/** Every digit, and no exponent: not every program's parser takes one. */
export function decimal(x: number): string {
  const [digits, power] = Math.abs(x).toExponential().replace('.', '').split('e');
  const point = Number(power) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return `${x < 0 ? '-' : ''}${whole}.${fraction || '0'}`;
}
