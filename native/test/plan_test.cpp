// Undo, snapshots and the count of changed edges, each against a full copy of the routes.
#include <iterator>

#include "plans.hpp"
#include "search/paper_control.hpp"

namespace ails::test {
namespace {

template <class Kind>
Stretch stretchRound(const Plan<Kind>& plan, Node customer, Random& random) {
  Stretch stretch{plan[customer].previous, plan[customer].next};
  while (!plan.isDepot(stretch.after) && random.chance(0.6)) stretch.after = plan[stretch.after].next;
  return stretch;
}

// A few edits, of all the kinds that a plan has.
template <class Kind>
void editAtRandom(Plan<Kind>& plan, Random& random) {
  for (int left = 1 + random.below(6); left > 0; --left) {
    const Node u = 1 + random.below(plan.instance().customerCount());
    const Node v = 1 + random.below(plan.instance().customerCount());
    const Stretch stretch = stretchRound(plan, u, random);
    if (random.chance(0.5)) {
      plan.remove(u);
      insertAnywhere(plan, u, random);
    } else if (plan[u].route == plan[v].route) {
      plan.reverse(stretch);
    } else {
      const Stretch other = stretchRound(plan, v, random);
      plan.exchange(stretch, other, random.chance(0.5));
    }
  }
}

using Edges = std::vector<std::pair<Node, Node>>;

// Sorted and without direction. A route of one customer has its edge twice.
Edges edgesOf(const Routes& routes) {
  Edges edges;
  for (const auto& route : routes) {
    edges.emplace_back(kDepot, route.front());
    edges.emplace_back(kDepot, route.back());
    for (std::size_t at = 1; at < route.size(); ++at) edges.emplace_back(std::minmax(route[at - 1], route[at]));
  }
  std::sort(edges.begin(), edges.end());
  return edges;
}

const Test undo("undo restores the last commit", [] {
  forEachPlan(30, 2, [](auto& plan, Random& random, const Sample&) {
    fillAtRandom(plan, random);
    for (int round = 0; round < 100; ++round) {
      plan.commit();
      const Routes committed = routesOf(plan);
      editAtRandom(plan, random);
      checkBookkeeping(plan);
      plan.undo();
      CHECK(routesOf(plan) == committed);
      checkBookkeeping(plan);
      CHECK((plan.emptyRoute() == kNoRoute) == (plan.routeCount() == plan.limits().vehicles));
      editAtRandom(plan, random);
    }
  });
});

const Test snapshots("a snapshot keeps the plan as it was when taken", [] {
  forEachPlan(30, 2, [](auto& plan, Random& random, const Sample&) {
    Snapshot snapshot(plan);
    fillAtRandom(plan, random);
    Routes taken;
    for (int round = 0; round < 200; ++round) {
      if (round == 0 || random.chance(0.3)) {
        if (random.chance(0.3)) {
          snapshot.take();
          taken = routesOf(plan);
        }
        snapshot.noteEdits();
        plan.commit();
      } else {
        plan.undo();
      }
      CHECK(snapshot.routes() == taken);
      editAtRandom(plan, random);
    }
    CHECK(!taken.empty());
  });
});

const Test distance("the paper's distance counts the edges that the last commit lacked", [] {
  forEachPlan(30, 2, [](auto& plan, Random& random, const Sample&) {
    fillAtRandom(plan, random);
    for (int round = 0; round < 100; ++round) {
      plan.commit();
      const Edges before = edgesOf(routesOf(plan));
      editAtRandom(plan, random);
      const Edges after = edgesOf(routesOf(plan));
      Edges added;
      std::set_difference(after.begin(), after.end(), before.begin(), before.end(), std::back_inserter(added));
      CHECK_EQUAL(changedEdges(plan), std::ssize(added));
    }
  });
});

}  // namespace
}  // namespace ails::test
