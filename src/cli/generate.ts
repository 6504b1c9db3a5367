import { Readable } from "node:stream";
import { type Command, Option } from "commander";
import type { GeneratorSettings } from "../catalog/generate.ts";
import { GENERATOR_DEFAULTS, LAYOUTS } from "../catalog/names.ts";
import { AilsError } from "../problem/error.ts";
import { parseCount, parseWhole } from "./flags.ts";

export function register(program: Command): void {
  const { layout, routeSize, seed } = GENERATOR_DEFAULTS;
  program
    .command("generate")
    .description("write a random instance in VRPLIB format")
    .option("-n, --customers <count>", "how many customers", parseCount, 1000)
    .addOption(new Option("--layout <kind>", "where customers lie").choices(LAYOUTS).default(layout))
    .option("--route-size <count>", "customers on a full route, on average", parseCount, routeSize)
    .option("--seed <number>", "the same settings and seed give the same file", parseWhole, seed)
    .option("--out <file>", "where to write it (default: stdout)")
    .action(run);
}

async function run({ out, ...settings }: Required<GeneratorSettings> & { out?: string }): Promise<void> {
  const { generateVrplib } = await import("../catalog/generate.ts");
  const { assertWritable, inBatches, writeAtomically } = await import("../formats/files.ts");
  if (out === undefined) return void Readable.from(inBatches(generateVrplib(settings))).pipe(process.stdout);
  if (/\.(json|csv|tsv)$/i.test(out)) {
    throw new AilsError("BAD_OPTION", `Cannot write ${out}: instances are generated as .vrp files.`, { option: "out" });
  }
  await assertWritable(out);
  await writeAtomically(out, generateVrplib(settings));
}
