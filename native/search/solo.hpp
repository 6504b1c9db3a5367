#pragma once

#include "search/budget.hpp"
#include "search/driver.hpp"
#include "search/walk.hpp"

namespace ails {

// One thread on the whole instance.
class Solo final : public Driver {
 public:
  Solo(const Instance& instance, Walk& walk, Budget& budget, bool mirrored, bool tightens)
      : metric_(instance.metric()), walk_(walk), budget_(budget), mirrored_(mirrored) {
    if (tightens) fleet_.emplace(instance.customerCount());
    review(0);
    if (instance.customerCount() == 0) {
      budget_.finish();
      over_ = true;
    }
  }

  [[nodiscard]] bool isOver() const override { return over_; }

  void iterate() override {
    walk_.iterate(budget_.progress());
    review(1);
  }

  void iterate(std::span<const Node> chosen) override {
    walk_.iterate(chosen, budget_.progress());
    review(1);
    request();
  }

  // Tells the mirror what the next iteration wants.
  void request() {
    if (mirrored_ && !over_) walk_.request(budget_.progress());
  }

  // Counts so many iterations, and takes note of the walk's best plan and of the clocks.
  void review(std::int64_t iterations) {
    if (fleet_ && iterations > 0 && fleet_->isDueAfter(iterations)) walk_.tightenFleet(*fleet_, budget_.progress());
    budget_.countIterations(iterations);
    if (const Best best = walk_.best(); best.cost < bestCost_) {
      bestCost_ = best.cost;
      budget_.recordBest(metric_.toLength(best.cost), best.routeCount);
    }
    over_ = budget_.isSpent();
  }

 private:
  const Metric& metric_;
  Walk& walk_;
  Budget& budget_;
  bool mirrored_;
  std::optional<FleetSchedule> fleet_;
  Cost bestCost_ = kHugeCost;
  bool over_ = false;
};

}  // namespace ails
