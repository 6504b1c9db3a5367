/** What a plan does wrong. Later versions may add kinds. */
export type ViolationKind =
  | "missing" // `stop` is on no route
  | "repeated" // `route` visits `stop`, which has had a visit already
  | "unknownStop" // `route` holds something that is no node of the problem
  | "depotAsStop" // `route` lists the depot, `stop`, among its stops
  | "noRoad" // `route` goes from `from` to `stop`, where there is no road
  | "capacity" // `route` carries `amount` too much
  | "maxDistance" // `route` is `amount` too long, service time included
  | "vehicles" // the plan has `amount` routes too many
  | "cost"; // the stated cost is `amount` above the recomputed one, or below it if that is negative

/** One fault of a plan, as data. A field that does not apply to the kind is absent. */
export interface Violation {
  kind: ViolationKind;
  /** An index into the plan's routes, counted from 0. */
  route?: number;
  /** A position in the input. */
  stop?: number;
  /** The position at which a leg with no road begins. */
  from?: number;
  /** What a plan file calls a stop that the problem does not have. */
  id?: string;
  /** By how much the limit is passed, in the input's units. */
  amount?: number;
}
