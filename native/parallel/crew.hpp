#pragma once

#include <condition_variable>
#include <mutex>

#include "model/random.hpp"
#include "search/budget.hpp"
#include "search/walk.hpp"

namespace ails {

// What one thread does in one round.
struct Assignment {
  int group = 0;
  int vehicles = 0;
  std::uint64_t seed = 0;
  std::int64_t iterations = 0;
};

// What came of it, in the whole instance's ids.
struct Outcome {
  std::int64_t iterations = 0;
  Standing standing;
  Routes current;
  Best best;
  Routes bestRoutes;
};

// Several threads on one instance. In each round the routes are dealt into groups, and each thread searches one group
// as an instance of its own, so threads share nothing while they search. Threads beyond the number of groups search
// copies, and the best copy is kept. Thread 0 keeps the budget and deals; that step is linear in the number of routes.
class Crew {
 public:
  Crew(const Instance& instance, const Walk& first, int threads, std::uint64_t seed, Budget& budget, Monitor& monitor);

  // These hold from one `meet` to the next.
  [[nodiscard]] const Assignment& assignment(int thread) const { return assignments_[thread]; }
  [[nodiscard]] const std::vector<Routes>& groups() const { return groups_; }

  // The share of the budget used once this thread has done so many iterations of the round, or nothing if it is time to
  // meet.
  std::optional<double> pace(int thread, std::int64_t done);

  // Hands in a thread's round and waits for the next. False when the search is over.
  bool meet(int thread, Outcome outcome);

  // Ends the search without waiting for the round, whose gains are lost. For when a thread cannot go on.
  void disband();

  // For thread 0, or once all have ended. While no plan has been feasible, the current routes.
  [[nodiscard]] Routes bestRoutes() const;
  [[nodiscard]] bool isFeasible() const { return bestCost_ < kHugeCost; }

 private:
  Routes gather();
  void deal(Routes routes);

  const Instance& instance_;
  Budget& budget_;
  Monitor& monitor_;
  Random random_;
  std::vector<Routes> groups_;
  std::vector<Assignment> assignments_;
  std::vector<Outcome> outcomes_;
  Routes bestRoutes_;
  Cost bestCost_;
  double roundStart_ = 0;      // progress
  double iterationShare_ = 0;  // progress for each iteration of one thread, under an iteration budget

  alignas(64) std::atomic<double> clockProgress_{0};
  std::atomic<bool> called_{false};  // to the meeting

  alignas(64) std::mutex mutex_;
  std::condition_variable allArrived_;
  std::condition_variable dealt_;
  int arrived_ = 0;
  std::int64_t round_ = 0;
  bool over_ = false;
};

}  // namespace ails
