#pragma once

#include "model/random.hpp"
#include "parallel/crew.hpp"

namespace ails {

// What one thread does in one round.
struct Assignment {
  int group = 0;
  int vehicles = 0;
  std::uint64_t seed = 0;
};

// What came of it, in the whole instance's ids.
struct Outcome {
  std::int64_t iterations = 0;
  Standing standing;
  Routes current;
  Cost bestCost = kHugeCost;
  Routes bestRoutes;
};

// Several threads on one plan. In each round the routes are dealt into groups, and each thread searches one group as an
// instance of its own. Threads beyond the number of groups search copies, and the best copy is kept.
class GroupCrew final : public Crew {
 public:
  GroupCrew(const Instance& instance, const Walk& first, const WalkStart& style, Budget& budget, Monitor& monitor);

  std::unique_ptr<Driver> join(int thread, const WalkStart& style) override;

  // These hold from one meeting to the next.
  [[nodiscard]] const Assignment& assignment(int thread) const { return assignments_[thread]; }
  [[nodiscard]] const std::vector<Routes>& groups() const { return groups_; }

  // Before each meeting.
  void handIn(int thread, Outcome outcome) { outcomes_[thread] = std::move(outcome); }

 private:
  void gather() override;
  void deal() override;
  void tightenFleet();

  WalkStart style_;
  FleetSchedule fleet_;
  Random random_;
  Routes current_;  // between the two halves of a meeting
  std::vector<Routes> groups_;
  std::vector<Assignment> assignments_;
  std::vector<Outcome> outcomes_;
};

}  // namespace ails
