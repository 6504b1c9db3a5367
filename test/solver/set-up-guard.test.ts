import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { SetUpGuard } from "../../src/solver/set-up-guard.ts";

/** Timers and immediates each run in order, so these come after the guard's own. */
const pastOneMillisecond = () => sleep(5).then(() => nextTurn());

test.each([
  ["starting", true, true],
  ["building", true, false],
  ["preparing", true, true],
  ["searching", false, false],
] as const)("a child that is %s is given up on an abort: %s, and on the clock: %s", async (stage, ...expected) => {
  const controller = new AbortController();
  const guards = [new SetUpGuard(undefined, controller.signal), new SetUpGuard(0.001, undefined)];
  for (const guard of guards) guard.reach(stage);
  controller.abort();
  await pastOneMillisecond();
  expect(guards.map((guard) => guard.giveUp.aborted)).toEqual(expected);
});

test("a child that ends building after the time limit is given up then", async () => {
  const guard = new SetUpGuard(0.001, undefined);
  guard.reach("building");
  await pastOneMillisecond();
  guard.reach("preparing");
  await nextTurn();
  expect(guard.giveUp.aborted).toBe(true);
});
