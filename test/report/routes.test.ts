import { join } from "node:path";
import { expect, test } from "vitest";
import { normalize } from "../../src/problem/normalize.ts";
import { writePlot } from "../../src/report/routes/plot.ts";
import { toScene } from "../../src/report/routes/scene.ts";
import { drawRoutesSvg } from "../../src/report/routes/svg.ts";
import { describeInBrowser } from "../support/browser.ts";
import { temporaryFolder } from "../support/cli.ts";

const MARKUP = `</script><b>"bold" & <img src=x onerror=alert(1)>`;

/** The customer named with markup is in the middle of the picture, and the depot is not first. */
const shops = {
  coordinates: [
    [5, 5],
    [0, 0],
    [10, 10],
    [10, 0],
  ],
  ids: [MARKUP, "Hub", "=SUM(A1)", "bell\u0007"],
  demands: [0.5, 0, 1, 2],
  capacity: 2,
  depot: 1,
};
const routes = [[2, 0], [3]];

async function plot(name, problem = shops, plan = routes) {
  const file = join(temporaryFolder(), name);
  await writePlot(file, normalize(problem), plan, MARKUP);
  return file;
}

const sceneOf = (coordinates, metric) =>
  toScene(normalize({ coordinates, metric, demands: coordinates.map(() => 0), capacity: 1 }), [], 1);

test("north is up, and degrees keep their true shape across the 180th meridian", () => {
  const scene = sceneOf(
    [
      [60, 179.5],
      [61, 179.5],
      [60, -179.5],
    ],
    "greatCircle",
  );
  expect(scene).toMatchObject({ x: [0, 0, 500], y: [1000, 0, 1000] });
});

test("nodes in one place are drawn in the middle", () => {
  expect(
    sceneOf([
      [7, 7],
      [7, 7],
    ]),
  ).toMatchObject({ x: [50, 50], y: [50, 50], width: 100, height: 100 });
});

test("open routes have no leg back to the depot", () => {
  const legsOf = (openRoutes) =>
    /class="legs".* d="(.*)"/.exec(drawRoutesSvg(normalize({ ...shops, openRoutes }), routes))[1];
  expect(legsOf(true)).toBe("M0 1000L1000 0");
  expect(legsOf(false)).toBe("M0 1000L1000 0M0 1000L500 500");
});

test("highlighted customers are drawn at their places", () => {
  const svg = drawRoutesSvg(normalize(shops), routes, { highlights: [[0, 3], [2]] });
  const groups = Array.from(svg.matchAll(/class="highlight".* d="(.*)"/g), ([, path]) => path);
  expect(groups).toEqual(["M500 500h0M1000 1000h0", "M1000 0h0"]);
});

async function middleOfStage(page) {
  const { x, y, width, height } = await page.locator("#stage").boundingBox();
  return [x + width / 2, y + height / 2];
}

describeInBrowser("route pictures", (open) => {
  test("the SVG is well formed, and names stay text", async () => {
    const { page, faults } = await open(await plot("routes.svg"));
    expect(await page.locator("text").allTextContents()).toEqual([MARKUP, MARKUP, "Hub", "=SUM(A1)", "bell\uFFFD"]);
    expect(await page.locator(".route").count()).toBe(2);
    expect(faults).toEqual([]);
  });

  test("the map describes the stop under the pointer, as text", async () => {
    const { page, faults } = await open(await plot("routes.html"));
    await page.mouse.move(...(await middleOfStage(page)));
    expect(await page.textContent("#tip")).toBe(
      `${MARKUP}\nStop 2 of 2, demand 0.5\nRoute 1: load 1.5, distance 28.2843`,
    );
    expect([await page.title(), await page.textContent("h1")]).toEqual([MARKUP, MARKUP]);
    expect(faults).toEqual([]);
  });

  test("stops in one place are named together", async () => {
    const tower = { coordinates: Array(8).fill([3, 3]), ids: [..."ABCDEFGH"], demands: Array(8).fill(0), capacity: 1 };
    const { page } = await open(await plot("tower.html", tower, [[1, 2, 3, 4, 5, 6, 7]]));
    await page.mouse.move(...(await middleOfStage(page)));
    expect(await page.textContent("#tip")).toBe("A\nDepot\nAlso here: B, C, D, E, F and 2 more");
  });

  test("at 30,000 customers the map zooms about the pointer, pans, and comes back", async () => {
    const [columns, rows] = [201, 151];
    const grid = Array.from({ length: columns * rows }, (_, node) => [node % columns, Math.floor(node / columns)]);
    const byRow = Array.from({ length: rows }, (_, row) =>
      Array.from({ length: columns }, (_, column) => row * columns + column),
    );
    const problem = { coordinates: grid, demands: grid.map(() => 0), capacity: 1 };
    const { page, faults } = await open(await plot("grid.html", problem, byRow.with(0, byRow[0].slice(1))));
    const [x, y] = await middleOfStage(page);
    const nodeAt = async (left) => {
      await page.mouse.move(left, y);
      return Number.parseInt(await page.textContent("#tip"), 10);
    };
    const middle = (grid.length - 1) / 2;
    const fitted = await nodeAt(x + 400);
    expect(await nodeAt(x)).toBe(middle);

    await page.mouse.wheel(0, -400 * Math.log(4));
    await page.locator("#tip").waitFor({ state: "hidden" });
    const zoomed = await nodeAt(x + 400);
    expect(zoomed - middle).toBeCloseTo((fitted - middle) / 4, -0.3);

    await page.mouse.down();
    await page.mouse.move(x + 100, y, { steps: 3 });
    await page.mouse.up();
    expect(await nodeAt(x + 101)).toBe(zoomed);

    await page.click("#fit");
    expect(await nodeAt(x + 400)).toBe(fitted);
    expect(faults).toEqual([]);
  });
});
