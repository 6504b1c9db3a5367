#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/metric.hpp"

namespace ails {

struct Neighbour {
  Node node;
  float distance;  // the shorter way, for deciding when to leave a list
};

// What every route, and the fleet, must keep to.
struct Limits {
  Load capacity = 0;
  Cost length = kHugeCost;  // of a route, with its service time
  Cost service = 0;         // for each stop
  int vehicles = 0;
  double lengthWeight = 0;  // the overload that counts as much as a unit of excess length

  [[nodiscard]] double weigh(Excess excess) const {
    return static_cast<double>(excess.load) + lengthWeight * static_cast<double>(excess.length);
  }
};

// A problem as the search sees it: customers renumbered so that near ones are close in memory, each with its neighbours.
class Instance {
 public:
  Instance(const Problem& problem, int neighbourCount);

  [[nodiscard]] int size() const { return static_cast<int>(problemIds_.size()); }
  [[nodiscard]] int customerCount() const { return size() - 1; }
  [[nodiscard]] const Metric& metric() const { return *metric_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] bool isPlain() const { return metric_->isPlanar() && limits_.length == kHugeCost; }
  [[nodiscard]] std::span<const Node> problemIds() const { return problemIds_; }
  [[nodiscard]] Load demand(Node node) const { return demands_[node]; }
  [[nodiscard]] Load totalDemand() const { return totalDemand_; }

  // The fewest routes that can carry the demand.
  [[nodiscard]] int leastRoutes() const;

  [[nodiscard]] Cost distance(Node from, Node to) const {
    return metric_->distance(problemIds_[from], problemIds_[to]);
  }

  // Up to `most` of a customer's nearest other customers, nearest first.
  [[nodiscard]] std::span<const Neighbour> neighbours(Node customer, int most) const {
    const std::size_t begin = rowStarts_[customer];
    return {neighbours_.data() + begin, std::min<std::size_t>(most, rowStarts_[customer + 1] - begin)};
  }

 private:
  void findNeighbours(int count);

  std::shared_ptr<const Metric> metric_;
  Limits limits_;
  std::vector<Node> problemIds_;
  std::vector<Load> demands_;
  Load totalDemand_ = 0;
  std::vector<Neighbour> neighbours_;
  std::vector<std::size_t> rowStarts_;
};

}  // namespace ails
