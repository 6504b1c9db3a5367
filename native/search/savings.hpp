#pragma once

#include "model/instance.hpp"

namespace ails {

// Clarke and Wright's construction over neighbour lists. It keeps to the capacity and the route limit, not the fleet.
// After an abort it only chains customers in their order in memory.
Routes savingsRoutes(const Instance& instance, Effort effort);

}  // namespace ails
