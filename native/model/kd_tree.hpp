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
  struct Item {
    Position position;
    int index;
  };
  struct Split {
    double at;
    int axis;
  };
  struct Query;

  void build(int begin, int end, int threads);
  void visit(int begin, int end, Query& query) const;

  std::vector<Item> items_;
  std::vector<Split> splits_;  // by the middle of the range that it splits
  bool manhattan_;
};

}  // namespace ails
