#pragma once

#include <memory>
#include <optional>

#include "parallel/crew.hpp"
#include "search/solo.hpp"
#include "simd/dispatch.hpp"

namespace ails {

inline constexpr int kMostThreads = 1024;

struct Settings {
  Preset preset = Preset::Default;
  std::uint64_t seed = 0;
  int threads = 1;
  const Kernels* kernels = &chosenKernels();
  StopRules stop;
  std::optional<Routes> initial;  // in the problem's ids
};

// A whole search, from a problem to its best plan. Constructing it sets up and builds the first plan.
// Either `run` it, or give it a mirror and `step` it until it is over. With several threads, each other one then has
// to `join` and step too.
class Search {
 public:
  Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror = {});

  void run();

  // For each thread from 1 on, once. It may return null, when the search was over before it began.
  std::unique_ptr<Driver> join(int thread, const std::optional<Mirror>& mirror);

  // Thread 0's.
  [[nodiscard]] Driver& driver() { return seat_ ? *seat_ : *solo_; }

  // One iteration that removes these customers. Throws std::out_of_range, changing nothing, if one is no customer.
  void step(Driver& driver, std::span<const Node> chosen) const;

  // Ends the search for every thread, when one of them cannot go on.
  void abandon();

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const std::vector<TracePoint>& trace() const { return budget_.trace(); }

  // In the problem's ids. While no plan has been feasible, the current one.
  [[nodiscard]] Routes bestRoutes() const;
  [[nodiscard]] bool isFeasible() const {
    return crew_ ? crew_->bestCost() < kHugeCost : walk_->best().cost < kHugeCost;
  }

 private:
  std::unique_ptr<Crew> crewFor(const Settings& settings, bool mirrored);
  void requireFit(const std::optional<Mirror>& mirror) const;

  Monitor& monitor_;
  Budget budget_;
  Instance instance_;
  int threads_;
  WalkStart style_;
  std::unique_ptr<Walk> walk_;  // one anneal on one thread
  std::unique_ptr<Solo> solo_;
  std::unique_ptr<Crew> crew_;  // otherwise
  std::unique_ptr<Driver> seat_;
};

}  // namespace ails
