#pragma once

#include <array>
#include <cmath>
#include <numeric>

#include "model/random.hpp"
#include "sample.hpp"
#include "search/exact.hpp"

// Matrices on which a search is apt to stick. All break the triangle inequality.
namespace ails::test {

inline constexpr std::array kAwkwardKinds{"random", "sparse", "markers", "short cuts", "tiny and huge"};

inline double awkwardEntry(std::size_t kind, Random& random) {
  const double tenths = (1 + random.below(500)) / 10.0;
  const double large = 100 + random.below(4900);
  switch (kind) {
    case 1:
      return random.chance(0.5) ? kInfinity : tenths;
    case 2:
      return random.chance(0.4) ? std::array{99'999.0, 999'999.0, 9e7}[random.below(3)] : tenths;
    case 3:
      return random.chance(0.4) ? 1 : large;
    case 4:
      return random.chance(0.4) ? (1 + random.below(99)) * 1e-6 : large;
    default:
      return tenths;
  }
}

// Infinity if there is no plan.
inline double optimumOf(const Sample& sample) {
  const std::optional<Routes> routes = optimalRoutes(sample.problem(), Metric(sample.problem()), 1e-12);
  return routes ? sample.feasibleCost(*routes) : kInfinity;
}

// Half have a route limit that a route of the best plan meets exactly, or just misses.
inline Sample awkwardSample(int customers, std::uint64_t seed) {
  Random random(seed);
  Sample sample;
  sample.metric = MetricKind::Matrix;
  sample.capacity = 9 + random.below(17);
  sample.demands = {0};
  while (sample.size() <= customers) sample.demands.push_back(random.chance(0.15) ? 0 : 1 + random.below(9));
  const bool symmetric = random.chance(0.4);
  for (Node from = 0; from <= customers; ++from) {
    for (Node to = 0; to <= customers; ++to) {
      const bool mirrors = symmetric && to < from;
      sample.matrix.push_back(mirrors ? sample.distance(to, from) : awkwardEntry(seed % kAwkwardKinds.size(), random));
    }
  }
  sample.openRoutes = random.chance(0.3);
  const double total = std::accumulate(sample.demands.begin(), sample.demands.end(), 0.0);
  if (random.chance(0.5)) sample.vehicles = std::max(1.0, std::ceil(total / sample.capacity)) + random.below(2);
  if (customers > kMostExactCustomers || random.chance(0.5)) return sample;

  sample.serviceTime = random.chance(0.4) ? 2.5 : 0;
  double longest = 0;
  for (const auto& route : optimalRoutes(sample.problem(), Metric(sample.problem()), 0).value_or(Routes{})) {
    longest = std::max(longest, sample.routeCost(route) + sample.serviceTime * static_cast<double>(route.size()));
  }
  sample.maxDistance = longest * (random.chance(0.3) ? 1 - 1e-8 : 1);
  return sample;
}

// Points on a plane with the roads of a plan of full routes, and `extraRoads` more from each stop.
inline Sample fewRoadsSample(int customers, int routeSize, int extraRoads, bool symmetric, std::uint64_t seed) {
  const Sample plane = makeSample(Shape::Plain, customers, seed);
  Random random(seed);
  Sample sample;
  sample.metric = MetricKind::Matrix;
  sample.capacity = routeSize;
  sample.demands.assign(customers + 1, 1);
  sample.matrix.assign(sample.demands.size() * sample.demands.size(), kInfinity);
  const auto addRoad = [&](Node from, Node to) {
    sample.matrix[from * sample.size() + to] = plane.distance(from, to);
    if (symmetric) sample.matrix[to * sample.size() + from] = plane.distance(from, to);
  };
  std::vector<Node> order(customers);
  std::iota(order.begin(), order.end(), 1);
  random.shuffle(std::span(order));
  for (int at = 0; at < customers; ++at) {
    addRoad(at % routeSize == 0 ? kDepot : order[at - 1], order[at]);
    if ((at + 1) % routeSize == 0 || at + 1 == customers) addRoad(order[at], kDepot);
    for (int road = 0; road < extraRoads; ++road) addRoad(order[at], 1 + random.below(customers));
    if (random.chance(0.2)) addRoad(order[at], kDepot);
    if (random.chance(0.2)) addRoad(kDepot, order[at]);
  }
  return sample;
}

}  // namespace ails::test
