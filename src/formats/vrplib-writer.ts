/** A plain instance with its depot first, as the generator makes them. */
export interface PlainInstance {
  name: string;
  coordinates: number[][];
  demands: number[];
  capacity: number;
}

export function* writeVrplib(
  { name, coordinates, demands, capacity }: PlainInstance,
  comment: string,
): Iterable<string> {
  yield `NAME : ${name}\nCOMMENT : ${comment}\nTYPE : CVRP\nDIMENSION : ${demands.length}\n`;
  yield `EDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : ${capacity}\nNODE_COORD_SECTION\n`;
  for (const [node, [x, y]] of coordinates.entries()) yield `${node + 1} ${x} ${y}\n`;
  yield "DEMAND_SECTION\n";
  for (const [node, demand] of demands.entries()) yield `${node + 1} ${demand}\n`;
  yield "DEPOT_SECTION\n1\n-1\nEOF\n";
}
