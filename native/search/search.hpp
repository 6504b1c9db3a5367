#pragma once

#include <memory>
#include <optional>

#include "search/budget.hpp"
#include "search/walk.hpp"

namespace ails {

struct Settings {
  Preset preset = Preset::Default;
  std::uint64_t seed = 0;
  StopRules stop;
  std::optional<Routes> initial;  // in the problem's ids
};

// A whole search, from a problem to its best plan. Constructing it sets up and builds the first plan.
// Either `run` it, or give it a mirror and call `step` until it `isOver`.
class Search {
 public:
  Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror = {});

  void run();

  // One iteration that removes these customers. Throws std::out_of_range, changing nothing, if one is no customer.
  void step(std::span<const Node> chosen);

  [[nodiscard]] bool isOver() const { return over_; }
  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const std::vector<TracePoint>& trace() const { return budget_.trace(); }

  // In the problem's ids. While no plan has been feasible, the current one.
  [[nodiscard]] Routes bestRoutes() const;
  [[nodiscard]] bool isFeasible() const { return bestCost_ < kHugeCost; }

 private:
  void review();

  Budget budget_;
  Instance instance_;
  std::unique_ptr<Walk> walk_;
  Cost bestCost_ = kHugeCost;
  bool over_ = false;
};

}  // namespace ails
