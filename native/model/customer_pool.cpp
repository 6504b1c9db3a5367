#include "model/customer_pool.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace ails {
namespace {

constexpr Load kGone = std::numeric_limits<Load>::max();
constexpr int kEveryRank = -1;

KdTree treeOf(const Instance& instance, std::vector<Node> customers, int threads) {
  if (instance.metric().isMatrix()) customers.clear();
  for (Node& customer : customers) customer = instance.problemIds()[customer];
  return {instance.metric(), customers, threads};
}

}  // namespace

CustomerPool::CustomerPool(const Instance& instance, std::vector<Node> customers, int threads)
    : instance_(instance),
      tree_(treeOf(instance, customers, threads)),
      ranks_(instance.size(), -1),
      lightest_(customers.size()) {
  const bool isMatrix = instance.metric().isMatrix();
  for (int rank = 0; rank < std::ssize(customers); ++rank) {
    members_.push_back(customers[isMatrix ? rank : tree_.indexAt(rank)]);
    ranks_[members_.back()] = rank;
    demands_.push_back(instance.demand(members_.back()));
  }
  refresh(0, static_cast<int>(members_.size()), kEveryRank);
}

void CustomerPool::erase(Node customer) {
  const int rank = std::exchange(ranks_[customer], -1);
  if (rank < 0) return;
  demands_[rank] = kGone;
  refresh(0, static_cast<int>(members_.size()), rank);
}

Load CustomerPool::refresh(int begin, int end, int rank) {
  if (end - begin <= KdTree::kLeafSize) {
    return begin == end ? kGone : *std::min_element(demands_.begin() + begin, demands_.begin() + end);
  }
  const int middle = (begin + end) / 2;
  if (rank == kEveryRank || (begin <= rank && rank < end)) {
    lightest_[middle] = std::min(refresh(begin, middle, rank), refresh(middle, end, rank));
  }
  return lightest_[middle];
}

Node CustomerPool::nearest(Node from, Load room) const {
  for (const Node neighbour : instance_.neighbours(from, kMostNeighbours)) {
    if (ranks_[neighbour] >= 0 && instance_.demand(neighbour) <= room) return neighbour;
  }
  if (instance_.metric().isMatrix()) return nearestInMatrix(from, room);
  Query query{instance_.metric().position(instance_.problemIds()[from]), room};
  visit(0, static_cast<int>(members_.size()), query);
  return query.found;
}

Node CustomerPool::nearestInMatrix(Node from, Load room) const {
  Node found = kNoNode;
  Cost least = kHugeCost;
  for (std::size_t rank = 0; rank < members_.size(); ++rank) {
    if (demands_[rank] > room) continue;
    const Cost distance = instance_.distance(from, members_[rank]);
    if (distance < least) found = members_[rank];
    least = std::min(least, distance);
  }
  return found;
}

void CustomerPool::visit(int begin, int end, Query& query) const {
  if (end - begin <= KdTree::kLeafSize) {
    for (int rank = begin; rank < end; ++rank) {
      const double key = tree_.keyBetween(query.centre, tree_.items_[rank].position);
      if (demands_[rank] > query.room || key >= query.key) continue;
      query.key = key;
      query.found = members_[rank];
    }
    return;
  }
  const int middle = (begin + end) / 2;
  if (lightest_[middle] > query.room) return;
  const double gap = query.centre[tree_.splits_[middle].axis] - tree_.splits_[middle].at;
  visit(gap < 0 ? begin : middle, gap < 0 ? middle : end, query);
  if (tree_.keyOf(gap) < query.key) visit(gap < 0 ? middle : begin, gap < 0 ? end : middle, query);
}

}  // namespace ails
