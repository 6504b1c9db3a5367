// Grafts, the population's rules, and whole searches that are long enough to breed.
#include <algorithm>

#include "population/breeding_crew.hpp"
#include "population/graft.hpp"
#include "solve.hpp"

namespace ails::test {
namespace {

constexpr int kCustomers = 22;
constexpr int kIterations = 1000 * kCustomers;

bool breeds(const Sample& sample, double iterations) {
  const Instance instance(sample.problem(), chosenKernels());
  return BreedingCrew::pays(instance, Walk::create(instance, {})->best(), iterations);
}

const Test grafts("a graft serves no customer twice, and lists those that it leaves out", [] {
  const Sample sample = makeSample(Shape::Plain, 120, 1);
  const Routes stock = solve(sample, settingsFor(Preset::Default, 300, 1));
  const Routes donor = solve(sample, settingsFor(Preset::Default, 300, 2));
  Random random(1);
  int borrowed = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const auto [routes, mismatch] = graft(stock, donor, sample.size(), random);
    std::vector<int> visits(sample.size());
    for (const auto& route : routes) {
      CHECK(sample.routeCost(route) < kInfinity);
      for (const Node customer : route) CHECK_EQUAL(++visits[customer], 1);
      if (std::ranges::count(donor, route) > std::ranges::count(stock, route)) ++borrowed;
    }
    for (Node node = 1; node < sample.size(); ++node) CHECK(visits[node] + std::ranges::count(mismatch, node) > 0);
  }
  CHECK(borrowed >= 100);
});

const Test exactGraft("routes that serve the same customers are exchanged whole", [] {
  Random random(1);
  auto [routes, mismatch] = graft({{1, 2}, {3, 4}, {5, 6}}, {{6, 5}, {1, 3}, {2, 4}}, 7, random);
  std::ranges::sort(routes);
  CHECK(routes == Routes{{1, 3}, {2, 4}, {5, 6}});
  CHECK(mismatch.empty());
});

const Test distance("plans that differ only in direction and order are the same", [] {
  const Member plan({{1, 2, 3}, {4, 5}}, 0, 6);
  CHECK_EQUAL(plan.distanceTo({{{5, 4}, {3, 2, 1}}, 0, 6}), 0);
  CHECK_EQUAL(plan.distanceTo({{{1, 2}, {3, 4, 5}}, 0, 6}), 3);
});

const Test places("a child must beat the members near it, or else the worst", [] {
  const Routes first{{1, 2, 3, 4}, {5, 6, 7, 8}};
  const Routes nearFirst{{1, 2, 3, 4}, {5, 6, 8, 7}};
  const Routes second{{1, 5, 2, 6}, {3, 7, 4, 8}};
  const Routes far{{2, 4, 1, 3}, {6, 8, 5, 7}};
  Population population({first, 100, 9});
  population.addFounder({second, 200, 9});
  population.setSpacing(0.5);
  CHECK(!population.placeFor({nearFirst, 150, 9}));
  CHECK(population.placeFor({nearFirst, 99, 9}) == 0U);
  CHECK(!population.placeFor({far, 200, 9}));
  CHECK(population.placeFor({far, 199, 9}) == 1U);

  population.setSpacing(0);
  CHECK(!population.placeFor({first, 100, 9}));
  population.offer({nearFirst, 150, 9});
  CHECK_EQUAL(population.worstCost(), 150);
});

const Test limits("bred plans keep every limit and cost what the monitor says", [] {
  for (const Shape shape : {Shape::MissingRoads, Shape::OneWayRouteLimit, Shape::FleetLimit}) {
    const Sample sample = makeSample(shape, kCustomers, 1);
    CHECK(breeds(sample, kIterations) && !breeds(sample, kIterations - 1));
    solve(sample, settingsFor(Preset::Default, kIterations + 1, 1, 2));
  }
});

const Test repeats("the same seed and thread count breed the same plans", [] {
  const Sample sample = makeSample(Shape::Plain, 30, 2);
  CHECK(breeds(sample, 30000));
  const auto history = [&] {
    Monitor monitor;
    Search search(sample.problem(), settingsFor(Preset::Default, 30000, 7, 3), monitor);
    search.run();
    return std::pair{search.bestRoutes(), search.trace().back().iterations};
  };
  CHECK(history() == history());
});

}  // namespace
}  // namespace ails::test
