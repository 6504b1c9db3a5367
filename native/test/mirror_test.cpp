// A heuristic that steps the search always sees a whole, valid plan in its mirror.
#include <future>
#include <stdexcept>

#include "solve.hpp"

namespace ails::test {
namespace {

struct Arrays {
  explicit Arrays(int nodes)
      : next(nodes + 1), previous(next), route(next), size(next), first(next), last(next), load(nodes + 1) {}

  Mirror mirror() { return {state, next, previous, route, load, size, first, last}; }
  bool operator==(const Arrays&) const = default;

  std::vector<int> next, previous, route, size, first, last;
  std::vector<double> load;
  std::vector<double> state = std::vector<double>(Mirror::kStateSize);
};

// Fails the test unless the arrays agree with each other and hold each customer once.
Routes shownRoutes(const Arrays& arrays, const Instance& instance) {
  Routes routes;
  for (RouteId id = 0; id < std::ssize(arrays.size); ++id) {
    if (arrays.size[id] == 0) continue;
    std::vector<Node>& route = routes.emplace_back();
    Load load = 0;
    Node last = kDepot;
    for (Node node = arrays.first[id]; node != kDepot; node = arrays.next[node]) {
      CHECK(arrays.route.at(node) == id && arrays.previous[node] == last);
      route.push_back(node);
      load += instance.demand(node);
      last = node;
    }
    CHECK_EQUAL(arrays.last[id], last);
    CHECK_EQUAL(arrays.size[id], std::ssize(route));
    CHECK(arrays.load[id] == static_cast<double>(load));
  }
  checkServesEachOnce(routes, instance.size());
  CHECK(arrays.state[0] >= 1 && arrays.state[0] <= instance.customerCount());
  CHECK(arrays.state[1] >= 1 && arrays.state[1] <= instance.customerCount());
  CHECK(arrays.state[2] >= 0 && arrays.state[2] <= 1);
  CHECK(arrays.state[3] == static_cast<double>(routes.size()));
  return renumbered(routes, instance.problemIds());
}

// Removes the requested centre twice over, some of its neighbours, and a customer from anywhere.
void stepOnce(const Search& search, Driver& driver, const Arrays& arrays, Random& random) {
  const auto centre = static_cast<Node>(arrays.state[1]);
  std::vector<Node> chosen{centre, 1 + random.below(search.instance().customerCount()), centre};
  for (const Node neighbour : search.instance().neighbours(centre, random.below(8))) chosen.push_back(neighbour);
  search.step(driver, chosen);
}

const Test solo("stepping keeps the mirror equal to a valid plan", [] {
  forEachSample(50, 1, [](const Sample& sample, std::uint64_t seed) {
    for (const Preset preset : {Preset::Default, Preset::Paper}) {
      Arrays arrays(sample.size());
      Monitor monitor;
      Random random(seed);
      Search search(sample.problem(), settingsFor(preset, 200), monitor, arrays.mirror());
      double before = kInfinity;  // the cost of the plan last shown, if it was feasible
      for (double best = kInfinity; !search.driver().isOver(); stepOnce(search, search.driver(), arrays, random)) {
        const Routes shown = shownRoutes(arrays, search.instance());
        if (monitor.cost < best) CHECK_CLOSE(monitor.cost, sample.feasibleCost(shown));
        best = monitor.cost;
        if (best == kInfinity) continue;
        const double cost = sample.feasibleCost(shown);
        if (before < kInfinity) CHECK_CLOSE(cost + arrays.state[4], before);
        before = cost;
      }
      CHECK_EQUAL(monitor.iterations, 200);
      checkedBest(sample, search, monitor);
    }
  });
});

void stepOnThreeThreads(int customers, int iterations) {
  const Sample sample = makeSample(Shape::Plain, customers, 1);
  Arrays own(sample.size());
  Monitor monitor;
  Search search(sample.problem(), settingsFor(Preset::Default, iterations, 1, 3), monitor, own.mirror());
  const auto drive = [&](Driver& driver, const Arrays& arrays) {
    try {
      for (Random random(1); !driver.isOver(); stepOnce(search, driver, arrays, random)) {
        shownRoutes(arrays, search.instance());
      }
    } catch (...) {
      search.abandon();  // or the other threads would wait for ever
      throw;
    }
  };
  const auto sit = [&](int thread) {
    Arrays arrays(sample.size());
    drive(*search.join(thread, arrays.mirror()), arrays);
  };
  auto second = std::async(std::launch::async, sit, 1);
  auto third = std::async(std::launch::async, sit, 2);
  drive(search.driver(), own);
  second.get();
  third.get();
  CHECK_EQUAL(monitor.iterations, iterations);
  checkedBest(sample, search, monitor);
}

const Test seats("each thread's mirror shows the whole plan, round after round", [] { stepOnThreeThreads(220, 4000); });

const Test breeders("each thread's mirror shows the founder or child under way", [] { stepOnThreeThreads(22, 22000); });

const Test badSteps("a step with no customer or an unknown one throws and changes nothing", [] {
  const Sample sample = makeSample(Shape::Plain, 20, 1);
  Arrays arrays(sample.size());
  Monitor monitor;
  Search search(sample.problem(), settingsFor(Preset::Default, 10), monitor, arrays.mirror());
  const Arrays before = arrays;
  for (const std::vector<Node>& chosen : Routes{{}, {1, kDepot}, {1, -1}, {1, sample.size()}}) {
    CHECK(throws<std::out_of_range>([&] { search.step(search.driver(), chosen); }));
  }
  CHECK(arrays == before);
  CHECK_EQUAL(monitor.iterations, 0);
});

}  // namespace
}  // namespace ails::test
