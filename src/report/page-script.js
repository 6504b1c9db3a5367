/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// Runs in the browser, after Chart.js. Draws each figure of chart.ts when it first comes near the screen.

/** @import { Chart as Drawn, LegendOptions, Plugin, Scale, TooltipItem } from "chart.js" */

/** @type {typeof import("chart.js").Chart} */
const Chart = Reflect.get(window, "Chart");

/** At this many pixels to one, a saved figure has 600 dots an inch across a column of a paper. */
const PRINT_SCALE = 4;

Object.assign(Chart.defaults, {
  animation: false,
  maintainAspectRatio: false,
  color: "#222",
  borderColor: "#e6e6e6",
  locale: "en-US",
});
Chart.defaults.font.size = 13;

/** @type {Plugin} */
const whitePaper = {
  id: "whitePaper",
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
};

/** @param {number} value */
const formatTick = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

/**
 * Ticks at round values only: the library's own crowd together toward the top of each decade.
 * @param {Scale} axis
 */
function roundTicks(axis) {
  const decades = Math.log10(axis.max / axis.min);
  const leads = decades > 2.5 ? [1] : decades > 0.8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9];
  const ticks = [];
  for (let power = Math.floor(Math.log10(axis.min)); power <= Math.log10(axis.max); power++) {
    const values = leads.map((lead) => Number(`${lead}e${power}`));
    ticks.push(...values.filter((value) => value >= axis.min && value <= axis.max).map((value) => ({ value })));
  }
  if (ticks.length >= 2) axis.ticks = ticks;
}

/**
 * Keeps curves off the frame.
 * @param {Scale} axis
 */
function leaveMargin(axis) {
  const margin = Math.max(axis.max / axis.min, 1.5) ** 0.03;
  axis.min /= margin;
  axis.max *= margin;
}

/**
 * A line and its band come and go together.
 * @type {LegendOptions<"line">["onClick"]}
 */
function toggleSeries(_event, { datasetIndex = 0, hidden = false }, { chart }) {
  const groups = chart.data.datasets.map((dataset) => Reflect.get(dataset, "group"));
  groups.forEach((group, index) => {
    if (group === groups[datasetIndex]) chart.setDatasetVisibility(index, hidden);
  });
  chart.update();
}

/** @param {Element} figure */
function draw(figure) {
  const canvas = figure.querySelector("canvas");
  if (!canvas || Chart.getChart(canvas)) return;
  const config = JSON.parse(figure.querySelector("script")?.textContent ?? "");
  for (const axis of Object.values(config.options.scales)) {
    if (axis.type !== "logarithmic") continue;
    axis.afterDataLimits = leaveMargin;
    axis.afterBuildTicks = roundTicks;
    axis.ticks = { callback: formatTick, maxRotation: 0 };
  }
  config.options.interaction = { mode: "nearest", intersect: false };
  config.options.plugins = {
    legend: {
      display: config.type === "line",
      labels: {
        filter: (/** @type {{ text?: string }} */ item) => item.text !== undefined,
        usePointStyle: true,
        pointStyleWidth: 16,
        boxHeight: 11,
      },
      onClick: toggleSeries,
    },
    tooltip: {
      filter: (/** @type {TooltipItem<"line">} */ item) => item.dataset.label !== undefined,
      callbacks: { afterLabel: (/** @type {{ raw: { note?: string } }} */ item) => item.raw.note ?? "" },
    },
  };
  const chart = new Chart(canvas, { ...config, plugins: [whitePaper] });
  figure.querySelector("button")?.addEventListener("click", () => save(chart));
}

/** @param {Drawn} chart */
function save(chart) {
  const setScale = (/** @type {number} */ scale) => {
    chart.options.devicePixelRatio = scale;
    chart.resize();
  };
  setScale(PRINT_SCALE);
  const link = document.createElement("a");
  link.href = chart.toBase64Image();
  link.download = `${chart.canvas.getAttribute("aria-label")?.replace(/[^\p{L}\p{N}]+/gu, "-")}.png`;
  link.click();
  setScale(window.devicePixelRatio);
}

const figures = document.querySelectorAll("figure.chart");
const watcher = new IntersectionObserver(
  (changes) => {
    for (const change of changes) if (change.isIntersecting) draw(change.target);
  },
  { rootMargin: "3000px" },
);
for (const figure of figures) watcher.observe(figure);
window.addEventListener("beforeprint", () => figures.forEach(draw));
