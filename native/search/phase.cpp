#include "search/phase.hpp"

#include "parallel/group_crew.hpp"
#include "parallel/parallel_for.hpp"
#include "population/breeding_crew.hpp"
#include "search/coarsening.hpp"

namespace ails {

namespace {

// An earlier phase gains little from more iterations than this for each of its customers.
constexpr double kMostIterationsPerCustomer = 10'000;

// A stepped search runs its earlier phases before the first step, and cannot be asked anything meanwhile. This keeps
// each of them to about half a second.
constexpr double kMostBeforeFirstStep = 60'000;

}  // namespace

Phase::Phase(const Instance& instance, const WalkStart& start, Budget& budget, Monitor& monitor)
    : instance_(instance),
      budget_(budget),
      monitor_(monitor),
      mirrored_(start.mirror.has_value()),
      onlyRefines_(start.calibration.firstTemperature < Calibration::kColdStart) {
  style_.preset = start.preset;
  style_.seed = start.seed;
  style_.effort = start.effort;
  const bool isDefault = start.preset == Preset::Default;
  const bool isWarm = isDefault && start.routes && !start.resume;
  WalkStart first = start;
  if (isWarm) first.routes.reset();
  walk_ = Walk::create(instance, first);
  const Cost ownCost = walk_->standing().second;
  const bool builtOn = isWarm && walk_->offer(*start.routes, WarmStart::kTolerance);
  // The choices below go better from a feasible plan.
  FleetSchedule fleet(instance.customerCount());
  while (isDefault && walk_->standing().first > 0 && fleet.failures() == 0) walk_->tightenFleet(fleet, 0);
  solo_ = std::make_unique<Solo>(instance, *walk_, budget, mirrored_, isDefault);
  if (builtOn && !solo_->isOver()) tryWarmStart(warmStart_.emplace(instance, *start.routes), ownCost);
  if (isDefault && !onlyRefines_ && !solo_->isOver()) searchCoarsely();
  if (!solo_->isOver()) crew_ = chooseCrew();
  if (!crew_) {
    solo_->request();
    return;
  }

  style_.calibration = walk_->calibration();
  solo_.reset();
  walk_.reset();
  if (mirrored_) seat_ = join(0, start.mirror);
}

void Phase::tryWarmStart(const WarmStart& warmStart, Cost ownCost) {
  const Cost before = walk_->standing().second;
  if (!warmStart.deservesTrial(walk_->calibration(), ownCost - before)) return;
  WalkStart trial;
  trial.routes = walk_->currentRoutes();
  trial.calibration = warmStart.forTrial(walk_->calibration());
  goOnFrom(searchFor(WarmStart::kTrialShare, instance_, trial));
  const auto [excess, after] = walk_->standing();
  if (excess > 0) return;
  walk_->recalibrate(warmStart.afterTrial(walk_->calibration(), before, after));
  onlyRefines_ = !walk_->calibration().earlierRoutes.empty();
}

void Phase::searchCoarsely() {
  Random random(style_.seed);
  const double iterations = std::min(expectedIterations(), 2 * mostInEarlierPhase());
  const std::optional<Coarsening> coarsening = coarsen(instance_, walk_->currentRoutes(), iterations, random);
  if (!coarsening) return;
  const Instance coarse(instance_, coarsening->runs, style_.effort);
  WalkStart start;
  start.routes = coarsening->routes;
  goOnFrom(expand(instance_, coarsening->runs, searchFor(coarsening->share, coarse, start)));
}

// Takes the result of an earlier phase, if it is better, and starts the schedule anew.
void Phase::goOnFrom(Routes routes) {
  walk_->offer(std::move(routes), 1);
  solo_->review(0);
  budget_.restartProgress();
}

// An earlier phase, which uses the native ruin.
Routes Phase::searchFor(double share, const Instance& instance, WalkStart start) {
  Monitor monitor;
  const double most = std::min(kMostIterationsPerCustomer * instance.size(), mostInEarlierPhase());
  Budget budget(budget_, std::min(share, most / expectedIterations()), &instance == &instance_, monitor);
  start.resume = true;
  start.seed = Random(style_.seed++).bits();
  start.effort = style_.effort;
  if (start.effort.isSpent()) return *start.routes;
  Phase phase(instance, start, budget, monitor);
  phase.run();
  return phase.bestRoutes();
}

// For a budget of time this is a guess from the usual rates, so it only chooses among methods and their sizes.
double Phase::expectedIterations() const {
  return budget_.expectedIterations((instance_.geometry() ? 150e3 : 40e3) * (mirrored_ ? 0.6 : 1) * threads());
}

double Phase::mostInEarlierPhase() const { return mirrored_ ? kMostBeforeFirstStep * threads() : kInfinity; }

std::unique_ptr<Crew> Phase::chooseCrew() {
  const double iterations = expectedIterations();
  // A population sets no record for long spells while it is founded, which a stall rule would take for the end.
  const bool mayBreed = style_.preset == Preset::Default && !budget_.hasStallRule() && !onlyRefines_;
  if (mayBreed && BreedingCrew::pays(instance_, walk_->best(), iterations)) {
    walk_->recalibrate({walk_->calibration().typicalEdge});  // founders need a cold start, to differ
    return std::make_unique<BreedingCrew>(instance_, *walk_, threads(), style_.seed, iterations, budget_, monitor_);
  }
  if (threads() == 1) return nullptr;
  return std::make_unique<GroupCrew>(instance_, *walk_, style_, budget_, monitor_);
}

void Phase::run() {
  const auto drive = [](Driver& driver) {
    while (!driver.isOver()) driver.iterate();
  };
  if (!crew_) return drive(*solo_);
  runOnThreads(
      threads(), [&](int thread) { drive(*join(thread, {})); }, [&] { abandon(); });
}

std::unique_ptr<Driver> Phase::join(int thread, const std::optional<Mirror>& mirror) {
  if (!crew_) return nullptr;
  WalkStart style = style_;
  style.mirror = mirror;
  style.effort.threads = 1;
  return crew_->join(thread, style);
}

void Phase::abandon() {
  monitor_.abort = true;
  if (crew_) crew_->disband();
}

}  // namespace ails
