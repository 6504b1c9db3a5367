import { inRanges, type Steps } from "./steps.ts";

/** Powers of ten are exact doubles up to here. */
const MOST_DECIMALS = 22;
/** Leaves room under 2^53 for every demand to be rounded up. */
const TOTAL_AFTER_SCALING = 2 ** 52;

export interface ScaledCapacity {
  capacity: number;
  demandScale: number;
}

/**
 * Makes demands whole numbers with a total below 2^53, in place, so that loads are summed without error.
 * Decimals are taken as written: 0.1 and 0.2 fit in 0.3.
 */
export function* scaleDemands(demands: Float64Array, capacity: number): Steps<ScaledCapacity> {
  let total = 0;
  let decimals = 0;
  let power = 1;
  yield* inRanges(demands.length, (start, end) => {
    for (let node = start; node < end; node++) {
      const demand = demands[node];
      total += demand;
      while (decimals <= MOST_DECIMALS && Math.round(demand * power) / power !== demand) {
        decimals++;
        power *= 10;
      }
    }
  });
  const exact = decimals <= MOST_DECIMALS && total * power <= (decimals === 0 ? 2 ** 53 - 1 : TOTAL_AFTER_SCALING);
  if (exact) {
    if (decimals > 0) yield* replaceAll(demands, (demand) => Math.round(demand * power));
    const nearest = Math.round(capacity * power);
    return bounded(nearest / power > capacity ? nearest - 1 : nearest, power);
  }
  if (total >= TOTAL_AFTER_SCALING) return yield* shrink(demands, capacity, total);

  // The digits that do not fit are the noise of binary fractions such as 1 / 3. Dropping them lets three thirds fit in 1.
  const scale = 10 ** Math.min(300, Math.floor(Math.log10(TOTAL_AFTER_SCALING / total)));
  yield* replaceAll(demands, (demand) => Math.floor(demand * scale));
  return bounded(Math.ceil(capacity * scale), scale);
}

/** Divides by the common divisor. If that is not enough, demands are rounded up, so that no vehicle is ever overloaded. */
function* shrink(demands: Float64Array, capacity: number, total: number): Steps<ScaledCapacity> {
  let unit = 0;
  yield* inRanges(demands.length, (start, end) => {
    for (let node = start; node < end; node++) unit = greatestCommonDivisor(demands[node], unit);
  });
  if (total / unit > TOTAL_AFTER_SCALING) unit = 2 ** Math.ceil(Math.log2(total / TOTAL_AFTER_SCALING));
  const room = Math.floor(capacity / unit);
  yield* replaceAll(demands, (demand) => Math.min(Math.ceil(demand / unit), demand <= capacity ? room : Infinity));
  return bounded(room, 1 / unit);
}

function greatestCommonDivisor(first: number, second: number): number {
  return second === 0 ? first : greatestCommonDivisor(second, first % second);
}

/** A capacity above every possible total limits nothing, so it may be lowered to one that is exact. */
function bounded(capacity: number, demandScale: number): ScaledCapacity {
  return { capacity: Math.min(capacity, Number.MAX_SAFE_INTEGER), demandScale };
}

function replaceAll(values: Float64Array, change: (value: number) => number): Steps {
  return inRanges(values.length, (start, end) => {
    for (let index = start; index < end; index++) values[index] = change(values[index]);
  });
}
