#include "sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "model/random.hpp"

namespace ails::test {
namespace {

// In the order of `Shape`.
constexpr std::array kShapeNames{"plain",
                                 "fractional",
                                 "one-way",
                                 "missing roads",
                                 "open routes",
                                 "route limit",
                                 "one-way route limit",
                                 "fleet limit",
                                 "open routes and fleet limit",
                                 "degrees",
                                 "degrees, open routes and route limit",
                                 "Manhattan"};
constexpr double kSide = 1000;

// Roads to and from the depot always exist, so that a feasible plan does.
void replaceByMatrix(Sample& sample, double missingShare, Random& random) {
  for (Node from = 0; from < sample.size(); ++from) {
    for (Node to = 0; to < sample.size(); ++to) {
      const bool missing = from != kDepot && to != kDepot && random.chance(missingShare);
      sample.matrix.push_back(missing ? kInfinity : sample.distance(from, to) + random.below(200));
    }
  }
  sample.metric = MetricKind::Matrix;
  sample.coordinates.clear();
}

// A square of 1,000 km astride the date line.
void moveToPacific(Sample& sample) {
  for (Node node = 0; node < sample.size(); ++node) {
    sample.coordinates[2 * node] = -22 + sample.coordinates[2 * node] / 111;
    sample.coordinates[2 * node + 1] = std::remainder(176 + sample.coordinates[2 * node + 1] / 111, 360);
  }
  sample.metric = MetricKind::GreatCircle;
}

double haversine(double latitude, double otherLatitude, double longitudes) {
  constexpr double kRadians = std::numbers::pi / 180;
  const auto half = [](double degrees) { return std::pow(std::sin(degrees * kRadians / 2), 2); };
  const double across = std::cos(latitude * kRadians) * std::cos(otherLatitude * kRadians) * half(longitudes);
  return 2 * 6371008.8 * std::asin(std::sqrt(half(latitude - otherLatitude) + across));
}

}  // namespace

Problem Sample::problem() const {
  return {metric, coordinates, matrix, demands, capacity, vehicles, maxDistance, serviceTime, openRoutes};
}

double Sample::distance(Node from, Node to) const {
  if (from == to || (openRoutes && to == kDepot)) return 0;
  if (metric == MetricKind::Matrix) return matrix[from * size() + to];
  const double dx = coordinates[2 * from] - coordinates[2 * to];
  const double dy = coordinates[2 * from + 1] - coordinates[2 * to + 1];
  if (metric == MetricKind::GreatCircle) return haversine(coordinates[2 * from], coordinates[2 * to], dy);
  if (metric == MetricKind::Manhattan) return std::abs(dx) + std::abs(dy);
  return metric == MetricKind::Rounded ? std::round(std::hypot(dx, dy)) : std::hypot(dx, dy);
}

double Sample::routeCost(std::span<const Node> route) const {
  double length = 0;
  double load = 0;
  Node last = kDepot;
  for (const Node customer : route) {
    length += distance(last, customer);
    load += demands[customer];
    last = customer;
  }
  length += distance(last, kDepot);
  const double duration = length + serviceTime * static_cast<double>(route.size());
  return load <= capacity && duration <= maxDistance * (1 + 1e-9) ? length : kInfinity;
}

double Sample::feasibleCost(const Routes& routes) const {
  checkServesEachOnce(routes, size());
  CHECK(static_cast<double>(routes.size()) <= vehicles);
  double cost = 0;
  for (const auto& route : routes) cost += routeCost(route);
  CHECK(cost < kInfinity);
  return cost;
}

Sample makeSample(Shape shape, int customers, std::uint64_t seed) {
  Random random(seed);
  Sample sample;
  sample.capacity = 30;
  sample.coordinates = {kSide / 2, kSide / 2};
  sample.demands = {0};
  for (Node customer = 1; customer <= customers; ++customer) {
    const Node twin = random.chance(0.125) ? random.below(customer) : kNoNode;
    for (const int axis : {0, 1}) {
      const double value = twin == kNoNode ? kSide * random.unit() : sample.coordinates[2 * twin + axis];
      sample.coordinates.push_back(value);
    }
    sample.demands.push_back(random.chance(0.1) ? 0 : 1 + random.below(12));
  }

  if (shape == Shape::Fractional || shape == Shape::RouteLimit) sample.metric = MetricKind::Euclidean;
  if (shape == Shape::OneWay || shape == Shape::OneWayRouteLimit) replaceByMatrix(sample, 0, random);
  if (shape == Shape::MissingRoads) replaceByMatrix(sample, 0.3, random);
  sample.openRoutes = shape == Shape::Open || shape == Shape::OpenFleetLimit || shape == Shape::OpenDegreesRouteLimit;
  if (shape == Shape::Manhattan) sample.metric = MetricKind::Manhattan;
  if (shape == Shape::Degrees || shape == Shape::OpenDegreesRouteLimit) moveToPacific(sample);
  if (shape == Shape::OpenDegreesRouteLimit) {
    sample.maxDistance = 800e3;
    sample.serviceTime = 25e3;
  }
  if (shape == Shape::RouteLimit || shape == Shape::OneWayRouteLimit) {
    // Just enough for a customer in a corner to be served alone.
    sample.maxDistance = shape == Shape::RouteLimit ? 1450 : 1850;
    sample.serviceTime = 25;
  }
  if (shape == Shape::FleetLimit || shape == Shape::OpenFleetLimit) {
    const double total = std::accumulate(sample.demands.begin(), sample.demands.end(), 0.0);
    sample.vehicles = std::max(1.0, std::ceil(1.05 * total / sample.capacity));
  }
  return sample;
}

void forEachSample(int customers, int seeds, const std::function<void(const Sample&, std::uint64_t)>& visit) {
  for (std::size_t shape = 0; shape < kShapeNames.size(); ++shape) {
    for (int seed = 1; seed <= seeds; ++seed) {
      const Note note(std::string(kShapeNames[shape]) + ", " + std::to_string(customers) + " customers, seed " +
                      std::to_string(seed));
      visit(makeSample(static_cast<Shape>(shape), customers, seed), seed);
    }
  }
}

void checkServesEachOnce(const Routes& routes, int size) {
  std::vector<int> visits(size);
  for (const auto& route : routes) {
    CHECK(!route.empty());
    for (const Node customer : route) {
      CHECK(customer > kDepot && customer < size);
      ++visits[customer];
    }
  }
  for (Node customer = 1; customer < size; ++customer) CHECK_EQUAL(visits[customer], 1);
}

}  // namespace ails::test
