#pragma once

#include <queue>
#include <tuple>

#include "model/customer_pool.hpp"
#include "search/insertion.hpp"

namespace ails {

// Beyond this many times the room's share of a trip, a detour seldom pays.
inline constexpr double kTopUpWorth = 3;

// Fills partly full routes, farthest from the depot first, with the nearest customers of those that have not had their
// turn. Savings leaves such a route in every village. Their room moves toward the depot and gathers into whole routes,
// which are left empty.
template <class Kind>
class TopUp {
 public:
  // A route is left as it is once a detour would cost `worth` times its room's share of a trip to the depot.
  static void run(Plan<Kind>& plan, double worth, Effort effort) {
    std::vector<std::pair<Cost, RouteId>> turns;
    std::vector<Node> donors;
    for (RouteId id = 0; id < plan.routeSlots(); ++id) {
      if (plan.route(id).size == 0 || plan.route(id).load >= plan.limits().capacity) continue;
      Cost trip = 0;
      for (const Node customer : plan.customersOf(id)) {
        trip = std::max(trip, plan.distance(kDepot, customer) + plan.distance(customer, kDepot));
        donors.push_back(customer);
      }
      turns.emplace_back(trip, id);
    }
    std::ranges::sort(turns, std::greater());
    TopUp topUp(plan, std::move(donors), effort.threads);
    for (const auto& [trip, id] : turns) {
      if (effort.isSpent()) return;
      topUp.fill(id, worth * static_cast<double>(trip) / static_cast<double>(plan.limits().capacity));
    }
  }

 private:
  // A customer of the route being filled, and how near its nearest donor was when it last looked.
  struct Anchor {
    Cost distance;
    int age;  // of equally near ones the newest goes first, so that orders at one address are not all asked again
    Node customer;

    bool operator<(const Anchor& other) const { return std::tie(other.distance, age) < std::tie(distance, other.age); }
  };

  TopUp(Plan<Kind>& plan, std::vector<Node> donors, int threads)
      : plan_(plan), pool_(plan.instance(), std::move(donors), threads) {}

  void fill(RouteId id, double detourPerRoom) {
    std::priority_queue<Anchor> anchors;
    int age = 0;
    for (const Node customer : plan_.customersOf(id)) {
      pool_.erase(customer);
      anchors.push({0, ++age, customer});
    }
    for (Load room = 0; !anchors.empty() && (room = plan_.limits().capacity - plan_.route(id).load) > 0;) {
      const Anchor anchor = anchors.top();
      anchors.pop();
      const Node donor = pool_.nearest(anchor.customer, room);
      if (donor == kNoNode) return;
      const Cost distance = plan_.distance(anchor.customer, donor);
      anchors.push({distance, anchor.age, anchor.customer});
      if (distance > anchor.distance) continue;
      if (!take(donor, anchor.customer, detourPerRoom * static_cast<double>(room))) return;
      pool_.erase(donor);
      anchors.push({0, ++age, donor});
    }
  }

  bool take(Node donor, Node anchor, double longestDetour) {
    const RouteId id = plan_[anchor].route;
    const Cost saving = removalSaving(plan_, plan_[donor]);
    Insertion<Kind> insertion(plan_, donor, kForbidden);
    insertion.tryBeside(anchor);
    insertion.tryEnds(id);
    if (insertion.score() > longestDetour) insertion.tryWhole(id);
    if (insertion.score() > std::min(longestDetour, static_cast<double>(plan_.instance().metric().noRoad()) / 2) ||
        plan_.excessOf(plan_[donor].route, 0, -saving).length > 0) {
      return false;
    }
    plan_.remove(donor);
    plan_.insert(donor, insertion.after());
    return true;
  }

  Plan<Kind>& plan_;
  CustomerPool pool_;
};

}  // namespace ails
