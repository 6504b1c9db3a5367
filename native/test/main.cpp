// Runs every test, or those whose names contain the first argument.
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "harness.hpp"

namespace ails::test {
namespace {

struct Listed {
  const char* name;
  void (*body)();
};

// Tests are listed before main begins, in no fixed order of files.
std::vector<Listed>& tests() {
  static std::vector<Listed> listed;
  return listed;
}

thread_local std::vector<std::string> notes;

bool passes(const Listed& test) {
  // Named first, so that a crash or a hang shows where it happened.
  std::printf("%s ... ", test.name);
  std::fflush(stdout);
  try {
    test.body();
  } catch (const std::exception& error) {
    std::printf("FAILED\n  %s\n", error.what());
    return false;
  }
  std::puts("ok");
  return true;
}

}  // namespace

Test::Test(const char* name, void (*body)()) { tests().push_back({name, body}); }

Note::Note(std::string text) { notes.push_back(std::move(text)); }
Note::~Note() { notes.pop_back(); }

void fail(const std::string& message, const char* file, int line) {
  std::string report = std::string(file) + ":" + std::to_string(line) + ": " + message;
  for (const std::string& note : notes) report += "\n  with " + note;
  throw std::runtime_error(report);
}

void checkEqual(std::int64_t actual, std::int64_t expected, const char* text, const char* file, int line) {
  if (actual == expected) return;
  fail(std::string(text) + " is " + std::to_string(actual) + ", not " + std::to_string(expected), file, line);
}

void checkClose(double actual, double expected, const char* text, const char* file, int line) {
  if (std::isfinite(expected) && std::abs(actual - expected) <= 1e-9 * std::abs(expected)) return;
  fail(std::string(text) + " is " + std::to_string(actual) + ", not " + std::to_string(expected), file, line);
}

}  // namespace ails::test

int main(int count, char** arguments) {
  const std::string_view wanted = count > 1 ? arguments[1] : "";
  int passed = 0;
  int failed = 0;
  for (const auto& test : ails::test::tests()) {
    if (std::string_view(test.name).find(wanted) == std::string_view::npos) continue;
    ++(ails::test::passes(test) ? passed : failed);
  }
  std::printf("%d passed, %d failed\n", passed, failed);
  return failed == 0 && passed > 0 ? 0 : 1;
}
