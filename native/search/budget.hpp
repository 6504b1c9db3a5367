#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <vector>

#include "model/effort.hpp"
#include "model/types.hpp"

namespace ails {

// When to stop. The first rule that is met ends the search.
struct StopRules {
  Clock::time_point start = Clock::now();
  double seconds = kInfinity;
  double cpuSeconds = kInfinity;
  double iterations = kInfinity;
  double stallSeconds = kInfinity;
  double targetCost = -kInfinity;
};

enum class StopReason : std::uint8_t { None, Time, Iterations, Stalled, Target, Aborted };

// What the search and other threads tell each other while it runs.
struct Monitor {
  std::atomic<bool> abort{false};
  std::atomic<std::int64_t> iterations{0};
  std::atomic<double> cost{kInfinity};  // of the best feasible plan, in the problem's units
  std::atomic<int> routeCount{0};
  std::atomic<StopReason> stopReason{StopReason::None};
};

struct TracePoint {
  double seconds;
  double iterations;
  double cost;
};

// Keeps the clocks, the count of iterations and the trace of the best cost. It lives on the searching thread.
class Budget {
 public:
  Budget(const StopRules& rules, Monitor& monitor);

  // For a search within this one, which may use this share of what is left. It ends at this one's abort too, and its
  // iterations count for both. So do its records and the target, if it searches the same instance.
  Budget(Budget& outer, double share, bool sameInstance, Monitor& monitor);

  // For work outside the iterations. A first plan gets a moment more than the time limit, so that a tiny one gives a
  // sensible plan.
  [[nodiscard]] Effort effort(int threads) const;

  // How many iterations are left, at so many a second.
  [[nodiscard]] double expectedIterations(double perSecond) const;

  // Progress runs from 0 again, over what is left.
  void restartProgress();

  void countIterations(std::int64_t count);
  void recordBest(double cost, int routeCount);

  // Reads the clocks. Once it is true, the monitor has the reason.
  bool isSpent();

  // The same, but the monitor is not told: what other threads have found may yet change the answer.
  bool looksSpent() { return check() != StopReason::None; }

  // Leaves no iteration to be made.
  void giveUp() { rules_.iterations = 0; }

  // Ends a search that has nothing to try, under the reason that would have ended it.
  void finish();

  // The share used, as of the last `isSpent`. An iteration budget alone sets it, so that a seed gives one plan.
  [[nodiscard]] double progress() const { return (progress_ - origin_) / (1 - origin_); }
  [[nodiscard]] bool hasStallRule() const { return rules_.stallSeconds < kInfinity; }
  [[nodiscard]] double iterationsLeft() const { return rules_.iterations - static_cast<double>(iterations_); }
  [[nodiscard]] const std::vector<TracePoint>& trace() const { return trace_; }

 private:
  StopReason check();
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] StopReason reason(double seconds) const;

  StopRules rules_;
  Monitor& monitor_;
  Budget* outer_ = nullptr;
  bool sharesRecords_ = false;
  const std::atomic<bool>* abort_ = &monitor_.abort;
  double cpuStart_;
  double cpuSeconds_ = 0;
  double cpuReadAt_ = -kInfinity;
  std::int64_t iterations_ = 0;
  double progress_ = 0;
  double origin_ = 0;
  double traceDue_ = 0;
  std::vector<TracePoint> trace_;
};

}  // namespace ails
