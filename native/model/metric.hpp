#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "model/problem.hpp"

namespace ails {

using Position = std::array<double, 3>;

// For points that `Metric::point` has scaled. Adding a half rounds as TSPLIB does: 2.5 becomes 3.
AILS_INLINE Cost planarDistance(Point a, Point b) {
  const double dx = a.x - b.x;
  const double dy = a.y - b.y;
  return static_cast<Cost>(std::sqrt(dx * dx + dy * dy) + 0.5);  // NOLINT(bugprone-incorrect-roundings)
}

// Distances between the problem's own ids, in fixed point. The scale is 1 where every length is whole; elsewhere it is
// the largest power of two that keeps any plan's cost from overflowing.
class Metric {
 public:
  explicit Metric(const Problem& problem);

  [[nodiscard]] AILS_INLINE Cost distance(Node from, Node to) const {
    return table_.empty() ? compute(from, to) : table_[from * problem_.demands.size() + to];
  }

  // Whether `planarDistance` between `point`s is the distance.
  [[nodiscard]] bool isPlanar() const { return planar_ && !problem_.openRoutes; }
  [[nodiscard]] bool isMatrix() const { return problem_.metric == MetricKind::Matrix; }
  [[nodiscard]] bool isDirected() const { return directed_; }
  [[nodiscard]] bool isManhattan() const {
    return problem_.metric == MetricKind::Manhattan || problem_.metric == MetricKind::RoundedManhattan;
  }

  [[nodiscard]] Point point(Node node) const { return {positions_[node][0] * scale_, positions_[node][1] * scale_}; }

  // A place in space such that nearer there is never farther by this metric. Not for matrices.
  [[nodiscard]] const Position& position(Node node) const { return positions_[node]; }

  [[nodiscard]] double scale() const { return scale_; }

  // The length of a missing road: more than any plan that keeps to roads.
  [[nodiscard]] Cost noRoad() const { return noRoad_; }

 private:
  struct Survey {
    double longest = 0;
    bool whole = true;
    bool missingRoads = false;
  };

  [[nodiscard]] double entry(Node from, Node to) const {
    return problem_.matrix[static_cast<std::size_t>(from) * problem_.demands.size() + to];
  }
  [[nodiscard]] Cost compute(Node from, Node to) const;
  void tabulate();
  [[nodiscard]] double measure(Node from, Node to) const;
  Survey surveyMatrix();
  Survey surveyCoordinates();

  Problem problem_;
  std::vector<Position> positions_;
  std::vector<Cost> table_;  // of small problems that the plain search cannot take
  double scale_ = 1;
  double rounding_ = 0.5;
  Cost noRoad_ = kHugeCost;
  bool planar_ = false;
  bool directed_ = false;
};

}  // namespace ails
