#include "fleet/repacking.hpp"

#include <algorithm>

namespace ails {
namespace {

// A tabu search with a weight on each customer. A route is faulty if it is overloaded, or has more room than the whole
// fleet can spare. Its fault counts by its customers' weights, and those grow whenever the search is stuck, so that the
// customers who are hardest to fit get their turn first.
class Packing {
 public:
  Packing(const Instance& instance, Routes routes)
      : instance_(instance),
        capacity_(instance.limits().capacity),
        routes_(std::move(routes)),
        sums_(routes_.size()),
        weights_(instance.size(), kFirstWeight),
        tabuUntil_(instance.size()),
        perUnit_(kMeanDemandCounts * instance.customerCount() / static_cast<double>(instance.totalDemand())) {
    const double spare = static_cast<double>(routes_.size()) * static_cast<double>(capacity_) -
                         static_cast<double>(instance.totalDemand());
    leastLoad_ = capacity_ - static_cast<Load>(std::min(spare, static_cast<double>(capacity_)));
    for (RouteId id = 0; id < std::ssize(routes_); ++id) {
      for (const Node customer : routes_[id]) sums_[id] = sums_[id] + sumOf(customer);
    }
  }

  [[nodiscard]] bool fits() const {
    return std::ranges::all_of(sums_, [this](Sum sum) { return sum.load <= capacity_; });
  }

  Routes takeRoutes() { return std::move(routes_); }

  // Makes the best exchange with one faulty route, even if it is for the worse. Returns how many it weighed.
  std::int64_t step(Random& random) {
    ++steps_;
    const std::vector<RouteId> faulty = faultyRoutes();
    const RouteId from = faulty[random.below(static_cast<int>(faulty.size()))];
    const std::int64_t weighed = (std::ssize(routes_[from]) + 1) * instance_.size();
    const Exchange best = bestExchange(from);
    if (best.out != kNoNode) {
      replace(from, best.out, best.in);
      replace(best.to, best.in, best.out);
      for (const Node moved : {best.out, best.in})
        tabuUntil_[moved] = moved == kDepot ? 0 : steps_ + 1 + random.below(kLongestTabu);
    }
    if (best.change >= 0) raiseWeights();
    return weighed;
  }

 private:
  static constexpr double kFirstWeight = 10;
  static constexpr double kMeanDemandCounts = 3;  // a fault of that size, beside the 1 that any fault counts
  static constexpr int kLongestTabu = 6;

  struct Sum {
    Load load = 0;
    double weight = 0;

    Sum operator+(Sum other) const { return {load + other.load, weight + other.weight}; }
    Sum operator-(Sum other) const { return {load - other.load, weight - other.weight}; }
  };

  // `in` is the depot if no customer comes back.
  struct Exchange {
    double change = kInfinity;
    Cost distance = 0;
    Node out = kNoNode;
    Node in = kDepot;
    RouteId to = kNoRoute;
  };

  [[nodiscard]] Sum sumOf(Node node) const {
    return node == kDepot ? Sum{} : Sum{instance_.demand(node), weights_[node]};
  }
  [[nodiscard]] Load faultOf(Sum sum) const { return std::max(sum.load - capacity_, leastLoad_ - sum.load); }

  [[nodiscard]] double priceOf(Sum sum) const {
    const Load fault = faultOf(sum);
    return fault > 0 ? std::max(sum.weight, kFirstWeight) * (1 + perUnit_ * static_cast<double>(fault)) : 0;
  }

  [[nodiscard]] std::vector<RouteId> faultyRoutes() const {
    std::vector<RouteId> faulty;
    for (RouteId id = 0; id < std::ssize(sums_); ++id) {
      if (faultOf(sums_[id]) > 0) faulty.push_back(id);
    }
    return faulty;
  }

  [[nodiscard]] Exchange bestExchange(RouteId from) const {
    Exchange best;
    for (RouteId to = 0; to < std::ssize(routes_); ++to) {
      if (to == from) continue;
      const double before = priceOf(sums_[from]) + priceOf(sums_[to]);
      const auto weigh = [&](Node out, Node in) {
        const Sum moved = sumOf(out) - sumOf(in);
        if (moved.load == 0 || tabuUntil_[in] > steps_) return;
        const double change = priceOf(sums_[from] - moved) + priceOf(sums_[to] + moved) - before;
        if (change > best.change) return;
        const Cost distance = instance_.distance(out, in == kDepot && !routes_[to].empty() ? routes_[to].back() : in);
        if (change < best.change || distance < best.distance) best = {change, distance, out, in, to};
      };
      for (const Node out : routes_[from]) {
        if (tabuUntil_[out] > steps_) continue;
        weigh(out, kDepot);
        for (const Node in : routes_[to]) weigh(out, in);
      }
    }
    return best;
  }

  // The depot stands for no customer.
  void replace(RouteId id, Node leaving, Node coming) {
    auto& route = routes_[id];
    route.insert(std::ranges::find(route, leaving), coming);
    std::erase_if(route, [&](Node node) { return node == leaving || node == kDepot; });
    sums_[id] = sums_[id] + sumOf(coming) - sumOf(leaving);
  }

  void raiseWeights() {
    for (const RouteId id : faultyRoutes()) {
      for (const Node customer : routes_[id]) ++weights_[customer];
      sums_[id].weight += static_cast<double>(routes_[id].size());
    }
  }

  const Instance& instance_;
  Load capacity_;
  Load leastLoad_ = 0;
  Routes routes_;
  std::vector<Sum> sums_;
  std::vector<double> weights_;
  std::vector<std::int64_t> tabuUntil_;
  double perUnit_;
  std::int64_t steps_ = 0;
};

}  // namespace

std::optional<Routes> repack(const Instance& instance, Routes routes, std::int64_t& tries, Random& random,
                             Effort effort) {
  if (instance.limits().vehicles < instance.leastRoutes()) return {};
  routes.resize(std::max<std::size_t>(routes.size(), instance.leastRoutes()));
  // One step weighs every customer of a route against every other, which on very long routes is too many.
  const double step = static_cast<double>(instance.size()) * instance.size() / static_cast<double>(routes.size());
  if (step > static_cast<double>(tries)) return {};
  Packing packing(instance, std::move(routes));
  while (!packing.fits()) {
    if (tries <= 0 || effort.isSpent()) return {};
    tries -= packing.step(random);
  }
  return packing.takeRoutes();
}

}  // namespace ails
