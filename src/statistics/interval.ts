import { studentCritical, studentTwoSided } from "./distributions.ts";
import { deviation, mean } from "./summary.ts";

export interface PairedInterval {
  mean: number;
  low: number;
  high: number;
  /** Of the two-sided paired t test against a mean of 0. */
  p: number;
}

/** Student's confidence interval for the mean of paired differences. Fewer than two give an endless one. */
export function pairedInterval(differences: readonly number[], level = 0.95): PairedInterval {
  const centre = mean(differences);
  const degrees = differences.length - 1;
  if (degrees < 1) return { mean: centre, low: -Infinity, high: Infinity, p: 1 };
  const error = deviation(differences) / Math.sqrt(differences.length);
  const reach = studentCritical(level, degrees) * error;
  const p = centre === 0 ? 1 : studentTwoSided(centre / error, degrees);
  return { mean: centre, low: centre - reach, high: centre + reach, p };
}
