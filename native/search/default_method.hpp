#pragma once

#include "search/construction.hpp"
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
        price_(plan_.instance(), calibration),
        recreate_(work) {}

  static void construct(Workspace<Kind>& work, Effort effort) {
    loadRoutes(work.plan, savingsRoutes(work.plan.instance(), effort));
    insertGreedily(work.plan, work.random, true);
  }

  RuinRequest request() {
    const int count = kFewestRemoved + work_.random.below(kMostRemoved - kFewestRemoved + 1);
    return {work_.focus.next(plan_, work_.random), std::min(count, plan_.instance().customerCount())};
  }

  void choose(RuinRequest request, std::vector<Node>& chosen) { chooseStrings(plan_, request, work_.random, chosen); }

  // Edits the plan, and returns whether the result is to be the new reference.
  bool iterate(std::span<const Node> chosen, double progress) {
    const bool wasFeasible = !plan_.excess().any();
    const double temperature = edge_ * geometric(kFirstTemperature, kLastTemperature, progress);
    const double price = price_.at(plan_.distance(kDepot, chosen.front()), wasFeasible);
    const Bar<Kind> bar(plan_, price, -temperature * std::log(1 - work_.random.unit()));

    work_.ruin(chosen);
    if (!recreate_.run(bar, kHopeless * edge_)) return false;
    work_.localSearch.enqueueChanged();
    work_.localSearch.descend(kBreadth, price);
    if (wasFeasible) price_.observe(plan_.excess().any());
    if (wasFeasible && plan_.excess().any() && (bar.overshoot() >= 0 || !mend(price))) return false;
    return bar.overshoot() < 0 && plan_.hasNewEdge();
  }

 private:
  static constexpr int kFewestRemoved = 5;
  static constexpr int kMostRemoved = 15;

  // In typical edges. Long routes need the hot start, to change shape as a whole.
  static constexpr double kFirstTemperature = 4.5;
  static constexpr double kLastTemperature = 0.025;

  // Local search seldom wins back more than this many typical edges.
  static constexpr double kHopeless = 12;

  static constexpr double kMendingPrice = 10;  // times the iteration's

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
  Price price_;
  Recreate<Kind> recreate_;
};

}  // namespace ails
