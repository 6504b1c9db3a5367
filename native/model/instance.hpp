#pragma once

#include <memory>
#include <span>
#include <vector>

#include "model/neighbours.hpp"
#include "model/rough_metric.hpp"

namespace ails {

inline constexpr int kMostNeighbours = 40;

// What every route, and the fleet, must keep to.
struct Limits {
  Load capacity = 0;
  Cost length = kHugeCost;  // of a route, with its service time
  int vehicles = 0;
  double lengthWeight = 0;  // the overload that counts as much as a unit of excess length

  [[nodiscard]] Limits withMoreVehicles(int count) const {
    Limits limits = *this;
    limits.vehicles += count;
    return limits;
  }

  [[nodiscard]] double weigh(Excess excess) const {
    return static_cast<double>(excess.load) + lengthWeight * static_cast<double>(excess.length);
  }
};

// A problem as the search sees it: customers renumbered so that near ones are close in memory, each with its
// neighbours.
class Instance {
 public:
  // If the effort is spent first, customers have no neighbours: there is a crude plan to be had, but no search.
  Instance(const Problem& problem, const Kernels& kernels, Effort effort = {});

  // A part of another instance: the nodes `wholeIds`, depot first. `partIds` maps back, and gives 0 for the others.
  Instance(const Instance& whole, std::span<const Node> wholeIds, std::span<const Node> partIds, int vehicles);

  // A coarser instance, in which customer i + 1 stands for the whole of run i, and lies where its middle customer does.
  Instance(const Instance& fine, const Routes& runs, Effort effort);

  [[nodiscard]] int size() const { return static_cast<int>(problemIds_.size()); }
  [[nodiscard]] int customerCount() const { return size() - 1; }
  [[nodiscard]] const Metric& metric() const { return *metric_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] bool isLimited() const { return limits_.length < kHugeCost; }

  // Nothing if the kernels cannot follow this instance's distances.
  [[nodiscard]] std::optional<Geometry> geometry() const { return geometry_; }
  [[nodiscard]] Screen screen() const {
    return geometry_ ? kernels_->screens[static_cast<int>(*geometry_)][isLimited() ? 1 : 0] : Screen{};
  }

  // Calls `visit` with the simplest kind of search that can take this instance.
  template <class Visit>
  auto withKind(Visit visit) const {
    if (geometry_ != Geometry::Plane || isLimited()) return visit(General{});
    return metric_->formula() == Formula::Arc ? visit(Spherical{}) : visit(Plain{});
  }

  [[nodiscard]] std::span<const Node> problemIds() const { return problemIds_; }
  [[nodiscard]] Load demand(Node node) const { return demands_[node]; }
  [[nodiscard]] Cost service(Node node) const { return services_.empty() ? 0 : services_[node]; }
  [[nodiscard]] Load totalDemand() const { return totalDemand_; }

  // How many times farther a customer's neighbours are than the mean customer's, and at least 1.
  [[nodiscard]] float sparseness(Node customer) const { return sparseness_.empty() ? 1 : sparseness_[customer]; }

  // Whether many ways through a third stop are far shorter than the direct one, as where roads are missing.
  [[nodiscard]] bool isIrregular() const { return irregular_; }

  // The fewest routes that can carry the demand.
  [[nodiscard]] int leastRoutes() const;

  [[nodiscard]] Cost distance(Node from, Node to) const {
    return metric_->distance(problemIds_[from], problemIds_[to]);
  }

  // A small instance gets its neighbours and its savings plan however late it is. They take a few hundredths of a
  // second.
  [[nodiscard]] Effort forSetUp(Effort effort) const {
    return size() <= (metric_->isMatrix() ? 1000 : 5000) ? effort.withoutDeadline() : effort;
  }

  [[nodiscard]] double costOf(const Routes& routes) const;

  // Up to `most` of a customer's nearest other customers, nearest first, but see `addRareRoads`.
  // Rows are padded with the depot to whole blocks, so the kernels may read past the end.
  [[nodiscard]] std::span<const Node> neighbours(Node customer, int most) const {
    if (neighbours_.empty()) return {};
    return {neighbours_.data() + customer * kRowStride, std::min<std::size_t>(most, rowSizes_[customer])};
  }

  // A few customers from farther off, roughly nearest first. The depot stands in for any that are missing.
  [[nodiscard]] std::span<const Node> farNeighbours(Node customer) const {
    if (neighbours_.empty()) return {};
    return {farNeighbours_.data() + customer * kFarNeighbours, kFarNeighbours};
  }

 private:
  static constexpr std::size_t kRowStride = 3 * std::size_t{kBlock};
  static_assert(kRowStride > kMostNeighbours);

  void findNeighbours(Effort effort);
  void addRareRoads(Effort effort);
  void measureSparseness();
  [[nodiscard]] bool breaksTriangles() const;
  [[nodiscard]] Cost spacing(Node customer, int rank) const;
  [[nodiscard]] bool suitsSinglePrecision() const;

  std::shared_ptr<const Metric> metric_;
  Limits limits_;
  std::vector<Node> problemIds_;
  std::vector<Load> demands_;
  std::vector<Cost> services_;  // only under a route limit
  Load totalDemand_ = 0;
  const Kernels* kernels_;
  std::vector<Node> neighbours_;
  std::vector<Node> farNeighbours_;
  std::vector<float> sparseness_;
  std::vector<std::uint8_t> rowSizes_;
  std::optional<Geometry> geometry_;
  bool irregular_ = false;
};

}  // namespace ails
