#pragma once

#include <optional>

#include "model/metric.hpp"

namespace ails {

// The exact method takes a few milliseconds at this size, and three times as long for each customer more.
inline constexpr int kMostExactCustomers = 12;

// The cheapest plan in the problem's own ids, or nothing if none exists. It works in double precision, as the checker
// does, so a matrix may mix lengths of any sizes. A route may be over its limit by the share `tolerance`.
std::optional<Routes> optimalRoutes(const Problem& problem, const Metric& metric, double tolerance);

}  // namespace ails
