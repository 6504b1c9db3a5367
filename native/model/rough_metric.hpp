#pragma once

#include <optional>

#include "model/metric.hpp"
#include "simd/kernels.hpp"

namespace ails {

// How the kernels can follow a metric in single precision, if they can.
std::optional<Geometry> geometryOf(const Metric& metric);

// A node's spot in that geometry. A sphere is projected from the point opposite the depot, which keeps angles: all
// lengths in one neighbourhood grow by one factor, so a move gains on the plane if it gains on the sphere.
Spot spotOf(const Metric& metric, Node node);

AILS_INLINE float distanceOnPlane(Spot from, Spot to) {
  const float dx = to.x - from.x;
  const float dy = to.y - from.y;
  return std::sqrt(dx * dx + dy * dy);
}

}  // namespace ails
