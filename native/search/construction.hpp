#pragma once

#include <numeric>

#include "search/insertion.hpp"
#include "search/workspace.hpp"

namespace ails {

template <class Kind>
std::vector<Node> shuffledUnrouted(const Plan<Kind>& plan, Random& random) {
  std::vector<Node> customers;
  for (Node node = 1; node < plan.instance().size(); ++node) {
    if (plan[node].route == kNoRoute) customers.push_back(node);
  }
  random.shuffle(std::span(customers));
  return customers;
}

// Puts routes into an empty plan, in their order. If they outnumber the fleet, the customers of the shortest stay
// unrouted.
template <class Kind>
void loadRoutes(Plan<Kind>& plan, Routes routes) {
  std::erase_if(routes, [](const auto& route) { return route.empty(); });
  if (std::ssize(routes) > plan.limits().vehicles) {
    std::stable_sort(routes.begin(), routes.end(), [](const auto& a, const auto& b) { return a.size() > b.size(); });
    routes.resize(plan.limits().vehicles);
  }
  for (RouteId id = 0; id < std::ssize(routes); ++id) {
    Node last = plan.depotOf(id < plan.routeSlots() ? id : plan.emptyRoute());
    for (const Node customer : routes[id]) plan.insert(customer, std::exchange(last, customer));
  }
}

// Inserts every unrouted customer after the one before it in memory, whatever the limits.
template <class Kind>
void insertInHaste(Plan<Kind>& plan) {
  if (plan.routeSlots() == 0) plan.emptyRoute();
  for (Node customer = 1; customer < plan.instance().size(); ++customer) {
    if (plan[customer].route == kNoRoute) plan.insert(customer, customer == 1 ? plan.depotOf(0) : customer - 1);
  }
}

// Inserts every unrouted customer, in random order, at the cheapest place that fits, or the cheapest of all if none
// does. Places are those beside its neighbours and, if none of those fits, the ends of routes.
template <class Kind>
void insertGreedily(Workspace<Kind>& work, bool mayOpenRoutes) {
  constexpr int kRouteEndsTried = 1000;  // keeps the construction linear
  constexpr int kCustomersPerLook = 256;
  Plan<Kind>& plan = work.plan;
  Random& random = work.random;
  int inserted = 0;
  for (const Node customer : shuffledUnrouted(plan, random)) {
    if (++inserted % kCustomersPerLook == 0 && work.effort.isSpent()) return insertInHaste(plan);
    const auto find = [&](double price) {
      Insertion<Kind> insertion(plan, customer, price);
      insertion.tryNeighbours(kMostNeighbours);
      if (insertion.score() < static_cast<double>(kHugeCost)) return insertion;
      if (mayOpenRoutes) insertion.tryEnds(plan.emptyRoute());
      const int first = random.below(plan.routeSlots());
      for (int tried = 0; tried < std::min(plan.routeSlots(), kRouteEndsTried); ++tried) {
        insertion.tryEnds((first + tried) % plan.routeSlots());
      }
      return insertion;
    };
    const Insertion<Kind> fitting = find(kForbidden);
    plan.insert(customer, fitting.score() < static_cast<double>(kHugeCost) ? fitting.after() : find(0).after());
  }
}

// Inserts unrouted customers, in random order, beside their neighbours, and may overload routes at this price. One that
// has no neighbour on a route is left out.
template <class Kind>
void insertAtPrice(Plan<Kind>& plan, Random& random, double price) {
  for (const Node customer : shuffledUnrouted(plan, random)) {
    Insertion<Kind> insertion(plan, customer, price);
    insertion.tryNeighbours(kMostNeighbours);
    if (insertion.after() != kNoNode) plan.insert(customer, insertion.after());
  }
}

// The paper's start: as few routes as could carry the demand, each with one random customer.
inline Routes seedRoutes(const Instance& instance, Random& random) {
  std::vector<Node> customers(instance.customerCount());
  std::iota(customers.begin(), customers.end(), 1);
  random.shuffle(std::span(customers));
  Routes routes;
  for (int index = 0; index < std::min(instance.leastRoutes(), instance.customerCount()); ++index) {
    routes.push_back({customers[index]});
  }
  return routes;
}

}  // namespace ails
