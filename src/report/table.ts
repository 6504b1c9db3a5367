import { printable } from "../problem/show.ts";
import { escapeHtml } from "./escape.ts";

export interface Column {
  title: string;
  /** A heading that neighbouring columns share. */
  group?: string;
  /** Aligned left. Other columns hold numbers. */
  isText?: boolean;
}

/** Plain text, which each format escapes in its own way. */
export type Cell = string | { text: string; strong: boolean };

export interface Table {
  columns: Column[];
  rows: Cell[][];
  /** Totals. */
  foot?: Cell[][];
}

const textOf = (cell: Cell): string => (typeof cell === "string" ? cell : cell.text);
const isStrong = (cell: Cell): boolean => typeof cell !== "string" && cell.strong && cell.text !== "";
const fullTitle = ({ title, group }: Column): string => (group === undefined ? title : `${group}: ${title}`);

/** A wide table as several narrow ones. Each has some of the groups, and all columns that are in no group. */
export function splitTable({ columns, rows, foot }: Table, groupsEach: number): Table[] {
  const groups = [...new Set(columns.flatMap(({ group }) => group ?? []))];
  return Array.from({ length: Math.ceil(groups.length / groupsEach) }, (_, part) => {
    const kept = [undefined, ...groups.slice(part * groupsEach, (part + 1) * groupsEach)];
    const narrow = <Item>(items: Item[]): Item[] => items.filter((_item, index) => kept.includes(columns[index].group));
    return { columns: narrow(columns), rows: rows.map(narrow), foot: foot?.map(narrow) };
  });
}

export function tableToHtml({ columns, rows, foot = [] }: Table): string {
  const row = (cells: Cell[], tag = "td"): string => {
    const elements = cells.map((cell, index) => {
      const text = escapeHtml(textOf(cell));
      return `<${tag}${columns[index].isText ? ' class="text"' : ""}>${isStrong(cell) ? `<b>${text}</b>` : text}</${tag}>`;
    });
    return `<tr>${elements.join("")}</tr>\n`;
  };
  const groups = columns.map(({ group }, index) => {
    if (group === undefined) return "<td></td>";
    if (group === columns[index - 1]?.group) return "";
    return `<th colspan="${columns.filter((column) => column.group === group).length}">${escapeHtml(group)}</th>`;
  });
  const groupRow = columns.some(({ group }) => group !== undefined) ? `<tr>${groups.join("")}</tr>` : "";
  const titles = columns.map(({ title }) => title);
  const section = (tag: string, part: Cell[][]): string =>
    part.length > 0 ? `<${tag}>${part.map((cells) => row(cells)).join("")}</${tag}>` : "";
  const head = `<thead>${groupRow}${row(titles, "th")}</thead>`;
  return `<div class="scroll"><table>${head}${section("tbody", rows)}${section("tfoot", foot)}</table></div>`;
}

/** Text that stays text in Markdown, inside a table too. */
export function escapeMarkdown(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}

export function tableToMarkdown({ columns, rows, foot = [] }: Table): string {
  const cellText = (cell: Cell): string =>
    isStrong(cell) ? `**${escapeMarkdown(textOf(cell))}**` : escapeMarkdown(textOf(cell));
  const rule = columns.map(({ isText }) => (isText ? ":--" : "--:"));
  const lines = [columns.map(fullTitle), rule, ...rows, ...foot];
  return lines.map((cells) => `| ${cells.map(cellText).join(" | ")} |\n`).join("");
}

/** For a terminal. */
export function tableToText({ columns, rows, foot = [] }: Table): string {
  const lines = [columns.map(fullTitle), ...rows, ...foot].map((cells) => cells.map((cell) => printable(textOf(cell))));
  const widths = columns.map((_, index) => lines.reduce((width, cells) => Math.max(width, cells[index].length), 0));
  const pad = (text: string, index: number): string =>
    columns[index].isText ? text.padEnd(widths[index]) : text.padStart(widths[index]);
  const rule = widths.map((width) => "-".repeat(width));
  return [lines[0], rule, ...lines.slice(1)].map((cells) => `${cells.map(pad).join("  ").trimEnd()}\n`).join("");
}
