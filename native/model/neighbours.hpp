#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/metric.hpp"

namespace ails {

// On a one-way matrix: near by the way there, or by the shorter of the ways there and back.
enum class Nearness : std::uint8_t { Outward, EitherWay };

// For each of `nodes`, a row with the indices of its `count` nearest others, nearest first. count < nodes.size().
// Once the effort is spent, the rows are incomplete.
std::vector<int> nearestAmong(const Metric& metric, std::span<const Node> nodes, int count, Nearness nearness,
                              Effort effort = {});

// The same for a heuristic: `nodes` starts with the depot, which has a row and is in none.
std::vector<int> neighbourTable(const Metric& metric, std::span<const Node> nodes, int count);

// For each of `nodes`, a row of `kFarNeighbours` indices of others beyond its nearest: some from the next few hundred,
// some from the next few thousand, and some from anywhere. They lead from one cluster to another. `nodes` is in spatial
// order.
inline constexpr int kFarNeighbours = 8;
std::vector<int> fartherAmong(const Metric& metric, std::span<const Node> nodes);

// The depot, then the customers in an order that keeps near ones close in memory.
std::vector<Node> spatialOrder(const Metric& metric, int size, int threads);

}  // namespace ails
