/** Text that a spreadsheet would run as a formula, with any guards it already has. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r])/;

/** One cell. Text that would be a formula gets a leading apostrophe, which `unguard` takes off again. */
function csvCell(value: string | number | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row, with its line break. */
export function csvLine(cells: readonly (string | number | undefined)[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
