// The vector screen and the judge's pruning hide no improving move, but for the exceptions in docs/search.md.
#include <set>
#include <tuple>

#include "plans.hpp"
#include "search/descent_judge.hpp"
#include "search/first_plan.hpp"
#include "search/savings.hpp"

namespace ails::test {
namespace {

using Key = std::tuple<MoveKind, Node, Node>;

// The descent's own judge, with a bar that stays where it starts.
template <class Kind>
struct Pruning : DescentJudge<Kind> {
  std::set<Key> seen{};

  void offer(const Move& move, const Effect& /*effect*/) { seen.emplace(move.kind, move.u, move.v); }
};

// Sets the bar so high that every move is priced exactly, and keeps those that gain more than `least`.
template <class Kind>
struct Exhaustive : DescentJudge<Kind> {
  double least = 0;
  std::set<Key> gaining{};

  static double bar() { return 1e30; }
  static bool mayWant(Cost /*change*/) { return true; }
  static bool wants(const Effect& /*effect*/) { return true; }
  void offer(const Move& move, const Effect& effect) {
    if (this->score(effect) < -least) gaining.emplace(move.kind, move.u, move.v);
  }
};

// A good plan with some customers moved beside a neighbour, which leaves small gains and some broken routes.
template <class Kind>
void fillNearlyWell(Plan<Kind>& plan, Random& random) {
  Workspace<Kind> work(plan.instance(), 1, {});
  completePlan(work, savingsRoutes(plan.instance(), {}));
  loadRoutes(plan, routesOf(work.plan));
  for (int moved = 0; moved < plan.instance().size() / 4; ++moved) {
    const Node customer = 1 + random.below(plan.instance().customerCount());
    plan.remove(customer);
    plan.insert(customer, plan.instance().neighbours(customer, kBlock)[random.below(4)]);
  }
  plan.commit();
}

template <class Kind>
void checkScreen(Plan<Kind>& plan, Random& random, const Sample& sample) {
  fillNearlyWell(plan, random);
  const Metric& metric = plan.instance().metric();
  // Single precision has seven digits of the longest edge in a sum. The map of 1,000 km is true to 0.3%.
  const double blur = metric.ceiling() * (sample.metric == MetricKind::GreatCircle ? 1e-3 : 1e-5);
  const double edge = static_cast<double>(plan.cost() % metric.noRoad()) / plan.instance().size();
  Neighbourhood moves(plan);
  int gains = 0;
  for (const double price : {edge / 50, edge}) {
    for (Node customer = 1; customer < plan.instance().size(); ++customer) {
      const auto hosts = plan.instance().neighbours(customer, kBlock);
      Pruning<Kind> pruning{{plan, price}};
      Exhaustive<Kind> exhaustive{{plan, price}, std::max(1.0, blur)};
      moves.explore(customer, hosts, pruning, Sums::Fresh);
      moves.explore(customer, hosts, exhaustive, Sums::Fresh);
      for (const Key& key : exhaustive.gaining) {
        // Swap* takes it that no detour is negative, which holds only with the triangle inequality.
        if (std::get<MoveKind>(key) == MoveKind::SwapStar && metric.isMatrix()) continue;
        const Note note("move kind " + std::to_string(static_cast<int>(std::get<MoveKind>(key))));
        CHECK(pruning.seen.contains(key));
        ++gains;
      }
    }
  }
  CHECK(gains > 100);
}

const Test screen("the screen and the judge let every improving move through", [] {
  forEachPlan(120, 2, [](auto& plan, Random& random, const Sample& sample) { checkScreen(plan, random, sample); });
});

}  // namespace
}  // namespace ails::test
