import { expect } from 'vitest';

/** Equal within a relative tolerance; null only equals null. */
export function expectClose(actual, expected, tolerance = 1e-9, label = '') {
  if (actual === null || expected === null) expect(actual, label).toBe(expected);
  else
    expect(Math.abs(actual - expected), `${label} ${actual} against ${expected}`).toBeLessThanOrEqual(
      tolerance * Math.abs(expected),
    );
}
