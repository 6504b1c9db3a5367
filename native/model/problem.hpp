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
