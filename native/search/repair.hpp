#pragma once

#include <vector>

#include "moves/neighbourhood.hpp"

namespace ails {

// Brings routes back within their limits. Each step makes the move, from a route over its limits to one within them,
// that adds the least distance for the excess that it removes. When there is none, an empty route joins in.
template <class Kind>
class Repair {
 public:
  Repair(Plan<Kind>& plan, Neighbourhood<Kind>& moves) : plan_(plan), moves_(moves) {}

  // Mends the routes edited since the last commit. Under a fleet or route limit some excess may remain.
  void run(int width) {
    while (plan_.excess().any() && step(width)) {
    }
  }

 private:
  // Comparing the moves of all broken routes at each step is quadratic in their number, which is large in a first plan.
  static constexpr std::size_t kRoutesCompared = 8;

  struct Judge {
    const Plan<Kind>& plan;
    double unit = plan.instance().metric().scale();  // the paper adds one unit of distance to each move
    double excess = 0;                               // of the route being mended
    Move best{};
    double bestRatio = kInfinity;

    // A move has a better ratio only if change + price * added excess is below the bar.
    [[nodiscard]] double price() const { return std::clamp(bestRatio, 0.0, kForbidden); }
    [[nodiscard]] double bar() const { return -unit; }
    bool admits(RouteId uRoute, RouteId vRoute) {
      excess = plan.weigh(plan.excessOf(uRoute));
      return !plan.excessOf(vRoute).any();
    }
    [[nodiscard]] double ratio(const Effect& effect) const {
      const double removed = -plan.weigh(excessChange(plan, effect));
      return removed > 0 ? (static_cast<double>(effect.change) + unit) / removed : kInfinity;
    }
    [[nodiscard]] bool mayWant(Cost change) const {
      return static_cast<double>(change) + unit < std::max(0.0, bestRatio * excess);
    }
    [[nodiscard]] bool wants(const Effect& effect) const { return ratio(effect) < bestRatio; }
    void offer(const Move& move, const Effect& effect) {
      if (!wants(effect)) return;
      best = move;
      bestRatio = ratio(effect);
    }
  };

  bool step(int width) {
    broken_.clear();
    for (const auto& entry : plan_.editedRoutes()) {
      if (plan_.excessOf(entry.id).any()) broken_.push_back(entry.id);
      if (broken_.size() == kRoutesCompared) break;
    }
    Judge judge{plan_};
    forEachBrokenCustomer([&](Node customer) { moves_.explore(customer, plan_.instance().neighbours(customer, width), judge); });
    const RouteId spare = judge.best.kind == MoveKind::None ? plan_.emptyRoute() : kNoRoute;
    if (spare != kNoRoute) forEachBrokenCustomer([&](Node customer) { moves_.exploreDepot(customer, spare, judge); });
    moves_.apply(judge.best);
    return judge.best.kind != MoveKind::None;
  }

  template <class Visit>
  void forEachBrokenCustomer(Visit visit) {
    for (const RouteId route : broken_) {
      for (Node node = plan_[plan_.depotOf(route)].next; !plan_.isDepot(node); node = plan_[node].next) visit(node);
    }
  }

  Plan<Kind>& plan_;
  Neighbourhood<Kind>& moves_;
  std::vector<RouteId> broken_;
};

}  // namespace ails
