#pragma once

#include <vector>

#include "model/plan.hpp"

namespace ails {

// Of a route from its depot up to and including one customer.
struct PrefixLengths {
  Cost forward = 0;
  Cost backward = 0;  // of the same edges, driven the other way
  Cost service = 0;
};

// Sums along routes. They go stale on every edit and only 2-opt* needs them, so a route is walked on demand.
template <class Kind>
class Prefixes {
 public:
  explicit Prefixes(const Plan<Kind>& plan)
      : plan_(plan),
        loads_(plan.instance().size()),
        lengths_(Kind::kGeneral ? plan.instance().size() : 0),
        routes_(plan.limits().vehicles) {}

  // Makes the other methods valid for this route until its next edit.
  AILS_INLINE void refresh(RouteId id) {
    if (routes_[id].version != plan_.route(id).version) walk(id);
  }

  // A depot stop stands for the start of its route.
  [[nodiscard]] Load loadUpTo(Node node) const { return plan_.isDepot(node) ? 0 : loads_[node]; }
  [[nodiscard]] PrefixLengths lengthsUpTo(Node node) const {
    return plan_.isDepot(node) ? PrefixLengths{} : lengths_[node];
  }

  // From a stop to the end of its route. A depot stop stands for that end.
  [[nodiscard]] AILS_INLINE PrefixLengths lengthsFrom(Node node) const {
    if (plan_.isDepot(node)) return {};
    const RouteId id = plan_[node].route;
    const PrefixLengths& head = lengths_[node];
    return {plan_.route(id).length - head.forward, routes_[id].backward - head.backward,
            plan_.route(id).service - head.service + plan_.service(node)};
  }

 private:
  struct Walked {
    std::uint64_t version = 0;
    Cost backward = 0;
  };

  void walk(RouteId id) {
    const Node depot = plan_.depotOf(id);
    const bool directed = plan_.edges().isDirected();
    const auto back = [&](Node node) { return directed ? plan_.distance(node, plan_[node].previous) : plan_[node].in; };
    Load load = 0;
    PrefixLengths lengths;
    for (Node node = plan_[depot].next; node != depot; node = plan_[node].next) {
      loads_[node] = load += plan_[node].demand;
      if constexpr (Kind::kGeneral) {
        lengths_[node] = lengths = {lengths.forward + plan_[node].in, lengths.backward + back(node),
                                    lengths.service + plan_.service(node)};
      }
    }
    routes_[id] = {plan_.route(id).version, Kind::kGeneral ? lengths.backward + back(depot) : 0};
  }

  const Plan<Kind>& plan_;
  std::vector<Load> loads_;
  std::vector<PrefixLengths> lengths_;
  std::vector<Walked> routes_;
};

}  // namespace ails
