import type { Metric, Rounding } from "../problem/problem.ts";

/** Headers of a table's columns, where they are not the usual ones. */
export interface Columns {
  id?: string;
  x?: string;
  y?: string;
  latitude?: string;
  longitude?: string;
  demand?: string;
}

/** Plain JSON data. What is given here replaces what the file says. */
export interface ReadOptions {
  round?: Rounding;
  metric?: Metric;
  capacity?: number;
  vehicles?: number;
  maxDistance?: number;
  serviceTime?: number;
  openRoutes?: boolean;
  /** The depot's id: a table's name or id cell, or a VRPLIB node number. */
  depot?: string;
  columns?: Columns;
  /** Columns of a table to pass over, though they look like an unsupported constraint. */
  ignoreColumns?: string[];
  /** A table's decimal mark, where its numbers leave that open. */
  decimal?: "point" | "comma";
  /** A text encoding such as "windows-1250", for a file that is neither UTF-8 nor UTF-16. */
  encoding?: string;
}
