#pragma once

#include "model/instance.hpp"

namespace ails {

// About how many of a route's customers are too many for its limits.
double surplusCustomers(const Instance& instance, std::span<const Node> route);

// Cuts each route that has more than about `tolerated` customers too many for its limits into pieces that fit, in one
// pass along it. The first piece keeps the route's place in the list.
Routes splitOverfull(const Instance& instance, Routes routes, int tolerated);

}  // namespace ails
