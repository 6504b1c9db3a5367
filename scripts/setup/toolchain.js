import { SetupError, succeeds } from "./system.js";

/** @type {Partial<Record<NodeJS.Platform, string>>} */
const INSTALL_HINTS = {
  linux: "apt-get install cmake g++ make (Debian, Ubuntu), dnf install cmake gcc-c++ make, or apk add cmake g++ make",
  darwin: "xcode-select --install, and brew install cmake",
  win32: 'winget install Kitware.CMake, and Visual Studio Build Tools 2022 with "Desktop development with C++"',
};

/** Names every missing build tool at once, before CMake can fail over the first in its own words. */
export function requireToolchain() {
  const missing = [];
  if (!hasAny(["cmake"])) missing.push("CMake");
  // Visual Studio's tools are not on the PATH. CMake finds them.
  if (process.platform !== "win32") {
    const chosen = process.env.CXX?.split(" ")[0];
    if (!hasAny(chosen ? [chosen] : ["c++", "g++", "clang++"])) {
      missing.push(chosen ? `the C++ compiler that CXX names (${chosen})` : "a C++20 compiler");
    }
    if (!hasAny(["make", "ninja"])) missing.push("make");
  }
  if (missing.length === 0) return;
  const hint = INSTALL_HINTS[process.platform] ?? "the system's package manager";
  throw new SetupError(`cannot build the solver's addon. Missing: ${missing.join(", ")}.\nInstall with: ${hint}.`);
}

/**
 * @param {string[]} programs
 * @returns {boolean}
 */
function hasAny(programs) {
  return programs.some((program) => succeeds(program, ["--version"]));
}
