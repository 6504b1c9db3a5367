#pragma once

#include <algorithm>

#include "search/calibration.hpp"

namespace ails {

// What a unit of excess costs in the default search.
class Price {
 public:
  Price(const Instance& instance, Calibration& calibration)
      : edges_(calibration.overloadEdges),
        edgePerLoad_(calibration.typicalEdge * instance.customerCount() /
                     std::max(1.0, static_cast<double>(instance.totalDemand()))),
        capacity_(std::max(1.0, static_cast<double>(instance.limits().capacity))) {}

  // For one iteration, this far from the depot.
  double at(Cost depotDistance, bool feasible) {
    // While no plan fits the fleet, the price sweeps upward again and again: low lets customers move, high packs them.
    pressure_ = feasible || pressure_ > kHighestPressure ? 1 : pressure_ * kPressureGrowth;
    // Each unit of overload saves a share of a trip to the depot. A price below that would overload every far route.
    const double tripShare = 2 * static_cast<double>(depotDistance) / capacity_;
    return pressure_ * (tripShare + edges_ * edgePerLoad_);
  }

  // Raises the price while too many descents end overloaded. On short, tightly packed routes a low one sets off long
  // chains of moves that cannot be mended.
  void observe(bool overloaded) {
    const double steered = edges_ * (1 + kSteering * ((overloaded ? 1 : 0) - kOverloadedShare));
    edges_ = std::clamp(steered, Calibration::kLeastOverloadEdges, kMostOverloadEdges);
  }

 private:
  static constexpr double kPressureGrowth = 1.01;
  static constexpr double kHighestPressure = 1e6;
  static constexpr double kOverloadedShare = 0.17;
  static constexpr double kSteering = 0.005;
  static constexpr double kMostOverloadEdges = 1000;

  double& edges_;
  double edgePerLoad_;
  double capacity_;
  double pressure_ = 1;
};

// The most that an iteration may add to cost + price * excess and still be accepted.
template <class Kind>
class Bar {
 public:
  Bar(const Plan<Kind>& plan, double price, double allowance)
      : plan_(plan), price_(price), allowance_(allowance), cost_(plan.cost()), excess_(plan.excess()) {}

  [[nodiscard]] double price() const { return price_; }

  // How far above the bar the plan now stands.
  [[nodiscard]] double overshoot() const {
    return static_cast<double>(plan_.cost() - cost_) + price_ * plan_.weigh(plan_.excess() - excess_) - allowance_;
  }

 private:
  const Plan<Kind>& plan_;
  double price_;
  double allowance_;
  Cost cost_;
  Excess excess_;
};

}  // namespace ails
