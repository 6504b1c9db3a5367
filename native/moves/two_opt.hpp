#pragma once

#include "moves/move.hpp"

namespace ails {

// Cuts one route after stops u and v, and reverses what lies between the cuts, if that is at most `longest` stops.
struct TwoOpt {
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Node u, Node v, int longest, Judge& judge) {
    const auto joins = [&] {
      return plan.distance(u, v) + plan.distance(plan[u].next, plan[v].next) - plan[u].out - plan[v].out;
    };
    const bool directed = plan.edges().isDirected();
    if (u == v || (!directed && !judge.mayWant(joins())) || !putInOrder(plan, u, v, longest) || plan[u].next == v)
      return;
    Cost change = joins();
    for (Node node = plan[u].next; directed && node != v; node = plan[node].next) {
      change += plan.distance(plan[node].next, node) - plan[node].out;
    }
    if (judge.mayWant(change)) judge.offer({MoveKind::TwoOpt, u, v}, {plan[u].route, plan[u].route, change});
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    plan.reverse({move.u, plan[move.v].next});
  }

 private:
  // Makes u the earlier of the two, in time proportional to the stops between them. False if there are too many.
  template <class Kind>
  static bool putInOrder(const Plan<Kind>& plan, Node& u, Node& v, int longest) {
    if (plan.isDepot(v)) std::swap(u, v);
    const bool fromStart = plan.isDepot(u);
    for (Node afterU = u, afterV = v; longest > 0; --longest) {
      afterU = plan[afterU].next;
      afterV = plan[afterV].next;
      if (afterU == v) return true;
      if (fromStart) continue;
      if (afterV == u) return std::swap(u, v), true;
      // A walk that reaches the end starts again, while the other goes on.
      if (plan.isDepot(afterU)) afterU = u;
      if (plan.isDepot(afterV)) afterV = v;
    }
    return false;
  }
};

}  // namespace ails
