#pragma once

#include "fleet/fleet_schedule.hpp"
#include "fleet/repacking.hpp"
#include "search/first_plan.hpp"

// What a search does now and then, between iterations, to do with fewer vehicles. `settle` commits or undoes an edit.
namespace ails {

// Moves customers out of each route that is over its limits, and returns whether any moved.
template <class Kind, class Settle>
bool relieveRoutes(Workspace<Kind>& work, RouteElimination<Kind>& elimination, Settle settle) {
  constexpr int kTriesPerRoute = 4;
  bool relieved = false;
  for (RouteId id = 0; id < work.plan.routeSlots(); ++id) {
    for (int failures = 0; failures < kTriesPerRoute && work.plan.excessOf(id).any() && elimination.stepsLeft() > 0;) {
      const bool lighter = elimination.relieve(id);
      if (lighter) work.descend(kBlock);
      settle(lighter);
      relieved = relieved || lighter;
      failures += lighter ? 0 : 1;
    }
  }
  return relieved;
}

// Returns whether the plan has less excess than it had.
template <class Kind>
bool repackRoutes(Workspace<Kind>& work, std::int64_t& exchanges) {
  const double before = work.plan.weigh(work.plan.excess());
  std::optional<Routes> routes = repack(work.plan.instance(), routesOf(work.plan), exchanges, work.random, work.effort);
  if (!routes) return false;
  clearPlan(work.plan);
  loadRoutes(work.plan, std::move(*routes));
  mendPlan(work, kBlock);
  return work.plan.weigh(work.plan.excess()) < before;
}

// One try in mid-search. It relieves the routes that are over their limits or, if there is none, empties a route if
// that costs less than `allowance`.
template <class Kind, class Settle>
void tighten(Workspace<Kind>& work, FleetSchedule& schedule, double allowance, Settle settle) {
  constexpr int kLightRoutes = 4;    // tried in turn
  constexpr double kChainWorth = 2;  // in lengths of the route, since the descent wins some back
  const Plan<Kind>& plan = work.plan;
  RouteElimination<Kind> elimination(work, schedule.stepsAllowed());
  std::int64_t exchanges = schedule.exchangesAllowed();
  bool succeeded = false;
  if (plan.excess().any()) {
    succeeded = relieveRoutes(work, elimination, settle);
    if (!succeeded && plan.excess().load > 0) settle(succeeded = repackRoutes(work, exchanges));
  } else if (plan.routeCount() > plan.instance().leastRoutes()) {
    const Cost before = plan.cost();
    if (elimination.emptyRoute(schedule.failures() % kLightRoutes, kChainWorth)) {
      work.descend(kBlock);
      succeeded = static_cast<double>(plan.cost() - before) < allowance && !plan.excess().any();
    }
    settle(succeeded);
  }
  const std::int64_t repacking = (schedule.exchangesAllowed() - exchanges) / FleetSchedule::kExchangesPerStep;
  schedule.record(succeeded, !plan.excess().any(), schedule.stepsAllowed() - elimination.stepsLeft() + repacking);
}

}  // namespace ails
