import type { ChartConfiguration, ChartDataset } from "chart.js";
import { quantile } from "../statistics/summary.ts";
import { escapeHtml, scriptJson } from "./escape.ts";

export interface Axis {
  title: string;
  logarithmic?: boolean;
  min?: number;
  max?: number;
}

export interface Series {
  label: string;
  /** `steps` holds each value until the next point. The default is `line`. */
  style?: "line" | "steps" | "dots";
  /** `low` and `high` shade a band round the line. `note` shows on hover. */
  points: { x: number; y: number; low?: number; high?: number; note?: string }[];
}

type Dataset = ChartDataset<"line" | "bar", unknown[]>;

/** Okabe and Ito's colours, which stay apart for colour-blind readers. Dashes keep lines apart in grey print. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"];
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3]];

/** The colour of the series or box at `index`. */
function seriesColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}

function scale({ title, logarithmic, min, max }: Axis): object {
  return { type: logarithmic ? "logarithmic" : "linear", min, max, title: { display: true, text: title } };
}

/** Datasets with no label stay out of the legend and the hover text: see `page-script.js`. */
function figure(title: string, datasets: Dataset[], scales: object, labels?: string[]): string {
  const config = { type: labels ? "bar" : "line", data: { labels, datasets }, options: { scales } };
  const name = escapeHtml(title);
  return `<figure class="chart"><figcaption><span>${name}</span><button type="button">Save PNG</button></figcaption>
<div><canvas role="img" aria-label="${name}"></canvas></div>
<script type="application/json">${scriptJson(config as ChartConfiguration)}</script></figure>`;
}

/** Six digits are more than a screen or a page shows, and keep a report of a hundred instances small. */
const short = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(6)));

function seriesDatasets({ label, style = "line", points }: Series, index: number): Dataset[] {
  if (points.length === 0) return [];
  const colour = seriesColour(index);
  const shared = { stepped: style === "steps", group: index, pointRadius: 0, clip: 6 };
  const dots = style === "dots" || points.length === 1;
  const line = {
    ...shared,
    label,
    data: points.map(({ x, y, note }) => ({ x: short(x), y: short(y), note })),
    borderColor: colour,
    backgroundColor: `${colour}99`,
    borderWidth: dots ? 1 : 2,
    borderDash: DASHES[index % DASHES.length],
    showLine: !dots,
    pointStyle: dots ? "circle" : "line",
    pointRadius: points.length === 1 ? 5 : dots ? 3 : 0,
  };
  if (points.every((point) => point.low === undefined)) return [line];
  const edge = (side: "low" | "high"): Dataset => ({
    ...shared,
    data: points.map((point) => ({ x: short(point.x), y: short(point[side] ?? point.y) })),
    borderWidth: 0,
    order: 1,
  });
  return [line, edge("low"), { ...edge("high"), fill: "-1", backgroundColor: `${colour}26` }];
}

/** A figure of lines or dots, for the body of `renderPage`. */
export function lineChart(title: string, x: Axis, y: Axis, series: readonly Series[]): string {
  return figure(title, series.flatMap(seriesDatasets), { x: scale(x), y: scale(y) });
}

/** Tukey's box plots: quartiles, whiskers to the last values within 1.5 boxes, and a dot for each value beyond. */
export function boxChart(title: string, y: Axis, groups: readonly { label: string; values: number[] }[]): string {
  const boxes = groups.map(({ values }) => {
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(values, share));
    const isNear = (value: number): boolean => Math.max(low - value, value - high) <= 1.5 * (high - low);
    const near = values.filter(isNear);
    const whiskers = [quantile(near, 0), quantile(near, 1)];
    return { box: [low, high], median: [median, median], whiskers, far: values.filter((value) => !isNear(value)) };
  });
  const colours = groups.map((_, index) => seriesColour(index));
  const bars = (label: string, part: "box" | "median" | "whiskers", style: object): Dataset => ({
    label,
    data: boxes.map((box) => (Number.isNaN(box[part][0]) ? null : box[part].map(short))),
    backgroundColor: colours,
    borderColor: colours,
    grouped: false,
    borderSkipped: false,
    maxBarThickness: 56,
    ...style,
  });
  const outliers: Dataset = {
    type: "line",
    label: "outlier",
    data: boxes.flatMap(({ far }, index) => far.map((value) => ({ x: groups[index].label, y: short(value) }))),
    showLine: false,
    borderColor: "#444444",
    backgroundColor: "transparent",
  };
  const pale = colours.map((colour) => `color-mix(in srgb, ${colour} 25%, white)`);
  const datasets = [
    bars("median", "median", { minBarLength: 3 }),
    bars("quartiles", "box", { backgroundColor: pale, borderWidth: 1.5 }),
    bars("whiskers", "whiskers", { barThickness: 1.5 }),
    outliers,
  ];
  const scales = { x: { grid: { display: false } }, y: { ...scale(y), beginAtZero: false } };
  const labels = groups.map((group) => group.label);
  return figure(title, datasets, scales, labels);
}
