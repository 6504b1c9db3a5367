#pragma once

#include <vector>

#include "model/plan.hpp"

namespace ails {

// A copy of a plan at one moment. It is brought up to date by copying only the stops edited since.
template <class Kind>
class Snapshot {
 public:
  explicit Snapshot(const Plan<Kind>& plan)
      : plan_(plan), next_(plan.instance().size() + plan.limits().vehicles, kNoNode), isBehind_(next_.size()) {}

  // Call before each of the plan's commits.
  void noteEdits() {
    for (const auto& entry : plan_.editedStops()) {
      if (isBehind_[entry.id] == 0) behind_.push_back(entry.id);
      isBehind_[entry.id] = 1;
    }
  }

  void take() {
    noteEdits();
    for (const Node node : behind_) {
      next_[node] = plan_[node].next;
      isBehind_[node] = 0;
    }
    behind_.clear();
  }

  [[nodiscard]] Routes routes() const {
    return collectRoutes(plan_, [this](Node node) { return next_[node]; });
  }

 private:
  const Plan<Kind>& plan_;
  std::vector<Node> next_;
  std::vector<std::uint8_t> isBehind_;
  std::vector<Node> behind_;
};

template <class Kind, class Next>
Routes collectRoutes(const Plan<Kind>& plan, Next next) {
  Routes routes;
  for (RouteId id = 0; id < plan.routeSlots(); ++id) {
    std::vector<Node> route;
    for (Node node = next(plan.depotOf(id)); node != kNoNode && !plan.isDepot(node); node = next(node)) {
      route.push_back(node);
    }
    if (!route.empty()) routes.push_back(std::move(route));
  }
  return routes;
}

template <class Kind>
Routes routesOf(const Plan<Kind>& plan) {
  return collectRoutes(plan, [&](Node node) { return plan[node].next; });
}

}  // namespace ails
