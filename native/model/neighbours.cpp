#include "model/neighbours.hpp"

#include <algorithm>
#include <numeric>

#include "model/kd_tree.hpp"
#include "model/random.hpp"
#include "parallel/parallel_for.hpp"

namespace ails {
namespace {

void fillFromTree(const KdTree& tree, int rank, std::span<KdTree::Found> found, std::span<int> rows) {
  tree.nearest(rank, found);
  const std::span<int> row = rows.subspan(tree.indexAt(rank) * found.size());
  for (std::size_t column = 0; column < found.size(); ++column) row[column] = found[column].index;
}

// Finds nearest neighbours in a matrix, for a few nodes at a time: they share the cache lines of their columns.
class MatrixScan {
 public:
  static constexpr int kBatch = 16;

  MatrixScan(const Metric& metric, std::span<const Node> nodes, bool bothWays)
      : metric_(metric),
        nodes_(nodes),
        bothWays_(bothWays),
        inward_(kBatch * nodes.size(), kUnknown),
        lengths_(nodes.size()) {
    if (metric.table() == nullptr) return;
    for (const Node node : nodes) spots_.push_back(metric.table()->spot(node));
  }

  void fill(int begin, int end, std::size_t width, std::span<int> rows) {
    for (int other = 0; other < size() && bothWays_; ++other) {
      for (int index = begin; index < end; ++index) inward_[other * kBatch + index - begin] = roughly(other, index);
    }
    for (int index = begin; index < end; ++index) {
      for (int other = 0; other < size(); ++other) {
        lengths_[other] = std::min(roughly(index, other), inward_[other * kBatch + index - begin]);
      }
      pick(index, rows.subspan(index * width, width));
    }
  }

 private:
  static constexpr float kUnknown = std::numeric_limits<float>::infinity();

  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }

  [[nodiscard]] AILS_INLINE float roughly(int from, int to) const {
    if (spots_.empty()) return static_cast<float>(metric_.distance(nodes_[from], nodes_[to]));
    return metric_.table()->between(spots_[from], spots_[to]);
  }

  // Looks outward from the node's own index. The nearest come early, and duplicate points do not all pick the same.
  void pick(int index, std::span<int> row) {
    nearest_.clear();
    float radius = kUnknown;
    const auto offer = [&](int other) {
      const Cost there = metric_.distance(nodes_[index], nodes_[other]);
      const Cost length = bothWays_ ? std::min(there, metric_.distance(nodes_[other], nodes_[index])) : there;
      nearest_.insert(std::ranges::upper_bound(nearest_, length, {}, &std::pair<Cost, int>::first), {length, other});
      if (nearest_.size() > row.size()) nearest_.pop_back();
      if (nearest_.size() == row.size()) radius = lengths_[nearest_.back().second];
    };
    for (int step = 1; step < size() && !row.empty(); ++step) {
      if (index + step < size() && lengths_[index + step] < radius) offer(index + step);
      if (index - step >= 0 && lengths_[index - step] < radius) offer(index - step);
    }
    for (std::size_t column = 0; column < row.size(); ++column) row[column] = nearest_[column].second;
  }

  const Metric& metric_;
  std::span<const Node> nodes_;
  bool bothWays_;
  std::vector<Spot> spots_;
  std::vector<float> inward_;  // from each node to those of the batch
  std::vector<float> lengths_;
  std::vector<std::pair<Cost, int>> nearest_;
};

// Halves the nodes again and again, by which of two distant ones they are nearer to. It reads only rows of the matrix.
void orderByDistances(const Metric& metric, std::span<std::pair<Cost, Node>> keyed) {
  constexpr std::size_t kLeafSize = 4;
  if (keyed.size() <= kLeafSize) return;
  const auto farthestFrom = [&](Node from) {
    for (auto& [key, node] : keyed) key = metric.distance(from, node);
    return std::ranges::max(keyed).second;
  };
  const Node second = farthestFrom(farthestFrom(std::ranges::min(keyed).second));
  for (auto& [key, node] : keyed) key -= metric.distance(second, node);
  const std::size_t half = keyed.size() / 2;
  std::ranges::sort(keyed);
  orderByDistances(metric, keyed.first(half));
  orderByDistances(metric, keyed.subspan(half));
}

}  // namespace

std::vector<int> nearestAmong(const Metric& metric, std::span<const Node> nodes, int count, Nearness nearness,
                              Effort effort) {
  const auto width = static_cast<std::size_t>(count);
  std::vector<int> rows(nodes.size() * width);
  const int size = static_cast<int>(nodes.size());
  if (metric.isMatrix()) {
    parallelFor(size, effort.threads, [&](int begin, int end) {
      MatrixScan scan(metric, nodes, nearness == Nearness::EitherWay && metric.isDirected());
      for (int first = begin; first < end && !effort.isSpent(); first += MatrixScan::kBatch) {
        scan.fill(first, std::min(end, first + MatrixScan::kBatch), width, rows);
      }
    });
    return rows;
  }
  const KdTree tree(metric, nodes, effort.threads);
  parallelFor(size, effort.threads, [&](int begin, int end) {
    std::vector<KdTree::Found> found(width);
    for (int rank = begin; rank < end && !effort.isSpent(); ++rank) fillFromTree(tree, rank, found, rows);
  });
  return rows;
}

std::vector<int> fartherAmong(const Metric& metric, std::span<const Node> nodes) {
  constexpr int kEachScale = 3;
  const int size = static_cast<int>(nodes.size());
  Random random(1);
  std::vector<int> rows(nodes.size() * kFarNeighbours);
  for (int& index : rows) index = random.below(size);
  int column = 0;
  // Runs of the spatial order are cells, and each cell knows the cells nearest to its middle node.
  for (const int cellSize : {32, 512}) {
    const int cells = size / cellSize;
    const int count = std::min(cells - 1, kFarNeighbours);
    if (count < kFarNeighbours) break;
    std::vector<Node> middles(cells);
    for (int cell = 0; cell < cells; ++cell) middles[cell] = nodes[cell * cellSize + cellSize / 2];
    const std::vector<int> nearCells = nearestAmong(metric, middles, count, Nearness::EitherWay);
    for (int index = 0; index < size; ++index) {
      const int before = std::clamp((index - cellSize / 2) / cellSize, 0, cells - 2);
      const auto away = [&](int cell) { return metric.distance(nodes[index], middles[cell]); };
      const int own = away(before) <= away(before + 1) ? before : before + 1;
      for (int pick = 0; pick < kEachScale; ++pick) {
        const int cell = nearCells[own * count + (pick * count + random.below(count)) / kEachScale];
        rows[index * kFarNeighbours + column + pick] = cell * cellSize + random.below(cellSize);
      }
    }
    column += kEachScale;
  }
  return rows;
}

std::vector<int> neighbourTable(const Metric& metric, std::span<const Node> nodes, int count) {
  std::vector<std::pair<Cost, int>> fromDepot;
  for (int index = 1; index < std::ssize(nodes); ++index) {
    fromDepot.emplace_back(metric.distance(kDepot, nodes[index]), index);
  }
  std::partial_sort(fromDepot.begin(), fromDepot.begin() + count, fromDepot.end());
  std::vector<int> table;
  table.reserve(nodes.size() * count);
  for (int column = 0; column < count; ++column) table.push_back(fromDepot[column].second);
  for (const int index : nearestAmong(metric, nodes.subspan(1), count, Nearness::Outward)) table.push_back(index + 1);
  return table;
}

std::vector<Node> spatialOrder(const Metric& metric, int size, int threads) {
  std::vector<Node> order(size);
  std::iota(order.begin(), order.end(), 0);
  if (metric.isMatrix()) {
    std::vector<std::pair<Cost, Node>> keyed;
    for (Node customer = 1; customer < size; ++customer) keyed.emplace_back(0, customer);
    orderByDistances(metric, keyed);
    for (int rank = 1; rank < size; ++rank) order[rank] = keyed[rank - 1].second;
  } else {
    const KdTree tree(metric, std::span(order).subspan(1), threads);
    for (int rank = 1; rank < size; ++rank) order[rank] = tree.indexAt(rank - 1) + 1;
  }
  return order;
}

}  // namespace ails
