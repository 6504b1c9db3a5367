#pragma once

#include <vector>

#include "moves/neighbourhood.hpp"
#include "search/descent_judge.hpp"

namespace ails {

// Makes improving moves round queued customers, queueing those whose edges change, until the queue is empty.
template <class Kind>
class LocalSearch {
 public:
  LocalSearch(Plan<Kind>& plan, Neighbourhood<Kind>& moves, Effort effort = {})
      : plan_(plan), moves_(moves), effort_(effort), isQueued_(plan.instance().size()) {}

  void enqueue(Node node) {
    if (plan_.isDepot(node) || isQueued_[node] != 0) return;
    isQueued_[node] = 1;
    queue_.push_back(node);
  }

  // Queues the customers whose edges differ from the last commit's.
  void enqueueChanged() {
    for (const auto& entry : plan_.editedStops()) {
      if (plan_.hasNewEdge(entry.id)) enqueue(entry.id);
    }
  }

  // Lowers cost + price * excess, for as long as the effort allows.
  void descend(int width, double price) {
    constexpr std::size_t kTurnsPerLook = 256;
    bool spent = false;
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Node customer = queue_[head];
      isQueued_[customer] = 0;
      if (head % kTurnsPerLook == kTurnsPerLook - 1) spent = spent || effort_.isSpent();
      if (spent) continue;
      // Back between its old neighbours, a customer has nothing new to try.
      if (!plan_.hasNewEdge(customer) && !plan_.excessOf(plan_[customer].route).any()) continue;
      DescentJudge<Kind> judge{plan_, price};
      moves_.explore(customer, plan_.instance().neighbours(customer, width), judge);
      if (judge.best.kind != MoveKind::None) apply(judge.best);
    }
    queue_.clear();
  }

 private:
  // Each edge that a move makes ends at a stop that was at, or next to, one of the move's own.
  void apply(const Move& move) {
    const bool removesU =
        move.kind == MoveKind::Shift || move.kind == MoveKind::Swap || move.kind == MoveKind::SwapStar;
    if (removesU) enqueue(plan_[move.u].previous);
    if (removesU && move.kind != MoveKind::Shift) enqueue(plan_[move.v].previous);
    for (const Node node : {move.u, move.v, move.uAfter, move.vAfter}) {
      if (node == kNoNode) continue;
      enqueue(node);
      enqueue(plan_[node].next);
    }
    moves_.apply(move);
  }

  Plan<Kind>& plan_;
  Neighbourhood<Kind>& moves_;
  Effort effort_;
  std::vector<Node> queue_;
  std::vector<std::uint8_t> isQueued_;
};

}  // namespace ails
