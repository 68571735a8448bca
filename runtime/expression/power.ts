/** A fractional power is good to this many digits. Rounding to them makes the cube root of 27 exactly 3. */
const DIGITS = 14;

/**
 * JavaScript's power, which each engine approximates in its own way, from operations that all must round alike.
 * Each binary digit of the exponent stands for a repeated square of the base, or for a repeated square root.
 */
export function power(base: number, exponent: number): number {
  // The language fixes these results.
  if (base === 0 || !Number.isFinite(base) || !Number.isFinite(exponent)) return base ** exponent;
  if (exponent < 0) return 1 / power(base, -exponent);
  if (exponent === 0.5) return Math.sqrt(base);
  let result = 1;
  for (let whole = Math.floor(exponent), square = base; whole > 0; whole = Math.floor(whole / 2)) {
    if (whole % 2 === 1) result *= square;
    square *= square;
  }
  if (Number.isInteger(exponent)) return result;
  for (let fraction = exponent % 1, root = base; fraction > 0; fraction = (2 * fraction) % 1) {
    root = Math.sqrt(root);
    if (fraction >= 0.5) result *= root;
  }
  return Number(result.toPrecision(DIGITS));
}
