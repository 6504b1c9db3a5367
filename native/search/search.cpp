#include "search/search.hpp"

#include <stdexcept>
#include <string>

#include "search/earlier_routes.hpp"

namespace ails {
namespace {

const Problem& validated(const Problem& problem, const Settings& settings) {
  validate(problem);
  if (settings.initial) validate(*settings.initial, problem.size());
  if (settings.threads < 1 || settings.threads > kMostThreads) throw std::invalid_argument("threads must be 1 to 1024");
  const StopRules& stop = settings.stop;
  if (!(stop.seconds < kInfinity || stop.cpuSeconds < kInfinity || stop.iterations < kInfinity)) {
    throw std::invalid_argument("a search needs a budget of time or iterations");
  }
  return problem;
}

std::optional<Routes> inEngineIds(const std::optional<Routes>& routes, const Instance& instance) {
  if (!routes) return {};
  std::vector<Node> engineIds(instance.size());
  for (Node node = 0; node < instance.size(); ++node) engineIds[instance.problemIds()[node]] = node;
  return renumbered(*routes, engineIds);
}

}  // namespace

Search::Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror)
    : budget_(settings.stop, monitor),
      instance_(validated(problem, settings), *settings.kernels, budget_.effort(settings.threads)),
      initial_(settings.initial) {
  requireFit(mirror);
  WalkStart start;
  start.preset = settings.preset;
  start.seed = settings.seed;
  start.routes = inEngineIds(settings.initial, instance_);
  start.mirror = mirror;
  start.effort = budget_.effort(settings.threads);
  if (settings.preset == Preset::Default && instance_.customerCount() <= settings.mostExactCustomers) {
    optimum_ = optimalRoutes(problem, instance_.metric(), kLimitTolerance - kSummingError);
    impossible_ = !optimum_ && !optimalRoutes(problem, instance_.metric(), kLimitTolerance + kSummingError);
    if (optimum_) start.routes = inEngineIds(optimum_, instance_);
    start.resume = optimum_.has_value();
    if (impossible_) budget_.giveUp();
  }
  phase_ = std::make_unique<Phase>(instance_, start, budget_, monitor);
}

std::unique_ptr<Driver> Search::join(int thread, const std::optional<Mirror>& mirror) {
  if (thread < 0 || thread >= phase_->threads()) throw std::invalid_argument("the search has no such thread");
  requireFit(mirror);
  return phase_->join(thread, mirror);
}

void Search::step(Driver& driver, std::span<const Node> chosen) const {
  if (chosen.empty()) throw std::out_of_range("a step must remove a customer");
  for (const Node node : chosen) {
    if (node <= kDepot || node >= instance_.size()) throw std::out_of_range(std::to_string(node) + " is no customer");
  }
  if (!driver.isOver()) driver.iterate(chosen);
}

Routes Search::bestRoutes() const {
  Routes routes = optimum_ ? *optimum_ : renumbered(phase_->bestRoutes(), instance_.problemIds());
  return initial_ ? inEarlierOrder(std::move(routes), *initial_, instance_.size()) : routes;
}

void Search::requireFit(const std::optional<Mirror>& mirror) const {
  if (mirror && !mirror->fits(instance_.size())) throw std::invalid_argument("the mirror's arrays are too short");
}

}  // namespace ails
