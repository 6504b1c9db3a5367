#include "model/problem.hpp"

#include <cmath>
#include <stdexcept>
#include <string>

namespace ails {
namespace {

constexpr std::size_t kMostNodes = 1U << 24U;
constexpr double kLargestLoad = 0x1p53;
constexpr double kLargestLength = 1e150;  // its square is still finite

void require(bool holds, const char* rule) {
  if (!holds) throw std::invalid_argument(rule);
}

bool isLoad(double value) { return value >= 0 && value <= kLargestLoad && value == std::floor(value); }

}  // namespace

void validate(const Problem& problem) {
  const std::size_t size = problem.demands.size();
  require(size >= 1 && size <= kMostNodes, "a problem has from 1 to 2^24 nodes");
  if (problem.metric == MetricKind::Matrix) {
    require(problem.matrix.size() == size * size, "the matrix needs an entry for each pair of nodes");
  } else {
    require(problem.coordinates.size() == 2 * size, "each node needs two coordinates");
    for (const double value : problem.coordinates) {
      require(std::abs(value) <= kLargestLength, "a coordinate must be a number within 1e150 of 0");
    }
  }
  require(isLoad(problem.capacity), "the capacity must be a whole number from 0 to 2^53");
  double total = 0;
  for (const double demand : problem.demands.subspan(1)) {
    require(isLoad(demand) && demand <= problem.capacity, "a demand must be a whole number from 0 to the capacity");
    total += demand;
  }
  require(total <= kLargestLoad, "the demands must add up to 2^53 or less");
  require(problem.vehicles >= 1, "the fleet needs a vehicle");
  require(problem.maxDistance >= 0, "the route limit must be 0 or more");
  require(problem.serviceTime >= 0 && problem.serviceTime <= kLargestLength, "the service time must be 0 to 1e150");
}

void validate(const Routes& routes, int size) {
  std::vector<bool> seen(size);
  for (const auto& route : routes) {
    for (const Node customer : route) {
      if (customer <= kDepot || customer >= size || seen[customer]) {
        throw std::invalid_argument("the initial plan repeats or invents customer " + std::to_string(customer));
      }
      seen[customer] = true;
    }
  }
}

}  // namespace ails
