// `solve` against brute force on small awkward matrices: node scripts/benchmark.js optima [COUNT] [FIRST_SEED] [ITERATIONS]
import { compareWithOptimum, ITERATIONS } from "./parts/against-optimum.ts";
import { countArgument } from "./parts/arguments.ts";
import { awkwardProblem, MATRIX_KINDS } from "./parts/awkward-problems.ts";

const [count, firstSeed, iterations] = [countArgument(0, 20_000), countArgument(1, 1), countArgument(2, ITERATIONS)];
const tallies = Object.fromEntries(MATRIX_KINDS.map((kind) => [kind, { problems: 0, withPlan: 0, wrong: 0 }]));

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const awkward = awkwardProblem(seed);
  const { hasPlan, fault } = await compareWithOptimum(awkward, iterations);
  const tally = tallies[awkward.kind];
  tally.problems++;
  if (hasPlan) tally.withPlan++;
  if (fault === undefined) continue;
  tally.wrong++;
  process.exitCode = 1;
  console.log(`Seed ${seed} (${awkward.kind}): ${fault}\n  ${JSON.stringify(awkward.problem)}`);
}

console.log("| Matrix | Problems | With a plan | Wrong |\n|---|---|---|---|");
for (const [kind, { problems, withPlan, wrong }] of Object.entries(tallies)) {
  console.log(`| ${kind} | ${problems} | ${withPlan} | ${wrong} |`);
}
