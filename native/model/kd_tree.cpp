#include "model/kd_tree.hpp"

#include <algorithm>

#include "parallel/parallel_for.hpp"

namespace ails {

struct KdTree::Query {
  int rank;
  Position centre;
  std::span<Found> found;
  std::size_t filled = 0;

  [[nodiscard]] double radius() const { return filled < found.size() ? kInfinity : found.back().key; }

  void offer(Found candidate) {
    if (candidate.key >= radius()) return;
    std::size_t slot = filled < found.size() ? filled++ : filled - 1;
    for (; slot > 0 && found[slot - 1].key > candidate.key; --slot) found[slot] = found[slot - 1];
    found[slot] = candidate;
  }
};

KdTree::KdTree(const Metric& metric, std::span<const Node> nodes, int threads)
    : splits_(nodes.size()), manhattan_(metric.isManhattan()) {
  items_.reserve(nodes.size());
  for (const Node node : nodes) items_.push_back({metric.position(node), static_cast<int>(items_.size())});
  build(0, static_cast<int>(items_.size()), threads);
}

void KdTree::build(int begin, int end, int threads) {
  if (end - begin <= kLeafSize) return;
  Position low = items_[begin].position;
  Position high = low;
  for (int rank = begin; rank < end; ++rank) {
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], items_[rank].position[axis]);
      high[axis] = std::max(high[axis], items_[rank].position[axis]);
    }
  }
  int widest = 0;
  for (int axis = 1; axis < 3; ++axis) {
    if (high[axis] - low[axis] > high[widest] - low[widest]) widest = axis;
  }
  const int middle = (begin + end) / 2;
  std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                   [widest](const Item& a, const Item& b) { return a.position[widest] < b.position[widest]; });
  splits_[middle] = {items_[middle].position[widest], widest};
  forBothHalves(begin, middle, end, threads, [this](int from, int to, int share) { build(from, to, share); });
}

void KdTree::nearest(int rank, std::span<Found> found) const {
  if (found.empty()) return;
  Query query{rank, items_[rank].position, found};
  visit(0, static_cast<int>(items_.size()), query);
}

void KdTree::visit(int begin, int end, Query& query) const {
  if (end - begin <= kLeafSize) {
    for (int rank = begin; rank < end; ++rank) {
      if (rank != query.rank) query.offer({keyBetween(items_[rank].position, query.centre), items_[rank].index});
    }
    return;
  }
  const int middle = (begin + end) / 2;
  const double gap = query.centre[splits_[middle].axis] - splits_[middle].at;
  // On a tie a node looks on its own side first, so that duplicate points do not all pick the same neighbours.
  const bool lowFirst = gap == 0 ? query.rank < middle : gap < 0;
  visit(lowFirst ? begin : middle, lowFirst ? middle : end, query);
  if (keyOf(gap) < query.radius()) visit(lowFirst ? middle : begin, lowFirst ? end : middle, query);
}

}  // namespace ails
