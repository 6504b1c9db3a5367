#include "search/search.hpp"

#include <stdexcept>
#include <string>

#include "moves/neighbourhood.hpp"

namespace ails {
namespace {

const Problem& validated(const Problem& problem, const Settings& settings) {
  validate(problem);
  if (settings.initial) validate(*settings.initial, problem.size());
  const StopRules& stop = settings.stop;
  if (!(stop.seconds < kInfinity || stop.cpuSeconds < kInfinity || stop.iterations < kInfinity)) {
    throw std::invalid_argument("a search needs a budget of time or iterations");
  }
  return problem;
}

Routes renumbered(Routes routes, std::span<const Node> ids) {
  for (auto& route : routes) {
    for (Node& node : route) node = ids[node];
  }
  return routes;
}

std::optional<Routes> inEngineIds(const std::optional<Routes>& routes, const Instance& instance) {
  if (!routes) return {};
  std::vector<Node> engineIds(instance.size());
  for (Node node = 0; node < instance.size(); ++node) engineIds[instance.problemIds()[node]] = node;
  return renumbered(*routes, engineIds);
}

}  // namespace

Search::Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror)
    : budget_(settings.stop, monitor), instance_(validated(problem, settings), kMostNeighbours) {
  if (mirror && !mirror->fits(problem.size())) throw std::invalid_argument("the mirror's arrays are too short");
  walk_ = Walk::create(instance_, settings.preset, settings.seed, inEngineIds(settings.initial, instance_), mirror);
  review();
  if (instance_.customerCount() == 0) {
    budget_.finish();
    over_ = true;
  }
  if (mirror && !over_) walk_->request(budget_.progress());
}

void Search::run() {
  while (!over_) {
    walk_->iterate(budget_.progress());
    budget_.countIterations(1);
    review();
  }
}

void Search::step(std::span<const Node> chosen) {
  if (chosen.empty()) throw std::out_of_range("a step must remove a customer");
  for (const Node node : chosen) {
    if (node <= kDepot || node >= instance_.size()) throw std::out_of_range(std::to_string(node) + " is no customer");
  }
  if (over_) return;
  walk_->iterate(chosen, budget_.progress());
  budget_.countIterations(1);
  review();
  if (!over_) walk_->request(budget_.progress());
}

Routes Search::bestRoutes() const { return renumbered(walk_->bestRoutes(), instance_.problemIds()); }

void Search::review() {
  if (const Best best = walk_->best(); best.cost < bestCost_) {
    bestCost_ = best.cost;
    budget_.recordBest(static_cast<double>(best.cost) / instance_.metric().scale(), best.routeCount);
  }
  over_ = budget_.isSpent();
}

}  // namespace ails
