// Runs in the browser, after Chart.js. Draws each figure of chart.ts when it first comes near the screen.

/** At this many pixels to one, a saved figure has 600 dots an inch across a column of a paper. */
const PRINT_SCALE = 4;

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.color = "#222";
Chart.defaults.borderColor = "#e6e6e6";
Chart.defaults.font.size = 13;
Chart.defaults.locale = "en-US";

const whitePaper = {
  id: "whitePaper",
  beforeDraw({ ctx, width, height }) {
    ctx.save();
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, width, height);
    ctx.restore();
  },
};

const formatValue = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

/** Ticks at round values only: the library's own crowd together toward the top of each decade. */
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

/** A line and its band come and go together. */
function toggleSeries(_event, item, { chart }) {
  const { group } = chart.data.datasets[item.datasetIndex];
  chart.data.datasets.forEach((dataset, index) => {
    if (dataset.group === group) chart.setDatasetVisibility(index, item.hidden);
  });
  chart.update();
}

function draw(figure) {
  const canvas = figure.querySelector("canvas");
  if (Chart.getChart(canvas)) return;
  const config = JSON.parse(figure.querySelector("script").textContent);
  for (const axis of Object.values(config.options.scales)) {
    if (axis.type !== "logarithmic") continue;
    axis.afterBuildTicks = roundTicks;
    axis.ticks = { callback: formatValue, maxRotation: 0 };
  }
  for (const dataset of config.data.datasets) {
    if (dataset.showLine && dataset.label) dataset.pointStyle = "line";
  }
  config.options.interaction = { mode: "nearest", intersect: false };
  config.options.plugins = {
    legend: {
      display: config.type === "line",
      labels: { filter: (item) => item.text !== undefined, boxHeight: 0, boxWidth: 30 },
      onClick: toggleSeries,
    },
    tooltip: { filter: (item) => item.dataset.label !== undefined, callbacks: { afterLabel: (item) => item.raw.note } },
  };
  const chart = new Chart(canvas, { ...config, plugins: [whitePaper] });
  figure.querySelector("button").addEventListener("click", () => save(chart));
}

function save(chart) {
  const setScale = (scale) => {
    chart.options.devicePixelRatio = scale;
    chart.resize();
  };
  setScale(PRINT_SCALE);
  const link = document.createElement("a");
  link.href = chart.toBase64Image();
  link.download = `${chart.canvas.ariaLabel.replace(/[^\p{L}\p{N}]+/gu, "-")}.png`;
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
