#include "search/warm_start.hpp"

#include <utility>

#include "search/split.hpp"

namespace ails {
namespace {

// In typical edges.
constexpr double kCool = 0.25;
constexpr double kMild = 0.4;
constexpr double kHeatPerGain = 1200;  // for each typical edge that the trial gained on a customer

// Up to this many orders, or this share of them, may be new or may no longer fit in a plan that is to be kept.
constexpr int kFewOrders = 10;
constexpr double kFewShare = 0.1;

}  // namespace

WarmStart::WarmStart(const Instance& instance, const Routes& initial)
    : instance_(instance), givenCost_(instance.costOf(initial)) {
  std::vector<RouteId> earlier(instance.size(), kNoRoute);
  double misplaced = instance.customerCount();
  for (RouteId id = 0; id < std::ssize(initial); ++id) {
    for (const Node customer : initial[id]) earlier[instance.problemIds()[customer]] = id;
    misplaced += std::ceil(surplusCustomers(instance, initial[id])) - static_cast<double>(initial[id].size());
  }
  const bool few = misplaced <= std::max<double>(kFewOrders, kFewShare * instance.customerCount());
  if (misplaced > 0 && few && 2 * misplaced < instance.customerCount()) earlierRoutes_ = std::move(earlier);
}

bool WarmStart::deservesTrial(const Calibration& calibration, Cost lead) const {
  constexpr double kLeastLead = 0.01;  // in typical edges for each customer
  return !earlierRoutes_.empty() ||
         static_cast<double>(lead) > kLeastLead * calibration.typicalEdge * instance_.customerCount();
}

Calibration WarmStart::forTrial(Calibration calibration) const {
  calibration.firstTemperature = kCool;
  calibration.earlierRoutes = earlierRoutes_;
  return calibration;
}

Calibration WarmStart::afterTrial(Calibration calibration, Cost before, Cost after) const {
  // Finding good places for new orders is no sign of a poor plan, so gains count only from its cost without them.
  const bool keeps = !earlierRoutes_.empty();
  const double start = keeps ? std::min(givenCost_, static_cast<double>(before)) : static_cast<double>(before);
  const double heat =
      kHeatPerGain * (start - static_cast<double>(after)) / calibration.typicalEdge / instance_.customerCount();
  if (keeps && heat < Calibration::kColdStart) return forTrial(calibration);
  calibration.firstTemperature = std::clamp(heat, kMild, Calibration::kColdStart);
  return calibration;
}

}  // namespace ails
