#pragma once

#include "moves/move.hpp"

namespace ails {

// Customers u and v take each other's places. For two in a row, that is a Shift.
struct Swap {
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Node u, Node v, Judge& judge) {
    const Stop& a = plan[u];
    const Stop& b = plan[v];
    if (a.next == v || a.previous == v) return;
    const Cost uChange = plan.distance(plan[a.previous], b) + plan.distance(b, plan[a.next]) - a.in - a.out;
    const Cost vChange = plan.distance(plan[b.previous], a) + plan.distance(a, plan[b.next]) - b.in - b.out;
    if (!judge.mayWant(uChange + vChange)) return;
    judge.offer({MoveKind::Swap, u, v},
                {a.route, b.route, uChange + vChange, vChange, a.demand - b.demand, plan.service(u) - plan.service(v)});
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    const Node uAfter = plan[move.v].previous;
    const Node vAfter = plan[move.u].previous;
    plan.remove(move.u);
    plan.remove(move.v);
    plan.insert(move.u, uAfter);
    plan.insert(move.v, vAfter);
  }
};

}  // namespace ails
