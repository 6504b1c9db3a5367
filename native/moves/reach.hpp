#pragma once

#include <bit>

#include "moves/move.hpp"

namespace ails {

// Which moves are worth pricing, where the vector kernels do not apply: those whose first new edge is no longer than
// the edge that it replaces, plus the price of the excess that the host's route could take over.
template <class Kind>
Leads leadsByReach(const Plan<Kind>& plan, const Stop& stop, Cost saving, std::span<const Node> hosts, double price) {
  const Excess excess = plan.excessOf(stop.route);
  const double mostRelief = price * plan.weigh(excess);
  const bool directed = plan.instance().metric().isDirected();
  Leads leads;
  for (std::size_t rank = 0; rank < hosts.size(); ++rank) {
    const Stop& host = plan[hosts[rank]];
    const Cost there = plan.distance(stop, host);
    const Cost shorter = directed ? std::min(there, plan.distance(host, stop)) : there;
    const auto lengthening = static_cast<double>(shorter - std::max(stop.in, stop.out));
    if (lengthening > mostRelief) break;
    const Load room = std::max<Load>(0, plan.limits().capacity - plan.route(host.route).load);
    const double relief = price * plan.weigh({std::min(excess.load, room), excess.length});
    if (lengthening > relief) continue;

    const std::uint64_t bit = std::uint64_t{1} << rank;
    const std::uint64_t across = host.route == stop.route ? 0 : bit;
    leads.shift |= bit;
    leads.swap |= bit;
    if (across != 0) {
      const auto [before, after] = placesBeside(plan, stop, hosts[rank]);
      if (static_cast<double>(cheaper(before, after).detour - saving) < relief) leads.opening |= bit;
    }
    if (static_cast<double>(shorter - stop.out) <= relief) {
      leads.cutOutOut |= bit;
      leads.cutOutIn |= across;
    }
    if (static_cast<double>(shorter - stop.in) <= relief) {
      leads.cutInIn |= bit;
      leads.cutInOut |= across;
    }
  }

  for (std::uint64_t mask = leads.opening; mask != 0; mask &= mask - 1) {
    const int first = std::countr_zero(mask);
    if (((leads.swapStar >> first) & 1U) != 0) continue;
    const RouteId route = plan[hosts[first]].route;
    for (std::size_t rank = 0; rank < hosts.size(); ++rank) {
      leads.swapStar |= static_cast<std::uint64_t>(plan[hosts[rank]].route == route) << rank;
    }
  }
  return leads;
}

}  // namespace ails
