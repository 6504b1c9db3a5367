#pragma once

#include <memory>
#include <optional>

#include "fleet/fleet_schedule.hpp"
#include "search/mirror.hpp"
#include "search/price.hpp"

namespace ails {

enum class Preset : std::uint8_t { Default, Paper };

struct WalkStart {
  Preset preset = Preset::Default;
  std::uint64_t seed = 0;
  std::optional<Routes> routes;  // completed, repaired and improved first; without them the method builds its own
  bool resume = false;           // the routes are a search's own, and are taken as they are
  std::vector<Node> seam;        // where the routes were pieced together; if given, the walk searches only there
  Calibration calibration;
  std::optional<Mirror> mirror;  // kept up to date
  Effort effort;                 // once it is spent, plans are left unimproved
};

struct Best {
  Cost cost = kHugeCost;  // kHugeCost until a feasible plan is found
  int routeCount = 0;
};

// How good a plan is: less excess first, then less cost.
using Standing = std::pair<double, Cost>;

// One plan, improved an iteration at a time by one method. It knows no clock: progress runs from 0 to 1.
class Walk {
 public:
  virtual ~Walk() = default;

  static std::unique_ptr<Walk> create(const Instance& instance, const WalkStart& start);

  // One iteration with the native ruin.
  virtual void iterate(double progress) = 0;

  // One iteration in two halves: tell the mirror what is wanted, then remove what was chosen.
  virtual void request(double progress) = 0;
  virtual void iterate(std::span<const Node> chosen, double progress) = 0;

  // Completes, repairs and improves these routes, and goes on from them if they then cost less than `tolerance` times
  // the current plan, or have less excess. Returns whether it did.
  virtual bool offer(Routes routes, double tolerance) = 0;

  // Relieves the routes that are over their limits or, if there is none, empties a route if that pays.
  virtual void tightenFleet(FleetSchedule& schedule, double progress) = 0;

  virtual void recalibrate(const Calibration& calibration) = 0;

  [[nodiscard]] virtual Calibration calibration() const = 0;
  [[nodiscard]] virtual Standing standing() const = 0;
  [[nodiscard]] virtual Routes currentRoutes() const = 0;
  [[nodiscard]] virtual Best best() const = 0;

  // The current routes while none have been feasible.
  [[nodiscard]] virtual Routes bestRoutes() const = 0;
};

}  // namespace ails
