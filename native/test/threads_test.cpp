// Searches on several threads: budgets, limits, repeatability and aborts.
#include <array>
#include <thread>

#include "solve.hpp"

namespace ails::test {
namespace {

constexpr int kCustomers = 320;  // enough for three groups, so that a fourth and fifth thread search copies

constexpr std::array<std::pair<int, bool>, 4> kCrews{{{1, false}, {4, false}, {1, true}, {3, true}}};

// A stall rule keeps a search from breeding.
Settings endless(int threads, bool breeding) {
  Settings settings;
  settings.threads = threads;
  settings.stop.seconds = 1e6;
  settings.stop.stallSeconds = breeding ? kInfinity : 1e6;
  return settings;
}

const Test budgets("an iteration budget is met exactly on 1 to 5 threads", [] {
  for (const int customers : {3, kCustomers}) {
    const Sample sample = makeSample(Shape::Plain, customers, 1);
    for (int threads = 1; threads <= 5; ++threads) {
      for (const int iterations : {0, 1, 4, 503}) solve(sample, settingsFor(Preset::Default, iterations, 1, threads));
      solve(sample, settingsFor(Preset::Paper, 13, 1, threads));
    }
  }
});

const Test limits("threaded plans keep every limit and cost what the monitor says", [] {
  forEachSample(kCustomers, 1, [](const Sample& sample, std::uint64_t) {
    solve(sample, settingsFor(Preset::Default, 3500, 1, 3));
    solve(sample, settingsFor(Preset::Paper, 10, 1, 2));
  });
});

// Roads to and from the depot are free, so nearly every customer would like a vehicle of its own.
const Test fleet("threads share out a fleet that is smaller than they would like", [] {
  Sample sample = makeSample(Shape::OneWay, kCustomers, 2);
  for (Node node = 0; node < sample.size(); ++node) sample.matrix[node] = sample.matrix[node * sample.size()] = 0;
  sample.vehicles = 100;
  CHECK_EQUAL(std::ssize(solve(sample, settingsFor(Preset::Default, 4000, 1, 3))), 100);
});

const Test repeats("the same seed and thread count give the same plan over several rounds", [] {
  const Sample sample = makeSample(Shape::FleetLimit, kCustomers, 2);
  for (const int threads : {2, 5}) {
    const Settings settings = settingsFor(Preset::Default, 11000, 7, threads);
    CHECK(solve(sample, settings) == solve(sample, settings));
  }
});

const Test setUp("the first plan is the same on any number of threads", [] {
  const Sample sample = makeSample(Shape::Plain, 4200, 1);
  const Routes alone = solve(sample, settingsFor(Preset::Default, 0));
  for (const int threads : {2, 5}) CHECK(solve(sample, settingsFor(Preset::Default, 0, 1, threads)) == alone);
});

const Test earlyAbort("an abort before set-up or before the run still gives a plan", [] {
  for (const Shape shape : {Shape::Plain, Shape::OneWayRouteLimit}) {
    const Sample sample = makeSample(shape, kCustomers, 1);
    for (const auto& [threads, breeding] : kCrews) {
      for (const bool beforeSetUp : {true, false}) {
        Monitor monitor;
        monitor.abort = beforeSetUp;
        Search search(sample.problem(), endless(threads, breeding), monitor);
        monitor.abort = true;
        search.run();
        CHECK(monitor.stopReason == StopReason::Aborted);
        CHECK(monitor.iterations <= 1);
        checkedBest(sample, search, monitor);
      }
    }
  }
});

const Test lateAbort("an abort during a run ends every thread and keeps the best plan", [] {
  const Sample sample = makeSample(Shape::Plain, kCustomers, 1);
  for (const auto& [threads, breeding] : kCrews) {
    Monitor monitor;
    Search search(sample.problem(), endless(threads, breeding), monitor);
    std::thread runner([&] { search.run(); });
    while (monitor.iterations == 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    monitor.abort = true;
    runner.join();
    CHECK(monitor.stopReason == StopReason::Aborted);
    checkedBest(sample, search, monitor);
  }
});

const Test clock("a budget of time ends a threaded run", [] {
  const Sample sample = makeSample(Shape::Plain, kCustomers, 1);
  Settings settings = endless(3, false);
  settings.stop.seconds = 0.2;
  Monitor monitor;
  Search search(sample.problem(), settings, monitor);
  search.run();
  CHECK(monitor.stopReason == StopReason::Time);
  checkedBest(sample, search, monitor);
});

}  // namespace
}  // namespace ails::test
