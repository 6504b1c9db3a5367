import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { runCli, startNode } from "../support/cli.ts";

test("--version and --help succeed", async () => {
  expect(await runCli(["--version"])).toMatchObject({ code: 0, stdout: `${manifest.version}\n` });
  const { code, stdout } = await runCli(["--help"]);
  const commands = Array.from(stdout.split("Commands:")[1].matchAll(/^ {2}(\w+)/gm), ([, name]) => name);
  expect([code, commands.join(" ")]).toEqual([
    0,
    "solve check heuristics evolve bench worker report fetch generate help",
  ]);
});

test("no command, or an unknown one, is a usage error", async () => {
  expect(await runCli([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("Usage: ails") });
  expect(await runCli(["slove"])).toMatchObject({ code: 2, stderr: expect.stringContaining("Did you mean solve?") });
});

test("the package exports only what it promises", async () => {
  const { stdout } = await startNode(["-e", 'import("ails-ahd").then((all) => console.log(...Object.keys(all)))']).done;
  expect(stdout).toBe("AilsError check evolve readInstance solve\n");
});
