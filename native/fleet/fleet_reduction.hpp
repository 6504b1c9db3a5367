#pragma once

#include "fleet/route_elimination.hpp"
#include "fleet/top_up.hpp"
#include "search/construction.hpp"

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
    work.descendAllOver(kBlock);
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

}  // namespace ails
