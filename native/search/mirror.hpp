#pragma once

#include <span>

#include "model/plan.hpp"

namespace ails {

// Arrays through which a heuristic outside the engine sees the plan. They are written, and never read back.
struct Mirror {
  static constexpr std::size_t kStateSize = 4;

  std::span<double> state;  // count, centre, progress, routes in use
  std::span<Node> next;
  std::span<Node> previous;
  std::span<RouteId> route;
  std::span<double> routeLoad;
  std::span<int> routeSize;
  std::span<Node> routeFirst;
  std::span<Node> routeLast;

  [[nodiscard]] bool fits(std::size_t nodes) const {
    return state.size() >= kStateSize && std::min({next.size(), previous.size(), route.size(), routeLoad.size(),
                                                   routeSize.size(), routeFirst.size(), routeLast.size()}) > nodes;
  }

  // Call before each of the plan's commits.
  template <class Kind>
  void copyEdits(const Plan<Kind>& plan) const {
    for (const auto& entry : plan.editedStops()) {
      if (plan.isDepot(entry.id)) continue;
      const Stop& stop = plan[entry.id];
      next[entry.id] = plan.withOneDepot(stop.next);
      previous[entry.id] = plan.withOneDepot(stop.previous);
      route[entry.id] = stop.route;
    }
    for (const auto& entry : plan.editedRoutes()) {
      const Stop& depot = plan[plan.depotOf(entry.id)];
      routeLoad[entry.id] = static_cast<double>(plan.route(entry.id).load);
      routeSize[entry.id] = plan.route(entry.id).size;
      routeFirst[entry.id] = plan.withOneDepot(depot.next);
      routeLast[entry.id] = plan.withOneDepot(depot.previous);
    }
  }
};

}  // namespace ails
