#pragma once

#include <algorithm>

#include "model/random.hpp"
#include "model/snapshot.hpp"
#include "sample.hpp"
#include "simd/dispatch.hpp"

// For the tests that edit a `Plan` directly.
namespace ails::test {

// Visits an empty plan, of the kind that the search would use, for each sample.
template <class Visit>
void forEachPlan(int customers, int seeds, Visit visit) {
  forEachSample(customers, seeds, [&](const Sample& sample, std::uint64_t seed) {
    const Instance instance(sample.problem(), chosenKernels());
    Random random(seed);
    instance.withKind([&]<class Kind>(Kind) {
      Plan<Kind> plan(instance);
      visit(plan, random, sample);
    });
  });
}

// Inserts a customer anywhere, whatever the limits, and now and then on a route of its own.
template <class Kind>
void insertAnywhere(Plan<Kind>& plan, Node customer, Random& random) {
  const RouteId empty = plan.routeSlots() == 0 || random.chance(0.15) ? plan.emptyRoute() : kNoRoute;
  Node after = empty == kNoRoute ? kDepot : plan.depotOf(empty);
  while (plan[after].route == kNoRoute) after = random.below(plan.depotOf(plan.routeSlots()));
  plan.insert(customer, after);
}

template <class Kind>
void fillAtRandom(Plan<Kind>& plan, Random& random) {
  for (Node customer = 1; customer < plan.instance().size(); ++customer) insertAnywhere(plan, customer, random);
}

inline bool isSame(Spot a, Spot b) { return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b); }

// Fails the test unless all that the plan keeps up to date equals what a walk along its routes gives.
template <class Kind>
void checkBookkeeping(const Plan<Kind>& plan) {
  const Instance& instance = plan.instance();
  const Limits& limits = instance.limits();
  Cost cost = 0;
  Excess excess;
  int routes = 0;
  int served = 0;
  for (RouteId id = 0; id < plan.routeSlots(); ++id) {
    Route walked;
    Node node = plan.depotOf(id);
    do {
      const Node next = plan[node].next;
      const Cost edge = instance.distance(plan.withOneDepot(node), plan.withOneDepot(next));
      CHECK(plan[node].route == id && plan[next].previous == node);
      CHECK(plan[node].out == edge && plan[next].in == edge);
      CHECK(isSame(plan[node].nextSpot, plan[next].spot) && isSame(plan[next].previousSpot, plan[node].spot));
      const float rough = plan.edges().rough(plan[node], plan[next], edge);
      CHECK(plan[node].roughOut == rough && plan[next].roughIn == rough);
      if (plan.edges().isDirected()) {
        const float skew = plan.edges().roughBack(plan[node], plan[next], rough) - rough;
        CHECK(plan[node].outSkew == skew && plan[next].inSkew == skew);
      }
      walked.service += instance.service(plan.withOneDepot(next));
      walked.length += edge;
      walked.load += instance.demand(plan.withOneDepot(next));
      walked.size += plan.isDepot(next) ? 0 : 1;
      node = next;
    } while (node != plan.depotOf(id));
    CHECK_EQUAL(plan.route(id).length, walked.length);
    CHECK_EQUAL(plan.route(id).load, walked.load);
    CHECK_EQUAL(plan.route(id).size, walked.size);
    CHECK_EQUAL(plan.route(id).service, walked.service);
    cost += walked.length;
    excess.load += std::max<Load>(0, walked.load - limits.capacity);
    excess.length += std::max<Cost>(0, walked.length + walked.service - limits.length);
    routes += walked.size > 0 ? 1 : 0;
    served += walked.size;
  }
  CHECK_EQUAL(served, instance.customerCount());
  CHECK_EQUAL(plan.cost(), cost);
  CHECK_EQUAL(plan.excess().load, excess.load);
  CHECK_EQUAL(plan.excess().length, excess.length);
  CHECK_EQUAL(plan.routeCount(), routes);
  CHECK(routes <= limits.vehicles);
}

}  // namespace ails::test
