import { availableParallelism } from "node:os";
import { solve } from "ails-ahd";
import pLimit from "p-limit";

// One core is left to the event loop. A time limit begins when its solve's turn comes.
const limit = pLimit(Math.max(1, availableParallelism() - 1));

export const solveInTurn = (problem, options) => limit(() => solve(problem, options));
