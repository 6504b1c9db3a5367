#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/types.hpp"

namespace ails {

// A feasible plan of `size` nodes.
class Member {
 public:
  Member(Routes routes, Cost cost, int size);

  [[nodiscard]] const Routes& routes() const { return routes_; }
  [[nodiscard]] Cost cost() const { return cost_; }

  // How many ends of edges at customers the other plan lacks, whichever way the routes are driven.
  [[nodiscard]] int distanceTo(const Member& other) const;

 private:
  Routes routes_;
  Cost cost_;
  std::vector<std::array<Node, 2>> adjacent_;
};

// Good plans that are kept apart. Without that they are soon all alike, and the rest of the budget gains nothing.
class Population {
 public:
  explicit Population(Member first) { members_.push_back(std::move(first)); }

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  [[nodiscard]] Cost worstCost() const { return members_[worst()].cost(); }

  void addFounder(Member founder);

  // Members must differ by this share of the mean distance between founders.
  void setSpacing(double share) { spacing_ = share; }

  // A child that is too near some members must beat them all, and replaces the nearest. Any other must beat the worst.
  [[nodiscard]] std::optional<std::size_t> placeFor(const Member& child) const;
  void offer(Member child);

 private:
  [[nodiscard]] std::size_t worst() const;

  std::vector<Member> members_;
  double founderDistance_ = 0;
  double spacing_ = 0;
};

}  // namespace ails
