#include "model/metric.hpp"

#include <algorithm>
#include <numbers>
#include <stdexcept>

namespace ails {
namespace {

constexpr double kEarthMetres = 6371008.8;
constexpr double kTsplibEarthKilometres = 6378.388;
constexpr double kTsplibPi = 3.141592;
constexpr double kLongestFixedEdge = 0x1p40;  // twelve digits, and scores made of a few edges stay exact as doubles
constexpr double kDearestFixedPlan = 0x1p60;
constexpr int kMostTabulated = 1024;  // 8 MB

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

Metric::Metric(const Problem& problem) : problem_(problem), directed_(problem.openRoutes) {
  Survey survey = isMatrix() ? surveyMatrix() : surveyCoordinates();
  const bool limited = problem.maxDistance < kInfinity;
  if (limited) {
    survey.longest += problem.serviceTime;
    survey.whole = survey.whole && problem.serviceTime == std::floor(problem.serviceTime);
  }

  // A plan has fewer than 2n edges, and each may be a missing road, which itself costs as much as 2n edges.
  const double edges = 2.0 * problem.size();
  const double room = std::min(kLongestFixedEdge, kDearestFixedPlan / (survey.missingRoads ? edges * edges : edges));
  const double longest = std::max(survey.longest, 1e-150);
  if (!survey.whole || longest > room) scale_ = std::exp2(std::floor(std::log2(room / longest)));
  if (survey.missingRoads) noRoad_ = static_cast<Cost>((longest * scale_ + 1) * edges);

  // Under a route limit lengths round up, so that a route that fits here fits in the caller's arithmetic too.
  if (limited && scale_ != 1) rounding_ = 0.999;
  const bool euclidean = problem.metric == MetricKind::Euclidean && !limited;
  planar_ = euclidean || (problem.metric == MetricKind::Rounded && scale_ == 1);
  if (problem.size() <= kMostTabulated && (limited || !isPlanar())) tabulate();
}

Cost Metric::compute(Node from, Node to) const {
  if (from == to || (to == kDepot && problem_.openRoutes)) return 0;
  if (planar_) return planarDistance(point(from), point(to));
  const double length = isMatrix() ? entry(from, to) : measure(from, to);
  return length == kInfinity ? noRoad_ : static_cast<Cost>(length * scale_ + rounding_);
}

void Metric::tabulate() {
  table_.reserve(problem_.demands.size() * problem_.demands.size());
  for (Node from = 0; from < problem_.size(); ++from) {
    for (Node to = 0; to < problem_.size(); ++to) table_.push_back(compute(from, to));
  }
}

Metric::Survey Metric::surveyMatrix() {
  Survey survey;
  for (Node from = 0; from < problem_.size(); ++from) {
    for (Node to = 0; to < problem_.size(); ++to) {
      if (from == to) continue;
      const double length = entry(from, to);
      if (std::isnan(length) || length < 0) throw std::invalid_argument("a distance must be 0 or more");
      directed_ = directed_ || (to < from && length != entry(to, from));
      if (length == kInfinity) {
        survey.missingRoads = true;
      } else {
        survey.longest = std::max(survey.longest, length);
        survey.whole = survey.whole && length == std::floor(length);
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
  return {.longest = 2 * farthest + (whole ? 1 : 0), .whole = whole};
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
