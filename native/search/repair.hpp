#pragma once

#include <vector>

#include "moves/neighbourhood.hpp"

namespace ails {

// Brings routes back within their limits. Each step makes the move, from a route over its limits to one within them,
// that adds the least distance for the excess that it removes. When there is none, an empty route joins in.
template <class Kind>
class Repair {
 public:
  Repair(Plan<Kind>& plan, Neighbourhood<Kind>& moves, Effort effort = {})
      : plan_(plan), moves_(moves), effort_(effort) {}

  // Mends the routes edited since the last commit. Under a fleet or route limit some excess may remain.
  void run(int width) {
    if (!plan_.excess().any()) return;
    waiting_.clear();
    broken_.clear();
    for (const auto& entry : plan_.editedRoutes()) waiting_.push_back(entry.id);
    for (const RouteId route : waiting_) plan_.refreshRoughSums(route);
    while (plan_.excess().any() && step(width) && !effort_.isSpent()) {
    }
  }

 private:
  // Comparing the moves of all broken routes at each step is quadratic in their number, which is large in a first plan.
  static constexpr std::size_t kRoutesCompared = 16;

  // A broken route's best move. It is kept until either of its two routes changes.
  struct Remedy {
    RouteId route;
    bool known = false;
    Move move{};
    RouteId target = kNoRoute;
    double ratio = kInfinity;
  };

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
    std::erase_if(broken_, [this](const Remedy& remedy) { return !plan_.excessOf(remedy.route).any(); });
    for (; !waiting_.empty() && broken_.size() < kRoutesCompared; waiting_.pop_back()) {
      const bool listed = std::ranges::find(broken_, waiting_.back(), &Remedy::route) != broken_.end();
      if (!listed && plan_.excessOf(waiting_.back()).any()) broken_.push_back({waiting_.back()});
    }
    if (broken_.empty()) return false;

    const auto amongNeighbours = [&](Node customer, Judge& judge) {
      moves_.explore(customer, plan_.instance().neighbours(customer, width), judge, Sums::Fresh);
    };
    for (Remedy& remedy : broken_) {
      if (!remedy.known) find(remedy, amongNeighbours);
    }
    if (best().target == kNoRoute) {
      const RouteId spare = plan_.emptyRoute();
      if (spare == kNoRoute) return false;
      for (Remedy& remedy : broken_) {
        find(remedy, [&](Node customer, Judge& judge) { moves_.exploreDepot(customer, spare, judge); });
      }
    }
    if (best().target == kNoRoute) return false;
    apply(Remedy(best()));
    return true;
  }

  [[nodiscard]] const Remedy& best() const { return *std::ranges::min_element(broken_, {}, &Remedy::ratio); }

  template <class Explore>
  void find(Remedy& remedy, Explore explore) {
    Judge judge{plan_};
    for (const Node customer : plan_.customersOf(remedy.route)) explore(customer, judge);
    const RouteId target = judge.best.kind == MoveKind::None ? kNoRoute : plan_[judge.best.v].route;
    remedy = {remedy.route, true, judge.best, target, judge.bestRatio};
  }

  void apply(const Remedy& chosen) {
    moves_.apply(chosen.move);
    plan_.refreshRoughSums(chosen.route);
    plan_.refreshRoughSums(chosen.target);
    waiting_.push_back(chosen.target);
    // A route that had no move may have one now, into the room that this one made.
    for (Remedy& remedy : broken_) {
      if (remedy.route == chosen.route || remedy.target == chosen.target || remedy.target == kNoRoute)
        remedy.known = false;
    }
  }

  Plan<Kind>& plan_;
  Neighbourhood<Kind>& moves_;
  Effort effort_;
  std::vector<RouteId> waiting_;  // edited, and perhaps broken
  std::vector<Remedy> broken_;
};

}  // namespace ails
