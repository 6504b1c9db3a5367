#pragma once

#include <cstdint>
#include <string>

// The engine's test harness. A failed check throws, which ends its test and leaves the others to run.
namespace ails::test {

// Made at namespace scope, it adds a test to the program.
struct Test {
  Test(const char* name, void (*body)());
};

// While it lives, a failure's report includes this text: a seed, or the name of a problem.
class Note {
 public:
  explicit Note(std::string text);
  ~Note();
  Note(const Note&) = delete;
  Note& operator=(const Note&) = delete;
};

[[noreturn]] void fail(const std::string& message, const char* file, int line);

void checkEqual(std::int64_t actual, std::int64_t expected, const char* text, const char* file, int line);

// To nine digits, which is what the engine promises of fractional costs.
void checkClose(double actual, double expected, const char* text, const char* file, int line);

template <class Error, class Action>
bool throws(Action action) {
  try {
    action();
  } catch (const Error&) {
    return true;
  }
  return false;
}

}  // namespace ails::test

#define CHECK(...) ((__VA_ARGS__) ? void() : ::ails::test::fail(#__VA_ARGS__, __FILE__, __LINE__))
#define CHECK_EQUAL(actual, expected) ::ails::test::checkEqual((actual), (expected), #actual, __FILE__, __LINE__)
#define CHECK_CLOSE(actual, expected) ::ails::test::checkClose((actual), (expected), #actual, __FILE__, __LINE__)
