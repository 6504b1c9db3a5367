#pragma once

#include <condition_variable>
#include <mutex>

#include "search/budget.hpp"
#include "search/driver.hpp"
#include "search/walk.hpp"

namespace ails {

// Threads that search one instance in rounds. Whatever they share changes only between rounds, while they all wait for
// thread 0, which also keeps the budget. So a round of so many iterations comes out the same each time.
class Crew {
 public:
  virtual ~Crew() = default;

  // One thread's side. `style` gives the preset, the calibration and the mirror, if there is one.
  virtual std::unique_ptr<Driver> join(int thread, const WalkStart& style) = 0;

  // The share of the budget used once this thread has done so many iterations of the round, or nothing if it is time to
  // meet.
  std::optional<double> pace(int thread, std::int64_t done);

  // Ends a thread's round and waits for the next. False when the search is over.
  bool meet(int thread, std::int64_t done);

  // Ends the search without waiting for the round, whose gains are lost. For when a thread cannot go on.
  void disband();

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] int threads() const { return threads_; }

  // As of the last meeting. While no plan has been feasible, the best are the current routes and kHugeCost.
  [[nodiscard]] double progress() const { return roundStart_; }
  [[nodiscard]] const Routes& bestRoutes() const { return bestRoutes_; }
  [[nodiscard]] Cost bestCost() const { return bestCost_; }

 protected:
  Crew(const Instance& instance, const Walk& first, int threads, Budget& budget, Monitor& monitor);

  // The two halves of a meeting: take in what the threads have left, then prepare a round and call `beginRound`.
  virtual void gather() = 0;
  virtual void deal() = 0;

  void beginRound(double iterationsEach);
  void recordIfBest(Cost cost, Routes routes);

 private:
  const Instance& instance_;
  Budget& budget_;
  Monitor& monitor_;
  int threads_;
  Routes bestRoutes_;
  Cost bestCost_;
  std::int64_t roundIterations_ = 0;  // of all threads together
  double roundStart_ = 0;             // progress
  double iterationShare_ = 0;         // progress for each iteration of one thread, under an iteration budget

  alignas(64) std::atomic<double> clockProgress_{0};
  std::atomic<bool> called_{false};  // to the meeting

  alignas(64) std::mutex mutex_;
  std::condition_variable allArrived_;
  std::condition_variable dealt_;
  int arrived_ = 0;
  std::int64_t uncounted_ = 0;  // iterations of those who have arrived
  std::int64_t round_ = 0;
  bool over_ = false;
};

}  // namespace ails
