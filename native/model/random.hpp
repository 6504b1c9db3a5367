#pragma once

#include <cstdint>
#include <span>
#include <utility>

namespace ails {

// SplitMix64. The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31U);
  }

  // From 0 to bound - 1.
  int below(int bound) { return static_cast<int>(((bits() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U); }

  // In [0, 1).
  double unit() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53; }

  bool chance(double probability) { return unit() < probability; }

  template <class Item>
  void shuffle(std::span<Item> items) {
    for (int left = static_cast<int>(items.size()); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace ails
