#pragma once

#include "search/construction.hpp"
#include "search/paper_control.hpp"
#include "search/price.hpp"
#include "search/ruin.hpp"
#include "search/workspace.hpp"

namespace ails {

// Adaptive iterated local search as the paper gives it, and as AILS-II has it where the paper is silent.
template <class Kind>
class PaperMethod {
 public:
  PaperMethod(Workspace<Kind>& work, Calibration& /*unused*/)
      : work_(work), plan_(work.plan), ruinSize_(plan_.instance().customerCount()) {}

  static void construct(Workspace<Kind>& work) {
    loadRoutes(work.plan, seedRoutes(work.plan.instance(), work.random));
    insertGreedily(work, false);
  }

  RuinRequest request() { return {1 + work_.random.below(plan_.instance().customerCount()), ruinSize_.count()}; }

  void choose(RuinRequest request, std::vector<Node>& chosen) { chooseNearest(plan_.instance(), request, chosen); }

  // Edits the plan, and returns whether the result is to be the new reference.
  bool iterate(std::span<const Node> chosen, double progress) {
    const double excessBefore = plan_.weigh(plan_.excess());
    work_.ruin(chosen);
    recreate();
    work_.repair.run(kBreadth);
    work_.descend(kBreadth);
    ruinSize_.adapt(changedEdges(plan_), progress);

    // Only under a fleet or route limit can repair fail. Then the plan with less excess wins.
    const double excess = plan_.weigh(plan_.excess());
    if (excess > 0 || excessBefore > 0) return excess <= excessBefore;
    return threshold_.accepts(static_cast<double>(plan_.cost()), progress);
  }

  static constexpr int kBreadth = kMostNeighbours;

 private:
  // Capacity is ignored here, and left to repair.
  void recreate() {
    work_.random.shuffle(std::span(work_.removed));
    const bool besideNearest = work_.random.chance(0.5);
    for (const Node customer : work_.removed) {
      Insertion<Kind> insertion(plan_, customer, 0);
      if (besideNearest) {
        insertion.tryNearestNeighbour(kMostNeighbours);
      } else {
        insertion.tryNeighbours(kMostNeighbours);
      }
      if (insertion.after() == kNoNode) {
        for (const auto& entry : plan_.editedRoutes()) insertion.tryWhole(entry.id);
      }
      plan_.insert(customer, insertion.after());
    }
  }

  Workspace<Kind>& work_;
  Plan<Kind>& plan_;
  RuinSize ruinSize_;
  Threshold threshold_;
};

}  // namespace ails
