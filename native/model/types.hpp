#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "simd/inline.hpp"

namespace ails {

// Distances are fixed-point numbers, so that a sum never drifts and undo is exact. `Metric` picks the scale.
using Cost = std::int64_t;
using Load = std::int64_t;
using Node = std::int32_t;
using RouteId = std::int32_t;
using Routes = std::vector<std::vector<Node>>;

inline constexpr Node kDepot = 0;
inline constexpr Node kNoNode = -1;
inline constexpr RouteId kNoRoute = -1;

// Above any plan's cost, with room left to add a few distances.
inline constexpr Cost kHugeCost = Cost{1} << 62;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Point {
  double x = 0;
  double y = 0;
};

// By how much routes break their limits.
struct Excess {
  Load load = 0;
  Cost length = 0;

  [[nodiscard]] bool any() const { return load != 0 || length != 0; }
  friend Excess operator+(Excess a, Excess b) { return {a.load + b.load, a.length + b.length}; }
  friend Excess operator-(Excess a, Excess b) { return {a.load - b.load, a.length - b.length}; }
  friend bool operator==(const Excess&, const Excess&) = default;
};

// The routes with each node replaced by its entry in `ids`.
inline Routes renumbered(Routes routes, std::span<const Node> ids) {
  for (auto& route : routes) {
    for (Node& node : route) node = ids[node];
  }
  return routes;
}

// The search is compiled once for each kind of problem, so that plain instances pay nothing for the others.
struct Plain {  // straight lines in the plane, closed routes, and no route limit
  static constexpr bool kGeneral = false;
  static constexpr bool kSpherical = false;
};
struct Spherical {  // the same with great circles
  static constexpr bool kGeneral = false;
  static constexpr bool kSpherical = true;
};
struct General {  // any metric, perhaps one-way, perhaps with a route limit
  static constexpr bool kGeneral = true;
  static constexpr bool kSpherical = false;
};

}  // namespace ails
