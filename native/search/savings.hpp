#pragma once

#include "model/instance.hpp"

namespace ails {

// Clarke and Wright's construction over neighbour lists. It keeps to the capacity and the route limit, not the fleet.
// Once the effort is spent, it only chains customers in their order in memory.
Routes savingsRoutes(const Instance& instance, Effort effort);

}  // namespace ails
