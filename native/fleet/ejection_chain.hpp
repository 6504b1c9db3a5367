#pragma once

#include <queue>
#include <vector>

#include "moves/move.hpp"

namespace ails {

// Finds room for an unrouted customer when the routes near it are full. It joins one of them and ejects a customer, who
// joins another, and so on until a route has room. Chains are tried cheapest first, and pass through a route only once.
template <class Kind>
class EjectionChain {
 public:
  EjectionChain(Plan<Kind>& plan, Effort effort) : plan_(plan), effort_(effort) {}

  // Routes the customer and adds no excess, or returns false and changes nothing. The chain may cost up to `limit`.
  // Each customer whose ejection is considered takes one from `steps`, and the search ends when they run out.
  // `spare` is an empty route in which the chain may end, or kNoRoute.
  bool place(Node customer, Cost limit, RouteId spare, std::int64_t& steps) {
    spare_ = spare;
    links_.clear();
    queue_ = {};
    visits_.resize(plan_.routeSlots());
    ++search_;
    limit_ = std::min(limit, plan_.instance().metric().noRoad() / 2);
    offerPlaces(customer, kNoLink, 0);
    while (!queue_.empty() && steps > 0) {
      const int index = -queue_.top().second;
      queue_.pop();
      const Link link = links_[index];
      const RouteId route = plan_[link.place.after].route;
      const double excess = addedExcess(route, link.customer, link.place.detour);
      if (excess <= 0) return apply(index), true;
      if (excess >= leastExcess(route)) continue;
      if (effort_.isSpent()) return false;
      visits_[route] = {search_, excess};
      steps -= plan_.route(route).size;
      ejectEach(index, route);
    }
    return false;
  }

 private:
  static constexpr int kNoLink = -1;

  // A customer joins a route, after the links before it have been made.
  struct Link {
    Node customer;
    Place place;
    Cost cost;  // of the chain, with this link
    int parent;
  };

  // A route is worth another visit only with less to eject.
  struct Visit {
    std::uint64_t search = 0;
    double excess = 0;
  };

  [[nodiscard]] double leastExcess(RouteId id) const {
    return visits_[id].search == search_ ? visits_[id].excess : kInfinity;
  }

  [[nodiscard]] double addedExcess(RouteId id, Node customer, Cost detour) const {
    return plan_.weigh(plan_.excessOf(id, plan_[customer].demand, detour + plan_.service(customer)) -
                       plan_.excessOf(id));
  }

  void ejectEach(int index, RouteId route) {
    const Link link = links_[index];
    const Excess before = plan_.excessOf(route);
    for (const Node ejected : plan_.customersOf(route)) {
      const Stop& stop = plan_[ejected];
      const Load load = plan_[link.customer].demand - stop.demand;
      if (plan_.excessOf(route, load).load > before.load) continue;
      const Node previous = stop.previous == link.place.after ? link.customer : stop.previous;
      const Node next = ejected == link.place.after ? link.customer : stop.next;
      const Cost saving =
          plan_.distance(previous, ejected) + plan_.distance(ejected, next) - plan_.distance(previous, next);
      const Cost length = link.place.detour - saving + plan_.service(link.customer) - plan_.service(ejected);
      if (plan_.excessOf(route, load, length).length <= before.length) offerPlaces(ejected, index, link.cost - saving);
    }
  }

  // Queues the customer's cheapest place in each route that one of its neighbours, near or far, is on.
  void offerPlaces(Node customer, int parent, Cost cost) {
    const std::size_t first = links_.size();
    const auto offer = [&](Node host) {
      const RouteId route = plan_[host].route;
      if (route == kNoRoute || route == plan_[customer].route) return;
      if (addedExcess(route, customer, 0) >= leastExcess(route)) return;
      const auto [before, after] = placesBeside(plan_, plan_[customer], host);
      const Place place = cheaper(before, after);
      if (place.detour > limit_ - cost) return;
      const auto same = std::find_if(links_.begin() + first, links_.end(),
                                     [&](const Link& link) { return plan_[link.place.after].route == route; });
      const Link link{customer, place, cost + place.detour, parent};
      if (same != links_.end()) {
        if (link.cost < same->cost) *same = link;
      } else if (leastExcess(route) == kInfinity || !passesThrough(parent, route)) {
        links_.push_back(link);
      }
    };
    for (const Node host : plan_.instance().neighbours(customer, kBlock)) offer(host);
    for (const Node host : plan_.instance().farNeighbours(customer)) offer(host);
    if (spare_ != kNoRoute) offer(plan_.depotOf(spare_));
    for (std::size_t index = first; index < links_.size(); ++index) {
      queue_.emplace(-links_[index].cost, -static_cast<int>(index));
    }
  }

  [[nodiscard]] bool passesThrough(int index, RouteId route) const {
    for (; index != kNoLink; index = links_[index].parent) {
      if (plan_[links_[index].place.after].route == route) return true;
    }
    return false;
  }

  // From the first link on, so that each place is still there when its turn comes.
  void apply(int index) {
    const Link& link = links_[index];
    if (link.parent != kNoLink) {
      apply(link.parent);
      plan_.remove(link.customer);
    }
    plan_.insert(link.customer, link.place.after);
  }

  Plan<Kind>& plan_;
  Effort effort_;
  std::vector<Link> links_;
  std::priority_queue<std::pair<Cost, int>> queue_;  // cost and index, both negated: the cheapest, then the oldest
  std::vector<Visit> visits_;
  std::uint64_t search_ = 0;
  Cost limit_ = 0;
  RouteId spare_ = kNoRoute;
};

}  // namespace ails
