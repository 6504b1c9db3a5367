// Compiled against the installed package's declarations, and never run.
import { type SolveResult, solve } from "ails-ahd";

const problem = {
  matrix: [
    [0, 1],
    [1, 0],
  ],
  demands: [0, 1],
  capacity: 1,
};

export const result: SolveResult = await solve(problem, { timeLimit: 1 });

// @ts-expect-error If the declarations did not resolve, any option would pass.
await solve(problem, { seed: "one" });
