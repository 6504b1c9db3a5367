#include "parallel/partition.hpp"

#include <algorithm>
#include <cstdlib>

namespace ails {
namespace {

using Route = std::vector<Node>;

struct Keyed {
  Route route;
  double key = 0;
};

Node anyCustomer(std::span<const Keyed> routes, Random& random) {
  const Route& route = routes[random.below(static_cast<int>(routes.size()))].route;
  return route[random.below(static_cast<int>(route.size()))];
}

// Of a few customers, the one that lies most nearly sideways of `from` as seen from the depot. A cut between the two
// then runs along the routes, and not across them.
Node sidewaysOf(const Instance& instance, Node from, std::span<const Keyed> routes, int tries, Random& random) {
  Node best = from;
  double leastSlant = kInfinity;
  for (; tries > 0; --tries) {
    const Node other = anyCustomer(routes, random);
    const Cost outward = std::abs(instance.distance(kDepot, other) - instance.distance(kDepot, from));
    const double slant = static_cast<double>(outward + 1) / static_cast<double>(instance.distance(from, other) + 1);
    if (slant < leastSlant) best = other;
    leastSlant = std::min(leastSlant, slant);
  }
  return best;
}

// Orders the routes from one random customer toward another and cuts the order. That needs only distances, so it works
// on matrices too.
void bisect(const Instance& instance, std::span<Keyed> routes, int count, int tries, Random& random,
            std::vector<Routes>& groups) {
  if (count == 1) {
    Routes& group = groups.emplace_back();
    for (Keyed& keyed : routes) group.push_back(std::move(keyed.route));
    return;
  }
  constexpr std::size_t kSamples = 6;
  const int size = static_cast<int>(routes.size());
  const Node from = anyCustomer(routes, random);
  const Node toward = sidewaysOf(instance, from, routes, tries, random);
  std::int64_t customers = 0;
  for (Keyed& keyed : routes) {
    keyed.key = 0;
    const std::size_t offset = random.below(static_cast<int>(keyed.route.size()));
    for (std::size_t sample = 0; sample < kSamples; ++sample) {
      const Node node = keyed.route[(sample * keyed.route.size() + offset) / kSamples];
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
  bisect(instance, routes.first(cut), lowCount, tries, random, groups);
  bisect(instance, routes.subspan(cut), count - lowCount, tries, random, groups);
}

}  // namespace

std::vector<Routes> partition(const Instance& instance, Routes routes, int most, Random& random) {
  constexpr int kLeastRoutes = 5;
  constexpr int kLeastCustomers = 100;
  const int fit = std::min(static_cast<int>(routes.size()) / kLeastRoutes, instance.customerCount() / kLeastCustomers);
  std::vector<Keyed> keyed;
  for (Route& route : routes) keyed.push_back({std::move(route)});
  std::vector<Routes> groups;
  const int count = std::clamp(fit, 1, most);
  // Two groups that were always cut along the routes would always meet at the same place.
  constexpr int kMostTries = 8;
  bisect(instance, keyed, count, std::min(count - 1, kMostTries), random, groups);
  return groups;
}

}  // namespace ails
