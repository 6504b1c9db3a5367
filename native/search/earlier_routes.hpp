#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/plan.hpp"

namespace ails {

// The route that most of some customers had, given each one's or kNoRoute. It reorders them.
inline RouteId majorityOf(std::vector<RouteId>& votes) {
  std::erase(votes, kNoRoute);
  // The median is the majority's, if there is a majority.
  std::ranges::nth_element(votes, votes.begin() + std::ssize(votes) / 2);
  return votes.empty() ? kNoRoute : votes[votes.size() / 2];
}

// Puts routes in the order of the earlier ones that they grew from, and wholly new ones last.
inline Routes inEarlierOrder(Routes routes, const Routes& earlier, int size) {
  std::vector<RouteId> earlierRoute(size, kNoRoute);
  for (RouteId id = 0; id < std::ssize(earlier); ++id) {
    for (const Node customer : earlier[id]) earlierRoute[customer] = id;
  }
  std::vector<std::pair<unsigned, std::size_t>> order;  // unsigned, so that kNoRoute is the greatest
  for (std::vector<RouteId> votes : routes) {
    for (RouteId& vote : votes) vote = earlierRoute[vote];
    order.emplace_back(majorityOf(votes), order.size());
  }
  std::ranges::sort(order);
  Routes ordered;
  for (const auto& entry : order) ordered.push_back(std::move(routes[entry.second]));
  return ordered;
}

// Counts the customers that have left the route that they had in an earlier plan.
class EarlierRoutes {
 public:
  // `earlier` gives a route for each of the problem's ids, or kNoRoute. If it is empty, no customer ever counts.
  // Each of the plan's routes stands for the earlier one that most of its customers had.
  template <class Kind>
  EarlierRoutes(const Plan<Kind>& plan, std::span<const RouteId> earlier) : earlier_(earlier) {
    std::vector<RouteId> votes;
    for (RouteId id = 0; id < plan.routeSlots() && !earlier.empty(); ++id) {
      votes.clear();
      for (const Node customer : plan.customersOf(id)) votes.push_back(earlier[plan[customer].problemId]);
      standsFor_.push_back(majorityOf(votes));
    }
  }

  // How many more have left than at the last commit.
  template <class Kind>
  [[nodiscard]] int addedLeavers(const Plan<Kind>& plan) const {
    if (earlier_.empty()) return 0;
    int added = 0;
    for (const auto& [node, before] : plan.editedStops()) {
      const RouteId earlier = earlier_[plan[node].problemId];
      const auto isOn = [&](RouteId id) { return id < std::ssize(standsFor_) && standsFor_[id] == earlier ? 1 : 0; };
      if (earlier != kNoRoute) added += isOn(before.route) - isOn(plan[node].route);
    }
    return added;
  }

 private:
  std::span<const RouteId> earlier_;
  std::vector<RouteId> standsFor_;
};

}  // namespace ails
