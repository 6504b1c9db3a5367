#pragma once

#include "model/random.hpp"
#include "moves/move.hpp"

namespace ails {

// Finds a place for one unrouted customer: the lowest detour + price * added excess among the places tried.
template <class Kind>
class Insertion {
 public:
  Insertion(const Plan<Kind>& plan, Node customer, double price)
      : plan_(plan), stop_(plan[customer]), customer_(customer), price_(price) {}

  // kNoNode until a place has been tried.
  [[nodiscard]] Node after() const { return after_; }
  [[nodiscard]] double score() const { return score_; }

  void tryBeside(Node host) {
    const RouteId route = plan_[host].route;
    if (route == kNoRoute || penalty(route, 0) >= score_) return;
    const auto [before, after] = placesBeside(plan_, stop_, host);
    const Place place = cheaper(before, after);
    const double score = static_cast<double>(place.detour) + penalty(route, place.detour);
    if (score < score_) {
      score_ = score;
      after_ = place.after;
    }
  }

  // The list is padded to whole blocks. A bit of `skipped` hides the host of that rank.
  void tryHosts(std::span<const Node> hosts, std::uint64_t skipped = 0) {
    if (!plan_.hasScreen()) {
      for (const Node host : hosts) {
        if ((skipped & 1U) == 0) tryBeside(host);
        skipped >>= 1U;
      }
    } else if (!hosts.empty()) {
      const RoughPlace place = plan_.screen().cheapestPlace(plan_.scan(customer_, hosts, price_), skipped);
      after_ = place.score < score_ ? place.after : after_;
      score_ = std::min<double>(score_, place.score);
    }
  }

  void tryNeighbours(int count) { tryHosts(plan_.instance().neighbours(customer_, count)); }

  void tryNearestNeighbour(int count) {
    for (const Node neighbour : plan_.instance().neighbours(customer_, count)) {
      if (plan_[neighbour].route != kNoRoute) return tryBeside(neighbour);
    }
  }

  // The first and last place of a route, which may be empty or kNoRoute.
  void tryEnds(RouteId route) {
    if (route != kNoRoute) tryBeside(plan_.depotOf(route));
  }

  void tryWhole(RouteId route) {
    if (penalty(route, 0) >= score_) return;
    Node node = plan_.depotOf(route);
    do {
      tryBeside(node);
      node = plan_[node].next;
    } while (!plan_.isDepot(node));
  }

 private:
  [[nodiscard]] double penalty(RouteId route, Cost detour) const {
    return price_ *
           plan_.weigh(plan_.excessOf(route, stop_.demand, detour + plan_.service(customer_)) - plan_.excessOf(route));
  }

  const Plan<Kind>& plan_;
  const Stop& stop_;
  Node customer_;
  double price_;
  Node after_ = kNoNode;
  double score_ = kInfinity;
};

}  // namespace ails
