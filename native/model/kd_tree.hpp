#pragma once

#include <span>
#include <vector>

#include "model/metric.hpp"

namespace ails {

// Finds nearest neighbours among some nodes. It splits at medians, so clusters and duplicate points do not slow it.
// Nodes are named by their index in the list that it was built from.
class KdTree {
 public:
  struct Found {
    double key;  // rises with distance
    int index;
  };

  KdTree(const Metric& metric, std::span<const Node> nodes, int threads);

  // The index at a rank of the tree's order, in which near ranks are near in space.
  [[nodiscard]] int indexAt(int rank) const { return items_[rank].index; }

  // Fills `found` with the nearest others to the node at `rank`, nearest first. There must be that many.
  void nearest(int rank, std::span<Found> found) const;

 private:
  friend class CustomerPool;

  static constexpr int kLeafSize = 12;

  struct Item {
    Position position;
    int index;
  };
  struct Split {
    double at;
    int axis;
  };
  struct Query;

  [[nodiscard]] double keyOf(double gap) const { return manhattan_ ? std::abs(gap) : gap * gap; }
  [[nodiscard]] double keyBetween(const Position& a, const Position& b) const {
    return keyOf(a[0] - b[0]) + keyOf(a[1] - b[1]) + keyOf(a[2] - b[2]);
  }

  void build(int begin, int end, int threads);
  void visit(int begin, int end, Query& query) const;

  std::vector<Item> items_;
  std::vector<Split> splits_;  // by the middle of the range that it splits
  bool manhattan_;
};

}  // namespace ails
