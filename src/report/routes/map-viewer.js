/// <reference lib="dom" />
// The script of the HTML map. Drawing 30,000 stops takes longer than a frame, so a gesture only moves the last
// picture with a CSS transform, and the picture is drawn again once the gesture rests.

const REST_MILLISECONDS = 90;
const HOVER_PIXELS = 14;
const MARGIN_PIXELS = 20;
const BUTTON_ZOOM = 1.8;
const FARTHEST_ZOOM = 0.5;
const CLOSEST_ZOOM = 20_000;
const MOST_NAMED = 5;
const INK = "#1f2430";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {import("./map.ts").MapData} */
const data = JSON.parse(element("data").textContent ?? "");
const { x, y, depot } = data;
const stage = element("stage");
const tip = element("tip");
const picture = /** @type {HTMLCanvasElement} */ (element("picture"));
const overlay = /** @type {HTMLCanvasElement} */ (element("overlay"));
const depotLegs = /** @type {HTMLInputElement} */ (element("legs"));

const routeOf = new Int32Array(x.length).fill(-1);
for (const [index, route] of data.routes.entries()) {
  for (const stop of route.stops) routeOf[stop] = index;
}

/** A node is on screen at its position times `scale`, plus `left` and `top`. */
let view = { scale: 1, left: 0, top: 0 };
let pictureView = view;
let fittedScale = 1;
let restTimer = 0;
let hovered = -1;

/** @param {number} node */
const screenX = (node) => x[node] * view.scale + view.left;
/** @param {number} node */
const screenY = (node) => y[node] * view.scale + view.top;

/** Clears a canvas and sizes it to the stage. @param {HTMLCanvasElement} canvas */
function freshPen(canvas) {
  canvas.width = stage.clientWidth * devicePixelRatio;
  canvas.height = stage.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  return pen;
}

/** @param {CanvasRenderingContext2D} pen @param {readonly number[]} nodes @param {number} width */
function drawLine(pen, nodes, width) {
  pen.lineWidth = width;
  pen.beginPath();
  for (const node of nodes) pen.lineTo(screenX(node), screenY(node));
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {readonly number[]} nodes @param {number} radius */
function drawDots(pen, nodes, radius) {
  const { clientWidth, clientHeight } = stage;
  for (const node of nodes) {
    const [left, top] = [screenX(node), screenY(node)];
    if (left < -radius || top < -radius || left > clientWidth + radius || top > clientHeight + radius) continue;
    if (radius < 2) {
      // At this size a square looks the same as a circle, and is several times faster.
      pen.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
    } else {
      pen.beginPath();
      pen.arc(left, top, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}

/** @param {CanvasRenderingContext2D} pen @param {readonly number[]} stops @param {number} width */
function drawLegs(pen, stops, width) {
  drawLine(pen, [depot, stops[0]], width);
  if (!data.openRoutes) drawLine(pen, [stops[stops.length - 1], depot], width);
}

function drawPicture() {
  const pen = freshPen(picture);
  const radius = Math.min(Math.max(data.dotRadius * Math.sqrt(view.scale / fittedScale), 0.7), 4);
  pen.globalAlpha = data.legOpacity;
  for (const { colour, stops } of depotLegs.checked ? data.routes : []) {
    pen.strokeStyle = colour;
    drawLegs(pen, stops, 1);
  }
  pen.globalAlpha = 1;
  for (const { colour, stops } of data.routes) {
    pen.strokeStyle = colour;
    pen.fillStyle = colour;
    drawLine(pen, stops, radius < 3 ? 1 : 1.5);
    drawDots(pen, stops, radius);
  }
  pen.fillStyle = INK;
  pen.fillRect(screenX(depot) - 6, screenY(depot) - 6, 12, 12);
  pictureView = view;
  picture.style.transform = "";
}

/** @param {number} node */
function describe(node) {
  // No zoom can tell apart the stops in one building, so they are named together.
  const others = data.names.filter((_, other) => other !== node && x[other] === x[node] && y[other] === y[node]);
  const unnamed = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
  const company = others.length > 0 ? `\nAlso here: ${others.slice(0, MOST_NAMED).join(", ")}${unnamed}` : "";
  if (node === depot) return `${data.names[node]}\nDepot${company}`;
  const route = data.routes[routeOf[node]];
  const stop = `Stop ${route.stops.indexOf(node) + 1} of ${route.stops.length}, demand ${data.demands[node]}`;
  return `${data.names[node]}\n${stop}\n${route.summary}${company}`;
}

/** Marks a node and its route, or nothing when `node` is −1. @param {number} node */
function hover(node) {
  if (node === hovered) return;
  hovered = node;
  tip.hidden = node < 0;
  overlay.hidden = node < 0;
  if (node < 0) return;
  const pen = freshPen(overlay);
  pen.strokeStyle = INK;
  pen.fillStyle = INK;
  if (node !== depot) {
    const { stops } = data.routes[routeOf[node]];
    drawLegs(pen, stops, 1);
    drawLine(pen, stops, 2.5);
    drawDots(pen, stops, 3);
  }
  drawDots(pen, [node], 6);
  tip.textContent = describe(node);
  const [left, top] = [screenX(node), screenY(node)];
  tip.style.left = `${left < stage.clientWidth / 2 ? left + 12 : left - 12 - tip.offsetWidth}px`;
  tip.style.top = `${top < stage.clientHeight / 2 ? top + 12 : top - 12 - tip.offsetHeight}px`;
}

/** A scan of 30,000 nodes takes well under a millisecond, so no index is needed. @param {number} left @param {number} top */
function nodeNear(left, top) {
  let nearest = -1;
  let least = HOVER_PIXELS ** 2;
  for (let node = 0; node < x.length; node++) {
    const squared = (screenX(node) - left) ** 2 + (screenY(node) - top) ** 2;
    if (squared < least) [nearest, least] = [node, squared];
  }
  return nearest;
}

/** @param {typeof view} next */
function moveTo(next) {
  view = next;
  hover(-1);
  const zoom = view.scale / pictureView.scale;
  const [left, top] = [view.left - pictureView.left * zoom, view.top - pictureView.top * zoom];
  picture.style.transform = `translate(${left}px, ${top}px) scale(${zoom})`;
  clearTimeout(restTimer);
  restTimer = window.setTimeout(drawPicture, REST_MILLISECONDS);
}

/** Zooms about a point of the stage. @param {number} factor */
function zoomBy(factor, left = stage.clientWidth / 2, top = stage.clientHeight / 2) {
  const scale = Math.min(Math.max(view.scale * factor, FARTHEST_ZOOM * fittedScale), CLOSEST_ZOOM * fittedScale);
  const zoom = scale / view.scale;
  moveTo({ scale, left: left - (left - view.left) * zoom, top: top - (top - view.top) * zoom });
}

function fit() {
  const { clientWidth: width, clientHeight: height } = stage;
  const scale = Math.min((width - 2 * MARGIN_PIXELS) / data.width, (height - 2 * MARGIN_PIXELS) / data.height);
  fittedScale = scale;
  view = { scale, left: (width - scale * data.width) / 2, top: (height - scale * data.height) / 2 };
  hover(-1);
  drawPicture();
}

/** @param {MouseEvent} event */
const pointOf = (event) => ({ left: event.clientX - stage.offsetLeft, top: event.clientY - stage.offsetTop });

/** The pointers that are down: one drags, and two pinch. @type {Map<number, {left: number, top: number}>} */
const pointers = new Map();

stage.addEventListener("pointerdown", (event) => {
  const point = pointOf(event);
  stage.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, point);
  hover(nodeNear(point.left, point.top));
});
stage.addEventListener("pointermove", (event) => {
  const now = pointOf(event);
  const before = pointers.get(event.pointerId);
  if (before === undefined) return hover(nodeNear(now.left, now.top));
  pointers.set(event.pointerId, now);
  const other = [...pointers.values()].find((point) => point !== now);
  if (other === undefined) {
    return moveTo({ ...view, left: view.left + now.left - before.left, top: view.top + now.top - before.top });
  }
  const [spanBefore, spanNow] = [before, now].map(({ left, top }) => Math.hypot(left - other.left, top - other.top));
  if (spanBefore > 0) zoomBy(spanNow / spanBefore, other.left, other.top);
});
stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
stage.addEventListener("mouseleave", () => hover(-1));
stage.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { left, top } = pointOf(event);
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
  zoomBy(Math.exp(-pixels / 400), left, top);
});
element("in").addEventListener("click", () => zoomBy(BUTTON_ZOOM));
element("out").addEventListener("click", () => zoomBy(1 / BUTTON_ZOOM));
element("fit").addEventListener("click", fit);
depotLegs.addEventListener("change", drawPicture);
window.addEventListener("resize", fit);
fit();
