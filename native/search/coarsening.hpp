#pragma once

#include <optional>

#include "model/instance.hpp"
#include "model/random.hpp"

// Where customers lie in clusters, a few long edges make most of a plan's cost, and no small ruin can move a cluster.
// So runs of near customers are first searched as single customers, of an instance with its own neighbours and scale.
namespace ails {

struct Coarsening {
  Routes runs;    // pieces of the plan's routes, in spatial order
  Routes routes;  // the plan, with customer i + 1 for run i
  double share;   // of the budget, that the coarse instance deserves
};

// Cuts the routes at their longest edges. Nothing if the edges within runs would matter too much, or if so many
// iterations are too few to share.
std::optional<Coarsening> coarsen(const Instance& instance, const Routes& routes, double iterations, Random& random);

// Puts the runs back in place of the customers that stood for them, each in its cheaper direction.
Routes expand(const Instance& instance, const Routes& runs, const Routes& coarse);

}  // namespace ails
