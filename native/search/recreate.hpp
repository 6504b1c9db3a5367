#pragma once

#include <array>

#include "search/insertion.hpp"
#include "search/price.hpp"
#include "search/workspace.hpp"

namespace ails {

// The default search's way of putting removed customers back: one by one, each at its cheapest place.
template <class Kind>
class Recreate {
 public:
  explicit Recreate(Workspace<Kind>& work) : work_(work), plan_(work.plan) {
    for (Node node = 0; node < plan_.instance().size(); ++node) {
      outAndBack_.push_back(plan_.distance(kDepot, node) + plan_.distance(node, kDepot));
    }
  }

  // Gives up, and returns false, as soon as the plan stands more than `margin` above the bar.
  bool run(const Bar<Kind>& bar, double margin) {
    order();
    listOpenEdges();
    for (const Node customer : work_.removed) {
      std::copy_n(plan_.instance().neighbours(customer, kBlock).data(), kBlock, hosts_.begin());
      Insertion<Kind> insertion(plan_, customer, bar.price());
      insertion.tryHosts(hosts_, blinks());
      if (insertion.score() > static_cast<double>(outAndBack_[customer])) insertion.tryEnds(plan_.emptyRoute());
      if (insertion.after() == kNoNode) return false;
      plan_.insert(customer, insertion.after());
      if (bar.overshoot() > margin) return false;
    }
    return true;
  }

 private:
  // The second block of hosts. A ruined route's legs to and from the depot, and the edges across its gaps, pass many
  // customers whose neighbour lists hold neither end.
  void listOpenEdges() {
    auto host = hosts_.begin() + kBlock;
    for (const auto& entry : plan_.editedRoutes()) {
      if (host != hosts_.end()) *host++ = plan_.depotOf(entry.id);
    }
    for (const auto& [node, before] : plan_.editedStops()) {
      const bool beforeGap = plan_[node].route != kNoRoute && plan_[node].next != before.next;
      if (beforeGap && !plan_.isDepot(node) && host != hosts_.end()) *host++ = node;
    }
    std::fill(host, hosts_.end(), kDepot);
  }

  // Random, largest demand first, farthest first or nearest first, in the proportions 4 : 4 : 2 : 1.
  void order() {
    auto& removed = work_.removed;
    work_.random.shuffle(std::span(removed));
    const int draw = work_.random.below(11);
    if (draw < 4) return;
    const auto key = [&](Node node) {
      return draw < 8 ? -plan_[node].demand : draw < 10 ? -outAndBack_[node] : outAndBack_[node];
    };
    std::ranges::sort(removed, {}, key);
  }

  // Hides each host with chance 1 / 64, so that the same ruin is not always mended the same way.
  std::uint64_t blinks() {
    const std::uint64_t bits = work_.random.bits() & work_.random.bits() & work_.random.bits();
    return bits & (bits >> 32U);
  }

  Workspace<Kind>& work_;
  Plan<Kind>& plan_;
  std::vector<Cost> outAndBack_;
  std::array<Node, std::size_t{2} * kBlock> hosts_{};  // a block of neighbours, then one of depots and gaps
};

}  // namespace ails
