#include "model/instance.hpp"

#include <algorithm>

#include "model/neighbours.hpp"

namespace ails {
namespace {

// A route exactly at its limit must fit, whatever the order in which its fractions were added.
constexpr double kLimitTolerance = 1e-10;

Limits limitsOf(const Problem& problem, double scale) {
  Limits limits;
  limits.capacity = static_cast<Load>(problem.capacity);
  limits.vehicles = static_cast<int>(std::min<double>(problem.vehicles, problem.size()));
  const double length = problem.maxDistance * scale * (1 + kLimitTolerance);
  if (length < static_cast<double>(kHugeCost)) {
    limits.length = static_cast<Cost>(length);
    limits.service = static_cast<Cost>(std::ceil(problem.serviceTime * scale));
  }
  return limits;
}

}  // namespace

Instance::Instance(const Problem& problem, int neighbourCount)
    : metric_(std::make_shared<Metric>(problem)),
      limits_(limitsOf(problem, metric_->scale())),
      problemIds_(spatialOrder(*metric_, problem.size())) {
  problemIds_.insert(problemIds_.begin(), kDepot);
  for (const Node id : problemIds_) {
    demands_.push_back(id == kDepot ? 0 : static_cast<Load>(problem.demands[id]));
    totalDemand_ += demands_.back();
  }
  // A tenth too long weighs as much as a tenth too full.
  const Load fullLoad = std::max<Load>(1, std::min(limits_.capacity, totalDemand_));
  limits_.lengthWeight = static_cast<double>(fullLoad) / static_cast<double>(limits_.length + 1);
  findNeighbours(std::clamp(customerCount() - 1, 0, neighbourCount));
}

int Instance::leastRoutes() const {
  return totalDemand_ == 0 ? 1 : static_cast<int>((totalDemand_ + limits_.capacity - 1) / limits_.capacity);
}

void Instance::findNeighbours(int count) {
  const std::vector<int> rows = nearestAmong(*metric_, problemIds().subspan(1), count, Nearness::EitherWay);
  neighbours_.reserve(rows.size());
  rowStarts_.assign(2, 0);
  for (Node customer = 1; customer < size(); ++customer) {
    for (int column = 0; column < count; ++column) {
      const Node other = rows[neighbours_.size()] + 1;
      const Cost there = distance(customer, other);
      const Cost shorter = metric_->isDirected() ? std::min(there, distance(other, customer)) : there;
      neighbours_.push_back({other, static_cast<float>(shorter)});
    }
    rowStarts_.push_back(neighbours_.size());
  }
}

}  // namespace ails
