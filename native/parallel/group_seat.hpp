#pragma once

#include "parallel/group_crew.hpp"

namespace ails {

// One thread's place in a group crew. It walks the group that it is dealt, and meets the others when a round ends.
class GroupSeat final : public Driver {
 public:
  GroupSeat(GroupCrew& crew, int thread, WalkStart style);

  [[nodiscard]] bool isOver() const override { return !walk_; }
  void iterate() override;

  // Customers of other groups are left where they are.
  void iterate(std::span<const Node> chosen) override;

 private:
  void beginRound();
  void advance();
  void showOtherGroups(Mirror& mirror) const;

  const Instance& whole_;
  GroupCrew& crew_;
  int thread_;
  WalkStart style_;
  std::vector<Node> wholeIds_;  // by the part's ids
  std::vector<Node> partIds_;   // by the whole's ids; the depot's for a customer of another group
  std::unique_ptr<Instance> part_;
  std::unique_ptr<Walk> walk_;
  std::vector<Node> chosen_;
  std::int64_t done_ = 0;
  double progress_ = 0;
};

}  // namespace ails
