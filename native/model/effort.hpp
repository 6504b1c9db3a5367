#pragma once

#include <atomic>
#include <chrono>

namespace ails {

using Clock = std::chrono::steady_clock;

// How long work outside an iteration may go on, and on how many threads.
struct Effort {
  int threads = 1;
  const std::atomic<bool>* abort = nullptr;
  Clock::time_point deadline = Clock::time_point::max();

  [[nodiscard]] bool isAborted() const { return abort != nullptr && abort->load(std::memory_order_relaxed); }
  [[nodiscard]] Effort withoutDeadline() const { return {threads, abort}; }

  // It reads the clock, so a tight loop asks once in many turns. Once true, it stays so.
  [[nodiscard]] bool isSpent() const {
    return isAborted() || (deadline != Clock::time_point::max() && Clock::now() > deadline);
  }
};

}  // namespace ails
