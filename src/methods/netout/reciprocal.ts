// 1/x is the integral of e^(-tx) over t. The trapezoid rule in ln t turns that into a short sum of exponentials,
// which splits 1/(a + b) into terms that are a factor for a times a factor for b.

/** With this step, and the ends below, the relative error is under 1e-13. */
const STEP = 0.28;
const SMALLEST_EXPONENT = 1e-14;
/** Beyond it, e^-x is too small to count. */
export const LARGEST_EXPONENT = 36;

export interface Exponential {
  readonly rate: number;
  readonly weight: number;
}

/** Terms for which Σ weight · e^(-rate · x) is 1/x, for every x from `least` to `most`. */
export function reciprocalTerms(least: number, most: number): Exponential[] {
  const first = Math.log(SMALLEST_EXPONENT / most);
  const length = Math.ceil((Math.log(LARGEST_EXPONENT / least) - first) / STEP) + 1;
  return Array.from({ length }, (_, i) => {
    const rate = Math.exp(first + i * STEP);
    return { rate, weight: STEP * rate };
  });
}
