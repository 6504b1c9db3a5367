#include "model/metric.hpp"

#include <algorithm>
#include <numbers>
#include <stdexcept>

namespace ails {
namespace {

constexpr double kEarthMetres = 6371008.8;
constexpr double kTsplibEarthKilometres = 6378.388;
constexpr double kTsplibPi = 3.141592;
constexpr double kLongestFixedEdge = 0x1p46;  // fourteen digits, and scores made of a few edges stay exact as doubles
constexpr double kDearestFixedPlan = 0x1p60;
constexpr double kLargestWholeFloat = 0x1p24;
constexpr int kMostTabulated = 2048;       // 16 MB, for coordinates
constexpr int kMostWithRemainders = 4096;  // 64 MB more. Beyond that, exact lengths are read from the matrix itself.

// The projection lengthens distances by a third at this angle from the depot, in radians.
constexpr double kWidestMap = std::numbers::pi / 3;

// For a number of 0 or more. Rounding by addition needs no instruction that an old processor lacks.
bool isWhole(double value) { return value >= 0x1p52 || (value + 0x1p52) - 0x1p52 == value; }

// TSPLIB writes degrees and minutes as DDD.MM.
double geoRadians(double value) {
  const double degrees = std::trunc(value);
  return kTsplibPi * (degrees + 5 * (value - degrees) / 3) / 180;
}

Position onSphere(double latitude, double longitude) {
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude), std::sin(latitude)};
}

Position place(MetricKind kind, double first, double second) {
  constexpr double kRadians = std::numbers::pi / 180;
  if (kind == MetricKind::Geo) return onSphere(geoRadians(first), geoRadians(second));
  if (kind == MetricKind::GreatCircle) return onSphere(first * kRadians, second * kRadians);
  return {first, second, 0};
}

}  // namespace

Metric::Metric(const Problem& problem) : problem_(problem) {
  Survey survey = isMatrix() ? surveyMatrix() : surveyCoordinates();
  directed_ = isOpen() || (isMatrix() && !isSymmetric());
  if (isMatrix() && problem.maxDistance == kInfinity) shrinkMarks(survey);
  chooseScale(survey);
  unit_ = scale_;
  if (problem.metric == MetricKind::Euclidean || (problem.metric == MetricKind::Rounded && scale_ == 1)) {
    formula_ = Formula::Line;
    fitsPlane_ = true;
  } else if (problem.metric == MetricKind::GreatCircle) {
    formula_ = Formula::Arc;
    fitsPlane_ = survey.longest / 2 < kWidestMap * kEarthMetres;
    unit_ = kEarthMetres * scale_;
    perSquaredDiameter_ = 0.25 / unit_ / unit_;
  }
}

void Metric::shrinkMarks(Survey& survey) {
  constexpr double kLeastRatio = 0x1p30;  // of the longest mark to any other entry; below that, those keep 16 bits
  constexpr double kWidestMarks = 64;     // a mark counts as no more than this many of the least
  if (survey.shortest * kLeastRatio > survey.longest) return;
  double longestOther = 0;
  double leastMark = kInfinity;
  for (Node from = 0; from < problem_.size(); ++from) {
    for (Node to = 0; to < problem_.size(); ++to) {
      const double length = from == to ? 0 : entry(from, to);
      if (length * kLeastRatio <= survey.longest) {
        longestOther = std::max(longestOther, length);
      } else {
        leastMark = std::min(leastMark, length);
      }
    }
  }
  const double outweighing = 4.0 * problem_.size() * longestOther;
  if (leastMark <= outweighing) return;
  marks_ = {leastMark, outweighing / leastMark};
  survey.longest = std::min(survey.longest * marks_.shrinking, kWidestMarks * outweighing);
}

void Metric::chooseScale(Survey survey) {
  if (problem_.maxDistance < kInfinity) {
    survey.whole = survey.whole && isWhole(problem_.serviceTime);
    // A road that is longer than any route may be need only count as too long. Its true length would coarsen the scale.
    const double tooLong = survey.whole ? std::floor(2 * problem_.maxDistance) + 1 : 2 * problem_.maxDistance + 1e-150;
    const double longestRoute = problem_.size() * (survey.longest + problem_.serviceTime);
    if (isMatrix() && (survey.longest > tooLong || (survey.missingRoads && tooLong < 2 * longestRoute))) {
      survey.longest = tooLong;
      survey.missingRoads = false;
    }
    survey.longest += problem_.serviceTime;
  }

  // A plan has fewer than 2n edges, and each may be a missing road, which itself costs as much as 2n edges.
  const double edges = 2.0 * problem_.size();
  const double room = std::min(kLongestFixedEdge, kDearestFixedPlan / (survey.missingRoads ? edges * edges : edges));
  const double longest = std::max(survey.longest, 1e-150);
  if (!survey.whole || longest > room) scale_ = std::exp2(std::floor(std::log2(room / longest)));
  longest_ = ceiling_ = std::ceil(longest * scale_);
  if (survey.missingRoads) {
    ceiling_ = static_cast<float>((longest_ + 1) * edges);  // so that a table holds it exactly
    noRoad_ = static_cast<Cost>(ceiling_);
  }
}

void Metric::tabulate(std::span<const Node> order, Effort effort) {
  if (fitsPlane_ || problem_.size() > (isMatrix() ? DistanceTable::kMostNodes : kMostTabulated)) return;
  const bool fitsFloat = longest_ <= kLargestWholeFloat;
  const bool remainders = !fitsFloat && problem_.size() <= kMostWithRemainders;
  table_.emplace(order, remainders, effort, [this](Node from, Node to) { return distance(from, to); });
  if (effort.isSpent()) return table_.reset();
  if (fitsFloat || remainders) formula_ = Formula::Table;
}

Cost Metric::compute(Node from, Node to) const {
  if (formula_ == Formula::Line) return planarDistance(point(from), point(to));
  if (formula_ == Formula::Arc) return arcDistance(point(from), point(to));
  return toFixed(measure(from, to));
}

// In tiles, since a column of a large matrix misses the cache at every entry.
bool Metric::isSymmetric() const {
  constexpr int kTile = 32;
  for (Node first = 0; first < problem_.size(); first += kTile) {
    const Node last = std::min(first + kTile, problem_.size());
    for (Node to = 0; to < last; ++to) {
      for (Node from = std::max(first, to + 1); from < last; ++from) {
        if (entry(from, to) != entry(to, from)) return false;
      }
    }
  }
  return true;
}

Metric::Survey Metric::surveyMatrix() {
  Survey survey;
  for (Node from = 0; from < problem_.size(); ++from) {
    for (Node to = 0; to < problem_.size(); ++to) {
      if (from == to) continue;
      const double length = entry(from, to);
      if (std::isnan(length) || length < 0) throw std::invalid_argument("a distance must be 0 or more");
      if (length == kInfinity) {
        survey.missingRoads = true;
      } else {
        survey.longest = std::max(survey.longest, length);
        survey.shortest = std::min(survey.shortest, length > 0 ? length : kInfinity);
        survey.whole = survey.whole && isWhole(length);
      }
    }
  }
  if (survey.longest > 1e300) throw std::invalid_argument("a distance must be 1e300 or less");
  return survey;
}

Metric::Survey Metric::surveyCoordinates() {
  const MetricKind kind = problem_.metric;
  double farthest = 0;
  positions_.reserve(problem_.demands.size());
  for (std::size_t node = 0; node < problem_.demands.size(); ++node) {
    positions_.push_back(place(kind, problem_.coordinates[2 * node], problem_.coordinates[2 * node + 1]));
    farthest = std::max(farthest, measure(kDepot, static_cast<Node>(node)));
  }
  const bool whole = kind != MetricKind::Euclidean && kind != MetricKind::Manhattan && kind != MetricKind::GreatCircle;
  // The triangle inequality through the depot, which rounding can break by one.
  // On a sphere, a metre at least keeps the radius within reach of single precision.
  return {.longest = 2 * farthest + (whole || kind == MetricKind::GreatCircle ? 1 : 0), .whole = whole};
}

double Metric::measure(Node from, Node to) const {
  const double dx = positions_[from][0] - positions_[to][0];
  const double dy = positions_[from][1] - positions_[to][1];
  const double dz = positions_[from][2] - positions_[to][2];
  const double squared = dx * dx + dy * dy + dz * dz;
  const auto arc = [&] { return 2 * std::asin(std::min(1.0, std::sqrt(squared) / 2)); };
  switch (problem_.metric) {
    case MetricKind::Rounded:
      return std::floor(std::sqrt(squared) + 0.5);
    case MetricKind::Ceiling:
      return std::ceil(std::sqrt(squared));
    case MetricKind::Manhattan:
      return std::abs(dx) + std::abs(dy);
    case MetricKind::RoundedManhattan:
      return std::floor(std::abs(dx) + std::abs(dy) + 0.5);
    case MetricKind::Att:
      return std::ceil(std::sqrt(squared / 10));
    case MetricKind::Geo:
      return std::floor(kTsplibEarthKilometres * arc() + 1);
    case MetricKind::GreatCircle:
      return kEarthMetres * arc();
    default:
      return std::sqrt(squared);
  }
}

}  // namespace ails
