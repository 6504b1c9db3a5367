#pragma once

#include "search/construction.hpp"
#include "search/fleet_schedule.hpp"
#include "search/route_elimination.hpp"
#include "search/top_up.hpp"

namespace ails {

// The routes, with as few of them beyond the fleet as topping up and ejection chains can manage in about linear time.
template <class Kind>
Routes fittedToFleet(const Instance& instance, Routes routes, Effort effort) {
  constexpr int kMostFailures = 4;
  constexpr std::int64_t kStepsPerCustomer = 100;
  const int vehicles = instance.limits().vehicles;
  std::erase_if(routes, [](const auto& route) { return route.empty(); });
  if (std::ssize(routes) <= vehicles || effort.isSpent()) return routes;

  Workspace<Kind> work(instance, 0, effort, static_cast<int>(routes.size()) - vehicles);
  loadRoutes(work.plan, std::move(routes));
  work.plan.commit();
  for (const double worth : {kTopUpWorth, 10 * kTopUpWorth}) {
    const int before = work.plan.routeCount();
    if (before > vehicles) TopUp<Kind>::run(work.plan, worth, effort);
    work.descend(kBlock);
    work.settle(work.plan.routeCount() < before);
  }
  RouteElimination<Kind> elimination(work, kStepsPerCustomer * instance.size());
  for (int failures = 0; work.plan.routeCount() > vehicles && failures < kMostFailures;) {
    const bool emptied = elimination.emptyRoute(failures, kInfinity);
    work.settle(emptied);
    failures += emptied ? 0 : 1;
  }
  return routesOf(work.plan);
}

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

// One try in mid-search. It relieves the routes that are over their limits or, if there is none, empties a route if
// that costs less than `allowance`. `settle` commits or undoes an edit.
template <class Kind, class Settle>
void tighten(Workspace<Kind>& work, FleetSchedule& schedule, double allowance, Settle settle) {
  constexpr int kLightRoutes = 4;    // tried in turn
  constexpr double kChainWorth = 2;  // in lengths of the route, since the descent wins some back
  const Plan<Kind>& plan = work.plan;
  RouteElimination<Kind> elimination(work, schedule.stepsAllowed());
  bool succeeded = false;
  if (plan.excess().any()) {
    succeeded = relieveRoutes(work, elimination, settle);
  } else if (plan.routeCount() > plan.instance().leastRoutes()) {
    const Cost before = plan.cost();
    if (elimination.emptyRoute(schedule.failures() % kLightRoutes, kChainWorth)) {
      work.descend(kBlock);
      succeeded = static_cast<double>(plan.cost() - before) < allowance && !plan.excess().any();
    }
    settle(succeeded);
  }
  schedule.record(succeeded, schedule.stepsAllowed() - elimination.stepsLeft());
}

}  // namespace ails
