#pragma once

#include "search/earlier_routes.hpp"
#include "search/first_plan.hpp"
#include "search/price.hpp"
#include "search/recreate.hpp"
#include "search/ruin.hpp"
#include "search/savings.hpp"
#include "search/schedule.hpp"
#include "search/workspace.hpp"

namespace ails {

// Small ruins under simulated annealing. Within an iteration a route may be overloaded at a price, since in a good plan
// nearly every route is full and few moves fit; the result counts only if it ends feasible.
template <class Kind>
class DefaultMethod {
 public:
  static constexpr int kBreadth = kBlock;

  DefaultMethod(Workspace<Kind>& work, Calibration& calibration)
      : work_(work),
        plan_(work.plan),
        edge_(calibration.typicalEdge),
        firstTemperature_(calibration.firstTemperature),
        price_(plan_.instance(), calibration),
        recreate_(work),
        earlier_(plan_, calibration.earlierRoutes) {}

  static void construct(Workspace<Kind>& work) { completePlan(work, savingsRoutes(work.plan.instance(), work.effort)); }

  RuinRequest request() {
    const int count = kFewestRemoved + work_.random.below(kMostRemoved - kFewestRemoved + 1);
    return {work_.focus.next(plan_, work_.random), std::min(count, plan_.instance().customerCount())};
  }

  void choose(RuinRequest request, std::vector<Node>& chosen) { chooseStrings(plan_, request, work_.random, chosen); }

  // Edits the plan, and returns whether the result is to be the new reference.
  bool iterate(std::span<const Node> chosen, double progress) {
    const bool wasFeasible = !plan_.excess().any();
    const int routeCount = plan_.routeCount();
    // Where customers are sparse, every change is larger than the typical edge suggests.
    const double sparseness = plan_.instance().sparseness(chosen.front());
    const double temperature = edge_ * geometric(firstTemperature_ * sparseness, kLastTemperature, progress);
    const double price = price_.at(plan_.distance(kDepot, chosen.front()), wasFeasible) * irregularFactor();
    const Bar<Kind> bar(plan_, price, -temperature * std::log(1 - work_.random.unit()));

    work_.ruin(chosen);
    if (!recreate_.run(bar, isIrregular() ? kInfinity : kHopeless * edge_ * sparseness)) return false;
    work_.localSearch.enqueueChanged();
    work_.localSearch.descend(kBreadth, price);
    if (wasFeasible) price_.observe(plan_.excess().any());
    if (wasFeasible && plan_.excess().any() && (bar.overshoot() >= 0 || !mend(price))) return false;
    // At a low price one descent can pile the load of many routes on a few, which takes long to undo.
    if (plan_.excess().any() && plan_.routeCount() < routeCount) return false;
    return bar.overshoot() + kLeavingPrice * edge_ * earlier_.addedLeavers(plan_) < 0 && plan_.hasNewEdge();
  }

 private:
  static constexpr int kFewestRemoved = 5;
  static constexpr int kMostRemoved = 15;

  static constexpr double kLastTemperature = 0.025;  // in typical edges

  // Local search seldom wins back more than this many typical edges. In an irregular matrix the next insertion may.
  static constexpr double kHopeless = 12;

  // In typical edges, for a customer that leaves the route that it should keep.
  static constexpr double kLeavingPrice = 0.08;

  static constexpr double kMendingPrice = 10;  // times the iteration's

  [[nodiscard]] bool isIrregular() const { return Kind::kGeneral && plan_.instance().isIrregular(); }

  // In an irregular matrix, overload may save an edge of any size. So half of the iterations raise its price, to any
  // order of magnitude up to the longest edge's.
  double irregularFactor() {
    if (!isIrregular() || work_.random.chance(0.5)) return 1;
    return geometric(1, std::max(1.0, plan_.instance().metric().ceiling() / edge_), work_.random.unit());
  }

  // A repair that stays local: the same descent at a higher price, from where the broken routes changed.
  bool mend(double price) {
    for (const auto& entry : plan_.editedStops()) {
      if (plan_.excessOf(plan_[entry.id].route).any() && plan_.hasNewEdge(entry.id))
        work_.localSearch.enqueue(entry.id);
    }
    work_.localSearch.descend(kBreadth, kMendingPrice * price);
    return !plan_.excess().any();
  }

  Workspace<Kind>& work_;
  Plan<Kind>& plan_;
  double edge_;
  double firstTemperature_;
  Price price_;
  Recreate<Kind> recreate_;
  EarlierRoutes earlier_;
};

}  // namespace ails
