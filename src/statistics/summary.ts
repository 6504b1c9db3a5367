export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** By how many percent `cost` is above `base`. */
export function gapOf(cost: number, base: number): number {
  return cost === base ? 0 : (100 * (cost - base)) / base;
}

/** NaN for no values. */
export function mean(values: readonly number[]): number {
  // Summing differences from the first value makes the mean of equal values exactly that value.
  const first = values[0] ?? Number.NaN;
  const origin = Number.isFinite(first) ? first : 0;
  return origin + values.reduce((total, value) => total + (value - origin), 0) / values.length;
}

/** The sample standard deviation. NaN for fewer than two values. */
export function deviation(values: readonly number[]): number {
  if (values.length < 2) return Number.NaN;
  const centre = mean(values);
  return Math.sqrt(values.reduce((total, value) => total + (value - centre) ** 2, 0) / (values.length - 1));
}

/** The value below which `share` of the values lie, interpolated as R and NumPy do by default. NaN for no values. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) return Number.NaN;
  const sorted = Float64Array.from(values).sort();
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  const above = sorted[Math.ceil(position)];
  return below === above ? below : below + (above - below) * (position % 1);
}
