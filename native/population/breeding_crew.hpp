#pragma once

#include "parallel/crew.hpp"
#include "population/population.hpp"

namespace ails {

// What one thread has found since the last meeting.
struct Harvest {
  std::vector<Member> founders;
  std::vector<Member> children;
  std::optional<Member> unfinished;  // the best of the walk under way, if it is a record
};

// One thread or more on a population. They anneal its founders, each from the first plan, and then breed from them.
// With many iterations for each customer this beats one long anneal, which gets some regions wrong early and for good:
// independent anneals get different regions wrong.
class BreedingCrew final : public Crew {
 public:
  // The share of the budget that goes to the founders.
  static constexpr double kFounding = 0.3;

  // Whether so many iterations are enough for an instance with this first plan.
  static bool pays(const Instance& instance, Best first, double iterations);

  BreedingCrew(const Instance& instance, const Walk& first, int threads, std::uint64_t seed, double iterations,
               Budget& budget, Monitor& monitor);

  std::unique_ptr<Driver> join(int thread, const WalkStart& style) override;

  [[nodiscard]] const Routes& firstRoutes() const { return firstRoutes_; }
  [[nodiscard]] int foundersEach() const { return foundersEach_; }

  // It holds from one meeting to the next.
  [[nodiscard]] const Population& population() const { return population_; }

  // A thread's own, until the meeting.
  Harvest& harvest(int thread) { return harvests_[thread]; }

 private:
  void gather() override;
  void deal() override;

  Routes firstRoutes_;
  Population population_;
  std::vector<Harvest> harvests_;
  std::vector<std::uint64_t> seeds_;
  int foundersEach_;
};

}  // namespace ails
