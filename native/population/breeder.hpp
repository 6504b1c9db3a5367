#pragma once

#include "model/random.hpp"
#include "population/breeding_crew.hpp"

namespace ails {

// One thread's place in a breeding crew. It makes one walk after another: its founders, then children. A walk goes on
// across meetings.
class Breeder final : public Driver {
 public:
  Breeder(BreedingCrew& crew, int thread, std::uint64_t seed, WalkStart style);

  [[nodiscard]] bool isOver() const override { return !walk_; }
  void iterate() override;
  void iterate(std::span<const Node> chosen) override;

 private:
  // A founder cools over a span of the budget, and a child over a number of iterations.
  struct Span {
    double start = 0;
    double end = 0;
  };
  struct Trial {
    int length = 0;
    int age = 0;
    Cost parentCost = 0;
  };

  void advance();
  void show();
  [[nodiscard]] bool isWalkOver(double progress) const;
  [[nodiscard]] Member bestOfWalk() const;
  void endWalk();
  void beginWalk(double progress);
  void beginFounder(double progress);
  void beginChild();
  void launch(const Instance& instance, WalkStart start);

  BreedingCrew& crew_;
  const Instance& instance_;
  int thread_;
  Random random_;
  WalkStart style_;
  int foundersBegun_ = 0;
  std::unique_ptr<Instance> smallerFleet_;
  std::unique_ptr<Walk> walk_;
  Span founder_;
  std::optional<Trial> child_;
  std::int64_t done_ = 0;  // in this round
  double cooling_ = 0;     // the walk's own progress
};

}  // namespace ails
