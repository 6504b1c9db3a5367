import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { evolve } from "../../src/evolve/index.ts";
import { writeEvolutionReport } from "../../src/evolve/rebuild.ts";
import { describeInBrowser } from "../support/browser.ts";
import { runCli, temporaryFolder } from "../support/cli.ts";
import { journal } from "./support.ts";

/** A run against a scripted server, with screening, a repair, and markup in what the model wrote. */
function storedRun() {
  const folder = join(temporaryFolder(), "run");
  cpSync(fileURLToPath(new URL("../fixtures/evolve-run-1", import.meta.url)), folder, { recursive: true });
  return folder;
}

function tableAfter(page: Page, title: string) {
  const rows = page.locator("section", { has: page.getByRole("heading", { name: title }) }).locator("tbody tr");
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

it("resumes a folder of format 1 without asking or running anything", async () => {
  const folder = storedRun();
  const before = journal(folder);
  const { verdict, counts } = await evolve({ resume: folder });
  expect(verdict?.sentence).toBe(before.at(-1).sentence);
  expect(counts).toMatchObject({ children: 12, invalid: 1, duplicate: 1 });
  expect(journal(folder)).toEqual(before);
});

it("refuses a newer format", async () => {
  const manifest = join(storedRun(), "run.json");
  writeFileSync(manifest, readFileSync(manifest, "utf8").replace('"version": 1', '"version": 2'));
  await expect(evolve({ resume: join(manifest, "..") })).rejects.toThrow(/format version 2.*Update/);
});

describeInBrowser("the evolution report", (open) => {
  it("shows a clicked heuristic's description, code, difference and scores, all as text", async () => {
    const folder = storedRun();
    expect((await runCli(["report", folder])).code).toBe(0);
    const { page, faults } = await open(join(folder, "report.html"));
    expect(await page.textContent("#verdict")).toBe(journal(folder, "verdict")[0].sentence);
    expect(await page.locator("#tree circle").count()).toBe(13);

    await page.click('circle[data-name="c1"]');
    const { description, source } = journal(folder, "candidate").find(({ name }) => name === "c1");
    expect(description).toContain("</script><img src=x onerror=alert(1)>");
    expect(await page.textContent("#detail > p")).toBe(description);
    expect(await page.locator("#detail pre").last().textContent()).toBe(source);
    expect((await page.locator("#detail ins").allTextContents()).join()).toContain("subarray");
    expect((await page.locator("#detail del").allTextContents()).join()).toContain("nearestChance");
    expect(await page.textContent("#detail tbody")).toContain("uniform-100");
    expect(await page.locator("#tree path.line").count()).toBe(1);

    await page.press('circle[data-name="c2r"]', "Enter");
    expect(await page.textContent("#detail dl")).toMatch(/Repaired after.*<b>thrown<\/b>/);
    expect(await page.locator("img, #detail b").count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it("plots the best fitness, and tabulates operators, screening and savings", async () => {
    const folder = storedRun();
    const children = journal(folder, "child");
    const { page } = await open(await writeEvolutionReport(folder));
    await page.locator("canvas").scrollIntoViewIfNeeded();
    const plotted = await page.waitForFunction(() =>
      (window as any).Chart.getChart(document.querySelector("canvas"))?.data.datasets[0].data.map(({ y }: any) => y),
    );
    expect(await plotted.jsonValue()).toEqual(
      children.map(({ population }) => expect.closeTo(population[0].fitness, 4)),
    );

    const operators = await tableAfter(page, "Operators");
    expect(operators.map((row) => row[1])).toEqual(["3", "3", "3", "3"]);

    const audited = children.filter((child) => "provedGood" in child);
    const cell = (really: boolean, judged: boolean) =>
      audited.filter(({ provedGood, votes }) => provedGood === really && votes.filter(Boolean).length >= 2 === judged)
        .length;
    const [, voteThree] = await tableAfter(page, "Screening");
    const cells = voteThree.slice(2, 6).map((text) => Number.parseInt(text!, 10));
    expect(audited.length).toBeGreaterThan(3);
    expect(cells).toEqual([cell(true, true), cell(true, false), cell(false, true), cell(false, false)]);
    const good = cell(true, true) + cell(true, false);
    expect(await page.innerText("body")).toContain(`would have dropped ${cell(true, false)} of the ${good} good`);

    const screening = (await tableAfter(page, "What each filter saved"))[2];
    const votes = journal(folder, "prompt").filter(({ purpose }) => purpose === "vote").length;
    const removed = children.filter(({ fate }) => fate === "screenedOut").length;
    expect([screening[1], screening[4]]).toEqual([`${removed}`, (110 * votes).toLocaleString("en")]);
    expect(screening[5]).toMatch(/^−\$0\.0/);
  });

  it("opens for a run that has only begun", async () => {
    const folder = storedRun();
    writeFileSync(join(folder, "journal.jsonl"), "");
    const { page, faults } = await open(await writeEvolutionReport(folder));
    expect(await page.innerText("body")).toContain("no verdict yet");
    expect(await page.innerText("body")).not.toMatch(/NaN|undefined/);
    expect(faults).toEqual([]);
  });
});
