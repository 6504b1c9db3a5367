#include "parallel/crew.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ails {

Crew::Crew(const Instance& instance, const Walk& first, int threads, Budget& budget, Monitor& monitor)
    : instance_(instance),
      budget_(budget),
      monitor_(monitor),
      threads_(threads),
      bestRoutes_(first.bestRoutes()),
      bestCost_(first.best().cost) {}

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
  const bool finished = done * threads_ + thread >= roundIterations_;
  // By the clock, the first to finish calls the others, so that none idles. A counted round must be the same each time.
  if (finished && !counted) called_ = true;
  if (finished || called_.load(std::memory_order_relaxed) || monitor_.abort.load(std::memory_order_relaxed)) return {};
  return counted ? std::min(1.0, roundStart_ + static_cast<double>(done) * iterationShare_)
                 : clockProgress_.load(std::memory_order_relaxed);
}

bool Crew::meet(int thread, std::int64_t done) {
  std::unique_lock lock(mutex_);
  uncounted_ += done;
  if (++arrived_ == threads_) allArrived_.notify_one();
  if (thread != 0) {
    dealt_.wait(lock, [this, round = round_] { return over_ || round_ != round; });
    return !over_;
  }

  allArrived_.wait(lock, [this] { return over_ || arrived_ == threads_; });
  budget_.countIterations(std::exchange(uncounted_, 0));
  if (!over_) gather();
  over_ = budget_.isSpent() || over_;
  if (!over_) deal();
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

void Crew::beginRound(double iterationsEach) {
  const double left = budget_.iterationsLeft();
  roundIterations_ = static_cast<std::int64_t>(std::min(iterationsEach * threads_, std::ceil(left)));
  roundStart_ = budget_.progress();
  iterationShare_ = (1 - roundStart_) * threads_ / left;
  clockProgress_ = roundStart_;
  called_ = false;
}

void Crew::recordIfBest(Cost cost, Routes routes) {
  if (cost < bestCost_) {
    budget_.recordBest(instance_.metric().toLength(cost), static_cast<int>(routes.size()));
  } else if (bestCost_ < kHugeCost) {
    return;
  }
  bestCost_ = cost;
  bestRoutes_ = std::move(routes);
}

}  // namespace ails
