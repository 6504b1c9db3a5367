#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

// For the few small functions that every move and edit is made of. Compilers stop inlining them in a unit this large.
#ifdef __GNUC__
#define AILS_INLINE [[gnu::always_inline]] inline
#else
#define AILS_INLINE inline
#endif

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
struct Plain {  // straight lines in the plane, and no route limit
  static constexpr bool kGeneral = false;
};
struct General {  // any metric, perhaps one-way, perhaps with a route limit
  static constexpr bool kGeneral = true;
};

}  // namespace ails
