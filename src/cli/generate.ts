import { Readable } from "node:stream";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Place } from "../catalog/degrees.ts";
import type { FileSettings } from "../catalog/generate.ts";
import { DEPOT_POSITIONS, GENERATOR_DEFAULTS, LAYOUTS } from "../catalog/names.ts";
import { AilsError } from "../problem/error.ts";
import { parseCount, parseWhole } from "./flags.ts";

export function register(program: Command): void {
  const { layout, routeSize, maxDemand, depot, place, seed } = GENERATOR_DEFAULTS;
  program
    .command("generate")
    .description("write a random instance in VRPLIB format, or as a table in degrees")
    .option("-n, --customers <count>", "how many customers", parseCount, 1000)
    .addOption(new Option("--layout <kind>", "where customers lie").choices(LAYOUTS).default(layout))
    .option("--cluster-size <count>", "customers in a village, in a hamlet or at an address", parseCount)
    .option("--side <length>", "of the square that holds the customers (default: grows with them)", parseCount)
    .addOption(new Option("--depot <where>", "in the square, or outside it").choices(DEPOT_POSITIONS).default(depot))
    .option("--max-demand <amount>", "demands run from 1 to this", parseCount, maxDemand)
    .option("--route-size <count>", "customers on a full route, on average", parseCount, routeSize)
    .addOption(
      new Option("--capacity <amount>", "of a vehicle, instead of --route-size")
        .argParser(parseCount)
        .conflicts("routeSize"),
    )
    .option("--degrees", "write a CSV table of latitudes and longitudes, with a metre for each unit")
    .addOption(
      new Option("--place <lat,lon>", `where the depot is; implies --degrees (default: ${place.join(",")})`)
        .argParser(parsePlace)
        .implies({ degrees: true }),
    )
    .option("--seed <number>", "the same settings and seed give the same file", parseWhole, seed)
    .option("--out <file>", "where to write it (default: stdout)")
    .action(run);
}

function parsePlace(text: string): Place {
  const match = /^\s*([-+]?\d+(?:\.\d+)?)\s*,\s*([-+]?\d+(?:\.\d+)?)\s*$/.exec(text);
  if (!match) throw new InvalidArgumentError("Give a latitude and a longitude in degrees, such as 50.88,4.7.");
  return [Number(match[1]), Number(match[2])];
}

async function run({ out, ...settings }: FileSettings & { out?: string }): Promise<void> {
  const { generateFile } = await import("../catalog/generate.ts");
  const { assertWritable, inBatches, writeAtomically } = await import("../formats/files.ts");
  if (out === undefined) return void Readable.from(inBatches(generateFile(settings))).pipe(process.stdout);
  if ((settings.degrees ? /\.(json|vrp|tsv)$/i : /\.(json|csv|tsv)$/i).test(out)) {
    const cause = "instances are generated as .vrp files, or with --degrees as .csv files";
    throw new AilsError("BAD_OPTION", `Cannot write ${out}: ${cause}.`, { option: "out" });
  }
  await assertWritable(out);
  await writeAtomically(out, generateFile(settings));
}
