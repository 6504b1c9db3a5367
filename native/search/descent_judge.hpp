#pragma once

#include "moves/move.hpp"

namespace ails {

// Keeps the move that lowers cost + price * excess most.
template <class Kind>
struct DescentJudge {
  const Plan<Kind>& plan;
  double unitPrice;
  Move best{};
  double bestScore = -0.5;  // costs are whole, so this asks for a real gain
  double pairRelief = 0;

  [[nodiscard]] double price() const { return unitPrice; }
  [[nodiscard]] double bar() const { return bestScore; }
  [[nodiscard]] AILS_INLINE double relief(RouteId route) const { return unitPrice * plan.weigh(plan.excessOf(route)); }
  [[nodiscard]] double score(const Effect& effect) const {
    return static_cast<double>(effect.change) + unitPrice * plan.weigh(excessChange(plan, effect));
  }
  AILS_INLINE bool admits(RouteId uRoute, RouteId vRoute) {
    if (!plan.excess().any()) return true;
    // A move within a route can shorten it, but cannot lighten it.
    const double shortening = unitPrice * plan.weigh({.length = plan.excessOf(uRoute).length});
    pairRelief = uRoute == vRoute ? shortening : relief(uRoute) + relief(vRoute);
    return true;
  }
  [[nodiscard]] bool mayWant(Cost change) const { return static_cast<double>(change) - pairRelief <= bestScore; }
  [[nodiscard]] bool wants(const Effect& effect) const { return score(effect) < bestScore; }
  void offer(const Move& move, const Effect& effect) {
    if (!wants(effect)) return;
    best = move;
    bestScore = score(effect);
  }
};

}  // namespace ails
