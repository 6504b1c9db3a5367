import { AilsError } from "./error.ts";
import { show } from "./show.ts";

/** Matched against a name in lower case with only its letters and digits. */
const CONSTRAINTS: [RegExp, string][] = [
  [
    /window|vrptw|^tw(s|start|end|early|late|open|close|from|to|\d)?$|^(ready|due)(time|date)?$|earliest|latest|^release|deadline|^(open|opening|close|closing)(time|hours)?$|^(start|end|from|to)time$|^time(from|to)$/,
    "time windows",
  ],
  [/^depots$|mdvrp|multidepot|vehicles?depot/, "several depots"],
  [/pickup|backhaul|vrpb|vrpspd|pdp|shipments/, "pickups"],
  [/^capacities$|^capacitysection$|vehicletypes|hfvrp|fixedcost|unitdistancecost/, "mixed fleets"],
  [/^servicetimes$|^servicetimesection$/, "service times that differ between stops"],
  [/prize|pcvrp/, "optional stops"],
  [/skills|allowedclients/, "vehicle skills"],
  [/reload|mtvrp/, "several trips a vehicle"],
  [/fixededges|edgedata/, "fixed edges and edge lists"],
];

export function plainName(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The unsupported constraint that a key, section, type or column of this name stands for. */
export function constraintNamed(name: string): string | undefined {
  const plain = plainName(name);
  return CONSTRAINTS.find(([pattern]) => pattern.test(plain))?.[1];
}

export function unsupported(constraint: string, name: string, advice = "Remove that to solve without it."): AilsError {
  return new AilsError("UNSUPPORTED", `${constraint} are not supported (${show(name)}). ${advice}`);
}
