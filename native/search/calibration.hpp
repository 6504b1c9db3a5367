#pragma once

#include <algorithm>
#include <numeric>

#include "model/plan.hpp"

namespace ails {

// What the default search has learnt of an instance's scale. A thread carries it from one round to the next.
struct Calibration {
  static constexpr double kLeastOverloadEdges = 3;

  // In typical edges. Long routes need so hot a start, to change shape as a whole.
  static constexpr double kColdStart = 4.5;

  double typicalEdge = 0;                      // 0 until it has been measured on the first plan
  double overloadEdges = kLeastOverloadEdges;  // the price of one mean demand too many, in typical edges
  double firstTemperature = kColdStart;
  std::span<const RouteId> earlierRoutes{};  // by the problem's ids, if customers should keep them
};

// The mean length of a road between customers, and at least one unit. In an irregular matrix the longest are left out,
// since they may be marks for no road that the first plan has failed to avoid.
template <class Kind>
double typicalEdgeOf(const Plan<Kind>& plan) {
  constexpr double kOutlier = 30;  // times the median
  std::vector<double> edges;
  for (Node customer = 1; customer < plan.instance().size(); ++customer) {
    const Stop& stop = plan[customer];
    if (!plan.isDepot(stop.next) && stop.out < plan.instance().metric().noRoad())
      edges.push_back(static_cast<double>(stop.out));
  }
  if (plan.instance().isIrregular() && !edges.empty()) {
    std::ranges::sort(edges);
    const auto above = std::ranges::upper_bound(edges, 0.0);
    if (above != edges.end())
      edges.erase(std::ranges::upper_bound(edges, kOutlier * above[(edges.end() - above - 1) / 2]), edges.end());
  }
  return std::max(1.0, std::accumulate(edges.begin(), edges.end(), 0.0) / std::max<double>(1, edges.size()));
}

}  // namespace ails
