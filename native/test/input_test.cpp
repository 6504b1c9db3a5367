// Problems at the edges of what the engine takes are solved, and those beyond are refused.
#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "solve.hpp"

namespace ails::test {
namespace {

void solveBothWays(const Sample& sample) {
  solve(sample, settingsFor(Preset::Default, 150));
  solve(sample, settingsFor(Preset::Paper, 10));
}

bool isRefused(const Sample& sample, const Settings& settings = settingsFor(Preset::Default, 1)) {
  Monitor monitor;
  return throws<std::invalid_argument>([&] { Search(sample.problem(), settings, monitor).run(); });
}

const Test lengths("huge and tiny lengths do not overflow", [] {
  for (const int exponent : {-40, 30, 50, 480}) {
    const Note note("lengths times 2^" + std::to_string(exponent));
    forEachSample(30, 1, [&](Sample sample, std::uint64_t) {
      if (sample.metric == MetricKind::GreatCircle) return;
      for (double& value : sample.coordinates) value = std::ldexp(value, exponent);
      for (double& value : sample.matrix) value = std::ldexp(value, exponent);
      sample.maxDistance = std::ldexp(sample.maxDistance, exponent);
      sample.serviceTime = std::ldexp(sample.serviceTime, exponent);
      solveBothWays(sample);
    });
  }
});

// The odd units are lost in single precision, and decide whether a full route fits.
const Test loads("huge loads do not overflow, and still count to the unit", [] {
  forEachSample(30, 1, [](Sample sample, std::uint64_t) {
    for (Node node = 1; node < sample.size(); ++node) sample.demands[node] = sample.demands[node] * 0x1p44 + node % 2;
    sample.capacity *= 0x1p44;
    solveBothWays(sample);
  });
});

// `solve` compares the engine's cost with the haversine formula's.
const Test globe("great circles are exact over a town, a continent and the whole globe", [] {
  for (const double degrees : {0.05, 45.0, 170.0}) {
    const Note note(std::to_string(degrees) + " degrees across");
    Sample sample = makeSample(Shape::Plain, 60, 1);
    for (double& value : sample.coordinates) value = (value / 1000 - 0.5) * degrees;
    for (Node node = 0; node < sample.size(); ++node)
      sample.coordinates[2 * node + 1] = std::remainder(2 * sample.coordinates[2 * node + 1] + 180, 360);
    sample.metric = MetricKind::GreatCircle;
    solveBothWays(sample);
  }
});

const Test degenerate("no demand, no capacity and a single place are solved", [] {
  Sample sample = makeSample(Shape::Fractional, 50, 1);
  std::fill(sample.coordinates.begin(), sample.coordinates.end(), 3);
  solveBothWays(sample);
  sample = makeSample(Shape::Plain, 50, 1);
  std::fill(sample.demands.begin(), sample.demands.end(), 0);
  for (const double capacity : {0.0, 0x1p53}) {
    sample.capacity = capacity;
    solveBothWays(sample);
  }
});

const Test depotOnly("a problem with no customers has an empty plan", [] {
  forEachSample(0, 1, [](const Sample& sample, std::uint64_t) {
    for (const Settings& settings : {settingsFor(Preset::Default, 9, 1, 2), settingsFor(Preset::Paper, 9)}) {
      Monitor monitor;
      Search search(sample.problem(), settings, monitor);
      search.run();
      CHECK(checkedBest(sample, search, monitor).empty());
    }
  });
});

const Test impossible("a problem with no feasible plan is never called feasible", [] {
  std::vector<Sample> samples{makeSample(Shape::FleetLimit, 30, 1), makeSample(Shape::RouteLimit, 30, 1),
                              makeSample(Shape::MissingRoads, 30, 1)};
  samples[0].vehicles = 2;
  samples[1].maxDistance = 100;
  std::fill_n(samples[2].matrix.begin() + samples[2].size(), samples[2].size(), kInfinity);
  for (const Sample& sample : samples) {
    for (const Settings& settings :
         {settingsFor(Preset::Default, 50), settingsFor(Preset::Default, 50, 1, 2), settingsFor(Preset::Paper, 10)}) {
      Monitor monitor;
      Search search(sample.problem(), settings, monitor);
      search.run();
      CHECK(!search.isFeasible() && monitor.cost == kInfinity);
      checkServesEachOnce(search.bestRoutes(), sample.size());
    }
  }
});

const Test problems("malformed problems are refused", [] {
  using Fault = void (*)(Sample&);
  const auto checkRefused = [](Shape shape, std::initializer_list<Fault> faults) {
    CHECK(!isRefused(makeSample(shape, 5, 1)));
    int number = 0;
    for (const Fault fault : faults) {
      const Note note("fault " + std::to_string(++number));
      Sample sample = makeSample(shape, 5, 1);
      fault(sample);
      CHECK(isRefused(sample));
    }
  };
  checkRefused(Shape::Plain,
               {
                   [](Sample& sample) { sample = {}; },
                   [](Sample& sample) { sample.coordinates.pop_back(); },
                   [](Sample& sample) { sample.coordinates[3] = NAN; },
                   [](Sample& sample) { sample.coordinates[3] = -1e200; },
                   [](Sample& sample) { sample.demands[1] = -1; },
                   [](Sample& sample) { sample.demands[1] = 0.5; },
                   [](Sample& sample) { sample.demands[1] = NAN; },
                   [](Sample& sample) { sample.demands[1] = sample.capacity + 1; },
                   [](Sample& sample) { sample.demands[1] = sample.demands[2] = sample.capacity = 0x1p53; },
                   [](Sample& sample) { sample.capacity = kInfinity; },
                   [](Sample& sample) { sample.vehicles = 0; },
                   [](Sample& sample) { sample.vehicles = NAN; },
                   [](Sample& sample) { sample.maxDistance = -1; },
                   [](Sample& sample) { sample.serviceTime = kInfinity; },
               });
  checkRefused(Shape::OneWay, {
                                  [](Sample& sample) { sample.matrix.pop_back(); },
                                  [](Sample& sample) { sample.matrix[1] = -1; },
                                  [](Sample& sample) { sample.matrix[1] = NAN; },
                                  [](Sample& sample) { sample.matrix[1] = 1e305; },
                              });
});

const Test badSettings("malformed settings are refused", [] {
  const Sample sample = makeSample(Shape::Plain, 5, 1);
  CHECK(isRefused(sample, Settings{}));
  for (const int threads : {0, kMostThreads + 1}) CHECK(isRefused(sample, settingsFor(Preset::Default, 1, 1, threads)));
  for (const Node stranger : {-1, 0, 1, 6}) {
    Settings settings = settingsFor(Preset::Default, 1);
    settings.initial = Routes{{1, 2}, {stranger}};
    CHECK(isRefused(sample, settings));
  }
});

}  // namespace
}  // namespace ails::test
