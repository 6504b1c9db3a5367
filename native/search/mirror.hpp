#pragma once

#include <span>

#include "model/plan.hpp"
#include "search/ruin.hpp"

namespace ails {

// Arrays through which a heuristic outside the engine sees the plan. They are written, and never read back.
struct Mirror {
  static constexpr std::size_t kStateSize = 5;

  std::span<double> state;  // count, centre, progress, routes in use, the last gain
  std::span<Node> next;
  std::span<Node> previous;
  std::span<RouteId> route;
  std::span<double> routeLoad;
  std::span<int> routeSize;
  std::span<Node> routeFirst;
  std::span<Node> routeLast;

  // When the plan is one thread's part of an instance: the whole's id of each node, and how many routes the rest has.
  std::span<const Node> wholeIds{};
  int fixedRoutes = 0;

  [[nodiscard]] bool fits(std::size_t nodes) const {
    return state.size() >= kStateSize && std::min({next.size(), previous.size(), route.size(), routeLoad.size(),
                                                   routeSize.size(), routeFirst.size(), routeLast.size()}) > nodes;
  }

  void show(RuinRequest request, double progress, int routeCount, double lastGain) const {
    state[0] = request.count;
    state[1] = wholeId(request.centre);
    state[2] = progress;
    state[3] = fixedRoutes + routeCount;
    state[4] = lastGain;
  }

  // Call before each of the plan's commits.
  template <class Kind>
  void copyEdits(const Plan<Kind>& plan) const {
    const auto shown = [&](Node node) { return wholeId(plan.withOneDepot(node)); };
    for (const auto& entry : plan.editedStops()) {
      if (plan.isDepot(entry.id)) continue;
      const Stop& stop = plan[entry.id];
      showStop(shown(stop.previous), shown(entry.id), shown(stop.next), fixedRoutes + stop.route);
    }
    for (const auto& entry : plan.editedRoutes()) {
      const Stop& depot = plan[plan.depotOf(entry.id)];
      const Route& edited = plan.route(entry.id);
      showRoute(fixedRoutes + entry.id, edited.load, edited.size, shown(depot.next), shown(depot.previous));
    }
  }

  // A route of another thread, in the whole's ids.
  void addFixedRoute(const Instance& whole, std::span<const Node> stops) {
    Load load = 0;
    for (std::size_t at = 0; at < stops.size(); ++at) {
      showStop(at > 0 ? stops[at - 1] : kDepot, stops[at], at + 1 < stops.size() ? stops[at + 1] : kDepot, fixedRoutes);
      load += whole.demand(stops[at]);
    }
    showRoute(fixedRoutes++, load, static_cast<int>(stops.size()), stops.front(), stops.back());
  }

  void clearOwnRoutes() const {
    std::ranges::fill(routeSize.subspan(fixedRoutes), 0);
    std::ranges::fill(routeLoad.subspan(fixedRoutes), 0);
  }

  [[nodiscard]] Node wholeId(Node node) const { return wholeIds.empty() ? node : wholeIds[node]; }

  void showStop(Node before, Node customer, Node after, RouteId id) const {
    previous[customer] = before;
    next[customer] = after;
    route[customer] = id;
  }

  void showRoute(RouteId id, Load load, int size, Node first, Node last) const {
    routeLoad[id] = static_cast<double>(load);
    routeSize[id] = size;
    routeFirst[id] = first;
    routeLast[id] = last;
  }
};

}  // namespace ails
