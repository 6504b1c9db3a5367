#include "search/exact.hpp"

#include <algorithm>
#include <bit>

namespace ails {
namespace {

// Bit i stands for customer i + 1.
using Set = unsigned;

// The shortest route through every set of customers (Held and Karp 1962).
class ShortestRoutes {
 public:
  ShortestRoutes(const Problem& problem, const Metric& metric)
      : size_(problem.size()), paths_((Set{1} << (size_ - 1)) * size_, kInfinity) {
    for (Node from = 0; from < size_; ++from) {
      for (Node to = 0; to < size_; ++to) lengths_.push_back(metric.length(from, to));
    }
    paths_[kDepot] = 0;
    for (Set set = 1; set < Set{1} << (size_ - 1); ++set) {
      for (Set rest = set; rest != 0; rest &= rest - 1) {
        const Node last = 1 + std::countr_zero(rest);
        paths_[set * size_ + last] = bestWay(set & ~bitOf(last), last).first;
      }
    }
  }

  [[nodiscard]] double lengthOf(Set set) const { return bestWay(set, kDepot).first; }

  [[nodiscard]] std::vector<Node> routeOf(Set set) const {
    std::vector<Node> route;
    for (Node next = kDepot; set != 0; set &= ~bitOf(next)) route.push_back(next = bestWay(set, next).second);
    std::ranges::reverse(route);
    return route;
  }

 private:
  static Set bitOf(Node customer) { return Set{1} << (customer - 1); }

  // From the depot through the set and on to `next`: the length, and the stop before `next`.
  [[nodiscard]] std::pair<double, Node> bestWay(Set set, Node next) const {
    std::pair best{kInfinity, kDepot};
    for (Node last = 0; last < size_; ++last) {
      const double length = paths_[set * size_ + last] + lengths_[last * size_ + next];
      if (length < best.first) best = {length, last};
    }
    return best;
  }

  int size_;
  std::vector<double> lengths_;
  std::vector<double> paths_;  // by set, then by the last customer
};

// What each set costs as one route, or infinity if it breaks a limit.
std::vector<double> costsAlone(const Problem& problem, const ShortestRoutes& shortest, double tolerance) {
  const Set sets = Set{1} << (problem.size() - 1);
  std::vector<double> loads(sets);
  std::vector<double> costs(sets, kInfinity);
  for (Set set = 1; set < sets; ++set) {
    loads[set] = loads[set & (set - 1)] + problem.demands[1 + std::countr_zero(set)];
    const double length = shortest.lengthOf(set);
    const bool tooLong = length + std::popcount(set) * problem.serviceTime > problem.maxDistance * (1 + tolerance);
    if (loads[set] <= problem.capacity && !tooLong) costs[set] = length;
  }
  return costs;
}

// The cheapest way to serve a set with one route and then the best plan for the rest: its cost, and that route.
std::pair<double, Set> bestFirstRoute(Set set, const std::vector<double>& alone, const std::vector<double>& rest) {
  const Set others = set & (set - 1);  // the first route serves the lowest customer
  std::pair best{kInfinity, set};
  for (Set left = others;; left = (left - 1) & others) {
    if (const double cost = alone[set ^ left] + rest[left]; cost < best.first) best = {cost, set ^ left};
    if (left == 0) return best;
  }
}

}  // namespace

std::optional<Routes> optimalRoutes(const Problem& problem, const Metric& metric, double tolerance) {
  const ShortestRoutes shortest(problem, metric);
  const std::vector<double> alone = costsAlone(problem, shortest, tolerance);
  const Set all = alone.size() - 1;

  // Entry k has the cost of each set with at most k vehicles. A free fleet needs only one, which refers to itself.
  const bool isFree = problem.vehicles >= problem.size() - 1;
  std::vector<std::vector<double>> plans(isFree ? 2 : static_cast<std::size_t>(problem.vehicles) + 1,
                                         std::vector(all + 1, kInfinity));
  for (auto& costs : plans) costs[0] = 0;
  for (std::size_t vehicles = 1; vehicles < plans.size(); ++vehicles) {
    const auto& rest = plans[isFree ? vehicles : vehicles - 1];
    for (Set set = 1; set <= all; ++set) plans[vehicles][set] = bestFirstRoute(set, alone, rest).first;
  }
  if (plans.back()[all] == kInfinity) return {};

  Routes routes;
  for (Set set = all; set != 0;) {
    const Set first = bestFirstRoute(set, alone, plans[isFree ? 1 : plans.size() - 2 - routes.size()]).second;
    routes.push_back(shortest.routeOf(first));
    set ^= first;
  }
  return routes;
}

}  // namespace ails
