#include "model/neighbours.hpp"

#include <algorithm>
#include <numeric>

#include "model/kd_tree.hpp"

namespace ails {
namespace {

std::vector<int> nearestInSpace(const Metric& metric, std::span<const Node> nodes, int count) {
  std::vector<int> rows(nodes.size() * count);
  const KdTree tree(metric, nodes);
  std::vector<KdTree::Found> found(count);
  for (int rank = 0; rank < std::ssize(nodes); ++rank) {
    tree.nearest(rank, found);
    const std::size_t row = static_cast<std::size_t>(tree.indexAt(rank)) * count;
    for (int column = 0; column < count; ++column) rows[row + column] = found[column].index;
  }
  return rows;
}

std::vector<int> nearestInMatrix(const Metric& metric, std::span<const Node> nodes, int count, bool bothWays) {
  const int size = static_cast<int>(nodes.size());
  std::vector<int> rows;
  rows.reserve(nodes.size() * count);
  std::vector<std::pair<Cost, int>> others;
  for (int from = 0; from < size; ++from) {
    others.clear();
    // Ties go to the next indices round the circle, so that duplicate points do not all pick the same neighbours.
    for (int ahead = 1; ahead < size; ++ahead) {
      const Node to = nodes[from + ahead < size ? from + ahead : from + ahead - size];
      const Cost there = metric.distance(nodes[from], to);
      others.emplace_back(bothWays ? std::min(there, metric.distance(to, nodes[from])) : there, ahead);
    }
    std::partial_sort(others.begin(), others.begin() + count, others.end());
    for (int column = 0; column < count; ++column) rows.push_back((from + others[column].second) % size);
  }
  return rows;
}

}  // namespace

std::vector<int> nearestAmong(const Metric& metric, std::span<const Node> nodes, int count, Nearness nearness) {
  if (!metric.isMatrix()) return nearestInSpace(metric, nodes, count);
  return nearestInMatrix(metric, nodes, count, nearness == Nearness::EitherWay && metric.isDirected());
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

std::vector<Node> spatialOrder(const Metric& metric, int size) {
  std::vector<Node> customers(size - 1);
  std::iota(customers.begin(), customers.end(), 1);
  if (metric.isMatrix()) return customers;
  const KdTree tree(metric, customers);
  for (int rank = 0; rank < size - 1; ++rank) customers[rank] = tree.indexAt(rank) + 1;
  return customers;
}

}  // namespace ails
