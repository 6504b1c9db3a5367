#pragma once

#include <algorithm>
#include <cmath>

#include "model/plan.hpp"
#include "search/schedule.hpp"

namespace ails {

// The paper's gamma: how many iterations each of its running means looks back.
inline constexpr int kMemory = 30;

// The plain mean of the first values, then a moving mean with weight 1 / gamma.
class RunningMean {
 public:
  void add(double value) {
    count_ = std::min(count_ + 1, kMemory);
    mean_ += (value - mean_) / count_;
  }
  [[nodiscard]] double value() const { return mean_; }

 private:
  double mean_ = 0;
  int count_ = 0;
};

// The paper's omega: how many customers to remove so that a result differs from the reference by a target number of
// edges.
class RuinSize {
 public:
  explicit RuinSize(int customers) : most_(std::max(1, customers)), omega_(std::min(kFirstTarget, most_)) {}

  [[nodiscard]] int count() const { return static_cast<int>(omega_); }

  void adapt(int changedEdges, double progress) {
    distance_.add(changedEdges);
    if (++uses_ < kMemory) return;
    uses_ = 0;
    const double target = geometric(kFirstTarget, kLastTarget, progress);
    omega_ = distance_.value() > 0 ? std::clamp(omega_ * target / distance_.value(), 1.0, most_) : most_;
  }

 private:
  static constexpr double kFirstTarget = 30;
  static constexpr double kLastTarget = 15;

  double most_;
  double omega_;
  RunningMean distance_;
  int uses_ = 0;
};

// Accepts a cost up to f_min + eta * (f_mean - f_min), with f_min over the last gamma to 2 gamma local optima.
class Threshold {
 public:
  bool accepts(double cost, double progress) {
    mean_.add(cost);
    if (seen_++ == kMemory) {
      seen_ = 1;
      earlierLeast_ = recentLeast_;
      recentLeast_ = kInfinity;
    }
    recentLeast_ = std::min(recentLeast_, cost);
    const double least = std::min(earlierLeast_, recentLeast_);
    return cost <= least + geometric(kFirstEta, kLastEta, progress) * std::max(0.0, mean_.value() - least);
  }

 private:
  static constexpr double kFirstEta = 1;
  static constexpr double kLastEta = 0.01;

  RunningMean mean_;
  double earlierLeast_ = kInfinity;
  double recentLeast_ = kInfinity;
  int seen_ = 0;
};

// The paper's d: how many edges the plan has that it lacked at the last commit.
template <class Kind>
int changedEdges(const Plan<Kind>& plan) {
  int ends = 0;
  for (const auto& [node, before] : plan.editedStops()) {
    if (plan.isDepot(node)) continue;
    Node oldNext = plan.withOneDepot(before.next);
    Node oldPrevious = plan.withOneDepot(before.previous);
    for (const Node other : {plan.withOneDepot(plan[node].next), plan.withOneDepot(plan[node].previous)}) {
      if (other == oldNext) {
        oldNext = kNoNode;
      } else if (other == oldPrevious) {
        oldPrevious = kNoNode;
      } else {
        ends += other == kDepot ? 2 : 1;  // an edge between customers is counted from its other end too
      }
    }
  }
  return ends / 2;
}

}  // namespace ails
