#pragma once

#include <cstdint>

#include "model/plan.hpp"

namespace ails {

// A price of excess that no saving in distance outweighs.
inline constexpr double kForbidden = 1e60;

// Each kind has a file with one shape: `propose` prices candidates and offers them to a judge, and `apply` makes one.
//
// A judge has these methods:
//   double price(), bar()                      it wants a move only if change + price * added excess < bar
//   bool admits(RouteId u, RouteId v)          whether to try this pair of routes; the calls below are for that pair
//   bool mayWant(Cost change)                  false if no move that changes the cost this much, or more, can win
//   bool wants(const Effect&)
//   void offer(const Move&, const Effect&)
enum class MoveKind : std::uint8_t { None, Shift, Swap, SwapStar, TwoOpt, TwoOptStar, TwoOptStarReversed };

struct Move {
  MoveKind kind = MoveKind::None;
  Node u = kNoNode;
  Node v = kNoNode;
  Node uAfter = kNoNode;  // Swap* only: the stops that u and v will follow
  Node vAfter = kNoNode;
};

// What a move does to u's route and to v's.
struct Effect {
  RouteId uRoute;
  RouteId vRoute;
  Cost change;       // of the plan's cost
  Cost vChange = 0;  // the part of that in v's route; plain instances never read it
  Load load = 0;     // what passes from u's route to v's
  Cost service = 0;
};

template <class Kind>
AILS_INLINE Excess excessChange(const Plan<Kind>& plan, const Effect& effect) {
  const RouteId u = effect.uRoute;
  const RouteId v = effect.vRoute;
  if (u == v) return plan.excessOf(u, 0, effect.change) - plan.excessOf(u);
  return plan.excessOf(u, -effect.load, effect.change - effect.vChange - effect.service) - plan.excessOf(u) +
         plan.excessOf(v, effect.load, effect.vChange + effect.service) - plan.excessOf(v);
}

// A place for a customer: after this stop, making its route this much longer.
struct Place {
  Node after = kNoNode;
  Cost detour = kHugeCost;
};

template <class Kind>
AILS_INLINE Cost removalSaving(const Plan<Kind>& plan, const Stop& stop) {
  return stop.in + stop.out - plan.distance(stop.previous, stop.next);
}

// The places just before and just after a host.
template <class Kind>
AILS_INLINE std::pair<Place, Place> placesBeside(const Plan<Kind>& plan, const Stop& stop, Node beside) {
  const Stop& host = plan[beside];
  const Cost toHost = plan.distance(stop, host);
  const Cost fromHost = plan.edges().isDirected() ? plan.distance(host, stop) : toHost;
  return {{host.previous, plan.distance(plan[host.previous], stop) + toHost - host.in},
          {beside, fromHost + plan.distance(stop, plan[host.next]) - host.out}};
}

inline Place cheaper(Place a, Place b) { return b.detour < a.detour ? b : a; }

}  // namespace ails
