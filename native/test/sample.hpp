#pragma once

#include <functional>
#include <vector>

#include "harness.hpp"
#include "model/problem.hpp"

namespace ails::test {

// A problem that owns its arrays, and measures plans with none of the engine's code.
struct Sample {
  MetricKind metric = MetricKind::Rounded;
  std::vector<double> coordinates;
  std::vector<double> matrix;
  std::vector<double> demands;
  double capacity = 0;
  double vehicles = kInfinity;
  double maxDistance = kInfinity;
  double serviceTime = 0;
  bool openRoutes = false;

  [[nodiscard]] Problem problem() const;
  [[nodiscard]] int size() const { return static_cast<int>(demands.size()); }
  [[nodiscard]] double distance(Node from, Node to) const;

  // Infinity if the route breaks a limit or takes a missing road.
  [[nodiscard]] double routeCost(std::span<const Node> route) const;

  // Fails the test unless the routes are a feasible plan.
  [[nodiscard]] double feasibleCost(const Routes& routes) const;
};

enum class Shape : std::uint8_t {
  Plain,
  Fractional,
  OneWay,
  MissingRoads,
  Open,
  RouteLimit,
  OneWayRouteLimit,
  FleetLimit,
  OpenFleetLimit,
  Degrees,
  OpenDegreesRouteLimit,
  Manhattan,
};

// About one customer in eight shares another node's place, and one in ten has no demand.
Sample makeSample(Shape shape, int customers, std::uint64_t seed);

// Visits a problem of each shape for each seed from 1 to `seeds`.
void forEachSample(int customers, int seeds, const std::function<void(const Sample&, std::uint64_t seed)>& visit);

// Fails the test unless no route is empty and the routes hold each customer once.
void checkServesEachOnce(const Routes& routes, int size);

}  // namespace ails::test
