import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { type CliOptions, root, startNode, temporaryFolder } from "../support/cli.ts";

const PREBUILD = `prebuilds/${process.platform}-${process.arch}/ails.node`;
const SOURCE = {
  "src/cli/main.ts": 'import { word } from "../word.ts";\nconsole.log(word, ...process.argv.slice(2));',
  "src/word.ts": 'export const word: string = "hello";',
};

/** A small package around the real set-up scripts. */
function makePackage(files: Record<string, string>) {
  const folder = temporaryFolder();
  const path = (name: string) => join(folder, name);
  const write = (name: string, text: string) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  cpSync(join(root, "scripts"), path("scripts"), { recursive: true, filter: (name) => !name.endsWith("benchmarks") });
  symlinkSync(join(root, "node_modules"), path("node_modules"), "junction");
  write("package.json", JSON.stringify({ type: "module", binary: { napi_versions: [8] } }));
  for (const [name, text] of Object.entries(files)) write(name, text);
  const run = (script: string, args: string[] = [], options?: CliOptions) =>
    startNode([path(`scripts/${script}.js`), ...args], options).done;
  return { path, write, run };
}

describe("a checkout's dist/", () => {
  it("is built on first use, by several processes at once, and then left alone", async () => {
    const { path, run } = makePackage(SOURCE);
    for (const result of await Promise.all([1, 2, 3].map(() => run("ails", ["there"])))) {
      expect(result).toMatchObject({ code: 0, stdout: "hello there\n", stderr: "" });
    }
    const { ctimeMs } = statSync(path("dist/word.js"));
    await run("ails");
    expect(statSync(path("dist/word.js")).ctimeMs).toBe(ctimeMs);
  });

  it("follows a change to an older file, and a deletion", async () => {
    const { path, write, run } = makePackage({ ...SOURCE, "src/page.css": "", "src/gone.ts": "" });
    await run("ails");
    write("src/word.ts", 'export const word = "again";');
    utimesSync(path("src/word.ts"), 1000, 1000);
    rmSync(path("src/gone.ts"));
    expect((await run("ails")).stdout).toBe("again\n");
    expect(existsSync(path("dist/gone.js"))).toBe(false);
    expect(existsSync(path("dist/page.css"))).toBe(true);
  });

  it("names a file that does not parse, which stops a build but not the command", async () => {
    const { run } = makePackage({ ...SOURCE, "src/broken.ts": "export const = ;" });
    const stderr = expect.stringContaining("broken.ts");
    expect(await run("ails")).toMatchObject({ code: 0, stdout: "hello\n", stderr });
    expect(await run("build")).toMatchObject({ code: 1, stderr });
  });

  it("is what a benchmark imports", async () => {
    const benchmark = 'const { word } = await import("../../src/word.ts");\nconsole.log(word, process.argv[2]);';
    const { run } = makePackage({ ...SOURCE, "scripts/benchmarks/greet.ts": benchmark });
    expect((await run("benchmark", ["greet", "you"])).stdout).toBe("hello you\n");
    expect(await run("benchmark", ["other"])).toMatchObject({ code: 2, stderr: expect.stringContaining("greet") });
  });
});

describe("a checkout's addon", () => {
  const CMAKE = `cmake_minimum_required(VERSION 3.15)
project(small CXX)
add_library(ails MODULE native/small.cpp)
set_target_properties(ails PROPERTIES PREFIX "" SUFFIX ".node")`;

  it("is built once, past a dead process's lock, and again after an edit", async () => {
    const { write, run } = makePackage({
      ...SOURCE,
      "CMakeLists.txt": CMAKE,
      "native/small.cpp": "int one() { return 1; }",
      "build/addon.lock": String(spawnSync(process.execPath, ["--version"]).pid),
    });
    const results = await Promise.all([run("ails"), run("ails")]);
    expect(results.map(({ stdout }) => stdout)).toEqual(["hello\n", "hello\n"]);
    expect(results.filter(({ stderr }) => stderr.includes("building the solver's addon"))).toHaveLength(1);
    expect((await run("ails")).stderr).toBe("");
    write("native/small.cpp", "not C++");
    expect(await run("ails")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("did not compile"),
    });
  });
});

describe("installing without build tools", () => {
  const withoutTools = () => ({ env: { PATH: temporaryFolder(), CXX: undefined } });

  it("needs none when the prebuilt addon loads", async () => {
    const { path, run } = makePackage({});
    cpSync(join(root, "build/Release/ails.node"), path(PREBUILD));
    expect(await run("install", [], withoutTools())).toMatchObject({ code: 0, stderr: "" });
  });

  it.each([
    [{}, "is not in this package"],
    [{ [PREBUILD]: "built for another system" }, "does not load on this system"],
  ])("says why it must compile, and what to install (%#)", async (files, reason) => {
    const { code, stderr } = await makePackage(files).run("install", [], withoutTools());
    expect(code).toBe(1);
    expect(stderr).toContain(reason);
    expect(stderr).toMatch(/Missing: CMake, a C\+\+20 compiler, make\.\nInstall with: /);
  });
});
