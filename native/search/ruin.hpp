#pragma once

#include <array>
#include <vector>

#include "model/plan.hpp"
#include "model/random.hpp"
#include "tune.hpp"

namespace ails {

// What a method wants removed next.
struct RuinRequest {
  Node centre = kNoNode;
  int count = 0;
};

// The native ruin rules. Each fills `chosen`, which may repeat a customer, and leaves the plan alone.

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
  TUNE(kLongestString, 10);
  TUNE(splitP, 0.0);
  TUNE(splitMax, 10);
  TUNE(againP, 0.0);
  std::array<RouteId, kMostNeighbours + 1> cut;  // NOLINT(*-member-init): only what was written is read
  auto* cutEnd = cut.data();
  chosen.clear();

  const auto takeString = [&](Node through) {
    const RouteId route = plan[through].route;
    if (std::find(cut.data(), cutEnd, route) != cutEnd) {
      if (againP == 0 || std::ranges::find(chosen, through) != chosen.end() || !random.chance(againP)) return;
    }
    *cutEnd++ = route;
    const int size = plan.route(route).size;
    const int length = 1 + random.below(std::min({kLongestString, size, request.count}));
    int kept = 0, keptAt = -1;
    if (splitP > 0 && length > 1 && length < size && random.chance(splitP)) { kept = 1 + random.below(std::min(splitMax, size - length)); keptAt = 1 + random.below(length - 1); }
    Node node = through;
    for (int back = random.below(length + kept); back > 0 && !plan.isDepot(plan[node].previous); --back) {
      node = plan[node].previous;
    }
    for (int taken = 0; taken < length + kept && !plan.isDepot(node); ++taken, node = plan[node].next) {
      if (taken < keptAt || taken >= keptAt + kept) chosen.push_back(node);
    }
  };

  takeString(request.centre);
  for (const Node neighbour : plan.instance().neighbours(request.centre, kMostNeighbours)) {
    if (std::ssize(chosen) >= request.count) return;
    takeString(neighbour);
  }
}

}  // namespace ails
