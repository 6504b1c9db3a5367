/** The chance that a standard normal variable is further from 0 than `z`. */
export function normalTwoSided(z: number): number {
  const x = Math.abs(z);
  const density = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  if (x > 3) {
    // Laplace's continued fraction keeps its relative accuracy far into the tail, where the series cancels.
    let denominator = x;
    for (let step = 100; step >= 1; step--) denominator = x + step / denominator;
    return (2 * density) / denominator;
  }
  let sum = 0;
  for (let term = x, odd = 3; sum + term !== sum; term *= (x * x) / odd, odd += 2) sum += term;
  return 1 - 2 * density * sum;
}

/**
 * The chance that Student's t is further from 0 than `t`, for a whole number of degrees of freedom:
 * the finite series 26.7.3 and 26.7.4 of Abramowitz and Stegun.
 */
export function studentTwoSided(t: number, degrees: number): number {
  const angle = Math.atan(Math.abs(t) / Math.sqrt(degrees));
  const cosine = Math.cos(angle);
  const odd = degrees % 2 === 1;
  let sum = 0;
  let term = odd ? cosine : 1;
  for (let power = odd ? 1 : 0; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const inside = odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
  return Math.max(0, 1 - inside);
}

/** The t such that `level` of Student's distribution lies between −t and t. */
export function studentCritical(level: number, degrees: number): number {
  let low = 0;
  let high = Math.PI / 2;
  const at = (angle: number): number => Math.sqrt(degrees) * Math.tan(angle);
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (studentTwoSided(at(middle), degrees) > 1 - level) low = middle;
    else high = middle;
  }
  return at(low);
}
