#include "model/instance.hpp"

#include <algorithm>
#include <utility>

#include "model/neighbours.hpp"

namespace ails {
namespace {

Limits limitsOf(const Problem& problem, double scale) {
  Limits limits;
  limits.capacity = static_cast<Load>(problem.capacity);
  limits.vehicles = static_cast<int>(std::min<double>(problem.vehicles, problem.size()));
  // What fits here must fit in the checker, though each edge and each service has been rounded by up to half a unit.
  const double limit = problem.maxDistance * scale;
  const double rounding = scale == 1 ? 0 : std::min<double>(problem.size(), limit * kLimitTolerance / 2);
  const double length = limit * (1 + kLimitTolerance - kSummingError) - rounding;
  if (length < static_cast<double>(kHugeCost)) limits.length = static_cast<Cost>(length);
  return limits;
}

}  // namespace

Instance::Instance(const Problem& problem, const Kernels& kernels, Effort effort)
    : kernels_(&kernels), rowSizes_(problem.size()) {
  const auto metric = std::make_shared<Metric>(problem);
  metric_ = metric;
  limits_ = limitsOf(problem, metric->scale());
  problemIds_ = spatialOrder(*metric, problem.size(), effort.threads);
  effort = forSetUp(effort);
  if (!effort.isSpent()) metric->tabulate(problemIds_, effort);
  for (const Node id : problemIds_) {
    demands_.push_back(id == kDepot ? 0 : static_cast<Load>(problem.demands[id]));
    totalDemand_ += demands_.back();
    if (isLimited()) services_.push_back(id == kDepot ? 0 : rounded(problem.serviceTime * metric->scale()));
  }
  // A tenth too long weighs as much as a tenth too full.
  const Load fullLoad = std::max<Load>(1, std::min(limits_.capacity, totalDemand_));
  limits_.lengthWeight = static_cast<double>(fullLoad) / static_cast<double>(limits_.length + 1);
  findNeighbours(effort);
  if (!effort.isSpent() && (metric->table() != nullptr || suitsSinglePrecision())) geometry_ = geometryOf(*metric);
}

Instance::Instance(const Instance& whole, std::span<const Node> wholeIds, std::span<const Node> partIds, int vehicles)
    : metric_(whole.metric_),
      limits_(whole.limits_),
      kernels_(whole.kernels_),
      neighbours_(wholeIds.size() * kRowStride, kDepot),
      rowSizes_(wholeIds.size()),
      geometry_(whole.geometry_),
      irregular_(whole.irregular_) {
  limits_.vehicles = std::min(vehicles, static_cast<int>(wholeIds.size()));
  for (std::size_t node = 0; node < wholeIds.size(); ++node) {
    problemIds_.push_back(whole.problemIds_[wholeIds[node]]);
    demands_.push_back(whole.demands_[wholeIds[node]]);
    totalDemand_ += demands_.back();
    if (isLimited()) services_.push_back(whole.services_[wholeIds[node]]);
    std::uint8_t kept = 0;
    for (const Node neighbour : whole.neighbours(wholeIds[node], kMostNeighbours)) {
      neighbours_[node * kRowStride + kept] = partIds[neighbour];
      kept += partIds[neighbour] == kDepot ? 0 : 1;
    }
    rowSizes_[node] = kept;
    for (const Node other : whole.farNeighbours(wholeIds[node])) farNeighbours_.push_back(partIds[other]);
    sparseness_.push_back(whole.sparseness(wholeIds[node]));
  }
}

Instance::Instance(const Instance& fine, const Routes& runs, Effort effort)
    : metric_(fine.metric_),
      limits_(fine.limits_),
      problemIds_{kDepot},
      demands_{0},
      totalDemand_(fine.totalDemand_),
      kernels_(fine.kernels_),
      rowSizes_(runs.size() + 1),
      geometry_(fine.geometry_) {
  limits_.vehicles = std::min(limits_.vehicles, static_cast<int>(runs.size()) + 1);
  if (isLimited()) services_.push_back(0);
  for (const auto& run : runs) {
    const Node middle = run[run.size() / 2];
    problemIds_.push_back(fine.problemIds_[middle]);
    Load demand = 0;
    // The edges to and from the middle already cover the straight way through the run, but not its detours.
    Cost service = -fine.distance(run.front(), middle) - fine.distance(middle, run.back());
    for (std::size_t at = 0; at < run.size(); ++at) {
      demand += fine.demand(run[at]);
      service += fine.service(run[at]) + (at > 0 ? fine.distance(run[at - 1], run[at]) : 0);
    }
    demands_.push_back(demand);
    if (isLimited()) services_.push_back(std::max<Cost>(0, service));
  }
  findNeighbours(effort);
}

int Instance::leastRoutes() const {
  return totalDemand_ == 0 ? 1 : static_cast<int>((totalDemand_ + limits_.capacity - 1) / limits_.capacity);
}

double Instance::costOf(const Routes& routes) const {
  double cost = 0;
  for (const auto& route : routes) {
    Node last = kDepot;
    for (const Node customer : route) cost += static_cast<double>(distance(std::exchange(last, customer), customer));
    cost += static_cast<double>(distance(last, kDepot));
  }
  return cost;
}

void Instance::findNeighbours(Effort effort) {
  if (effort.isSpent()) return;
  const int count = std::clamp(customerCount() - 1, 0, kMostNeighbours);
  const std::vector<int> rows = nearestAmong(*metric_, problemIds().subspan(1), count, Nearness::EitherWay, effort);
  if (effort.isSpent()) return;
  rowSizes_.assign(size(), static_cast<std::uint8_t>(count));
  rowSizes_[kDepot] = 0;
  neighbours_.assign(size() * kRowStride, kDepot);
  for (std::size_t row = 0; row + 1 < rowSizes_.size(); ++row) {
    for (int column = 0; column < count; ++column) {
      neighbours_[(row + 1) * kRowStride + column] = rows[row * count + column] + 1;
    }
  }
  if (metric_->isMatrix() && metric_->isDirected() && count > kBlock) addRareRoads(effort);
  farNeighbours_.assign(kFarNeighbours, kDepot);
  for (const int index : fartherAmong(*metric_, problemIds().subspan(1))) farNeighbours_.push_back(index + 1);
  measureSparseness();
  irregular_ = metric_->isMatrix() && breaksTriangles();
}

// A customer may be easy to reach from all its neighbours and have roads out only to distant ones, or the reverse. The
// best of those then take the last places of its first block, where every move sees them.
void Instance::addRareRoads(Effort effort) {
  constexpr int kEachWay = 2;
  constexpr Cost kDetour = 4;  // a road this many times the block's radius is as good as none
  for (Node customer = 1; customer < size() && !effort.isSpent(); ++customer) {
    const std::span<Node> block(&neighbours_[customer * kRowStride], kBlock);
    const Cost radius = spacing(customer, kBlock);
    auto place = block.rbegin();
    for (const bool outward : {true, false}) {
      const auto road = [&](Node other) { return outward ? distance(customer, other) : distance(other, customer); };
      const auto usable = std::ranges::count_if(block, [&](Node other) { return road(other) / kDetour <= radius; });
      for (auto lacking = kEachWay - usable; lacking > 0; --lacking) {
        std::pair<Cost, Node> best{metric_->noRoad(), kDepot};
        for (Node other = 1; other < size(); ++other) {
          if (other == customer || road(other) >= best.first || std::ranges::count(block, other) > 0) continue;
          best = {road(other), other};
        }
        if (best.second == kDepot) break;
        // If it is farther down the row, the two change places, so that none is listed twice.
        std::ranges::replace(&block.back() + 1, block.data() + rowSizes_[customer], best.second, *place);
        *place++ = best.second;
      }
    }
  }
}

// The distance to the neighbour of this rank, or 0 if there is no road.
Cost Instance::spacing(Node customer, int rank) const {
  const auto nearest = neighbours(customer, rank);
  const Cost length =
      nearest.empty() ? 0 : std::min(distance(customer, nearest.back()), distance(nearest.back(), customer));
  return length < metric_->noRoad() ? length : 0;
}

// Tries each customer as the way between two of its nearest neighbours, or the depot.
bool Instance::breaksTriangles() const {
  constexpr int kNearest = 5;
  constexpr double kShare = 0.05;
  constexpr Cost kRounding = 2;
  int shortCuts = 0;
  for (Node customer = 1; customer < size(); ++customer) {
    std::vector<Node> ends{kDepot};
    for (const Node neighbour : neighbours(customer, kNearest)) ends.push_back(neighbour);
    const auto isShortCutFrom = [&](Node from) {
      return std::ranges::any_of(ends, [&](Node to) {
        return distance(from, to) / 2 > distance(from, customer) + distance(customer, to) + kRounding;
      });
    };
    shortCuts += std::ranges::any_of(ends, isShortCutFrom) ? 1 : 0;
  }
  return shortCuts > kShare * customerCount();
}

void Instance::measureSparseness() {
  constexpr int kRank = 8;
  constexpr double kMost = 30;
  double sum = 0;
  for (Node node = 0; node < size(); ++node) sum += sparseness_.emplace_back(static_cast<float>(spacing(node, kRank)));
  const double mean = std::max(1.0, sum / size());
  for (float& value : sparseness_) value = static_cast<float>(std::clamp(value / mean, 1.0, kMost));
}

// The kernels see coordinates as floats, from the depot. That blurs customers who are packed tightly and far from it.
bool Instance::suitsSinglePrecision() const {
  constexpr int kRank = 4;
  constexpr Cost kFarthestForSpacing = 1 << 15;  // leaves 9 of a float's 24 bits to tell neighbours apart
  int blurred = 0;
  for (Node customer = 1; customer < size(); ++customer) {
    const Cost near = spacing(customer, kRank);
    if (near > 0 && distance(kDepot, customer) / near > kFarthestForSpacing) ++blurred;
  }
  return blurred <= customerCount() / 10;
}

}  // namespace ails
