#include "population/graft.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

namespace ails {
namespace {

// A growing set of the donor's routes. A route of the stock gives way once they serve most of its customers.
class Cutting {
 public:
  Cutting(const Routes& stock, const Routes& donor, int size)
      : stock_(stock), overlaps_(donor.size()), covered_(stock.size()) {
    std::vector<RouteId> stockRoute(size);
    for (RouteId id = 0; id < std::ssize(stock); ++id) {
      for (const Node customer : stock[id]) stockRoute[customer] = id;
    }
    for (RouteId id = 0; id < std::ssize(donor); ++id) {
      auto& overlaps = overlaps_[id];
      for (const Node customer : donor[id]) {
        const auto found = std::ranges::find(overlaps, stockRoute[customer], &Overlap::stockRoute);
        ++(found == overlaps.end() ? overlaps.emplace_back(Overlap{stockRoute[customer]}) : *found).customers;
      }
      if (overlaps.size() > 1 || stock[overlaps[0].stockRoute].size() != donor[id].size()) candidates_.push_back(id);
    }
  }

  // Grows to a random size of up to half of the routes that differ, then keeps the start of that which matches best.
  std::vector<RouteId> choose(Random& random) {
    std::vector<RouteId> taken;
    if (candidates_.empty()) return taken;
    const int differing = static_cast<int>(candidates_.size());
    const std::size_t most = 2 + random.below(std::max(1, differing / 2));
    int mismatch = 0;
    int leastMismatch = std::numeric_limits<int>::max();
    std::size_t kept = 0;
    for (RouteId next = candidates_[random.below(differing)]; next != kNoRoute; next = bestNeighbour(random)) {
      mismatch += addedMismatch(next);
      cover(next, 1);
      std::erase(candidates_, next);
      taken.push_back(next);
      if (mismatch == 0 || (2 * taken.size() > most && mismatch <= leastMismatch)) {
        leastMismatch = mismatch;
        kept = taken.size();
      }
      if (mismatch == 0 || taken.size() == most) break;
    }
    for (; taken.size() > kept; taken.pop_back()) cover(taken.back(), -1);
    return taken;
  }

  [[nodiscard]] bool displaces(RouteId stockRoute) const {
    return covered_[stockRoute] > std::ssize(stock_[stockRoute]) / 2;
  }

 private:
  struct Overlap {
    RouteId stockRoute;
    int customers = 0;
  };

  void cover(RouteId donorRoute, int sign) {
    for (const auto [id, customers] : overlaps_[donorRoute]) covered_[id] += sign * customers;
  }

  [[nodiscard]] int addedMismatch(RouteId donorRoute) const {
    int added = 0;
    for (const auto [id, customers] : overlaps_[donorRoute]) {
      const int size = static_cast<int>(stock_[id].size());
      const int before = covered_[id];
      added += std::min(before + customers, size - before - customers) - std::min(before, size - before);
    }
    return added;
  }

  // Among the routes that share a route of the stock with those taken.
  RouteId bestNeighbour(Random& random) const {
    constexpr double kNoise = 2;  // customers, so that two plans have many different children
    RouteId best = kNoRoute;
    double bestScore = kInfinity;
    for (const RouteId id : candidates_) {
      const auto isTouched = [this](const Overlap& overlap) { return covered_[overlap.stockRoute] > 0; };
      if (std::ranges::none_of(overlaps_[id], isTouched)) continue;
      const double score = addedMismatch(id) + kNoise * random.unit();
      if (score < bestScore) best = id;
      bestScore = std::min(bestScore, score);
    }
    return best;
  }

  const Routes& stock_;
  std::vector<std::vector<Overlap>> overlaps_;  // by donor route
  std::vector<int> covered_;                    // by stock route: how many of its customers the set serves
  std::vector<RouteId> candidates_;             // donor routes, not yet taken, whose customers no stock route matches
};

}  // namespace

Graft graft(const Routes& stock, const Routes& donor, int size, Random& random) {
  Cutting cutting(stock, donor, size);
  Routes grafted;
  Routes kept;
  for (const RouteId id : cutting.choose(random)) grafted.push_back(donor[id]);
  for (RouteId id = 0; id < std::ssize(stock); ++id) {
    if (!cutting.displaces(id)) kept.push_back(stock[id]);
  }

  std::vector<std::uint8_t> visits(size);
  for (const Routes* routes : {&grafted, &kept}) {
    for (const auto& route : *routes) {
      for (const Node customer : route) ++visits[customer];
    }
  }
  for (auto& route : random.chance(0.5) ? grafted : kept) {
    std::erase_if(route, [&](Node customer) { return visits[customer] > 1; });
  }

  Graft result{.routes = std::move(kept), .mismatch = {}};
  std::ranges::move(grafted, std::back_inserter(result.routes));
  for (Node customer = 1; customer < size; ++customer) {
    if (visits[customer] != 1) result.mismatch.push_back(customer);
  }
  return result;
}

}  // namespace ails
