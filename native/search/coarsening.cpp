#include "search/coarsening.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ails {
namespace {

// How many runs to aim for. With fewer on a route, they could not fill it.
constexpr int kMeanRun = 6;
constexpr int kRunsPerRoute = 8;
constexpr int kFewestRuns = 20;
constexpr double kLargestRun = 0.25;

// The edges within runs may make up this share of those between customers. If that leaves too many runs, there are no
// clusters to speak of.
constexpr double kMostHidden = 0.45;
constexpr int kLeastShrinking = 4;

// The mean edge between runs, in mean edges within them. Scattered points give 2.5, a province's addresses up to 4, and
// stops along roads 5 or more. The coarse instance's share of the budget grows with it.
constexpr double kLeastContrast = 4.5;
constexpr double kFullContrast = 10;
constexpr double kLargestShare = 0.5;

constexpr double kIterationsPerRun = 100;  // with fewer, the budget is better spent on the instance itself

// An edge between the customers at `at` and `at + 1` of the routes laid end to end.
struct Edge {
  Cost length;
  std::uint32_t tie;
  int at;

  bool operator<(const Edge& other) const {
    return std::tie(length, tie, at) < std::tie(other.length, other.tie, other.at);
  }
};

// Joins neighbours in a sequence into runs. What it knows of a run holds at the run's ends.
class Runs {
 public:
  Runs(const Instance& instance, std::span<const Node> sequence)
      : otherEnd_(sequence.size()), isJoined_(sequence.size()) {
    std::iota(otherEnd_.begin(), otherEnd_.end(), 0);
    const Limits& limits = instance.limits();
    for (const Node customer : sequence) {
      const double load = static_cast<double>(instance.demand(customer)) / static_cast<double>(limits.capacity + 1);
      shares_.push_back(
          std::max(load, static_cast<double>(instance.service(customer)) / static_cast<double>(limits.length + 1)));
    }
  }

  // Refuses a run that would take more than `most` of a route.
  bool join(int at, double most) {
    const double share = shares_[at] + shares_[at + 1];
    if (share > most) return false;
    const int first = otherEnd_[at];
    const int last = otherEnd_[at + 1];
    otherEnd_[first] = last;
    otherEnd_[last] = first;
    shares_[first] = shares_[last] = share;
    isJoined_[at] = true;
    return true;
  }

  [[nodiscard]] bool continuesAfter(int at) const { return isJoined_[at]; }

 private:
  std::vector<int> otherEnd_;
  std::vector<double> shares_;
  std::vector<bool> isJoined_;
};

Coarsening collect(const Routes& routes, const Runs& joined, double share) {
  Routes runs;
  Routes coarse;
  int at = 0;
  for (const auto& route : routes) {
    coarse.emplace_back();
    for (const Node customer : route) {
      if (at == 0 || !joined.continuesAfter(at - 1)) {
        coarse.back().push_back(static_cast<Node>(runs.size()));
        runs.emplace_back();
      }
      runs.back().push_back(customer);
      ++at;
    }
  }

  std::vector<int> order(runs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int run) { return runs[run][runs[run].size() / 2]; });
  Coarsening coarsening{.runs = {}, .routes = {}, .share = share};
  std::vector<Node> ids(runs.size());
  for (const int run : order) {
    coarsening.runs.push_back(std::move(runs[run]));
    ids[run] = static_cast<Node>(coarsening.runs.size());
  }
  coarsening.routes = renumbered(std::move(coarse), ids);
  return coarsening;
}

}  // namespace

std::optional<Coarsening> coarsen(const Instance& instance, const Routes& routes, double iterations, Random& random) {
  const int customers = instance.customerCount();
  const int wanted = std::max({customers / kMeanRun, kRunsPerRoute * static_cast<int>(routes.size()), kFewestRuns});
  if (2 * wanted > customers || iterations < kIterationsPerRun * wanted) return {};

  std::vector<Node> sequence;
  std::vector<Edge> edges;
  double total = 0;
  for (const auto& route : routes) {
    for (std::size_t at = 0; at < route.size(); ++at) {
      sequence.push_back(route[at]);
      if (at + 1 == route.size()) continue;
      const Cost length = instance.distance(route[at], route[at + 1]);
      if (length >= instance.metric().noRoad()) continue;
      edges.push_back({length, static_cast<std::uint32_t>(random.bits()), static_cast<int>(sequence.size()) - 1});
      total += static_cast<double>(length);
    }
  }
  std::sort(edges.begin(), edges.end());

  Runs runs(instance, sequence);
  int count = customers;
  double hidden = 0;
  for (const Edge& edge : edges) {
    if (count <= wanted || hidden + static_cast<double>(edge.length) > kMostHidden * total) break;
    if (!runs.join(edge.at, kLargestRun)) continue;
    --count;
    hidden += static_cast<double>(edge.length);
  }
  if (count > std::max(wanted, customers / kLeastShrinking)) return {};

  const double meanHidden = hidden / (customers - count);
  const double meanKept = (total - hidden) / std::max<double>(1, std::ssize(edges) - (customers - count));
  if (meanKept <= kLeastContrast * meanHidden) return {};
  return collect(routes, runs, kLargestShare * std::min(1.0, meanKept / (kFullContrast * meanHidden + 1e-9)));
}

Routes expand(const Instance& instance, const Routes& runs, const Routes& coarse) {
  Routes routes;
  for (const auto& stops : coarse) {
    auto& route = routes.emplace_back();
    for (std::size_t at = 0; at < stops.size(); ++at) {
      const auto& run = runs[stops[at] - 1];
      const Node before = route.empty() ? kDepot : route.back();
      const Node after = at + 1 < stops.size() ? runs[stops[at + 1] - 1][runs[stops[at + 1] - 1].size() / 2] : kDepot;
      Cost turning = instance.distance(before, run.back()) + instance.distance(run.front(), after) -
                     instance.distance(before, run.front()) - instance.distance(run.back(), after);
      for (std::size_t next = 1; next < run.size() && instance.metric().isDirected(); ++next) {
        turning += instance.distance(run[next], run[next - 1]) - instance.distance(run[next - 1], run[next]);
      }
      route.insert(route.end(), run.begin(), run.end());
      if (turning < 0) std::reverse(route.end() - std::ssize(run), route.end());
    }
  }
  return routes;
}

}  // namespace ails
