#include "population/population.hpp"

#include <algorithm>
#include <utility>

namespace ails {

Member::Member(Routes routes, Cost cost, int size) : routes_(std::move(routes)), cost_(cost), adjacent_(size) {
  for (const auto& route : routes_) {
    for (std::size_t at = 1; at < route.size(); ++at) {
      adjacent_[route[at]][0] = route[at - 1];
      adjacent_[route[at - 1]][1] = route[at];
    }
  }
}

int Member::distanceTo(const Member& other) const {
  int distance = 0;
  for (std::size_t customer = 1; customer < adjacent_.size(); ++customer) {
    const auto [previous, next] = other.adjacent_[customer];
    for (const Node node : adjacent_[customer]) distance += node != previous && node != next ? 1 : 0;
  }
  return distance;
}

void Population::addFounder(Member founder) {
  founderDistance_ += (founder.distanceTo(members_.back()) - founderDistance_) / static_cast<double>(members_.size());
  members_.push_back(std::move(founder));
}

std::optional<std::size_t> Population::placeFor(const Member& child) const {
  std::size_t place = worst();
  if (child.cost() >= members_[place].cost()) return {};
  double nearest = kInfinity;
  for (std::size_t index = 0; index < members_.size(); ++index) {
    const double distance = child.distanceTo(members_[index]);
    if (distance > spacing_ * founderDistance_) continue;
    if (child.cost() >= members_[index].cost()) return {};
    if (distance < nearest) place = index;
    nearest = std::min(nearest, distance);
  }
  return place;
}

void Population::offer(Member child) {
  if (const auto place = placeFor(child)) members_[*place] = std::move(child);
}

std::size_t Population::worst() const {
  return std::ranges::max_element(members_, {}, &Member::cost) - members_.begin();
}

}  // namespace ails
