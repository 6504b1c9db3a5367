#pragma once

#include "moves/move.hpp"

namespace ails {

// Moves customer u to just after stop v, in its own route or another.
struct Shift {
  // `saving` is u's `removalSaving`. The place, if there is one, is not beside u.
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Node u, Cost saving, Place place, Judge& judge) {
    const Stop& stop = plan[u];
    const Cost change = place.detour - saving;
    if (!judge.mayWant(change) || place.after == kNoNode) return;
    judge.offer({MoveKind::Shift, u, place.after},
                {stop.route, plan[place.after].route, change, place.detour, stop.demand, plan.service(u)});
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    plan.remove(move.u);
    plan.insert(move.u, move.v);
  }
};

}  // namespace ails
