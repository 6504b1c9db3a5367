#pragma once

#include "fleet/fleet_reduction.hpp"
#include "search/split.hpp"

// From any routes to a plan that a search can start from.
namespace ails {

template <class Kind>
void clearPlan(Plan<Kind>& plan) {
  for (Node customer = 1; customer < plan.instance().size(); ++customer) plan.remove(customer);
}

// Puts the routes into an empty plan, and adds the customers that they lack.
template <class Kind>
void completePlan(Workspace<Kind>& work, Routes routes) {
  // Each step of repair reads the whole broken route, so it is given only a few customers to move from each.
  constexpr int kMostToRepair = 16;
  const Instance& instance = work.plan.instance();
  routes = splitOverfull(instance, std::move(routes), kMostToRepair);
  loadRoutes(work.plan, fittedToFleet<Kind>(instance, std::move(routes), work.effort));
  // The routes near a new order are likely to be full, and the cheapest room may be many routes away.
  constexpr std::size_t kMostByChains = 100;
  constexpr std::int64_t kChainSteps = 300'000;
  const std::vector<Node> unrouted = shuffledUnrouted(work.plan, work.random);
  if (unrouted.size() <= kMostByChains) RouteElimination<Kind>(work, kChainSteps).placeAll(unrouted);
  insertGreedily(work, true);
}

// Repairs and improves what has changed since the last commit. With no time left, it only cuts broken routes up.
template <class Kind>
void mendPlan(Workspace<Kind>& work, int width) {
  work.repair.run(width);
  if (work.plan.excess().any() && work.effort.isSpent()) {
    Routes routes = splitOverfull(work.plan.instance(), routesOf(work.plan), 0);
    if (std::ssize(routes) > work.plan.limits().vehicles) return;
    clearPlan(work.plan);
    loadRoutes(work.plan, std::move(routes));
  }
  if (!work.effort.isAborted()) work.descendAllOver(width);
}

// Tops up a committed plan's routes, and returns whether that made it better.
template <class Kind>
bool topUpPays(Workspace<Kind>& work) {
  const Cost before = work.plan.cost();
  if (work.plan.excess().any() || work.effort.isSpent()) return false;
  TopUp<Kind>::run(work.plan, kTopUpWorth, work.effort);
  work.descendAllOver(kBlock);
  return work.plan.cost() < before;
}

}  // namespace ails
