import { AilsError } from "./error.ts";
import { inputLoad, type NormalProblem, swapDepot } from "./problem.ts";
import { stopsOutOfReach } from "./reach.ts";
import { showList, showNode, showNumber } from "./show.ts";
import { inRanges, type Steps } from "./steps.ts";

/** One reason why no plan exists. */
interface Proof {
  text: string;
  /** The customers that cause it, as nodes of the normal form. */
  nodes: number[];
  /** The one that `text` begins with, if any. */
  subject?: number;
}

/** Throws INFEASIBLE, with every proof that holds, if `check` can accept no plan. Passing does not prove that it can. */
export function* refuseImpossible(problem: NormalProblem): Steps {
  const loads = yield* weigh(problem);
  const proofs = [...tooHeavy(problem, loads), ...(yield* tooFar(problem)), ...fleetTooSmall(problem, loads)];
  if (proofs.length === 0) return;
  const isCause = new Uint8Array(problem.size);
  for (const proof of proofs) for (const node of proof.nodes) isCause[swapDepot(problem, node)] = 1;
  const nodes: number[] = [];
  yield* inRanges(problem.size, (start, end) => {
    for (let position = start; position < end; position++) if (isCause[position]) nodes.push(position);
  });
  const { subject } = proofs[0];
  const node = subject === undefined ? undefined : swapDepot(problem, subject);
  throw new AilsError("INFEASIBLE", proofs.map(({ text }) => text).join(" "), { reason: "impossible", node, nodes });
}

function nameOf(problem: NormalProblem, node: number): string {
  return showNode(problem.ids?.[node], swapDepot(problem, node));
}

/** A proof that holds for each of `nodes` alone, if there are any. It has the first one's figures, and lists the rest. */
function proofForEach(problem: NormalProblem, nodes: number[], cause: () => string, likewise: string): Proof[] {
  if (nodes.length === 0) return [];
  const rest =
    nodes.length > 1 ? ` Also ${likewise}: ${showList(nodes.slice(1), (node) => nameOf(problem, node))}.` : "";
  return [{ text: `${nameOf(problem, nodes[0])} ${cause()}${rest}`, nodes, subject: nodes[0] }];
}

interface Loads {
  total: number;
  overCapacity: number[];
  /** These fit a vehicle, but no two fit the same one. */
  overHalf: number[];
}

function* weigh({ size, demands, capacity }: NormalProblem): Steps<Loads> {
  const loads: Loads = { total: 0, overCapacity: [], overHalf: [] };
  yield* inRanges(size, (start, end) => {
    for (let node = start; node < end; node++) {
      const demand = demands[node];
      loads.total += demand;
      if (demand > capacity) loads.overCapacity.push(node);
      else if (2 * demand > capacity) loads.overHalf.push(node);
    }
  });
  return loads;
}

function tooHeavy(problem: NormalProblem, { overCapacity }: Loads): Proof[] {
  const cause = (): string => {
    const [demand, capacity] = [
      inputLoad(problem, problem.demands[overCapacity[0]]),
      inputLoad(problem, problem.capacity),
    ];
    return `has demand ${demand}, more than the capacity ${capacity}. Split the order or raise the capacity.`;
  };
  return proofForEach(problem, overCapacity, cause, "over the capacity");
}

function* tooFar(problem: NormalProblem): Steps<Proof[]> {
  const { serviceTime, maxDistance } = problem;
  const stops = yield* stopsOutOfReach(problem);
  const cutOff = stops.filter(({ trip }) => trip === Infinity).map(({ node }) => node);
  const distant = stops.filter(({ trip }) => trip < Infinity);
  const noRoads = (): string => "cannot be served: no roads lead from the depot to it, or none lead back.";
  const tooLong = (): string => {
    const needed = `${showNumber(distant[0].trip + serviceTime)}${serviceTime > 0 ? " with service time" : ""}`;
    return `needs a route of at least ${needed}, more than the route limit ${maxDistance}. Raise the limit or leave the stop out.`;
  };
  const distantNodes = distant.map(({ node }) => node);
  return [
    ...proofForEach(problem, cutOff, noRoads, "cut off"),
    ...proofForEach(problem, distantNodes, tooLong, "beyond the route limit"),
  ];
}

function fleetTooSmall(problem: NormalProblem, { total, overHalf }: Loads): Proof[] {
  const { capacity, vehicles } = problem;
  if (vehicles === undefined) return [];
  const shown = (load: number): number => inputLoad(problem, load);
  const fleet = `${vehicles} ${vehicles === 1 ? "vehicle" : "vehicles"}`;
  const proofs: Proof[] = [];
  // A capacity below the unit of demand is 0 here, and no number of vehicles would help.
  if (capacity > 0 && total > vehicles * capacity) {
    const carried = `${fleet} of capacity ${shown(capacity)} can carry ${shown(vehicles * capacity)}`;
    const text = `The total demand is ${shown(total)}, but ${carried}. At least ${Math.ceil(total / capacity)} vehicles are needed.`;
    proofs.push({ text, nodes: [] });
  }
  if (overHalf.length > vehicles) {
    const cause = `${overHalf.length} orders each take more than half the capacity ${shown(capacity)}, so no two share a route`;
    const orders = showList(overHalf, (node) => nameOf(problem, node));
    const text = `${cause}, but the fleet is ${fleet}. Add vehicles or split orders. They are ${orders}.`;
    proofs.push({ text, nodes: overHalf });
  }
  return proofs;
}
