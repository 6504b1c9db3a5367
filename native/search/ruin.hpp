#pragma once

#include <array>
#include <vector>

#include "model/plan.hpp"
#include "model/random.hpp"

namespace ails {

// What a method wants removed next.
struct RuinRequest {
  Node centre = kNoNode;
  int count = 0;
};

// The native ruin rules. Each fills `chosen`, and leaves the plan alone.

// The centre and its nearest neighbours. Past the end of its list, those of the customers already taken follow.
inline void chooseNearest(const Instance& instance, RuinRequest request, std::vector<Node>& chosen) {
  chosen.assign(1, request.centre);
  for (std::size_t source = 0; source < chosen.size(); ++source) {
    for (const Node neighbour : instance.neighbours(chosen[source], kMostNeighbours)) {
      if (std::ssize(chosen) >= request.count) return;
      if (source == 0 || std::ranges::find(chosen, neighbour) == chosen.end()) chosen.push_back(neighbour);
    }
  }
}

// Short runs of customers from several routes that pass near the centre (Christiaens and Vanden Berghe 2020).
template <class Kind>
void chooseStrings(const Plan<Kind>& plan, RuinRequest request, Random& random, std::vector<Node>& chosen) {
  constexpr int kLongestString = 10;
  std::array<RouteId, kMostNeighbours + 1> cut;  // NOLINT(*-member-init): only what was written is read
  auto* cutEnd = cut.data();
  chosen.clear();

  const auto takeString = [&](Node through) {
    const RouteId route = plan[through].route;
    if (std::find(cut.data(), cutEnd, route) != cutEnd) return;
    *cutEnd++ = route;
    const int length = 1 + random.below(std::min({kLongestString, plan.route(route).size, request.count}));
    Node node = through;
    for (int back = random.below(length); back > 0 && !plan.isDepot(plan[node].previous); --back) {
      node = plan[node].previous;
    }
    for (int taken = 0; taken < length && !plan.isDepot(node); ++taken, node = plan[node].next) chosen.push_back(node);
  };

  takeString(request.centre);
  for (const Node neighbour : plan.instance().neighbours(request.centre, kMostNeighbours)) {
    if (std::ssize(chosen) >= request.count) return;
    takeString(neighbour);
  }
}

}  // namespace ails
