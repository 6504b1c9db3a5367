#pragma once

#include <algorithm>
#include <cstdint>

namespace ails {

// Decides when a search next tries to empty a route or to relieve broken ones, so that tries which fail take only a few
// hundredths of its time. It counts iterations and steps of ejection chains, not seconds, so that a seed gives one
// plan.
class FleetSchedule {
 public:
  explicit FleetSchedule(int customers) : customers_(customers), wait_(customers) {}

  // Call with the iterations done since the last call.
  bool isDueAfter(std::int64_t iterations) { return (wait_ -= iterations) <= 0; }

  // How many tries in a row have failed.
  [[nodiscard]] int failures() const { return failures_; }

  [[nodiscard]] std::int64_t stepsAllowed() const { return std::min(kStepsPerCustomer * customers_, kMostSteps); }

  // For `repack`. It starts afresh each time, so each try is longer than the last.
  [[nodiscard]] std::int64_t exchangesAllowed() const {
    return std::min(kFirstExchanges, kExchangesPerPair * customers_ * customers_)
           << std::min(failures_, kMostDoublings);
  }

  static constexpr std::int64_t kExchangesPerStep = 50;  // they take about as long

  // While the plan is not feasible, the tries get half of the time.
  void record(bool succeeded, bool feasible, std::int64_t steps) {
    failures_ = succeeded ? 0 : 1 + failures_ % kMostFailures;
    wait_ = (succeeded ? 0 : customers_) +
            (succeeded || !feasible ? steps / kStepsPerIteration : steps * std::min(failures_, kSlowest) / 2);
  }

 private:
  static constexpr std::int64_t kStepsPerIteration = 30;  // they take about as long
  static constexpr std::int64_t kStepsPerCustomer = 100;
  static constexpr std::int64_t kMostSteps = 3'000'000;
  static constexpr std::int64_t kFirstExchanges = 5'000'000;
  static constexpr std::int64_t kExchangesPerPair = 200;
  static constexpr int kMostDoublings = 5;
  static constexpr int kMostFailures = 1 << 30;  // then the count starts again
  static constexpr int kSlowest = 8;

  std::int64_t customers_;
  std::int64_t wait_;
  int failures_ = 0;
};

}  // namespace ails
