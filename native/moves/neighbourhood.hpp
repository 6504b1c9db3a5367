#pragma once

#include <bit>

#include "moves/reach.hpp"
#include "moves/shift.hpp"
#include "moves/swap.hpp"
#include "moves/swap_star.hpp"
#include "moves/two_opt.hpp"
#include "moves/two_opt_star.hpp"

namespace ails {

// Whether `Plan::refreshRoughSums` has been called since the last edit.
enum class Sums : std::uint8_t { Stale, Fresh };

// Every move that puts a customer beside one of its neighbours. Repair and local search differ only in their judge.
template <class Kind>
class Neighbourhood {
 public:
  explicit Neighbourhood(Plan<Kind>& plan) : plan_(plan), prefixes_(plan) {}

  static constexpr int kAnyLength = std::numeric_limits<int>::max();

  // A 2-opt or 2-opt* takes time in proportion to the pieces that it moves. `explore` then leaves longer ones alone.
  void limitPieces(int longest) { longestPiece_ = longest; }

  // Offers the moves between customer u and the hosts, a list padded to whole blocks.
  template <class Judge>
  void explore(Node u, std::span<const Node> hosts, Judge& judge, Sums sums = Sums::Stale) {
    const Stop& stop = plan_[u];
    const Cost saving = removalSaving(plan_, stop);
    const Leads leads = findLeads(u, saving, hosts, judge, sums);
    const auto follow = [&](std::uint64_t mask, auto propose) {
      for (; mask != 0; mask &= mask - 1) {
        const Node v = hosts[std::countr_zero(mask)];
        if (judge.admits(stop.route, plan_[v].route)) propose(v);
      }
    };

    const auto placeBeside = [&](Node v, Node leaving) {
      const auto [before, after] = placesBeside(plan_, stop, v);
      return cheaper(plan_[v].previous == leaving ? Place{} : before, plan_[v].next == leaving ? Place{} : after);
    };
    follow(leads.shift, [&](Node v) { Shift::propose(plan_, u, saving, placeBeside(v, u), judge); });
    follow(leads.swap, [&](Node v) { Swap::propose(plan_, u, v, judge); });
    follow(leads.cutOutOut, [&](Node v) { proposeReversal(u, v, judge); });
    follow(leads.cutInIn, [&](Node v) { proposeReversal(stop.previous, plan_[v].previous, judge); });
    follow(leads.cutOutIn, [&](Node v) { proposeCrossing<false>(u, plan_[v].previous, judge); });
    follow(leads.cutInOut, [&](Node v) { proposeCrossing<false>(stop.previous, v, judge); });

    const int width = std::max(static_cast<int>(hosts.size()), kBlock);
    follow(leads.swapStar, [&](Node v) {
      Place place;
      for (std::uint64_t mask = leads.opening; mask != 0; mask &= mask - 1) {
        const Node host = hosts[std::countr_zero(mask)];
        if (plan_[host].route == plan_[v].route && host != v) place = cheaper(place, placeBeside(host, v));
      }
      SwapStar::propose(plan_, u, saving, place, v, width, judge);
    });
  }

  // The moves that join u to the depot in another route, which no neighbour list proposes. That route may be empty.
  template <class Judge>
  void exploreDepot(Node u, RouteId route, Judge& judge) {
    const Stop& stop = plan_[u];
    if (route == stop.route || !judge.admits(stop.route, route)) return;
    const Node depot = plan_.depotOf(route);
    const auto [last, first] = placesBeside(plan_, stop, depot);
    Shift::propose(plan_, u, removalSaving(plan_, stop), cheaper(last, first), judge);
    TwoOptStar<false>::propose(plan_, prefixes_, u, plan_[depot].previous, judge);
    TwoOptStar<true>::propose(plan_, prefixes_, u, depot, judge);
    TwoOptStar<false>::propose(plan_, prefixes_, stop.previous, depot, judge);
    TwoOptStar<true>::propose(plan_, prefixes_, stop.previous, plan_[depot].previous, judge);
  }

  void apply(const Move& move) {
    switch (move.kind) {
      case MoveKind::Shift:
        return Shift::apply(plan_, move);
      case MoveKind::Swap:
        return Swap::apply(plan_, move);
      case MoveKind::SwapStar:
        return SwapStar::apply(plan_, move);
      case MoveKind::TwoOpt:
        return TwoOpt::apply(plan_, move);
      case MoveKind::TwoOptStar:
        return TwoOptStar<false>::apply(plan_, move);
      case MoveKind::TwoOptStarReversed:
        return TwoOptStar<true>::apply(plan_, move);
      case MoveKind::None:
        return;
    }
  }

 private:
  // How far off a stale sum may be, in mean stops. With less, too many feasible 2-opt* moves are screened out.
  static constexpr float kDoubtedStops = 3;

  // Prices every move roughly, with vector instructions.
  template <class Judge>
  [[nodiscard]] Leads findLeads(Node u, Cost saving, std::span<const Node> hosts, const Judge& judge, Sums sums) const {
    const Stop& stop = plan_[u];
    if (!plan_.hasScreen()) return leadsByReach(plan_, stop, saving, hosts, judge.price());
    const float doubt = sums == Sums::Stale ? kDoubtedStops : 0;
    Quest quest{plan_.edges().roughSaving(stop, saving), static_cast<float>(judge.bar()), doubt * meanDemand_};
    if constexpr (Kind::kGeneral) {
      quest.lengthDoubt = doubt * static_cast<float>(std::min(stop.in, stop.out) + plan_.service(u));
      quest.routeSkew = plan_[plan_.depotOf(stop.route)].headSkew;
    }
    return plan_.screen().findLeads(plan_.scan(u, hosts, judge.price()), quest);
  }

  // Cuts after both stops, and joins them to each other.
  template <class Judge>
  void proposeReversal(Node u, Node v, Judge& judge) {
    if (plan_[u].route == plan_[v].route) return TwoOpt::propose(plan_, u, v, longestPiece_, judge);
    proposeCrossing<true>(u, v, judge);
  }

  template <bool kReversed, class Judge>
  void proposeCrossing(Node u, Node v, Judge& judge) {
    if (std::max(plan_.route(plan_[u].route).size, plan_.route(plan_[v].route).size) > longestPiece_) return;
    TwoOptStar<kReversed>::propose(plan_, prefixes_, u, v, judge);
  }

  Plan<Kind>& plan_;
  Prefixes<Kind> prefixes_;
  int longestPiece_ = kAnyLength;
  float meanDemand_ = static_cast<float>(plan_.instance().totalDemand()) / plan_.instance().size();
};

}  // namespace ails
