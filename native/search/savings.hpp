#pragma once

#include "model/instance.hpp"

namespace ails {

// Clarke and Wright's construction over neighbour lists. It keeps to the capacity and the route limit, not the fleet.
Routes savingsRoutes(const Instance& instance);

}  // namespace ails
