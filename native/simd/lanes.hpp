#pragma once

#include <limits>

#include "simd/inline.hpp"
#include "simd/kernels.hpp"

// The kernels are written once over a `Lanes` type. Files that include them are compiled for wider instruction sets, so
// they use no function that another file could share: the linker might keep the wrong copy.
//
// A `Lanes` has:
//   kWidth, Floats                       a vector of floats with +, - and *
//   all(x), min, max, roundedRoot        fill with x; the usual; the square root to the nearest whole number
//   less(a, b), equals(words, integer)   bit masks
//   choose(mask, a, b), least(a)         a where the mask is set, else b; the lowest lane
//   loadFour(base, hosts, a, b, c, d)    four adjacent words of each host's card
//   load(integers), firstBit(mask)       integers as words; the rank of the lowest set bit
//   addWords(a, b), lookUp(table, words) a + b, and table[word], reading each word as an integer
namespace ails {

// One customer and a vector of hosts, with the arithmetic that both kernels share.
template <class Lanes, Geometry kGeometry, bool kLimited>
struct HostVector {
  using Floats = typename Lanes::Floats;

  static constexpr bool kOneWay = kGeometry == Geometry::OpenPlane || kGeometry == Geometry::OneWayTable;
  static constexpr float kNone = std::numeric_limits<float>::infinity();
  static constexpr int kMostVectors = 64 / Lanes::kWidth;

  struct Spots {
    Floats x, y;
  };

  const float* table;
  Spots previous, next, spot;
  Floats in, out, route, demand, head, tail, room;
  Floats headLength, headSkew, inSkew, outSkew, slack;

  AILS_INLINE HostVector(const Scan& scan, int first) : table(scan.plan->table) {
    const char* cards = scan.plan->cards;
    const std::int32_t* hosts = scan.hosts + first;
    Lanes::loadFour(cards, hosts, previous.x, previous.y, next.x, next.y);
    Lanes::loadFour(cards + 16, hosts, spot.x, spot.y, in, out);
    Lanes::loadFour(cards + 32, hosts, route, demand, head, tail);
    if constexpr (kOneWay || kLimited) Lanes::loadFour(cards + 48, hosts, headLength, headSkew, inSkew, outSkew);
    room = Lanes::lookUp(scan.plan->rooms, route);
    if constexpr (kLimited) slack = Lanes::lookUp(scan.plan->slacks, route);
  }

  static const Card& cardOf(const Scan& scan, std::int64_t node) {
    return *reinterpret_cast<const Card*>(scan.plan->cards + node * kCardStride);
  }

  static Spots all(Spot one) { return {Lanes::all(one.x), Lanes::all(one.y)}; }

  static Spots choose(unsigned mask, Spots a, Spots b) {
    return {Lanes::choose(mask, a.x, b.x), Lanes::choose(mask, a.y, b.y)};
  }

  [[nodiscard]] AILS_INLINE Floats distance(Spots from, Spots to) const {
    if constexpr (kGeometry == Geometry::Table || kGeometry == Geometry::OneWayTable) {
      return Lanes::lookUp(table, Lanes::addWords(from.y, to.x));
    }
    const Floats dx = to.x - from.x;
    const Floats dy = to.y - from.y;
    const Floats length = Lanes::roundedRoot(dx * dx + dy * dy);
    if constexpr (kGeometry == Geometry::Plane) return length;
    return Lanes::choose(Lanes::equals(to.x, kDepotBits), Lanes::all(0), length);
  }

  [[nodiscard]] AILS_INLINE Floats distance(Spot from, Spots to) const { return distance(all(from), to); }

  // Where the direction does not matter, one stop's row of a table is kinder to the cache than many.
  [[nodiscard]] AILS_INLINE Floats distance(Spots from, Spot to) const {
    return kOneWay ? distance(from, all(to)) : distance(all(to), from);
  }

  // What a route with this much to spare gains in excess when it takes on an amount.
  static Floats addedExcess(Floats spare, Floats amount) {
    const Floats zero = Lanes::all(0);
    return Lanes::max(zero, amount - spare) - Lanes::max(zero, zero - spare);
  }
};

}  // namespace ails
