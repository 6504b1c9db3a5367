#include "model/neighbours.hpp"

#include <algorithm>
#include <numeric>

#include "model/kd_tree.hpp"
#include "parallel/parallel_for.hpp"

namespace ails {
namespace {

void fillFromTree(const KdTree& tree, int rank, std::span<KdTree::Found> found, std::span<int> rows) {
  tree.nearest(rank, found);
  const std::span<int> row = rows.subspan(tree.indexAt(rank) * found.size());
  for (std::size_t column = 0; column < found.size(); ++column) row[column] = found[column].index;
}

void fillFromMatrix(const Metric& metric, std::span<const Node> nodes, int from, bool bothWays, std::span<int> row) {
  const int size = static_cast<int>(nodes.size());
  std::vector<std::pair<Cost, int>> others;
  others.reserve(size);
  // Ties go to the next indices round the circle, so that duplicate points do not all pick the same neighbours.
  for (int ahead = 1; ahead < size; ++ahead) {
    const Node to = nodes[from + ahead < size ? from + ahead : from + ahead - size];
    const Cost there = metric.distance(nodes[from], to);
    others.emplace_back(bothWays ? std::min(there, metric.distance(to, nodes[from])) : there, ahead);
  }
  std::partial_sort(others.begin(), others.begin() + std::ssize(row), others.end());
  for (std::size_t column = 0; column < row.size(); ++column) row[column] = (from + others[column].second) % size;
}

}  // namespace

std::vector<int> nearestAmong(const Metric& metric, std::span<const Node> nodes, int count, Nearness nearness,
                              Effort effort) {
  const auto width = static_cast<std::size_t>(count);
  std::vector<int> rows(nodes.size() * width);
  const KdTree tree(metric, metric.isMatrix() ? std::span<const Node>() : nodes, effort.threads);
  const bool bothWays = nearness == Nearness::EitherWay && metric.isDirected();
  parallelFor(static_cast<int>(nodes.size()), effort.threads, [&](int begin, int end) {
    std::vector<KdTree::Found> found(width);
    for (int index = begin; index < end && !effort.isAborted(); ++index) {
      if (metric.isMatrix()) {
        fillFromMatrix(metric, nodes, index, bothWays, std::span(rows).subspan(index * width, width));
      } else {
        fillFromTree(tree, index, found, rows);
      }
    }
  });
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
  std::vector<Node> customers(size - 1);
  std::iota(customers.begin(), customers.end(), 1);
  if (metric.isMatrix()) return customers;
  const KdTree tree(metric, customers, threads);
  for (int rank = 0; rank < size - 1; ++rank) customers[rank] = tree.indexAt(rank) + 1;
  return customers;
}

}  // namespace ails
