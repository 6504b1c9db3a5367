#include "parallel/crew.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "parallel/partition.hpp"

namespace ails {
namespace {

// One thread's iterations in a round. Dealing costs about a fifth of an iteration for each customer, which favours long
// rounds; but most of a small group lies near its boundary, so it must be dealt again sooner.
double roundLength(int groupSize) { return groupSize * std::clamp(groupSize / 200.0, 2.0, 10.0); }

void append(Routes& to, Routes& from) { std::ranges::move(from, std::back_inserter(to)); }

}  // namespace

Crew::Crew(const Instance& instance, const Walk& first, int threads, std::uint64_t seed, Budget& budget,
           Monitor& monitor)
    : instance_(instance),
      budget_(budget),
      monitor_(monitor),
      random_(~seed),
      assignments_(threads),
      outcomes_(threads),
      bestRoutes_(first.bestRoutes()),
      bestCost_(first.best().cost) {
  deal(first.currentRoutes());
}

std::optional<double> Crew::pace(int thread, std::int64_t done) {
  if (thread == 0) {
    if (budget_.looksSpent()) called_ = true;
    // Every write costs the other threads a cache miss.
    constexpr double kProgressStep = 1e-4;
    if (budget_.progress() > clockProgress_.load(std::memory_order_relaxed) + kProgressStep) {
      clockProgress_.store(budget_.progress(), std::memory_order_relaxed);
    }
  }
  const bool counted = iterationShare_ > 0;
  const bool finished = done >= assignments_[thread].iterations;
  // By the clock, the first to finish calls the others, so that none idles. A counted round must be the same each time.
  if (finished && !counted) called_ = true;
  if (finished || called_.load(std::memory_order_relaxed) || monitor_.abort.load(std::memory_order_relaxed)) return {};
  return counted ? std::min(1.0, roundStart_ + static_cast<double>(done) * iterationShare_)
                 : clockProgress_.load(std::memory_order_relaxed);
}

bool Crew::meet(int thread, Outcome outcome) {
  std::unique_lock lock(mutex_);
  outcomes_[thread] = std::move(outcome);
  if (++arrived_ == std::ssize(outcomes_)) allArrived_.notify_one();
  if (thread != 0) {
    dealt_.wait(lock, [this, round = round_] { return over_ || round_ != round; });
    return !over_;
  }

  allArrived_.wait(lock, [this] { return over_ || arrived_ == std::ssize(outcomes_); });
  Routes routes = over_ ? Routes{} : gather();
  over_ = budget_.isSpent() || over_;
  if (!over_) deal(std::move(routes));
  arrived_ = 0;
  ++round_;
  dealt_.notify_all();
  return !over_;
}

void Crew::disband() {
  monitor_.abort = true;
  const std::lock_guard lock(mutex_);
  over_ = true;
  allArrived_.notify_all();
  dealt_.notify_all();
}

Routes Crew::bestRoutes() const { return bestRoutes_; }

// Joins the groups again. They share no customer, so their best routes together are a plan too.
Routes Crew::gather() {
  Routes current;
  Routes best;
  Cost cost = 0;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    Outcome* leader = &outcomes_[group];
    Outcome* recordHolder = leader;
    for (std::size_t thread = group; thread < outcomes_.size(); thread += groups_.size()) {
      Outcome& outcome = outcomes_[thread];
      budget_.countIterations(outcome.iterations);
      if (outcome.standing < leader->standing) leader = &outcome;
      if (outcome.best.cost < recordHolder->best.cost) recordHolder = &outcome;
    }
    append(current, leader->current);
    append(best, recordHolder->bestRoutes);
    cost = recordHolder->best.cost < kHugeCost - cost ? cost + recordHolder->best.cost : kHugeCost;
  }
  if (cost < bestCost_)
    budget_.recordBest(static_cast<double>(cost) / instance_.metric().scale(), static_cast<int>(best.size()));
  if (cost < bestCost_ || !isFeasible()) {
    bestCost_ = cost;
    bestRoutes_ = std::move(best);
  }
  return current;
}

void Crew::deal(Routes routes) {
  const int threads = static_cast<int>(assignments_.size());
  const int spareVehicles = instance_.limits().vehicles - static_cast<int>(routes.size());
  groups_ = partition(instance_, std::move(routes), threads, random_);
  const int count = static_cast<int>(groups_.size());

  const double wanted = roundLength(instance_.customerCount() / count) * threads;
  const auto iterations = static_cast<std::int64_t>(std::min(wanted, std::ceil(budget_.iterationsLeft())));
  const int favoured = random_.below(count);
  for (int thread = 0; thread < threads; ++thread) {
    const int group = thread % count;
    assignments_[thread] = {
        .group = group,
        .vehicles = static_cast<int>(groups_[group].size()) + (spareVehicles + (group + favoured) % count) / count,
        .seed = random_.bits(),
        .iterations = (iterations + threads - 1 - thread) / threads};
  }
  roundStart_ = budget_.progress();
  iterationShare_ = (1 - roundStart_) * threads / budget_.iterationsLeft();
  clockProgress_ = roundStart_;
  called_ = false;
}

}  // namespace ails
