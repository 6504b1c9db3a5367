/** The space that the offline designer searches, and the code that each point in it stands for. */
import { z } from "zod";

/** Where a ruin starts. Each but the first lets `tries` nearby customers compete. */
export const CENTRES = {
  random: { words: "a random customer", score: "" },
  detour: {
    words: "a customer that costs a long detour",
    score:
      "ctx.distance(ctx.previous(c), c) + ctx.distance(c, ctx.next(c)) - ctx.distance(ctx.previous(c), ctx.next(c))",
  },
  remote: { words: "a customer far from the depot", score: "ctx.distance(0, c)" },
  central: { words: "a customer near the depot", score: "-ctx.distance(0, c)" },
  heavy: { words: "a customer with a large demand", score: "ctx.demand(c)" },
  slack: { words: "a customer on a lightly loaded route", score: "-ctx.routeLoad(ctx.route(c))" },
  border: {
    words: "a customer beside another route",
    score: "Number(ctx.route(ctx.neighbours(c)[0] ?? c) !== ctx.route(c))",
  },
} as const;

/** How it moves on from there: `at` is the customer last visited, and 0 ends the ruin. */
export const SPREADS = {
  outward: { words: "outward through its neighbours", next: "near[step] ?? 0" },
  along: { words: "along its route", next: "ctx.next(at) || ctx.routeFirst(ctx.route(at))" },
  wander: { words: "by a random walk", next: "ctx.neighbours(at)[Math.floor(ctx.random() * 8)] ?? 0" },
} as const;

/** The lowest and highest value of each constant, and whether it is whole. */
export const RANGES = {
  weight: [0.1, 10, false],
  size: [0.3, 3, false],
  tries: [2, 10, true],
  skip: [0, 0.8, false],
  run: [1, 30, true],
} as const;

const keys = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[];
const within = (name: keyof typeof RANGES): z.ZodNumber => z.number().min(RANGES[name][0]).max(RANGES[name][1]);

const ruleSchema = z.object({
  /** Its chance, relative to the other rules. */
  weight: within("weight"),
  /** Customers removed, as a multiple of the number asked for. */
  size: within("size"),
  centre: z.enum(keys(CENTRES)),
  tries: within("tries"),
  spread: z.enum(keys(SPREADS)),
  /** The chance of passing over a customer. */
  skip: within("skip"),
  /** The longest run of consecutive customers taken at each one visited. */
  run: within("run"),
  /** Whether a route that has lost customers is passed over. */
  once: z.boolean(),
});

export type Rule = z.infer<typeof ruleSchema>;

const PLAIN = { weight: 1, size: 1, centre: "random", tries: 3, skip: 0, run: 1, once: false } as const;
/** The `seed` heuristic in this grammar: the nearest customers or a sequence, by a fair coin. */
const SEED_RULES: Rule[] = [
  { ...PLAIN, spread: "outward" },
  { ...PLAIN, spread: "along" },
];

/** The rules that a source was written from. Any other source is taken for `seed`. */
export function readRules(source: string): Rule[] {
  try {
    const text = /^\/\/ Rules: (.*)$/m.exec(source)?.[1] ?? "";
    return z.array(ruleSchema).min(1).parse(JSON.parse(text));
  } catch {
    return structuredClone(SEED_RULES);
  }
}

/** Along one route, passing over routes already touched would end the ruin at its first customer. */
const takesOnce = (rule: Rule): boolean => rule.once && rule.spread !== "along";
const totalWeight = (rules: readonly Rule[]): number => rules.reduce((sum, rule) => sum + rule.weight, 0);

export function describeRules(rules: readonly Rule[]): string {
  const sentences = rules.map((rule) => {
    const share = Math.round((100 * rule.weight) / totalWeight(rules));
    return [
      rules.length > 1 ? `In ${share}% of calls, starts` : "Starts",
      ` at ${CENTRES[rule.centre].words} and moves ${SPREADS[rule.spread].words}`,
      rule.run > 1 ? `, taking runs of up to ${rule.run}` : "",
      takesOnce(rule) ? ", once a route" : "",
      rule.skip > 0 ? `, skipping ${Math.round(100 * rule.skip)}%` : "",
      rule.size === 1 ? "." : `, up to ${rule.size} times the count.`,
    ].join("");
  });
  return sentences.join(" ");
}

function centreLines({ centre, tries }: Rule): string[] {
  if (centre === "random") return ["  let at = ctx.randomCustomer();"];
  return [
    "  const score = (c: number): number =>",
    `    ${CENTRES[centre].score};`,
    "  let at = ctx.randomCustomer();",
    "  const rivals = ctx.neighbours(at);",
    `  for (let tries = 1; tries < ${tries}; tries++) {`,
    "    const rival = rivals[Math.floor(ctx.random() * rivals.length)] ?? at;",
    "    if (score(rival) > score(at)) at = rival;",
    "  }",
  ];
}

function takeLines({ run }: Rule): string[] {
  if (run === 1) return ["      removed.push(at);"];
  return [
    `      let length = 1 + Math.floor(ctx.random() * Math.min(${run}, wanted - removed.length));`,
    "      let c = at;",
    "      for (let back = Math.floor(ctx.random() * length); back > 0; back--) c = ctx.previous(c) || c;",
    "      for (; c !== 0 && length > 0; length--, c = ctx.next(c)) if (!removed.includes(c)) removed.push(c);",
  ];
}

function ruleLines(rule: Rule, head: string): string[] {
  const once = takesOnce(rule);
  const isNew = once ? "!routes.includes(ctx.route(at))" : "!removed.includes(at)";
  return [
    `${head}(ctx: RuinContext): number[] {`,
    `  const wanted = ${rule.size === 1 ? "ctx.count" : `Math.ceil(${rule.size} * ctx.count)`};`,
    "  const removed: number[] = [];",
    ...(once ? ["  const routes: number[] = [];"] : []),
    ...centreLines(rule),
    ...(rule.spread === "outward" ? ["  const near = ctx.neighbours(at);"] : []),
    "  for (let step = 0; at !== 0 && removed.length < wanted && step < 100; step++) {",
    `    if (${isNew}${rule.skip > 0 ? ` && (step === 0 || ctx.random() >= ${rule.skip})` : ""}) {`,
    ...(once ? ["      routes.push(ctx.route(at));"] : []),
    ...takeLines(rule),
    "    }",
    `    at = ${SPREADS[rule.spread].next};`,
    "  }",
    "  return removed;",
    "}",
    "",
  ];
}

/** A heuristic that follows `rules`. Its last line records them, so that it can be a parent. */
export function writeRules(rules: readonly Rule[]): string {
  const entry = "export default function ruin";
  const calls = rules.map((_, index) => {
    const bound = (totalWeight(rules.slice(0, index + 1)) / totalWeight(rules)).toFixed(2);
    return `  ${index < rules.length - 1 ? `if (draw < ${bound}) ` : ""}return rule${index + 1}(ctx);`;
  });
  const lines =
    rules.length === 1
      ? ruleLines(rules[0], entry)
      : [
          ...[`${entry}(ctx: RuinContext): number[] {`, "  const draw = ctx.random();", ...calls, "}", ""],
          ...rules.flatMap((rule, index) => ruleLines(rule, `function rule${index + 1}`)),
        ];
  return [...lines, `// Rules: ${JSON.stringify(rules)}`].join("\n");
}
