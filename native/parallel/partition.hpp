#pragma once

#include "model/instance.hpp"
#include "model/random.hpp"

namespace ails {

// Deals routes into at most `most` groups of near routes with about equal numbers of customers, differently each time.
// There are fewer groups when more would be too small to search well.
std::vector<Routes> partition(const Instance& instance, Routes routes, int most, Random& random);

}  // namespace ails
