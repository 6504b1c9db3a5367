#include "model/rough_metric.hpp"

#include <bit>

namespace ails {
namespace {

double dot(const Position& a, const Position& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

// The stereographic projection, in radii. `centre` and `at` are unit vectors.
Point project(const Position& centre, const Position& at) {
  const double width = std::sqrt(centre[0] * centre[0] + centre[1] * centre[1]);
  const Position east = width > 0 ? Position{-centre[1] / width, centre[0] / width, 0} : Position{0, 1, 0};
  const Position north{-centre[2] * east[1], centre[2] * east[0], width};
  const double factor = 2 / (1 + dot(centre, at));
  return {factor * dot(east, at), factor * dot(north, at)};
}

}  // namespace

std::optional<Geometry> geometryOf(const Metric& metric) {
  if (metric.table() != nullptr) return metric.isDirected() ? Geometry::OneWayTable : Geometry::Table;
  if (!metric.fitsPlane()) return {};
  return metric.isOpen() ? Geometry::OpenPlane : Geometry::Plane;
}

Spot spotOf(const Metric& metric, Node node) {
  if (metric.table() != nullptr) return metric.table()->spot(node);
  if (!metric.fitsPlane()) return {};
  if (node == kDepot) return {std::bit_cast<float>(kDepotBits), 0};
  const Position& depot = metric.position(kDepot);
  const Position& at = metric.position(node);
  const bool spherical = metric.formula() == Formula::Arc;
  const Point offset = spherical ? project(depot, at) : Point{at[0] - depot[0], at[1] - depot[1]};
  // Adding zero turns a minus zero, which would read as the depot, into a plain one.
  return {static_cast<float>(offset.x * metric.unit()) + 0.0F, static_cast<float>(offset.y * metric.unit())};
}

}  // namespace ails
