#pragma once

#include "model/prefixes.hpp"
#include "moves/move.hpp"

namespace ails {

// Cuts two routes, after stops u and v, and joins the four pieces another way. Straight, each head gets the other's
// tail. Reversed, the heads make one route and the tails the other.
template <bool kReversed>
struct TwoOptStar {
  template <class Kind, class Judge>
  static void propose(const Plan<Kind>& plan, Prefixes<Kind>& prefixes, Node u, Node v, Judge& judge) {
    const Stop& a = plan[u];
    const Stop& b = plan[v];
    const Cost uJoin = plan.distance(a, kReversed ? b : plan[b.next]);
    const Cost vJoin = kReversed ? plan.distance(a.next, b.next) : plan.distance(b, plan[a.next]);
    Effect effect{a.route, b.route, uJoin + vJoin - a.out - b.out};
    const bool turnsCount = kReversed && plan.edges().isDirected();
    if (!turnsCount && !judge.mayWant(effect.change)) return;

    prefixes.refresh(a.route);
    prefixes.refresh(b.route);
    const Route& uRoute = plan.route(a.route);
    const Route& vRoute = plan.route(b.route);
    const Load vHead = prefixes.loadUpTo(v);
    effect.load = uRoute.load - prefixes.loadUpTo(u) - (kReversed ? vHead : vRoute.load - vHead);
    if constexpr (Kind::kGeneral) {
      const PrefixLengths uTail = prefixes.lengthsFrom(a.next);
      const PrefixLengths vTail = prefixes.lengthsFrom(b.next);
      const PrefixLengths vStart = prefixes.lengthsUpTo(v);
      const Cost uLength = prefixes.lengthsUpTo(u).forward + uJoin + (kReversed ? vStart.backward : vTail.forward);
      const Cost vLength = vJoin + (kReversed ? uTail.backward + vTail.forward : vStart.forward + uTail.forward);
      effect.service = uTail.service - (kReversed ? vStart.service : vTail.service);
      effect.vChange = vLength - vRoute.length;
      effect.change = effect.vChange + uLength - uRoute.length;
      if (!judge.mayWant(effect.change)) return;
    }
    judge.offer({kReversed ? MoveKind::TwoOptStarReversed : MoveKind::TwoOptStar, u, v}, effect);
  }

  template <class Kind>
  static void apply(Plan<Kind>& plan, const Move& move) {
    const Node vDepot = plan.depotOf(plan[move.v].route);
    const Stretch uTail{move.u, plan.depotOf(plan[move.u].route)};
    plan.exchange(uTail, kReversed ? Stretch{vDepot, plan[move.v].next} : Stretch{move.v, vDepot}, kReversed);
  }
};

}  // namespace ails
