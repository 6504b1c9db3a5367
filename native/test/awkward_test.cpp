// Plans that exist are found: on irregular matrices, with few roads, and with a fleet that must be filled exactly.
#include "awkward.hpp"

#include "solve.hpp"

namespace ails::test {
namespace {

Settings withoutExactMethod(int iterations) {
  Settings settings = settingsFor(Preset::Default, iterations);
  settings.mostExactCustomers = 0;
  return settings;
}

const Test optima("the search alone finds the optimum of tiny irregular matrices, also exactly at a limit", [] {
  for (int seed = 1; seed <= 60; ++seed) {
    const Note note(kAwkwardKinds[seed % kAwkwardKinds.size()] + std::string(", seed ") + std::to_string(seed));
    const Sample sample = awkwardSample(3 + seed % 6, seed);
    const double optimum = optimumOf(sample);
    Monitor monitor;
    Search search(sample.problem(), withoutExactMethod(1500), monitor);
    search.run();
    CHECK(search.isFeasible() == (optimum < kInfinity));
    if (search.isFeasible()) CHECK_CLOSE(sample.feasibleCost(search.bestRoutes()), optimum);
  }
});

const Test proof("a tiny problem with no plan is proved impossible, and not searched", [] {
  Sample sample = makeSample(Shape::Plain, 3, 1);
  sample.demands = {0, 20, 20, 20};
  for (const int vehicles : {2, 3}) {
    sample.vehicles = vehicles;
    Monitor monitor;
    Search search(sample.problem(), settingsFor(Preset::Default, 50), monitor);
    search.run();
    CHECK(search.isProvedImpossible() == (vehicles == 2));
    CHECK_EQUAL(monitor.iterations, vehicles == 2 ? 0 : 50);
  }
});

const Test fewRoads("stops with few roads are served", [] {
  for (const bool symmetric : {false, true}) {
    for (int seed = 1; seed <= 2; ++seed) solve(fewRoadsSample(40, 5, 3, symmetric, seed), withoutExactMethod(4000));
  }
});

const Test distantExit("a stop whose only road out leads to a distant stop is served", [] {
  Sample sample;
  sample.capacity = 5;
  sample.demands.assign(101, 1);
  sample.coordinates = {45, 45};
  for (int stop = 0; stop < 100; ++stop)
    sample.coordinates.insert(sample.coordinates.end(), {10.0 * (stop % 10), 10.0 * (stop - stop % 10) / 10});
  for (Node from = 0; from < sample.size(); ++from) {
    for (Node to = 0; to < sample.size(); ++to)
      sample.matrix.push_back(from == 9 && to != 90 ? kInfinity : sample.distance(from, to));
  }
  sample.metric = MetricKind::Matrix;
  solve(sample, withoutExactMethod(100));
});

const Test exactFills("three stops that fill each vehicle exactly are packed, on any number of threads", [] {
  for (const int threads : {1, 2}) {
    Sample sample = makeSample(Shape::Plain, 150, threads);
    Random random(threads);
    sample.capacity = 1000;
    sample.vehicles = 50;
    for (Node first = 1; first < sample.size(); first += 3) {
      const int largest = 380 + random.below(110);
      const int middle = 251 + random.below((1000 - largest) / 2 - 250);
      std::ranges::copy(std::array{largest, middle, 1000 - largest - middle}, sample.demands.begin() + first);
    }
    solve(sample, settingsFor(Preset::Default, 200, 1, threads));
  }
});

const Test marks("huge marks for no road leave the other distances their digits", [] {
  const Sample missing = makeSample(Shape::MissingRoads, 40, 1);
  const double expected = missing.feasibleCost(solve(missing, withoutExactMethod(3000)));
  for (const double mark : {0x1p53, 1e18, 1e300}) {
    Sample marked = missing;
    std::ranges::replace(marked.matrix, kInfinity, mark);
    CHECK(marked.feasibleCost(solve(marked, withoutExactMethod(3000))) < 1.02 * expected);
  }
});

}  // namespace
}  // namespace ails::test
