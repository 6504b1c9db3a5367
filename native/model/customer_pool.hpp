#pragma once

#include <vector>

#include "model/instance.hpp"
#include "model/kd_tree.hpp"

namespace ails {

// A shrinking set of customers, which finds the nearest one that is light enough.
class CustomerPool {
 public:
  CustomerPool(const Instance& instance, std::vector<Node> customers, int threads);

  // It need not be in the pool.
  void erase(Node customer);

  // kNoNode if none has a demand of `room` or less.
  [[nodiscard]] Node nearest(Node from, Load room) const;

 private:
  struct Query {
    Position centre;
    Load room;
    double key = kInfinity;
    Node found = kNoNode;
  };

  [[nodiscard]] Node nearestInMatrix(Node from, Load room) const;
  void visit(int begin, int end, Query& query) const;

  // Brings `lightest_` up to date within a range of the tree, for one rank or for all, and returns the range's.
  Load refresh(int begin, int end, int rank);

  const Instance& instance_;
  KdTree tree_;                 // empty for a matrix
  std::vector<Node> members_;   // by rank
  std::vector<int> ranks_;      // by customer, or -1
  std::vector<Load> demands_;   // by rank; kGone once erased
  std::vector<Load> lightest_;  // of a range that the tree splits, by its middle
};

}  // namespace ails
