#pragma once

#include <cstdint>
#include <span>

#include "model/types.hpp"

namespace ails {

enum class MetricKind : std::uint8_t {
  Euclidean,
  Rounded,
  Ceiling,
  Manhattan,
  RoundedManhattan,
  Att,
  Geo,
  GreatCircle,
  Matrix,
};

// A time or a length may be over its limit by this share, as in the checker: see src/problem/tolerance.ts.
inline constexpr double kLimitTolerance = 1e-9;

// The share by which two ways of summing a route in double precision may differ.
inline constexpr double kSummingError = 1e-12;

// The problem as the caller gave it, with the depot at 0. The arrays are borrowed, and must outlive the search.
struct Problem {
  MetricKind metric = MetricKind::Euclidean;
  std::span<const double> coordinates;  // two for each node
  std::span<const double> matrix;       // row after row; infinity where there is no road
  std::span<const double> demands;      // whole numbers
  double capacity = 0;
  double vehicles = kInfinity;
  double maxDistance = kInfinity;
  double serviceTime = 0;
  bool openRoutes = false;

  [[nodiscard]] int size() const { return static_cast<int>(demands.size()); }
};

// Throws std::invalid_argument for whatever the engine could not survive. `Metric` checks a matrix's entries.
void validate(const Problem& problem);

// Throws std::invalid_argument unless the routes hold customers only, each at most once.
void validate(const Routes& routes, int size);

}  // namespace ails
