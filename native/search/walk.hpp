#pragma once

#include <memory>
#include <optional>

#include "search/mirror.hpp"

namespace ails {

enum class Preset : std::uint8_t { Default, Paper };

struct Best {
  Cost cost = kHugeCost;  // kHugeCost until a feasible plan is found
  int routeCount = 0;
};

// One plan, improved an iteration at a time by one method. It knows no clock: progress runs from 0 to 1.
class Walk {
 public:
  virtual ~Walk() = default;

  // Starts from the given routes, which it completes and repairs, or else builds its own. A mirror is kept up to date.
  static std::unique_ptr<Walk> create(const Instance& instance, Preset preset, std::uint64_t seed,
                                      const std::optional<Routes>& initial, const std::optional<Mirror>& mirror);

  // One iteration with the native ruin.
  virtual void iterate(double progress) = 0;

  // One iteration in two halves: tell the mirror what is wanted, then remove what was chosen.
  virtual void request(double progress) = 0;
  virtual void iterate(std::span<const Node> chosen, double progress) = 0;

  [[nodiscard]] virtual Best best() const = 0;

  // The current routes while none have been feasible.
  [[nodiscard]] virtual Routes bestRoutes() const = 0;
};

}  // namespace ails
