#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "model/distance_table.hpp"
#include "model/problem.hpp"

namespace ails {

using Position = std::array<double, 3>;

// Adding a half rounds as TSPLIB does: 2.5 becomes 3.
AILS_INLINE Cost rounded(double length) {
  return static_cast<Cost>(length + 0.5);  // NOLINT(bugprone-incorrect-roundings)
}

// For points that `Metric::point` has scaled.
AILS_INLINE Cost planarDistance(const Position& a, const Position& b) {
  const double dx = a[0] - b[0];
  const double dy = a[1] - b[1];
  return rounded(std::sqrt(dx * dx + dy * dy));
}

// The quickest exact way to a distance.
enum class Formula : std::uint8_t {
  Line,   // `planarDistance`
  Arc,    // `Metric::arcDistance`
  Table,  // the table holds it to the unit
  Other,  // `Metric::distance`
};

// Distances between the problem's own ids, in fixed point. The scale is 1 where every length is whole; elsewhere it is
// the largest power of two that keeps any plan's cost from overflowing.
class Metric {
 public:
  explicit Metric(const Problem& problem);

  // Gives the kernels a table, if they need one and it is not too large. `order` lists every node.
  void tabulate(std::span<const Node> order, Effort effort);

  [[nodiscard]] AILS_INLINE Cost distance(Node from, Node to) const {
    if (from == to || (to == kDepot && isOpen())) return 0;
    return isMatrix() ? toFixed(entry(from, to)) : compute(from, to);
  }

  // The same in the problem's units, and infinite where there is no road.
  [[nodiscard]] double length(Node from, Node to) const {
    if (from == to || (to == kDepot && isOpen())) return 0;
    return isMatrix() ? entry(from, to) : measure(from, to);
  }

  // For points that `point` has scaled. Up to 400 km, the arcsine's series is exact to the last digit.
  [[nodiscard]] AILS_INLINE Cost arcDistance(const Position& a, const Position& b) const {
    const double dx = a[0] - b[0];
    const double dy = a[1] - b[1];
    const double dz = a[2] - b[2];
    const double squared = dx * dx + dy * dy + dz * dz;
    const double t = squared * perSquaredDiameter_;
    if (t > 1e-3) [[unlikely]]
      return rounded(2 * unit_ * std::asin(std::min(1.0, std::sqrt(t))));
    return rounded(std::sqrt(squared) * ((1 + t * (1.0 / 6)) + t * t * (3.0 / 40 + t * (5.0 / 112))));
  }

  // It holds for every edge but the last of an open route.
  [[nodiscard]] Formula formula() const { return formula_; }
  [[nodiscard]] const DistanceTable* table() const { return table_ ? &*table_ : nullptr; }

  // Whether the distances are those of a plane, or of a part of the globe that a map shows well.
  [[nodiscard]] bool fitsPlane() const { return fitsPlane_; }
  [[nodiscard]] bool isMatrix() const { return problem_.metric == MetricKind::Matrix; }
  [[nodiscard]] bool isOpen() const { return problem_.openRoutes; }
  [[nodiscard]] bool isDirected() const { return directed_; }
  [[nodiscard]] bool isManhattan() const {
    return problem_.metric == MetricKind::Manhattan || problem_.metric == MetricKind::RoundedManhattan;
  }

  // A place in space such that nearer there is never farther by this metric. Not for matrices.
  [[nodiscard]] const Position& position(Node node) const { return positions_[node]; }

  // The position, scaled so that its distances are in fixed point.
  [[nodiscard]] Position point(Node node) const {
    const Position& at = positions_[node];
    return {at[0] * unit_, at[1] * unit_, at[2] * unit_};
  }

  // One unit of length, and one unit of a position, in fixed point.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double unit() const { return unit_; }

  // A cost in the problem's units. With a shrunken mark in it, it is only about right.
  [[nodiscard]] double toLength(Cost cost) const {
    const double length = static_cast<double>(cost) / scale_;
    return std::abs(length) < marks_.least * marks_.shrinking / 2 ? length : length / marks_.shrinking;
  }

  // No edge is longer, not even a missing road.
  [[nodiscard]] double ceiling() const { return ceiling_; }

  // A plan that costs this much takes a missing road.
  [[nodiscard]] Cost noRoad() const { return noRoad_; }

 private:
  // Entries so far above all others that they can only be marks for no road, such as 1e18. At their true size they
  // would leave the others no digits, so they are shrunk until one just outweighs any plan without one.
  struct Marks {
    double least = kInfinity;
    double shrinking = 1;
  };

  struct Survey {
    double longest = 0;
    double shortest = kInfinity;  // above 0
    bool whole = true;
    bool missingRoads = false;
  };

  [[nodiscard]] double entry(Node from, Node to) const {
    return problem_.matrix[static_cast<std::size_t>(from) * problem_.demands.size() + to];
  }
  [[nodiscard]] AILS_INLINE Cost toFixed(double length) const {
    if (length >= marks_.least) [[unlikely]]
      return rounded(length == kInfinity ? ceiling_ : std::min(length * marks_.shrinking * scale_, longest_));
    return rounded(std::min(length * scale_, longest_));
  }
  [[nodiscard]] Cost compute(Node from, Node to) const;
  [[nodiscard]] double measure(Node from, Node to) const;
  [[nodiscard]] bool isSymmetric() const;
  Survey surveyMatrix();
  Survey surveyCoordinates();
  void shrinkMarks(Survey& survey);
  void chooseScale(Survey survey);

  Problem problem_;
  std::vector<Position> positions_;
  std::optional<DistanceTable> table_;
  Marks marks_;
  double scale_ = 1;
  double unit_ = 1;
  double perSquaredDiameter_ = 0;
  double ceiling_ = 0;  // in fixed point: what a missing road counts as, and no length is more
  double longest_ = 0;  // the same, missing roads aside
  Cost noRoad_ = kHugeCost;
  Formula formula_ = Formula::Other;
  bool fitsPlane_ = false;
  bool directed_ = false;
};

}  // namespace ails
