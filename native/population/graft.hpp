#pragma once

#include <vector>

#include "model/random.hpp"
#include "model/types.hpp"

namespace ails {

struct Graft {
  Routes routes;               // some may be empty, and some customers may be on none
  std::vector<Node> mismatch;  // the customers that the exchange left on no route or on two
};

// Replaces some of the stock's routes with routes of the donor that serve nearly the same customers: the selective
// route exchange of Nagata and Kobayashi (2010), with the routes chosen greedily. Both plans have `size` nodes.
Graft graft(const Routes& stock, const Routes& donor, int size, Random& random);

}  // namespace ails
