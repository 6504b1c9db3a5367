#pragma once

#include "search/budget.hpp"
#include "search/driver.hpp"
#include "search/walk.hpp"

namespace ails {

// One thread on the whole instance.
class Solo final : public Driver {
 public:
  Solo(const Instance& instance, Walk& walk, Budget& budget, bool mirrored)
      : scale_(instance.metric().scale()), walk_(walk), budget_(budget), mirrored_(mirrored) {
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

 private:
  void review(int iterations) {
    budget_.countIterations(iterations);
    if (const Best best = walk_.best(); best.cost < bestCost_) {
      bestCost_ = best.cost;
      budget_.recordBest(static_cast<double>(best.cost) / scale_, best.routeCount);
    }
    over_ = budget_.isSpent();
  }

  double scale_;
  Walk& walk_;
  Budget& budget_;
  bool mirrored_;
  Cost bestCost_ = kHugeCost;
  bool over_ = false;
};

}  // namespace ails
