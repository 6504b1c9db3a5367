#include "parallel/partition.hpp"

#include <algorithm>

namespace ails {
namespace {

using Route = std::vector<Node>;

struct Keyed {
  Route route;
  double key = 0;
};

Node anyCustomer(const Route& route, Random& random) { return route[random.below(static_cast<int>(route.size()))]; }

// Orders the routes from one random customer toward another and cuts the order. That needs only distances, so it works
// on matrices too.
void bisect(const Instance& instance, std::span<Keyed> routes, int count, Random& random, std::vector<Routes>& groups) {
  if (count == 1) {
    Routes& group = groups.emplace_back();
    for (Keyed& keyed : routes) group.push_back(std::move(keyed.route));
    return;
  }
  constexpr int kSamples = 4;
  const int size = static_cast<int>(routes.size());
  const Node from = anyCustomer(routes[random.below(size)].route, random);
  const Node toward = anyCustomer(routes[random.below(size)].route, random);
  std::int64_t customers = 0;
  for (Keyed& keyed : routes) {
    keyed.key = 0;
    for (int sample = 0; sample < kSamples; ++sample) {
      const Node node = anyCustomer(keyed.route, random);
      keyed.key += static_cast<double>(instance.distance(from, node) - instance.distance(toward, node));
    }
    customers += std::ssize(keyed.route);
  }
  std::ranges::stable_sort(routes, {}, &Keyed::key);

  const int lowCount = count / 2;
  int cut = 0;
  for (std::int64_t taken = 0; cut < size - (count - lowCount); ++cut) {
    const std::int64_t length = std::ssize(routes[cut].route);
    if (cut >= lowCount && (taken + length / 2) * count >= customers * lowCount) break;
    taken += length;
  }
  bisect(instance, routes.first(cut), lowCount, random, groups);
  bisect(instance, routes.subspan(cut), count - lowCount, random, groups);
}

}  // namespace

std::vector<Routes> partition(const Instance& instance, Routes routes, int most, Random& random) {
  constexpr int kLeastRoutes = 5;
  constexpr int kLeastCustomers = 100;
  const int fit = std::min(static_cast<int>(routes.size()) / kLeastRoutes, instance.customerCount() / kLeastCustomers);
  std::vector<Keyed> keyed;
  for (Route& route : routes) keyed.push_back({std::move(route)});
  std::vector<Routes> groups;
  bisect(instance, keyed, std::clamp(fit, 1, most), random, groups);
  return groups;
}

}  // namespace ails
