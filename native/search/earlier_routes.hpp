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

// Gives each route the place in the list of the earlier one that it grew from. The others fill the places left.
inline Routes inEarlierOrder(Routes routes, const Routes& earlier, int size) {
  std::vector<RouteId> earlierRoute(size, kNoRoute);
  for (RouteId id = 0; id < std::ssize(earlier); ++id) {
    for (const Node customer : earlier[id]) earlierRoute[customer] = id;
  }
  Routes ordered(routes.size());
  for (auto& route : routes) {
    std::vector<RouteId> votes = route;
    for (RouteId& vote : votes) vote = earlierRoute[vote];
    const RouteId id = majorityOf(votes);
    if (id != kNoRoute && id < std::ssize(ordered) && ordered[id].empty()) std::swap(ordered[id], route);
  }
  std::erase_if(routes, [](const auto& route) { return route.empty(); });
  for (auto& place : ordered) {
    if (!place.empty() || routes.empty()) continue;
    place = std::move(routes.back());
    routes.pop_back();
  }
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
