#pragma once

#include "model/prefixes.hpp"
#include "moves/move.hpp"

namespace ails {

// Cuts one route after stops u and v, and reverses what lies between the cuts.
struct TwoOpt {
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Prefixes<Kind>& prefixes, Node u, Node v, Judge& judge) {
    const RouteId route = plan[u].route;
    const auto joins = [&] {
      return plan.distance(u, v) + plan.distance(plan[u].next, plan[v].next) - plan[u].out - plan[v].out;
    };
    const bool directed = plan.edges().isDirected();
    if (!directed && !judge.mayWant(joins())) return;

    prefixes.refresh(route);
    if (prefixes.upTo(v).size < prefixes.upTo(u).size) std::swap(u, v);
    if (plan[u].next == v) return;
    Cost change = joins();
    if (directed) {
      const PrefixLengths first = prefixes.lengthsUpTo(plan[u].next);
      const PrefixLengths last = prefixes.lengthsUpTo(v);
      change += (last.backward - first.backward) - (last.forward - first.forward);
    }
    if (judge.mayWant(change)) judge.offer({MoveKind::TwoOpt, u, v}, {route, route, change});
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    plan.reverse({move.u, plan[move.v].next});
  }
};

}  // namespace ails
