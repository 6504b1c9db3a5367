#include "parallel/group_crew.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "parallel/group_seat.hpp"
#include "parallel/partition.hpp"

namespace ails {
namespace {

// One thread's iterations in a round. Taking up a group costs about a fifth of an iteration for each customer, which
// favours long rounds; but the smaller and the more the groups are, the more of the plan lies at a boundary and waits.
double roundLength(int customers, int groups) {
  const double size = static_cast<double>(customers) / groups;
  return size * std::clamp(size / 200, 2.0, 10.0) / std::sqrt(std::max(1.0, groups / 2.0));
}

void append(Routes& to, Routes& from) { std::ranges::move(from, std::back_inserter(to)); }

}  // namespace

GroupCrew::GroupCrew(const Instance& instance, const Walk& first, const WalkStart& style, Budget& budget,
                     Monitor& monitor)
    : Crew(instance, first, style.effort.threads, budget, monitor),
      style_(style),
      fleet_(instance.customerCount()),
      random_(~style.seed),
      current_(first.currentRoutes()),
      assignments_(threads()),
      outcomes_(threads()) {
  style_.calibration = first.calibration();
  GroupCrew::deal();
}

std::unique_ptr<Driver> GroupCrew::join(int thread, const WalkStart& style) {
  return std::make_unique<GroupSeat>(*this, thread, style);
}

// Joins the groups again. They share no customer, so their best routes together are a plan too.
void GroupCrew::gather() {
  Routes best;
  Cost cost = 0;
  bool broken = false;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    Outcome* leader = &outcomes_[group];
    Outcome* recordHolder = leader;
    for (std::size_t thread = group; thread < outcomes_.size(); thread += groups_.size()) {
      Outcome& outcome = outcomes_[thread];
      if (outcome.standing < leader->standing) leader = &outcome;
      if (outcome.bestCost < recordHolder->bestCost) recordHolder = &outcome;
    }
    broken = broken || leader->standing.first > 0;
    append(current_, leader->current);
    append(best, recordHolder->bestRoutes);
    cost = recordHolder->bestCost < kHugeCost - cost ? cost + recordHolder->bestCost : kHugeCost;
  }
  recordIfBest(cost, std::move(best));

  std::int64_t iterations = 0;
  for (const Outcome& outcome : outcomes_) iterations += outcome.iterations;
  // The other threads wait meanwhile, so one thread's iterations set the pace.
  const bool due = style_.preset == Preset::Default && fleet_.isDueAfter(iterations / threads());
  if (due && (broken || std::ssize(current_) > instance().leastRoutes())) tightenFleet();
}

// On the whole plan, since the room that it takes to empty a route is seldom all in one group.
void GroupCrew::tightenFleet() {
  WalkStart start = style_;
  start.seed = random_.bits();
  start.routes = std::move(current_);
  start.resume = true;
  const std::unique_ptr<Walk> walk = Walk::create(instance(), start);
  do {
    walk->tightenFleet(fleet_, progress());
  } while (fleet_.failures() == 0);
  current_ = walk->currentRoutes();
  if (walk->best().cost < bestCost()) recordIfBest(walk->best().cost, walk->bestRoutes());
}

void GroupCrew::deal() {
  const int spareVehicles = instance().limits().vehicles - static_cast<int>(current_.size());
  groups_ = partition(instance(), std::exchange(current_, {}), threads(), random_);
  const int count = static_cast<int>(groups_.size());
  const int favoured = random_.below(count);
  for (int thread = 0; thread < threads(); ++thread) {
    const int group = thread % count;
    assignments_[thread] = {
        .group = group,
        .vehicles = static_cast<int>(groups_[group].size()) + (spareVehicles + (group + favoured) % count) / count,
        .seed = random_.bits()};
  }
  beginRound(roundLength(instance().customerCount(), count));
}

}  // namespace ails
