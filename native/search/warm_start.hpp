#pragma once

#include "search/price.hpp"

namespace ails {

// How the default search goes on from a plan that the caller gave. A short, cool trial shows how much there is to gain.
// If it is little, heat would only destroy the plan, and if it is much, the plan is not worth keeping.
class WarmStart {
 public:
  // A plan that costs this many times the search's own first plan is dropped.
  static constexpr double kTolerance = 1.03;
  static constexpr double kTrialShare = 0.1;

  WarmStart(const Instance& instance, const Routes& initial);

  // Not if it is hardly better than the search's own first plan, unless its customers are to keep their routes.
  [[nodiscard]] bool deservesTrial(const Calibration& calibration, Cost lead) const;

  // These take the calibration of the first plan. The results refer to this object.
  [[nodiscard]] Calibration forTrial(Calibration calibration) const;
  [[nodiscard]] Calibration afterTrial(Calibration calibration, Cost before, Cost after) const;

 private:
  const Instance& instance_;
  double givenCost_;
  std::vector<RouteId> earlierRoutes_;  // empty unless the plan is for a slightly different problem
};

}  // namespace ails
