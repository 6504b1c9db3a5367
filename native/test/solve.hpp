#pragma once

#include "sample.hpp"
#include "search/search.hpp"

// For the tests that drive a whole `Search`.
namespace ails::test {

inline Settings settingsFor(Preset preset, int iterations, std::uint64_t seed = 1, int threads = 1) {
  Settings settings;
  settings.preset = preset;
  settings.seed = seed;
  settings.threads = threads;
  settings.stop.iterations = iterations;
  return settings;
}

// Fails the test unless the best plan is feasible, and is the one that the monitor and the trace describe.
inline Routes checkedBest(const Sample& sample, const Search& search, const Monitor& monitor) {
  CHECK(search.isFeasible());
  Routes routes = search.bestRoutes();
  CHECK_CLOSE(monitor.cost, sample.feasibleCost(routes));
  CHECK_EQUAL(monitor.routeCount, std::ssize(routes));
  const auto& trace = search.trace();
  CHECK(!trace.empty() && trace.back().cost == monitor.cost);
  for (std::size_t at = 1; at < trace.size(); ++at) CHECK(trace[at].cost < trace[at - 1].cost);
  return routes;
}

// Also fails the test unless the iteration budget is met exactly.
inline Routes solve(const Sample& sample, const Settings& settings) {
  const Note note(std::string(settings.preset == Preset::Paper ? "the paper" : "the default") + " preset, " +
                  std::to_string(settings.threads) + " threads, " + settings.kernels->name + " kernels");
  Monitor monitor;
  Search search(sample.problem(), settings, monitor);
  search.run();
  CHECK(monitor.stopReason == StopReason::Iterations);
  CHECK_EQUAL(monitor.iterations, static_cast<std::int64_t>(settings.stop.iterations));
  return checkedBest(sample, search, monitor);
}

}  // namespace ails::test
