#include "population/breeder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "population/graft.hpp"

namespace ails {
namespace {

// A child is annealed round its seam only, briefly, and through the cool end of the schedule.
constexpr int kSeamNeighbours = 8;
constexpr int kLeastTrial = 50;
constexpr int kTrialPerCustomer = 3;
constexpr double kTrialCooling = 0.55;

constexpr int kFoundersPerSmallerFleet = 4;

std::vector<Node> withNeighbours(const Instance& instance, std::span<const Node> customers) {
  std::vector<Node> near(customers.begin(), customers.end());
  for (const Node customer : customers) {
    for (const Node neighbour : instance.neighbours(customer, kSeamNeighbours)) near.push_back(neighbour);
  }
  std::ranges::sort(near);
  near.erase(std::unique(near.begin(), near.end()), near.end());
  return near;
}

std::unique_ptr<Instance> withFleet(const Instance& instance, int vehicles) {
  std::vector<Node> ids(instance.size());
  std::iota(ids.begin(), ids.end(), 0);
  return std::make_unique<Instance>(instance, ids, ids, vehicles);
}

}  // namespace

Breeder::Breeder(BreedingCrew& crew, int thread, std::uint64_t seed, WalkStart style)
    : crew_(crew), instance_(crew.instance()), thread_(thread), random_(seed), style_(std::move(style)) {
  beginWalk(crew_.progress());
  // No meeting yet in a stepped search, whose other threads start only after this has returned.
  if (style_.mirror) {
    show();
  } else {
    advance();
  }
}

void Breeder::iterate() {
  walk_->iterate(cooling_);
  ++done_;
  advance();
}

void Breeder::iterate(std::span<const Node> chosen) {
  walk_->iterate(chosen, cooling_);
  ++done_;
  advance();
}

void Breeder::advance() {
  std::optional<double> progress;
  while (!(progress = crew_.pace(thread_, done_))) {
    if (walk_->best().cost < crew_.bestCost()) crew_.harvest(thread_).unfinished = bestOfWalk();
    if (!crew_.meet(thread_, std::exchange(done_, 0))) return walk_.reset();
  }
  if (isWalkOver(*progress)) {
    endWalk();
    beginWalk(*progress);
  }
  cooling_ = child_ ? std::lerp(kTrialCooling, 1.0, static_cast<double>(child_->age++) / child_->length)
                    : (*progress - founder_.start) / (founder_.end - founder_.start);
  show();
}

void Breeder::show() {
  if (style_.mirror) walk_->request(cooling_);
}

bool Breeder::isWalkOver(double progress) const {
  if (!child_) return progress >= founder_.end;
  const auto [length, age, parentCost] = *child_;
  if (age >= length) return true;
  // Most children are plainly worse than their parent after an eighth of the trial. The allowance shrinks to nothing.
  const double allowance = style_.calibration.typicalEdge * (length - age - 1) / (age + 1);
  return age >= length / 8 && static_cast<double>(walk_->standing().second - parentCost) > allowance;
}

Member Breeder::bestOfWalk() const { return {walk_->bestRoutes(), walk_->best().cost, instance_.size()}; }

void Breeder::endWalk() {
  const Cost cost = walk_->best().cost;
  Harvest& harvest = crew_.harvest(thread_);
  if (!child_ && cost < kHugeCost) {
    harvest.founders.push_back(bestOfWalk());
    style_.calibration = walk_->calibration();
  } else if (cost < crew_.population().worstCost()) {
    // Each thread tries its own children first, so that few are left for the meeting.
    Member child = bestOfWalk();
    if (crew_.population().placeFor(child)) harvest.children.push_back(std::move(child));
  }
  walk_.reset();
}

void Breeder::beginWalk(double progress) {
  if (foundersBegun_ < crew_.foundersEach() && progress < BreedingCrew::kFounding) return beginFounder(progress);
  beginChild();
}

void Breeder::beginFounder(double progress) {
  founder_ = {progress, progress + (BreedingCrew::kFounding - progress) / (crew_.foundersEach() - foundersBegun_)};
  const int number = foundersBegun_++ * crew_.threads() + thread_ + 1;
  WalkStart start = style_;
  start.routes = crew_.firstRoutes();

  // Annealing seldom empties a route, so some founders are made to do with one fewer than the best plan has.
  const int fewer = static_cast<int>(crew_.bestRoutes().size()) - 1;
  start.resume = number % kFoundersPerSmallerFleet != 0 || fewer < instance_.leastRoutes();
  if (!start.resume) smallerFleet_ = withFleet(instance_, fewer);
  const Instance& instance = start.resume ? instance_ : *smallerFleet_;
  launch(instance, std::move(start));
}

void Breeder::beginChild() {
  const auto& members = crew_.population().members();
  const int count = static_cast<int>(members.size());
  const int stock = random_.below(count);
  const int donor = (stock + 1 + random_.below(count - 1)) % count;
  auto [routes, mismatch] = graft(members[stock].routes(), members[donor].routes(), instance_.size(), random_);
  if (mismatch.empty()) mismatch.push_back(1 + random_.below(instance_.customerCount()));

  WalkStart start = style_;
  start.routes = std::move(routes);
  start.seam = withNeighbours(instance_, mismatch);
  child_ = {.length = kLeastTrial + kTrialPerCustomer * static_cast<int>(start.seam.size()),
            .parentCost = members[stock].cost()};
  launch(instance_, std::move(start));
}

void Breeder::launch(const Instance& instance, WalkStart start) {
  start.seed = random_.bits();
  if (start.mirror) start.mirror->clearOwnRoutes();
  walk_ = Walk::create(instance, start);
}

}  // namespace ails
