#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <vector>

#include "model/metric.hpp"

namespace ails {

// On a one-way matrix: near by the way there, or by the shorter of the ways there and back.
enum class Nearness : std::uint8_t { Outward, EitherWay };

// How set-up may use the machine, and a flag that tells it to give up.
struct Effort {
  int threads = 1;
  const std::atomic<bool>* abort = nullptr;

  [[nodiscard]] bool isAborted() const { return abort != nullptr && abort->load(std::memory_order_relaxed); }
};

// For each of `nodes`, a row with the indices of its `count` nearest others, nearest first. count < nodes.size().
// After an abort the rows are incomplete.
std::vector<int> nearestAmong(const Metric& metric, std::span<const Node> nodes, int count, Nearness nearness,
                              Effort effort = {});

// The same for a heuristic: `nodes` starts with the depot, which has a row and is in none.
std::vector<int> neighbourTable(const Metric& metric, std::span<const Node> nodes, int count);

// The customers in an order that keeps near ones close in memory.
std::vector<Node> spatialOrder(const Metric& metric, int size, int threads);

}  // namespace ails
