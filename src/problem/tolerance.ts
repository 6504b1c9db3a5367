/**
 * Binary fractions are not exact, and sums in another order differ in their last digits: 0.1 + 0.2 is above 0.3. A
 * billionth covers the rounding of millions of terms, and is a millimetre in 1,000 km. The engine's own allowance must
 * stay below it, so that every plan that it finds passes the check.
 */
export const LIMIT_TOLERANCE = 1e-9;

/** Whether a sum of distances or times breaks its upper limit. Every such limit is compared here. */
export function exceedsLimit(sum: number, limit: number): boolean {
  return sum > limit * (1 + LIMIT_TOLERANCE);
}
