#pragma once

#include <cstring>
#include <limits>

#include "simd/kernels.hpp"

// The kernels, written once over a `Lanes` type. Files that include this are compiled for wider instruction sets, so it
// uses no function that another file could share: the linker might keep the wrong copy.
//
// A `Lanes` has:
//   kWidth, Floats                       a vector of floats with +, - and *
//   all(x), min, max, roundedRoot        fill with x; the usual; the square root to the nearest whole number
//   less(a, b), equals(words, integer)   bit masks
//   choose(mask, a, b), least(a)         a where the mask is set, else b; the lowest lane
//   loadFour(base, hosts, a, b, c, d)    four adjacent words of each host's card
//   load(integers), firstBit(mask)       integers as words; the rank of the lowest set bit
//   lookUp(table, words)                 table[word], reading each word as an integer
namespace ails {

template <class Lanes>
class KernelLoops {
 public:
  static RoughPlace cheapestPlace(const Scan& scan, std::uint64_t skipped) {
    const Card& card = cardOf(scan, scan.customer);
    const int count = scan.blocks * kBlock;
    const Floats none = Lanes::all(kNone);
    Floats scores[kMostVectors];
    Floats lowest = none;
    std::uint64_t goesBefore = 0;
    for (int first = 0; first < count; first += Lanes::kWidth) {
      const Hosts hosts(scan, first);
      const Floats toHost = distance(card.x, card.y, hosts.x, hosts.y);
      const Floats before = distance(card.x, card.y, hosts.previousX, hosts.previousY) - hosts.in;
      const Floats after = distance(card.x, card.y, hosts.nextX, hosts.nextY) - hosts.out;
      const Floats penalty = Lanes::all(scan.price) * addedOverload(hosts.room, Lanes::all(card.roughDemand));
      const unsigned hidden = static_cast<unsigned>(skipped >> first) | Lanes::equals(hosts.route, -1);
      const Floats score = Lanes::choose(hidden, none, toHost + Lanes::min(before, after) + penalty);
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
    const std::int32_t sides[] = {host, cardOf(scan, host).previous};
    return {least, sides[(goesBefore >> rank) & 1U]};
  }

  static Leads findLeads(const Scan& scan, float saving, float bar, float loadDoubt) {
    const Card& card = cardOf(scan, scan.customer);
    const int count = scan.blocks * kBlock;
    const Floats zero = Lanes::all(0);
    const Floats none = Lanes::all(kNone);
    const Floats price = Lanes::all(scan.price);
    const Floats room = Lanes::all(scan.rooms[card.route]);
    const Floats demand = Lanes::all(card.roughDemand);
    const Floats in = Lanes::all(card.roughIn);
    const Floats out = Lanes::all(card.roughOut);
    const Floats limit = Lanes::all(bar);
    Halves halves;
    Leads leads;
    for (int first = 0; first < count; first += Lanes::kWidth) {
      const Hosts hosts(scan, first);
      const Floats ids = Lanes::load(scan.hosts + first);
      const unsigned routed = ~Lanes::equals(hosts.route, -1);
      const unsigned sameRoute = Lanes::equals(hosts.route, card.route);
      const unsigned isPrevious = Lanes::equals(ids, card.previous);
      const unsigned isNext = Lanes::equals(ids, card.next);
      const auto mark = [&](std::uint64_t& mask, unsigned lanes) { mask |= std::uint64_t{lanes & routed} << first; };
      const auto penalty = [&](Floats load, Floats doubt) {
        const Floats added = addedOverload(hosts.room, load - doubt) + addedOverload(room, zero - load - doubt);
        return Lanes::choose(sameRoute, zero, price * added);
      };

      const Floats toHost = distance(card.x, card.y, hosts.x, hosts.y);
      const Floats toPrevious = distance(card.x, card.y, hosts.previousX, hosts.previousY);
      const Floats toNext = distance(card.x, card.y, hosts.nextX, hosts.nextY);
      const Floats before = Lanes::choose(isNext, none, toPrevious - hosts.in);
      const Floats after = Lanes::choose(isPrevious, none, toNext - hosts.out);
      const Floats shift = toHost + Lanes::min(before, after) - Lanes::all(saving);
      mark(leads.shift, Lanes::less(shift + penalty(demand, zero), limit));
      const Floats relief = price * Lanes::max(zero, Lanes::min(zero - room, hosts.room));
      mark(leads.opening, Lanes::less(shift, relief) & ~sameRoute);

      const Floats swapPenalty = penalty(demand - hosts.demand, zero);
      const Floats inHostsPlace = toPrevious + toNext - hosts.in - hosts.out;
      const Floats hostInstead = distance(card.previousX, card.previousY, hosts.x, hosts.y) +
                                 distance(card.nextX, card.nextY, hosts.x, hosts.y) - in - out;
      mark(leads.swap, Lanes::less(hostInstead + inHostsPlace + swapPenalty, limit) & ~(isPrevious | isNext));

      const Floats bridge = distance(hosts.previousX - hosts.nextX, hosts.previousY - hosts.nextY);
      const int vector = first / Lanes::kWidth;
      halves.shift[vector] = shift;
      halves.route[vector] = hosts.route;
      halves.hostLeaving[vector] = bridge - hosts.in - hosts.out + swapPenalty;
      mark(halves.paysInPlace, Lanes::less(inHostsPlace - Lanes::all(saving) + swapPenalty, limit));

      const Floats tailAfter = Lanes::all(card.roughTail);
      const Floats tailFrom = tailAfter + demand;
      const auto pays = [&](Floats joined, Floats cut, Floats load) {
        return Lanes::less(toHost + joined - cut + penalty(load, Lanes::all(loadDoubt)), limit);
      };
      const Floats nextToNext = distance(card.nextX, card.nextY, hosts.nextX, hosts.nextY);
      const Floats nextToPrevious = distance(card.nextX, card.nextY, hosts.previousX, hosts.previousY);
      const Floats previousToNext = distance(card.previousX, card.previousY, hosts.nextX, hosts.nextY);
      const Floats previousToPrevious = distance(card.previousX, card.previousY, hosts.previousX, hosts.previousY);
      mark(leads.cutOutOut, pays(nextToNext, out + hosts.out, tailAfter - hosts.head));
      mark(leads.cutInIn, pays(previousToPrevious, in + hosts.in, tailFrom - (hosts.head - hosts.demand)));
      mark(leads.cutOutIn, pays(nextToPrevious, out + hosts.in, tailAfter - (hosts.tail + hosts.demand)) & ~sameRoute);
      mark(leads.cutInOut, pays(previousToNext, in + hosts.out, tailFrom - hosts.tail) & ~sameRoute);
    }
    leads.swapStar = pairHalves(halves, leads.opening, count, limit);
    return leads;
  }

 private:
  using Floats = typename Lanes::Floats;

  static constexpr float kNone = std::numeric_limits<float>::infinity();

  static constexpr int kMostVectors = 64 / Lanes::kWidth;

  // What each host could add to a Swap*.
  struct Halves {
    Floats shift[kMostVectors];        // the customer goes beside it
    Floats hostLeaving[kMostVectors];  // it leaves its route, and the loads change
    Floats route[kMostVectors];
    std::uint64_t paysInPlace = 0;  // the customer takes its place
  };

  // The hosts that could make way for one of the openings, if joining the customer's route cost them nothing.
  static std::uint64_t pairHalves(const Halves& halves, std::uint64_t openings, int count, Floats limit) {
    std::uint64_t partners = 0;
    for (; openings != 0; openings &= openings - 1) {
      const int rank = Lanes::firstBit(openings);
      const Floats shift = Lanes::all(wordAt<float>(halves.shift, rank));
      const auto route = wordAt<std::int32_t>(halves.route, rank);
      for (int first = 0; first < count; first += Lanes::kWidth) {
        const int vector = first / Lanes::kWidth;
        const unsigned pays =
            Lanes::less(shift + halves.hostLeaving[vector], limit) | static_cast<unsigned>(halves.paysInPlace >> first);
        partners |= std::uint64_t{pays & Lanes::equals(halves.route[vector], route)} << first;
      }
    }
    return partners;
  }

  template <class Word>
  static Word wordAt(const Floats* vectors, std::size_t rank) {
    Word word;
    std::memcpy(&word, reinterpret_cast<const char*>(vectors) + rank * sizeof word, sizeof word);
    return word;
  }

  struct Hosts {
    Floats previousX, previousY, nextX, nextY, x, y, in, out, route, demand, head, tail, room;

    Hosts(const Scan& scan, int first) {
      Lanes::loadFour(scan.cards, scan.hosts + first, previousX, previousY, nextX, nextY);
      Lanes::loadFour(scan.cards + 16, scan.hosts + first, x, y, in, out);
      Lanes::loadFour(scan.cards + 32, scan.hosts + first, route, demand, head, tail);
      room = Lanes::lookUp(scan.rooms, route);
    }
  };

  static const Card& cardOf(const Scan& scan, std::int64_t node) {
    return *reinterpret_cast<const Card*>(scan.cards + node * kCardStride);
  }

  static Floats distance(float x, float y, Floats otherX, Floats otherY) {
    return distance(otherX - Lanes::all(x), otherY - Lanes::all(y));
  }
  static Floats distance(Floats dx, Floats dy) { return Lanes::roundedRoot(dx * dx + dy * dy); }

  static Floats addedOverload(Floats room, Floats load) {
    const Floats zero = Lanes::all(0);
    return Lanes::max(zero, load - room) - Lanes::max(zero, zero - room);
  }
};

}  // namespace ails
