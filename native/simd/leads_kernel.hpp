#pragma once

#include <cstring>

#include "simd/lanes.hpp"

namespace ails {

// Prices every move between a customer and each of the hosts, and marks those that may score below the bar.
template <class Lanes, Geometry kGeometry, bool kLimited>
class LeadsKernel {
 public:
  static Leads findLeads(const Scan& scan, const Quest& quest) {
    const int count = scan.blocks * kBlock;
    Halves halves;
    Leads leads;
    for (int first = 0; first < count; first += Lanes::kWidth) {
      const LeadsKernel kernel(scan, quest, first);
      kernel.markRelocations(leads, halves);
      kernel.markCuts(leads);
    }
    leads.swapStar = pairHalves(halves, leads.opening, count, all(quest.bar), scan.price * scan.plan->lengthWeight);
    return leads;
  }

 private:
  using Hosts = HostVector<Lanes, kGeometry, kLimited>;
  using Floats = typename Lanes::Floats;

  // What each host could add to a Swap*.
  struct Halves {
    Floats shift[Hosts::kMostVectors];        // the customer goes beside it
    Floats hostLeaving[Hosts::kMostVectors];  // it leaves its route, and the loads change
    Floats overLimit[Hosts::kMostVectors];    // with a shift's change, how much too long its route then is
    Floats route[Hosts::kMostVectors];
    std::uint64_t paysInPlace = 0;  // the customer takes its place
  };

  AILS_INLINE LeadsKernel(const Scan& scan, const Quest& quest, int first)
      : scan_(scan),
        quest_(quest),
        card_(Hosts::cardOf(scan, scan.customer)),
        first_(first),
        hosts_(scan, first),
        sameRoute_(Lanes::equals(hosts_.route, card_.route)),
        toHost_(hosts_.distance(card_.spot, hosts_.spot)),
        fromHost_(Hosts::kOneWay ? hosts_.distance(hosts_.spot, card_.spot) : toHost_) {}

  // Shift, Swap and the halves of Swap*.
  AILS_INLINE void markRelocations(Leads& leads, Halves& halves) const {
    const Floats ids = Lanes::load(scan_.hosts + first_);
    const unsigned isPrevious = Lanes::equals(ids, card_.previous);
    const unsigned isNext = Lanes::equals(ids, card_.next);
    const Floats saving = all(quest_.saving);
    const Floats demand = all(card_.roughDemand);
    const Floats fromPrevious = hosts_.distance(hosts_.previous, card_.spot);
    const Floats toNext = hosts_.distance(card_.spot, hosts_.next);

    const Floats before = Lanes::choose(isNext, all(Hosts::kNone), toHost_ + (fromPrevious - hosts_.in));
    const Floats after = Lanes::choose(isPrevious, all(Hosts::kNone), fromHost_ + (toNext - hosts_.out));
    const Floats shift = Lanes::min(before, after) - saving;
    mark(leads.shift, pays(shift, loadPenalty(demand), all(-quest_.saving - scan_.service)));
    const Floats overload = Lanes::max(all(0), Lanes::min(all(-room()), hosts_.room));
    mark(leads.opening, Lanes::less(shift, withLengthRelief(all(scan_.price) * overload)) & ~sameRoute_);

    const Floats swapPenalty = loadPenalty(demand - hosts_.demand);
    const Floats inHostsPlace = fromPrevious + toNext - hosts_.in - hosts_.out;
    const Floats hostInstead = hosts_.distance(card_.previousSpot, hosts_.spot) +
                               hosts_.distance(hosts_.spot, card_.nextSpot) - all(card_.roughIn) - all(card_.roughOut);
    mark(leads.swap, pays(hostInstead + inHostsPlace, swapPenalty, hostInstead) & ~(isPrevious | isNext));

    const int vector = first_ / Lanes::kWidth;
    const Floats hostLeaving = hosts_.distance(hosts_.previous, hosts_.next) - hosts_.in - hosts_.out;
    Floats penalty = swapPenalty;
    if constexpr (kLimited) {
      penalty = penalty + all(lengthPrice()) * (Hosts::addedExcess(all(slack()), all(-quest_.saving)) +
                                                Lanes::min(all(0), hosts_.slack));
      halves.overLimit[vector] = saving + hostLeaving - hosts_.slack;
    }
    halves.shift[vector] = shift;
    halves.route[vector] = hosts_.route;
    halves.hostLeaving[vector] = hostLeaving + penalty;
    if constexpr (kLimited) penalty = penalty + all(lengthPrice()) * Lanes::max(all(0), inHostsPlace - hosts_.slack);
    mark(halves.paysInPlace, Lanes::less(inHostsPlace - saving + penalty, all(quest_.bar)));
  }

  // 2-opt and 2-opt*.
  AILS_INLINE void markCuts(Leads& leads) const {
    const Floats in = all(card_.roughIn);
    const Floats out = all(card_.roughOut);
    const Floats tailAfter = all(card_.roughTail);
    const Floats tailFrom = all(card_.roughTail + card_.roughDemand);
    const auto cutPays = [&](Floats change, Floats load, Floats ownChange) {
      return pays(change, loadPenalty(load, quest_.loadDoubt), ownChange, quest_.lengthDoubt);
    };

    // Lengths up to each of the two stops and from it on. Both include the stop's service.
    Floats ownHead{}, ownTail{}, hostHead{}, hostTail{};
    const Floats service = all(scan_.service);
    if constexpr (kLimited) {
      const Floats whole = all(scan_.plan->lengthLimit) + service;
      ownHead = all(card_.headLength);
      ownTail = whole - all(slack()) - ownHead;
      hostHead = hosts_.headLength;
      hostTail = whole - hosts_.slack - hostHead;
    }

    const Floats outIn = toHost_ + hosts_.distance(hosts_.previous, card_.nextSpot) - (out + hosts_.in);
    const Floats inOut = fromHost_ + hosts_.distance(card_.previousSpot, hosts_.next) - (in + hosts_.out);
    const Reversals joins = reversals();
    const Floats tailToHost = toHost_ + service - ownTail;
    const Floats headToHost = fromHost_ + service - ownHead;
    Floats bothHeads = tailToHost + hostHead;
    Floats bothTails = toHost_ + service - ownHead + hostTail;
    if constexpr (Hosts::kOneWay) {
      bothHeads = bothHeads + hosts_.headSkew;
      bothTails = bothTails + all(quest_.routeSkew - card_.headSkew);
    }
    mark(leads.cutOutOut, cutPays(joins.outOut - (out + hosts_.out), tailAfter - hosts_.head, bothHeads));
    mark(leads.cutInIn, cutPays(joins.inIn - (in + hosts_.in), tailFrom - (hosts_.head - hosts_.demand), bothTails));
    mark(leads.cutOutIn,
         cutPays(outIn, tailAfter - (hosts_.tail + hosts_.demand), tailToHost + hostTail) & ~sameRoute_);
    mark(leads.cutInOut, cutPays(inOut, tailFrom - hosts_.tail, headToHost + hostHead) & ~sameRoute_);
  }

  // The two new edges of each move that turns pieces round, and what those pieces cost more the other way.
  struct Reversals {
    Floats outOut, inIn;
  };

  [[nodiscard]] AILS_INLINE Reversals reversals() const {
    if constexpr (!Hosts::kOneWay) {
      return {toHost_ + hosts_.distance(card_.nextSpot, hosts_.next),
              toHost_ + hosts_.distance(card_.previousSpot, hosts_.previous)};
    } else {
      const unsigned hostFirst = sameRoute_ & Lanes::less(hosts_.headLength, all(card_.headLength));
      const auto inOrder = [&](Spot own, typename Hosts::Spots theirs) {
        return hosts_.distance(Hosts::choose(hostFirst, theirs, Hosts::all(own)),
                               Hosts::choose(hostFirst, Hosts::all(own), theirs));
      };
      const Floats between = hosts_.headSkew - all(card_.headSkew);
      const Floats forward = toHost_ + between + Lanes::choose(sameRoute_, all(0), all(quest_.routeSkew));
      const Floats backward = fromHost_ - between;
      return {inOrder(card_.nextSpot, hosts_.next) +
                  Lanes::choose(hostFirst, backward - hosts_.outSkew, forward - all(card_.outSkew)),
              inOrder(card_.previousSpot, hosts_.previous) +
                  Lanes::choose(hostFirst, backward - all(card_.inSkew), forward - hosts_.inSkew)};
    }
  }

  // The hosts that could make way for one of the openings, if joining the customer's route cost them nothing.
  static std::uint64_t pairHalves(const Halves& halves, std::uint64_t openings, int count, Floats bar,
                                  float lengthPrice) {
    std::uint64_t partners = 0;
    for (; openings != 0; openings &= openings - 1) {
      const int rank = Lanes::firstBit(openings);
      const Floats shift = all(wordAt<float>(halves.shift, rank));
      const auto route = wordAt<std::int32_t>(halves.route, rank);
      for (int first = 0; first < count; first += Lanes::kWidth) {
        const int vector = first / Lanes::kWidth;
        Floats score = shift + halves.hostLeaving[vector];
        if constexpr (kLimited) score = score + all(lengthPrice) * Lanes::max(all(0), shift + halves.overLimit[vector]);
        const unsigned paying = Lanes::less(score, bar) | static_cast<unsigned>(halves.paysInPlace >> first);
        partners |= std::uint64_t{paying & Lanes::equals(halves.route[vector], route)} << first;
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

  // The price of the overload that comes of passing a load from the customer's route to the host's.
  [[nodiscard]] AILS_INLINE Floats loadPenalty(Floats load, float doubt = 0) const {
    const Floats added =
        Hosts::addedExcess(hosts_.room, load - all(doubt)) + Hosts::addedExcess(all(room()), all(-doubt) - load);
    return Lanes::choose(sameRoute_, all(0), all(scan_.price) * added);
  }

  // `ownChange` is what the customer's route gains in length and service, if the host's is another.
  [[nodiscard]] AILS_INLINE unsigned pays(Floats change, Floats penalty, Floats ownChange, float doubt = 0) const {
    if constexpr (kLimited) {
      const auto added = [&](float less) {
        const Floats own = Lanes::choose(sameRoute_, change, ownChange - all(less));
        const Floats theirs = Lanes::choose(sameRoute_, all(0), change - ownChange - all(less));
        return Hosts::addedExcess(all(slack()), own) + Hosts::addedExcess(hosts_.slack, theirs);
      };
      // Doubt may excuse a penalty, but promises no relief: on a route that is too long, every cut would pass.
      const Floats excess = doubt > 0 ? Lanes::min(added(0), Lanes::max(all(0), added(doubt))) : added(0);
      penalty = penalty + all(lengthPrice()) * excess;
    }
    return Lanes::less(change + penalty, all(quest_.bar));
  }

  // Adds the price of the excess length that the customer's route could pass to the host's.
  [[nodiscard]] AILS_INLINE Floats withLengthRelief(Floats amount) const {
    if constexpr (!kLimited) return amount;
    return amount + all(lengthPrice()) * Lanes::max(all(0), Lanes::min(all(-slack()), hosts_.slack));
  }

  AILS_INLINE void mark(std::uint64_t& mask, unsigned lanes) const {
    mask |= std::uint64_t{lanes & ~Lanes::equals(hosts_.route, -1)} << first_;
  }

  static Floats all(float value) { return Lanes::all(value); }
  [[nodiscard]] float room() const { return scan_.plan->rooms[card_.route]; }
  [[nodiscard]] float slack() const { return scan_.plan->slacks[card_.route]; }
  [[nodiscard]] float lengthPrice() const { return scan_.price * scan_.plan->lengthWeight; }

  const Scan& scan_;
  const Quest& quest_;
  const Card& card_;
  int first_;
  Hosts hosts_;
  unsigned sameRoute_;
  Floats toHost_;
  Floats fromHost_;
};

}  // namespace ails
