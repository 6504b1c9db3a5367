#pragma once

#include "moves/move.hpp"

namespace ails {

// Customers u and v of different routes change routes, and each takes its best place in the other (Vidal 2022).
// A customer looks beside its own neighbours and in the gap that the other leaves, not along the whole route.
struct SwapStar {
  // `uSaving` is u's `removalSaving`, and `uPlace` its best place in v's route while v is still there.
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Node u, Cost uSaving, Place uPlace, Node v, int width, Judge& judge) {
    const Stop& a = plan[u];
    const Stop& b = plan[v];
    // A detour is rarely negative, so the move with none bounds the real one.
    const Cost vSaving = removalSaving(plan, b);
    Effect effect{a.route, b.route, -uSaving - vSaving, -vSaving, a.demand - b.demand};
    if (!judge.wants(effect)) return;

    const Place gap = placeInstead(plan, a, b, vSaving);
    const bool spoilt = uPlace.after == v || uPlace.after == b.previous;
    uPlace = spoilt ? gap : cheaper(gap, uPlace);
    effect.change += uPlace.detour;
    effect.vChange += uPlace.detour;
    if (!judge.wants(effect)) return;

    Place vPlace = placeInstead(plan, b, a, uSaving);
    for (const Neighbour& neighbour : plan.instance().neighbours(v, width)) {
      const Stop& host = plan[neighbour.node];
      if (host.route != a.route || neighbour.node == u) continue;
      const auto [before, after] = placesBeside(plan, b, neighbour.node);
      if (host.previous != u) vPlace = cheaper(vPlace, before);
      if (host.next != u) vPlace = cheaper(vPlace, after);
    }
    effect.change += vPlace.detour;
    if (judge.mayWant(effect.change)) judge.offer({MoveKind::SwapStar, u, v, uPlace.after, vPlace.after}, effect);
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    plan.remove(move.u);
    plan.remove(move.v);
    plan.insert(move.u, move.uAfter);
    plan.insert(move.v, move.vAfter);
  }

 private:
  template <class Kind>
  static Place placeInstead(const Plan<Kind>& plan, const Stop& comer, const Stop& leaver, Cost leaverSaving) {
    const Cost bridge = leaver.in + leaver.out - leaverSaving;
    return {leaver.previous,
            plan.distance(plan[leaver.previous], comer) + plan.distance(comer, plan[leaver.next]) - bridge};
  }
};

}  // namespace ails
