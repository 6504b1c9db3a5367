#pragma once

#include <memory>

#include "parallel/crew.hpp"
#include "search/solo.hpp"
#include "search/warm_start.hpp"

namespace ails {

// One instance searched under one budget, by one thread or by a crew. Constructing it builds the first plan, and may
// spend a share of the budget on earlier phases: a cool one that tries a warm start, and one on a coarser instance.
class Phase {
 public:
  // `start.routes`, if given, are a warm start, or with `start.resume` a plan to go on from.
  Phase(const Instance& instance, const WalkStart& start, Budget& budget, Monitor& monitor);

  void run();
  std::unique_ptr<Driver> join(int thread, const std::optional<Mirror>& mirror);
  void abandon();

  [[nodiscard]] Driver& driver() { return seat_ ? *seat_ : *solo_; }
  [[nodiscard]] int threads() const { return style_.effort.threads; }
  [[nodiscard]] Routes bestRoutes() const { return crew_ ? crew_->bestRoutes() : walk_->bestRoutes(); }
  [[nodiscard]] bool isFeasible() const { return (crew_ ? crew_->bestCost() : walk_->best().cost) < kHugeCost; }

 private:
  void tryWarmStart(const WarmStart& warmStart, Cost ownCost);
  void searchCoarsely();
  Routes searchFor(double share, const Instance& instance, WalkStart start);
  void goOnFrom(Routes routes);
  std::unique_ptr<Crew> chooseCrew();
  [[nodiscard]] double expectedIterations() const;
  [[nodiscard]] double mostInEarlierPhase() const;

  const Instance& instance_;
  Budget& budget_;
  Monitor& monitor_;
  WalkStart style_;
  bool mirrored_;
  bool onlyRefines_;  // no coarse phase and no population, which would replace the plan
  std::optional<WarmStart> warmStart_;
  std::unique_ptr<Walk> walk_;  // one anneal on one thread
  std::unique_ptr<Solo> solo_;
  std::unique_ptr<Crew> crew_;  // otherwise
  std::unique_ptr<Driver> seat_;
};

}  // namespace ails
