#pragma once

#include "model/random.hpp"
#include "model/snapshot.hpp"
#include "search/focus.hpp"
#include "search/local_search.hpp"
#include "search/repair.hpp"

namespace ails {

// One plan and the parts that work on it. Both methods are built from these.
template <class Kind>
struct Workspace {
  Workspace(const Instance& instance, std::uint64_t seed, Effort allowed, int spareVehicles = 0)
      : plan(instance, spareVehicles), random(seed), effort(allowed) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  // Takes the chosen customers out of the plan and lists them in `removed`, each once.
  void ruin(std::span<const Node> chosen) {
    removed.clear();
    for (const Node customer : chosen) {
      if (plan[customer].route == kNoRoute) continue;
      plan.remove(customer);
      removed.push_back(customer);
    }
  }

  // Improves the plan wherever it differs from the last commit, and adds no excess.
  void descend(int width) {
    localSearch.enqueueChanged();
    localSearch.descend(width, kForbidden);
  }

  // The same for a plan that is new all over. On very long routes it skips the moves that would make it quadratic.
  void descendAllOver(int width) {
    constexpr int kLongestPiece = 1000;
    moves.limitPieces(kLongestPiece);
    descend(width);
    moves.limitPieces(Neighbourhood<Kind>::kAnyLength);
  }

  // Keeps the edited plan as the best so far, if it is.
  void recordIfBest() {
    if (plan.cost() >= bestCost || !plan.isFeasible()) return;
    bestCost = plan.cost();
    bestRouteCount = plan.routeCount();
    best.take();
  }

  // Ends an iteration: the edited plan becomes the reference, or is undone.
  void settle(bool accepted) {
    if (accepted) {
      best.noteEdits();
      plan.commit();
    } else {
      plan.undo();
    }
  }

  Plan<Kind> plan;
  Random random;
  Effort effort;
  Focus focus;
  Neighbourhood<Kind> moves{plan};
  LocalSearch<Kind> localSearch{plan, moves, effort};
  Repair<Kind> repair{plan, moves, effort};
  std::vector<Node> removed;
  Snapshot<Kind> best{plan};
  Cost bestCost = kHugeCost;
  int bestRouteCount = 0;
};

}  // namespace ails
