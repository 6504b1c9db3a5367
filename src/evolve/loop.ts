/**
 * The evolution. Children grow at the same time, but join the population in their own order, and each is bred from the
 * population as it was at a fixed point. So what happens depends on replies and costs alone, never on which came first.
 */
import { AilsError } from "../problem/error.ts";
import { spentBudget } from "./desk.ts";
import { allInOrder, RunFailure } from "./evaluator.ts";
import type { Outcome } from "./format.ts";
import { raiseChild, type Workshop } from "./ladder.ts";
import type { Ledger } from "./ledger.ts";
import { type Member, type Population, survivors } from "./population.ts";
import { endedBefore, generationSize, plannedChildren } from "./schedule.ts";
import { memberOf, mostRounds } from "./scores.ts";

export interface LoopContext {
  /** Once aborted, whatever the ledger lacks is left undone. */
  windDown: AbortSignal;
  /** Reports an error, which aborts `windDown`. */
  fail(error: unknown): void;
  onChild(): Promise<void>;
}

/** So many failures before any success point to the set-up, not to bad luck. */
const HOPELESS_CHILDREN = 6;

/** Gives each survivor a seed that it was not selected on, so that a lucky one sinks. One that fails is dropped. */
async function refresh({ ledger, evaluator }: Workshop, population: Population): Promise<Member[]> {
  const rescored = population.map(({ name, gaps }) =>
    evaluator.score(name, Math.min(gaps[0].length + 1, mostRounds(ledger))).catch((error: unknown) => {
      if (error instanceof RunFailure) return [];
      throw error;
    }),
  );
  return (await allInOrder<Member | Member[]>(rescored)).flat();
}

function requireHope(ledger: Ledger, earlierChildren: number): void {
  const fresh = [...ledger.children.values()].slice(earlierChildren);
  const { children, invalid } = ledger.counts();
  const enough = Math.min(HOPELESS_CHILDREN, plannedChildren(ledger.settings) - earlierChildren);
  if (invalid < children || fresh.length < enough) return;
  const reasons = fresh.map(({ name, reason = "" }) => `  ${reason.startsWith(name) ? "" : `${name}: `}${reason}`);
  const advice = "The journal has each prompt and reply. Try another --model, or a larger --reply-tokens.";
  throw new AilsError("OUTSIDE_FAILURE", `Every child so far has failed:\n${reasons.join("\n")}\n${advice}`);
}

/** Breeds until a budget is spent or `windDown` aborts, and returns the last population. It never rejects. */
export async function breed(workshop: Workshop, seed: Member, context: LoopContext): Promise<Population> {
  const { ledger } = workshop;
  const { settings } = ledger;
  const { windDown, fail } = context;
  const earlierChildren = ledger.children.size;
  const lastBred = [...ledger.bred.keys()].reduce((last, child) => Math.max(last, child), 0);

  const admit = async (before: Population, outcome: Outcome): Promise<Population> => {
    const newcomer = outcome.fate === "evaluated" ? memberOf(ledger, outcome.name, settings.seeds) : undefined;
    let population = survivors(newcomer ? [...before, newcomer] : before, settings.population);
    if (outcome.child % generationSize(settings) === 0) {
      const sound = await refresh(workshop, population);
      population = survivors(sound.length > 0 ? sound : [seed], settings.population);
    }
    if (!ledger.children.has(outcome.child)) {
      const ranking = population.map(({ name, fitness }) => ({ name, fitness }));
      ledger.append({ type: "child", ...outcome, fitness: newcomer?.fitness, population: ranking });
      await context.onChild();
      requireHope(ledger, earlierChildren);
    }
    return population;
  };

  /** The population after each number of children. */
  const after: Promise<Population>[] = [Promise.resolve([seed])];
  let turn: Promise<unknown> = Promise.resolve();
  for (let child = 1; child <= plannedChildren(settings); child++) {
    const ended = endedBefore(settings, child);
    const population = await after[ended];
    if (child > lastBred && (windDown.aborted || spentBudget(ledger))) break;

    let onInspected = (): void => {};
    const inspected = new Promise<void>((resolve) => {
      onInspected = resolve;
    });
    const known = ledger.children.get(child);
    const raising = known
      ? Promise.resolve(known)
      : raiseChild(workshop, { child, ended, turn, population, onInspected });
    const raised = raising.catch(fail).finally(onInspected);
    turn = Promise.all([turn, inspected]).then(() => {});
    after.push(
      Promise.all([after[child - 1], raised]).then(async ([before, outcome]) => {
        // After a child that was cut short, later ones wait for a resumed run too, or the order would change.
        if (!outcome || ledger.children.size < child - 1) return before;
        return (await admit(before, outcome).catch(fail)) ?? before;
      }),
    );
  }
  return after[after.length - 1];
}
