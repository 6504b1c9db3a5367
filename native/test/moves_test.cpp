// A move changes cost and excess by exactly what it predicts, and repair made of such moves ends feasible.
#include <array>

#include "plans.hpp"
#include "search/repair.hpp"

namespace ails::test {
namespace {

struct Offer {
  Move move;
  Effect effect;
};

// Wants every move, so that nothing is pruned.
struct Recorder {
  std::vector<Offer> offers;

  static double price() { return 1; }
  static double bar() { return 1e30; }
  static bool admits(RouteId /*uRoute*/, RouteId /*vRoute*/) { return true; }
  static bool mayWant(Cost /*change*/) { return true; }
  static bool wants(const Effect& /*effect*/) { return true; }
  void offer(const Move& move, const Effect& effect) { offers.push_back({move, effect}); }
};

template <class Kind>
std::vector<Offer> offersFor(Node customer, Plan<Kind>& plan, Neighbourhood<Kind>& moves) {
  Recorder recorder;
  moves.explore(customer, plan.instance().neighbours(customer, kMostNeighbours), recorder);
  plan.emptyRoute();
  for (RouteId route = 0; route < plan.routeSlots(); ++route) moves.exploreDepot(customer, route, recorder);
  return recorder.offers;
}

template <class Kind>
void applyAndCheck(const Offer& offer, Plan<Kind>& plan, Neighbourhood<Kind>& moves) {
  const Cost cost = plan.cost() + offer.effect.change;
  const Excess excess = plan.excess() + excessChange(plan, offer.effect);
  moves.apply(offer.move);
  checkBookkeeping(plan);
  CHECK_EQUAL(plan.cost(), cost);
  CHECK_EQUAL(plan.excess().load, excess.load);
  CHECK_EQUAL(plan.excess().length, excess.length);
}

const Test predictions("every move does what it predicts", [] {
  forEachPlan(24, 4, [](auto& plan, Random& random, const Sample&) {
    fillAtRandom(plan, random);
    plan.commit();
    Neighbourhood moves(plan);
    std::array<int, static_cast<std::size_t>(MoveKind::TwoOptStarReversed) + 1> seen{};
    for (Node customer = 1; customer < plan.instance().size(); ++customer) {
      for (const Offer& offer : offersFor(customer, plan, moves)) {
        const Note note("move kind " + std::to_string(static_cast<int>(offer.move.kind)));
        ++seen.at(static_cast<std::size_t>(offer.move.kind));
        applyAndCheck(offer, plan, moves);
        plan.undo();
      }
    }
    CHECK_EQUAL(seen[0], 0);
    for (std::size_t kind = 1; kind < seen.size(); ++kind) CHECK(seen[kind] > 0);
  });
});

// Sums along routes are cached, and an undo brings back routes that were cached before.
const Test chains("predictions hold through chains of moves, commits and undos", [] {
  forEachPlan(24, 3, [](auto& plan, Random& random, const Sample&) {
    fillAtRandom(plan, random);
    plan.commit();
    Neighbourhood moves(plan);
    for (int step = 0; step < 400; ++step) {
      const std::vector<Offer> offers = offersFor(1 + random.below(plan.instance().customerCount()), plan, moves);
      if (!offers.empty()) applyAndCheck(offers[random.below(static_cast<int>(offers.size()))], plan, moves);
      if (random.chance(0.2)) plan.undo();
      if (random.chance(0.2)) plan.commit();
    }
  });
});

const Test repair("repair brings a random plan within its limits while vehicles are left", [] {
  forEachPlan(60, 4, [](auto& plan, Random& random, const Sample& sample) {
    fillAtRandom(plan, random);
    const double before = plan.weigh(plan.excess());
    CHECK(before > 0);
    Neighbourhood moves(plan);
    Repair(plan, moves).run(kMostNeighbours);
    checkBookkeeping(plan);
    CHECK(plan.weigh(plan.excess()) < before);
    CHECK(!plan.excess().any() || plan.routeCount() == sample.vehicles);
  });
});

}  // namespace
}  // namespace ails::test
