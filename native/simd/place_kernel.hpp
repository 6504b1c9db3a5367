#pragma once

#include "simd/lanes.hpp"

namespace ails {

// The cheapest place for an unrouted customer just before or after one of the hosts.
template <class Lanes, Geometry kGeometry, bool kLimited>
RoughPlace cheapestPlace(const Scan& scan, std::uint64_t skipped) {
  using Hosts = HostVector<Lanes, kGeometry, kLimited>;
  using Floats = typename Lanes::Floats;
  const Card& card = Hosts::cardOf(scan, scan.customer);
  const int count = scan.blocks * kBlock;
  const Floats none = Lanes::all(Hosts::kNone);
  Floats scores[Hosts::kMostVectors];
  Floats lowest = none;
  std::uint64_t goesBefore = 0;
  for (int first = 0; first < count; first += Lanes::kWidth) {
    const Hosts hosts(scan, first);
    const Floats toHost = hosts.distance(card.spot, hosts.spot);
    const Floats before = hosts.distance(hosts.previous, card.spot) - hosts.in;
    Floats after = hosts.distance(card.spot, hosts.next) - hosts.out;
    if constexpr (Hosts::kOneWay) after = after + (hosts.distance(hosts.spot, card.spot) - toHost);
    const Floats detour = toHost + Lanes::min(before, after);
    Floats excess = Hosts::addedExcess(hosts.room, Lanes::all(card.roughDemand));
    if constexpr (kLimited) {
      const Floats length = Hosts::addedExcess(hosts.slack, detour + Lanes::all(scan.service));
      excess = excess + Lanes::all(scan.plan->lengthWeight) * length;
    }
    const unsigned hidden = static_cast<unsigned>(skipped >> first) | Lanes::equals(hosts.route, -1);
    const Floats score = Lanes::choose(hidden, none, detour + Lanes::all(scan.price) * excess);
    scores[first / Lanes::kWidth] = score;
    lowest = Lanes::min(lowest, score);
    goesBefore |= std::uint64_t{Lanes::less(before, after)} << first;
  }

  const float least = Lanes::least(lowest);
  std::uint64_t dearer = 0;
  for (int first = 0; first < count; first += Lanes::kWidth) {
    dearer |= std::uint64_t{Lanes::less(Lanes::all(least), scores[first / Lanes::kWidth])} << first;
  }
  const int rank = Lanes::firstBit(~dearer);
  const std::int32_t host = scan.hosts[rank];
  const std::int32_t sides[] = {host, Hosts::cardOf(scan, host).previous};
  return {least, sides[(goesBefore >> rank) & 1U]};
}

}  // namespace ails
