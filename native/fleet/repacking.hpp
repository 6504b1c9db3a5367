#pragma once

#include <optional>

#include "model/instance.hpp"
#include "model/random.hpp"

namespace ails {

// Exchanges customers between any two routes, however far apart, until every load fits. It is the last resort for a
// fleet that must be filled almost exactly, since it heeds distance only on a tie.
// Each exchange that it weighs takes one from `tries`. Nothing if they run out first.
std::optional<Routes> repack(const Instance& instance, Routes routes, std::int64_t& tries, Random& random,
                             Effort effort);

}  // namespace ails
