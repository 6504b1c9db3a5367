#pragma once

#include "model/metric.hpp"
#include "simd/card.hpp"

namespace ails {

// The part of a stop that an undo restores.
struct Links : Card {
  Cost in = 0;   // length of the edge from `previous`
  Cost out = 0;  // length of the edge to `next`
};

// All that a move needs to know of a customer, or of the depot on one route.
struct alignas(64) Stop : Links {
  Position at{};
  Load demand = 0;
  Node problemId = kDepot;
  unsigned journalSlot = 0;
};
static_assert(sizeof(Stop) == kCardStride);

// The customers of one route, in order.
struct RouteWalk {
  struct Iterator {
    const Stop* stops;
    Node node;

    Node operator*() const { return node; }
    void operator++() { node = stops[node].next; }
    bool operator==(const Iterator&) const = default;
  };

  const Stop* stops;
  Node depot;

  [[nodiscard]] Iterator begin() const { return {stops, stops[depot].next}; }
  [[nodiscard]] Iterator end() const { return {stops, depot}; }
};

struct Route {
  Load load = 0;
  Cost length = 0;
  Cost service = 0;
  int size = 0;
  unsigned journalSlot = 0;
  std::uint64_t version = 0;  // new after each edit, for whoever caches something about the route
};

}  // namespace ails
