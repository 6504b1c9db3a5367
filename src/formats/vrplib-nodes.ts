import { lineError } from "./source.ts";
import type { Section } from "./vrplib-sections.ts";

/** A file's node numbers. A node's position is its rank among them, so rows may come in any order and start anywhere. */
export class NodeNumbers {
  readonly numbers: Float64Array;
  private readonly source: string;
  /** Only built when the numbers have gaps. */
  private readonly positions?: Map<number, number>;

  constructor(section: Section) {
    this.source = section.name;
    this.numbers = section.rowLines.map((line, row) => {
      const number = section.values[row * section.width];
      if (!Number.isSafeInteger(number)) throw lineError(line, `The node number ${number} is not a whole number.`);
      return number;
    });
    const { numbers } = this;
    const isConsecutive = (): boolean => numbers.every((number, position) => number === numbers[0] + position);
    if (isConsecutive()) return;
    numbers.sort();
    if (!isConsecutive()) this.positions = new Map(Array.from(numbers, (number, position) => [number, position]));
  }

  positionOf(number: number, section: string, line: number): number {
    const position = this.positions ? (this.positions.get(number) ?? -1) : number - this.numbers[0];
    if (this.numbers[position] === number) return position;
    throw lineError(line, `${section} names node ${number}, which ${this.source} does not have.`);
  }

  /** For each position, its row in a section that has as many rows as there are nodes. */
  rowsOf(section: Section): Int32Array {
    const { name, width, values, rowLines } = section;
    const rows = new Int32Array(this.numbers.length).fill(-1);
    for (let row = 0; row < rowLines.length; row++) {
      const position = this.positionOf(values[row * width], name, rowLines[row]);
      if (rows[position] >= 0) {
        const cause = `Node ${values[row * width]} is in ${name} twice, first on line ${rowLines[rows[position]]}.`;
        throw lineError(rowLines[row], cause);
      }
      rows[position] = row;
    }
    return rows;
  }
}
