// Needless routes: the first plan has none, and a search that starts with some loses them.
#include "search/savings.hpp"
#include "solve.hpp"

namespace ails::test {
namespace {

// Far from the depot, and each with the demand of a little over two routes.
Sample villages() {
  Random random(3);
  Sample sample;
  sample.capacity = 35;
  sample.coordinates = {0, 0};
  sample.demands = {0};
  for (int village = 0; village < 20; ++village) {
    const Point corner{20'000.0 + random.below(30'000), 1.0 * random.below(30'000)};
    for (int stop = 0; stop < 30; ++stop) {
      sample.coordinates.push_back(corner.x + random.below(250));
      sample.coordinates.push_back(corner.y + random.below(250));
      sample.demands.push_back(1 + random.below(4));
    }
  }
  return sample;
}

const Test firstPlan("the first plan tops up the routes that savings leaves partly full", [] {
  const Sample sample = villages();
  const Instance instance(sample.problem(), chosenKernels());
  CHECK(std::ssize(savingsRoutes(instance, {})) > instance.leastRoutes() + 1);
  CHECK_EQUAL(std::ssize(solve(sample, settingsFor(Preset::Default, 0))), instance.leastRoutes());
});

const Test midSearch("a search empties needless routes, alone and across the groups of threads", [] {
  const Sample sample = villages();
  const Instance instance(sample.problem(), chosenKernels());
  for (const int threads : {1, 3}) {
    WalkStart start;
    start.routes = savingsRoutes(instance, {});
    start.resume = true;
    start.effort.threads = threads;
    Monitor monitor;
    Budget budget(settingsFor(Preset::Default, 8000).stop, monitor);
    Phase phase(instance, start, budget, monitor);
    phase.run();
    const Routes routes = renumbered(phase.bestRoutes(), instance.problemIds());
    CHECK_CLOSE(monitor.cost, sample.feasibleCost(routes));
    CHECK_EQUAL(std::ssize(routes), instance.leastRoutes());
  }
});

const Test warmFleet("a warm start with more routes than vehicles is brought within the fleet", [] {
  Sample sample = villages();
  const Instance instance(sample.problem(), chosenKernels());
  sample.vehicles = instance.leastRoutes();
  for (Settings settings : {settingsFor(Preset::Default, 0), settingsFor(Preset::Paper, 0)}) {
    settings.initial = renumbered(savingsRoutes(instance, {}), instance.problemIds());
    solve(sample, settings);
  }
});

// Under a route limit a coarse customer has the service of its whole run.
const Test coarse("a search with a coarse phase meets its budget and its limits", [] {
  Sample sample = villages();
  sample.capacity = 200;
  sample.maxDistance = 130'000;
  sample.serviceTime = 200;
  for (const int threads : {1, 2}) solve(sample, settingsFor(Preset::Default, 12'000, 1, threads));
});

}  // namespace
}  // namespace ails::test
