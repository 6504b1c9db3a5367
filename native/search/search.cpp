#include "search/search.hpp"

#include <stdexcept>
#include <string>

#include "parallel/group_crew.hpp"
#include "parallel/parallel_for.hpp"
#include "population/breeding_crew.hpp"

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

// For a budget of time this is a guess from the usual rates, so it only chooses the method and the number of founders.
double expectedIterations(const Settings& settings, const Instance& instance, bool mirrored) {
  const StopRules& stop = settings.stop;
  if (stop.iterations < kInfinity) return stop.iterations;
  const double perSecond = (instance.isPlain() ? 150e3 : 40e3) * (mirrored ? 0.6 : 1);
  return std::min(stop.seconds, stop.cpuSeconds) * perSecond * settings.threads;
}

}  // namespace

Search::Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror)
    : monitor_(monitor),
      budget_(settings.stop, monitor),
      instance_(validated(problem, settings), *settings.kernels, {settings.threads, &monitor.abort}),
      threads_(settings.threads) {
  requireFit(mirror);
  style_.preset = settings.preset;
  WalkStart start = style_;
  start.seed = settings.seed;
  start.routes = inEngineIds(settings.initial, instance_);
  start.mirror = mirror;
  start.effort = {threads_, &monitor.abort};
  walk_ = Walk::create(instance_, start);
  solo_ = std::make_unique<Solo>(instance_, *walk_, budget_, mirror.has_value());
  if (!solo_->isOver()) crew_ = crewFor(settings, mirror.has_value());
  if (!crew_) {
    solo_->request();
    return;
  }

  style_.calibration = walk_->calibration();
  solo_.reset();
  walk_.reset();
  if (mirror) seat_ = join(0, mirror);
}

std::unique_ptr<Crew> Search::crewFor(const Settings& settings, bool mirrored) {
  const double iterations = expectedIterations(settings, instance_, mirrored);
  // A population sets no record for long spells while it is founded, which a stall rule would take for the end.
  const bool mayBreed = settings.preset == Preset::Default && settings.stop.stallSeconds == kInfinity;
  if (mayBreed && BreedingCrew::pays(instance_, walk_->best(), iterations)) {
    return std::make_unique<BreedingCrew>(instance_, *walk_, threads_, settings.seed, iterations, budget_, monitor_);
  }
  if (threads_ == 1) return nullptr;
  return std::make_unique<GroupCrew>(instance_, *walk_, threads_, settings.seed, budget_, monitor_);
}

void Search::run() {
  const auto drive = [](Driver& driver) {
    while (!driver.isOver()) driver.iterate();
  };
  if (!crew_) return drive(*solo_);
  runOnThreads(
      threads_, [&](int thread) { drive(*join(thread, {})); }, [&] { abandon(); });
}

std::unique_ptr<Driver> Search::join(int thread, const std::optional<Mirror>& mirror) {
  if (thread < 0 || thread >= threads_) throw std::invalid_argument("the search has no such thread");
  requireFit(mirror);
  if (!crew_) return nullptr;
  WalkStart style = style_;
  style.mirror = mirror;
  return crew_->join(thread, style);
}

void Search::step(Driver& driver, std::span<const Node> chosen) const {
  if (chosen.empty()) throw std::out_of_range("a step must remove a customer");
  for (const Node node : chosen) {
    if (node <= kDepot || node >= instance_.size()) throw std::out_of_range(std::to_string(node) + " is no customer");
  }
  if (!driver.isOver()) driver.iterate(chosen);
}

void Search::abandon() {
  monitor_.abort = true;
  if (crew_) crew_->disband();
}

Routes Search::bestRoutes() const {
  return renumbered(crew_ ? crew_->bestRoutes() : walk_->bestRoutes(), instance_.problemIds());
}

void Search::requireFit(const std::optional<Mirror>& mirror) const {
  if (mirror && !mirror->fits(instance_.size())) throw std::invalid_argument("the mirror's arrays are too short");
}

}  // namespace ails
