// What a search on one thread promises: optima of tiny problems, feasible plans, and one plan for one seed.
#include <algorithm>

#include "solve.hpp"

namespace ails::test {
namespace {

// Tries every order of every set of customers, then every way to split them into such sets. Infinity if none fits.
double bruteForce(const Sample& sample) {
  const unsigned sets = 1U << (sample.size() - 1);
  std::vector<double> alone(sets, kInfinity);
  for (unsigned set = 1; set < sets; ++set) {
    std::vector<Node> route;
    for (Node customer = 1; customer < sample.size(); ++customer) {
      if ((set >> (customer - 1) & 1U) != 0) route.push_back(customer);
    }
    do {
      alone[set] = std::min(alone[set], sample.routeCost(route));
    } while (std::next_permutation(route.begin(), route.end()));
  }
  std::vector<double> best(sets, kInfinity);
  best[0] = 0;
  for (int vehicle = 0; vehicle < std::min<double>(sample.vehicles, sample.size()); ++vehicle) {
    // Downward, so that `best` of a smaller set does not yet use this vehicle.
    for (unsigned set = sets - 1; set > 0; --set) {
      for (unsigned part = set; part > 0; part = (part - 1) & set) {
        best[set] = std::min(best[set], alone[part] + best[set ^ part]);
      }
    }
  }
  return best.back();
}

const Test optimum("the exact method and the search alone each find the optimum of tiny problems", [] {
  for (const int customers : {1, 2, 3, 5, 7}) {
    forEachSample(customers, customers < 5 ? 2 : 6, [&](const Sample& sample, std::uint64_t seed) {
      const double best = bruteForce(sample);
      CHECK_CLOSE(sample.feasibleCost(solve(sample, settingsFor(Preset::Default, 0))), best);
      Settings settings = settingsFor(Preset::Default, 150 * customers, seed);
      settings.mostExactCustomers = 0;
      CHECK_CLOSE(sample.feasibleCost(solve(sample, settings)), best);
    });
  }
});

const Test tiny("the paper preset gives feasible plans for tiny problems", [] {
  for (const int customers : {1, 2, 3, 7}) {
    forEachSample(customers, 3, [](const Sample& sample, std::uint64_t seed) {
      solve(sample, settingsFor(Preset::Paper, 70, seed));
    });
  }
});

const Test seeds("both presets give feasible plans, and the same for the same seed", [] {
  forEachSample(50, 1, [](const Sample& sample, std::uint64_t) {
    for (const Settings& settings : {settingsFor(Preset::Default, 400), settingsFor(Preset::Paper, 12)}) {
      CHECK(solve(sample, settings) == solve(sample, settings));
    }
  });
});

const Test progress("iterations improve the first plan, and another seed takes another path", [] {
  const Sample sample = makeSample(Shape::Plain, 200, 1);
  for (const Preset preset : {Preset::Default, Preset::Paper}) {
    const int iterations = preset == Preset::Default ? 3000 : 200;
    const Routes routes = solve(sample, settingsFor(preset, iterations));
    CHECK(sample.feasibleCost(routes) < sample.feasibleCost(solve(sample, settingsFor(preset, 0))));
    CHECK(routes != solve(sample, settingsFor(preset, iterations, 2)));
  }
});

const Test kernels("every set of kernels gives the same plan", [] {
  forEachSample(100, 1, [](const Sample& sample, std::uint64_t) {
    CHECK(Instance(sample.problem(), kScalarKernels).geometry().has_value());
    for (Settings settings : {settingsFor(Preset::Default, 500), settingsFor(Preset::Paper, 10)}) {
      std::vector<Routes> plans;
      for (const Kernels* supported : supportedKernels()) {
        settings.kernels = supported;
        plans.push_back(solve(sample, settings));
        CHECK(plans.back() == plans.front());
      }
    }
  });
});

const Test warmStart("a feasible initial plan is never made worse", [] {
  forEachSample(60, 1, [](const Sample& sample, std::uint64_t) {
    const Routes initial = solve(sample, settingsFor(Preset::Default, 1000));
    for (Settings settings : {settingsFor(Preset::Default, 0), settingsFor(Preset::Default, 20),
                              settingsFor(Preset::Default, 20, 1, 2), settingsFor(Preset::Paper, 5)}) {
      settings.initial = initial;
      CHECK(sample.feasibleCost(solve(sample, settings)) <= sample.feasibleCost(initial) * (1 + 1e-9));
    }
  });
});

const Test brokenStart("an initial plan that is empty, overloaded or over the fleet is mended", [] {
  forEachSample(40, 1, [](const Sample& sample, std::uint64_t) {
    Routes oneRoute(1);
    Routes oneEach;
    for (Node customer = 1; customer < sample.size(); ++customer) {
      oneRoute[0].push_back(customer);
      oneEach.push_back({customer});
    }
    for (const Routes& initial : {Routes{}, oneRoute, oneEach}) {
      const Note note(std::to_string(initial.size()) + " initial routes");
      for (Settings settings : {settingsFor(Preset::Default, 300), settingsFor(Preset::Paper, 10)}) {
        settings.initial = initial;
        solve(sample, settings);
      }
    }
  });
});

}  // namespace
}  // namespace ails::test
