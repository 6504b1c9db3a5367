#pragma once

#include <bit>
#include <memory>
#include <span>
#include <vector>

#include "model/effort.hpp"
#include "model/types.hpp"
#include "parallel/parallel_for.hpp"
#include "simd/card.hpp"

namespace ails {

// Every distance in single precision, with near nodes in near rows and columns, so that the search stays in the cache.
class DistanceTable {
 public:
  static constexpr int kMostNodes = 46340;  // a cell's number is a 32-bit integer

  // `order` lists the problem's ids, and `distance` takes two of them. With `remainders`, a second table holds what
  // single precision drops from a length of up to 48 bits.
  template <class Distance>
  DistanceTable(std::span<const Node> order, bool remainders, Effort effort, Distance distance)
      : size_(static_cast<int>(order.size())),
        ranks_(size_),
        cells_(allocate()),
        remainders_(remainders ? allocate() : nullptr) {
    for (int rank = 0; rank < size_; ++rank) ranks_[order[rank]] = rank;
    parallelFor(size_, effort.threads, [&](int begin, int end) {
      for (int rank = begin; rank < end && !effort.isSpent(); ++rank) {
        for (Node to = 0; to < size_; ++to) {
          const Cost length = distance(order[rank], to);
          const int cell = rank * size_ + ranks_[to];
          cells_[cell] = static_cast<float>(length);
          if (remainders) remainders_[cell] = static_cast<float>(length - static_cast<Cost>(cells_[cell]));
        }
      }
    });
  }

  [[nodiscard]] const float* cells() const { return cells_.get(); }

  [[nodiscard]] Spot spot(Node node) const {
    return {std::bit_cast<float>(ranks_[node]), std::bit_cast<float>(ranks_[node] * size_)};
  }

  [[nodiscard]] AILS_INLINE float between(const Spot& from, const Spot& to) const { return cells_[cellOf(from, to)]; }

  [[nodiscard]] AILS_INLINE Cost withRemainder(const Spot& from, const Spot& to) const {
    const int cell = cellOf(from, to);
    return static_cast<Cost>(cells_[cell]) + (remainders_ ? static_cast<Cost>(remainders_[cell]) : 0);
  }

 private:
  [[nodiscard]] std::unique_ptr<float[]> allocate() const;

  static int cellOf(const Spot& from, const Spot& to) { return std::bit_cast<int>(from.y) + std::bit_cast<int>(to.x); }

  int size_;
  std::vector<int> ranks_;
  std::unique_ptr<float[]> cells_;  // not a vector, which would first fill it with zeros
  std::unique_ptr<float[]> remainders_;
};

}  // namespace ails
