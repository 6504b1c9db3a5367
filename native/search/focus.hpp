#pragma once

#include "model/plan.hpp"
#include "model/random.hpp"

namespace ails {

// Chooses where each ruin starts. On a large instance it stays among near customers for a while, for the cache's sake.
class Focus {
 public:
  // An empty list sets no bounds.
  void confineTo(std::span<const Node> customers) { only_.assign(customers.begin(), customers.end()); }

  template <class Kind>
  Node next(const Plan<Kind>& plan, Random& random) {
    if (plan.excess().any() && random.chance(0.5)) {
      if (const Node customer = onBrokenRoute(plan, random); customer != kNoNode) return customer;
    }
    if (Kind::kGeneral && plan.cost() >= plan.instance().metric().noRoad() && random.chance(0.5)) {
      if (const Node customer = byMissingRoad(plan, random); customer != kNoNode) return customer;
    }
    if (!only_.empty()) return only_[random.below(static_cast<int>(only_.size()))];
    const int customers = plan.instance().customerCount();
    if (customers <= kFitsInCache) return 1 + random.below(customers);
    if (--staysLeft_ < 0) {
      staysLeft_ = kStay;
      first_ = random.below(customers);
    }
    return 1 + (first_ + random.below(kWindow)) % customers;
  }

 private:
  static constexpr int kFitsInCache = 1500;
  static constexpr int kWindow = 256;
  static constexpr int kStay = 512;
  static constexpr int kRoutesTried = 64;

  template <class Kind>
  static Node onBrokenRoute(const Plan<Kind>& plan, Random& random) {
    for (int tried = 0; tried < kRoutesTried; ++tried) {
      const RouteId route = random.below(plan.routeSlots());
      if (!plan.excessOf(route).any()) continue;
      Node node = plan.depotOf(route);
      for (int steps = random.below(plan.route(route).size); steps >= 0; --steps) node = plan[node].next;
      return node;
    }
    return kNoNode;
  }

  template <class Kind>
  static Node byMissingRoad(const Plan<Kind>& plan, Random& random) {
    const int customers = plan.instance().customerCount();
    const int first = random.below(customers);
    for (int tried = 0; tried < std::min(customers, kWindow); ++tried) {
      const Node customer = 1 + (first + tried) % customers;
      if (std::max(plan[customer].in, plan[customer].out) >= plan.instance().metric().noRoad()) return customer;
    }
    return kNoNode;
  }

  std::vector<Node> only_;
  int first_ = 0;
  int staysLeft_ = 0;
};

}  // namespace ails
