#pragma once

#include <memory>
#include <optional>

#include "search/exact.hpp"
#include "search/phase.hpp"
#include "simd/dispatch.hpp"

namespace ails {

inline constexpr int kMostThreads = 1024;

struct Settings {
  Preset preset = Preset::Default;
  std::uint64_t seed = 0;
  int threads = 1;
  const Kernels* kernels = &chosenKernels();
  StopRules stop;
  int mostExactCustomers = kMostExactCustomers;  // up to this size, the default preset starts from the optimum
  std::optional<Routes> initial;                 // in the problem's ids
};

// A whole search, from a problem to its best plan. Constructing it sets up and builds the first plan.
// Either `run` it, or give it a mirror and `step` it until it is over. With several threads, each other one then has
// to `join` and step too.
class Search {
 public:
  Search(const Problem& problem, const Settings& settings, Monitor& monitor, const std::optional<Mirror>& mirror = {});

  void run() { phase_->run(); }

  // For each thread from 1 on, once. It may return null, when the search was over before it began.
  std::unique_ptr<Driver> join(int thread, const std::optional<Mirror>& mirror);

  // Thread 0's.
  [[nodiscard]] Driver& driver() { return phase_->driver(); }

  // One iteration that removes these customers. Throws std::out_of_range, changing nothing, if one is no customer.
  void step(Driver& driver, std::span<const Node> chosen) const;

  // Ends the search for every thread, when one of them cannot go on.
  void abandon() { phase_->abandon(); }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const std::vector<TracePoint>& trace() const { return budget_.trace(); }

  // In the problem's ids. While no plan has been feasible, the current one.
  [[nodiscard]] Routes bestRoutes() const;
  [[nodiscard]] bool isFeasible() const { return optimum_ || phase_->isFeasible(); }
  [[nodiscard]] bool isProvedImpossible() const { return impossible_; }

 private:
  void requireFit(const std::optional<Mirror>& mirror) const;

  Budget budget_;
  Instance instance_;
  std::optional<Routes> initial_;  // both in the problem's ids
  std::optional<Routes> optimum_;
  bool impossible_ = false;
  std::unique_ptr<Phase> phase_;
};

}  // namespace ails
