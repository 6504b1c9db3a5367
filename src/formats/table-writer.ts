import type { PlainInstance } from "./vrplib-writer.ts";

/** A CSV table of an instance whose coordinates are latitude and longitude. The depot's row carries the capacity. */
export function* writeDegreeTable({ coordinates, demands, capacity }: PlainInstance): Iterable<string> {
  yield "id,latitude,longitude,demand,capacity\n";
  for (const [node, angles] of coordinates.entries()) {
    const cells = [node === 0 ? "depot" : node, ...angles.map((angle) => angle.toFixed(6)), demands[node]];
    yield `${cells.join(",")},${node === 0 ? capacity : ""}\n`;
  }
}
