#pragma once

#include <array>

#include "moves/shift.hpp"
#include "moves/swap.hpp"
#include "moves/swap_star.hpp"
#include "moves/two_opt.hpp"
#include "moves/two_opt_star.hpp"
#include "tune.hpp"

namespace ails {

inline constexpr int kMostNeighbours = 40;

// How widely to look for moves round a customer.
struct Breadth {
  int neighbours = kMostNeighbours;
  // Whether to skip moves that are unlikely to pay: those whose first new edge is longer than the edge that it
  // replaces, and a Swap* whose first half gains nothing.
  bool selective = false;
};

// Every move that puts a customer beside one of its neighbours. Repair and local search differ only in their judge.
template <class Kind>
class Neighbourhood {
 public:
  explicit Neighbourhood(Plan<Kind>& plan) : plan_(plan), prefixes_(plan) {}

  // Beyond what moves need of it, a judge has:
  //   bool admits(RouteId uRoute, RouteId vRoute)   whether to try this pair; it precedes the pair's other calls
  //   double relief(RouteId)                        the most that mending this route is worth, as a distance
  template <class Judge>
  void explore(Node u, Breadth breadth, Judge& judge) {
    const Stop& stop = plan_[u];
    const Cost saving = removalSaving(plan_, stop);
    const auto neighbours = plan_.instance().neighbours(u, breadth.neighbours);
    const double relief = breadth.selective ? judge.relief(stop.route) : kInfinity;
    TUNE(reachK, 1.0);
    TUNE(reliefK, 1.0);
    TUNE(swapIn, 1);
    TUNE(swapOut, 0);
    TUNE(starOn, 1);
    TUNE(starWidth, 12);
    const auto reachOut = static_cast<float>(static_cast<double>(stop.out) * reachK + relief * reliefK);
    const auto reachIn = static_cast<float>(static_cast<double>(stop.in) * reachK + relief * reliefK);
    const float reach = std::max(reachIn, reachOut);
    int openings = 0;

    for (const auto [v, distance] : neighbours) {
      if (distance > reach) break;
      const Stop& other = plan_[v];
      if (!judge.admits(stop.route, other.route)) continue;
      const auto [before, after] = placesBeside(plan_, stop, v);
      if (other.route == stop.route) {
        Shift::propose(plan_, u, saving, before, judge);
        Shift::propose(plan_, u, saving, after, judge);
        if (swapIn) Swap::propose(plan_, u, v, judge);
        if (distance <= reachOut) TwoOpt::propose(plan_, prefixes_, u, v, judge);
        if (distance <= reachIn) TwoOpt::propose(plan_, prefixes_, stop.previous, other.previous, judge);
        continue;
      }
      const Place place = cheaper(before, after);
      Shift::propose(plan_, u, saving, place, judge);
      if (swapOut) Swap::propose(plan_, u, v, judge);
      if (static_cast<double>(place.detour - saving) < relief) noteOpening({other.route, place}, openings);
      if (distance <= reachOut) {
        TwoOptStar<false>::propose(plan_, prefixes_, u, other.previous, judge);
        TwoOptStar<true>::propose(plan_, prefixes_, u, v, judge);
      }
      if (distance <= reachIn) {
        TwoOptStar<false>::propose(plan_, prefixes_, stop.previous, v, judge);
        TwoOptStar<true>::propose(plan_, prefixes_, stop.previous, other.previous, judge);
      }
    }

    if (starOn)
    for (const auto& [route, place] : std::span(openings_).first(openings)) {
      judge.admits(stop.route, route);
      for (const Neighbour& neighbour : neighbours) {
        if (plan_[neighbour.node].route != route) continue;
        SwapStar::propose(plan_, u, saving, place, neighbour.node, breadth.selective ? starWidth : breadth.neighbours, judge);
      }
    }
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
  // A customer's best place in another route.
  struct Opening {
    RouteId route = kNoRoute;
    Place place;
  };

  void noteOpening(const Opening& opening, int& count) {
    for (Opening& known : std::span(openings_).first(count)) {
      if (known.route != opening.route) continue;
      known.place = cheaper(known.place, opening.place);
      return;
    }
    openings_[count++] = opening;
  }

  Plan<Kind>& plan_;
  Prefixes<Kind> prefixes_;
  std::array<Opening, kMostNeighbours> openings_;
};

}  // namespace ails
