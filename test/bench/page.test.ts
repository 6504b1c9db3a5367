import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeReports } from "../../src/bench/output.ts";
import { analyse } from "../../src/bench/results.ts";
import { describeInBrowser } from "../support/browser.ts";
import { campaignOf } from "../support/campaign.ts";
import { temporaryFolder } from "../support/cli.ts";

const MARKUP = "</script><img src=x onerror=alert(1)>";

function pageOf(campaign) {
  return writeReports({ ...campaign, path: temporaryFolder() }, analyse(campaign));
}

/** Each figure's scale, datasets and count of coloured pixels, once all are drawn. */
function figuresOf(page) {
  return page.evaluate(() => {
    window.dispatchEvent(new Event("beforeprint"));
    return Array.from(document.querySelectorAll("canvas"), (canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      let coloured = 0;
      for (let at = 0; at < data.length; at += 4) if (Math.abs(data[at] - data[at + 2]) > 10) coloured++;
      const chart = window.Chart.getChart(canvas);
      const datasets = JSON.parse(JSON.stringify(chart.data.datasets));
      return { title: canvas.ariaLabel, scale: chart.scales.y.type, datasets, coloured };
    });
  });
}

describeInBrowser("the benchmark report", (open) => {
  test("draws its table, curves and boxes offline, and keeps names as text", async () => {
    const row = { a: [1000, 1010, 1020, 1030, 1200], [MARKUP]: [1040, 1050, 1060, 1070, 1080] };
    const { page, faults } = await open(
      await pageOf(campaignOf({ [MARKUP]: row, B: row }, { command: ["bench", MARKUP] })),
    );
    const text = await page.innerText("body");
    for (const part of ["1,060.0 ± 15.8", "0/0/2", `ails bench '${MARKUP}'`, "h: p, 2 cores"])
      expect(text).toContain(part);
    expect(await page.locator("img").count()).toBe(0);

    const figures = await figuresOf(page);
    expect(figures).toHaveLength(8);
    expect(figures.filter(({ coloured }) => coloured < 500)).toEqual([]);
    const { scale, datasets } = figures.find(({ title }) => title === "B: convergence");
    expect(scale).toBe("logarithmic");
    expect(datasets.slice(3).map(({ data }) => data.at(-1).y)).toEqual([6, 4, 8]);
    const boxes = figures.find(({ title }) => title === "B: final gap").datasets;
    expect(boxes.map(({ data }) => data[0])).toEqual([[2, 2], [1, 3], [0, 3], { x: "a", y: 20 }]);

    const [download] = await Promise.all([page.waitForEvent("download"), page.locator("button").first().click()]);
    expect(readFileSync(await download.path()).readUInt32BE(16)).toBeGreaterThan(2000);
    expect(faults).toEqual([]);
  });

  test.each([
    ["all gaps are zero", { A: { a: [1000] } }],
    ["one contender always fails", { A: { a: [null], b: [990] } }],
    ["nothing has a plan", { A: { a: [null] } }],
  ])("opens when %s", async (_, costs) => {
    const { page, faults } = await open(await pageOf(campaignOf(costs)));
    await figuresOf(page);
    expect(await page.innerText("body")).not.toMatch(/NaN|Infinity|undefined/);
    expect(faults).toEqual([]);
  });
});
