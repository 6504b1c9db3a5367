#pragma once

#include <bit>

#include "moves/move.hpp"

namespace ails {

// Customers u and v of different routes change routes, and each takes its best place in the other (Vidal 2022).
// A customer looks beside its own neighbours and in the gap that the other leaves, not along the whole route.
struct SwapStar {
  // `uSaving` is u's `removalSaving`, and `uPlace` its best place in v's route that is not beside v.
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Node u, Cost uSaving, Place uPlace, Node v, int width, Judge& judge) {
    const Stop& a = plan[u];
    const Stop& b = plan[v];
    const Cost vSaving = removalSaving(plan, b);
    uPlace = cheaper(placeInstead(plan, a, b, vSaving), uPlace);
    Effect effect{a.route,
                  b.route,
                  uPlace.detour - uSaving - vSaving,
                  uPlace.detour - vSaving,
                  a.demand - b.demand,
                  plan.service(u) - plan.service(v)};
    // A detour is rarely negative, so the move without v's bounds the real one.
    if (!judge.wants(effect)) return;

    Place vPlace = placeInstead(plan, b, a, uSaving);
    const auto neighbours = plan.instance().neighbours(v, width);
    std::uint64_t onRoute = 0;  // gathered first, since a branch on each neighbour's route is unpredictable
    for (std::size_t rank = 0; rank < neighbours.size(); ++rank) {
      const Node neighbour = neighbours[rank];
      onRoute |= (std::uint64_t{plan[neighbour].route == a.route} & std::uint64_t{neighbour != u}) << rank;
    }
    for (; onRoute != 0; onRoute &= onRoute - 1) {
      const Node neighbour = neighbours[std::countr_zero(onRoute)];
      const Stop& host = plan[neighbour];
      const auto [before, after] = placesBeside(plan, b, neighbour);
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
  AILS_INLINE static Place placeInstead(const Plan<Kind>& plan, const Stop& comer, const Stop& leaver,
                                        Cost leaverSaving) {
    const Cost bridge = leaver.in + leaver.out - leaverSaving;
    return {leaver.previous,
            plan.distance(plan[leaver.previous], comer) + plan.distance(comer, plan[leaver.next]) - bridge};
  }
};

}  // namespace ails
