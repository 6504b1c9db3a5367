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

Instance::Instance(const Problem& problem, const Kernels& kernels, Effort effort)
    : metric_(std::make_shared<Metric>(problem)),
      limits_(limitsOf(problem, metric_->scale())),
      problemIds_(spatialOrder(*metric_, problem.size(), effort.threads)),
      kernels_(&kernels),
      rowSizes_(problem.size()) {
  problemIds_.insert(problemIds_.begin(), kDepot);
  for (const Node id : problemIds_) {
    demands_.push_back(id == kDepot ? 0 : static_cast<Load>(problem.demands[id]));
    totalDemand_ += demands_.back();
  }
  // A tenth too long weighs as much as a tenth too full.
  const Load fullLoad = std::max<Load>(1, std::min(limits_.capacity, totalDemand_));
  limits_.lengthWeight = static_cast<double>(fullLoad) / static_cast<double>(limits_.length + 1);
  findNeighbours(effort);
  plain_ = !effort.isAborted() && metric_->isPlanar() && limits_.length == kHugeCost && suitsSinglePrecision();
}

Instance::Instance(const Instance& whole, std::span<const Node> wholeIds, std::span<const Node> partIds, int vehicles)
    : metric_(whole.metric_),
      limits_(whole.limits_),
      kernels_(whole.kernels_),
      neighbours_(wholeIds.size() * kRowStride, kDepot),
      rowSizes_(wholeIds.size()),
      plain_(whole.plain_) {
  limits_.vehicles = std::min(vehicles, static_cast<int>(wholeIds.size()));
  for (std::size_t node = 0; node < wholeIds.size(); ++node) {
    problemIds_.push_back(whole.problemIds_[wholeIds[node]]);
    demands_.push_back(whole.demands_[wholeIds[node]]);
    totalDemand_ += demands_.back();
    std::uint8_t kept = 0;
    for (const Node neighbour : whole.neighbours(wholeIds[node], kMostNeighbours)) {
      neighbours_[node * kRowStride + kept] = partIds[neighbour];
      kept += partIds[neighbour] == kDepot ? 0 : 1;
    }
    rowSizes_[node] = kept;
  }
}

int Instance::leastRoutes() const {
  return totalDemand_ == 0 ? 1 : static_cast<int>((totalDemand_ + limits_.capacity - 1) / limits_.capacity);
}

void Instance::findNeighbours(Effort effort) {
  if (effort.isAborted()) return;
  const int count = std::clamp(customerCount() - 1, 0, kMostNeighbours);
  const std::vector<int> rows = nearestAmong(*metric_, problemIds().subspan(1), count, Nearness::EitherWay, effort);
  if (effort.isAborted()) return;
  rowSizes_.assign(size(), static_cast<std::uint8_t>(count));
  rowSizes_[kDepot] = 0;
  neighbours_.assign(size() * kRowStride, kDepot);
  for (std::size_t row = 0; row + 1 < rowSizes_.size(); ++row) {
    for (int column = 0; column < count; ++column) {
      neighbours_[(row + 1) * kRowStride + column] = rows[row * count + column] + 1;
    }
  }
}

// The kernels see coordinates as floats, from the depot. That blurs customers who are packed tightly and far from it.
bool Instance::suitsSinglePrecision() const {
  constexpr int kRank = 4;
  constexpr Cost kFarthestForSpacing = 1 << 15;  // leaves 9 of a float's 24 bits to tell neighbours apart
  int blurred = 0;
  for (Node customer = 1; customer < size(); ++customer) {
    const auto nearest = neighbours(customer, kRank);
    const Cost spacing = nearest.empty() ? 0 : distance(customer, nearest.back());
    if (spacing > 0 && distance(kDepot, customer) / spacing > kFarthestForSpacing) ++blurred;
  }
  return blurred <= customerCount() / 10;
}

}  // namespace ails
