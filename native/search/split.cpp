#include "search/split.hpp"

#include <utility>

namespace ails {
namespace {

// A route that grows at its end.
class Piece {
 public:
  explicit Piece(const Instance& instance) : instance_(&instance) {}

  void append(Node customer) {
    load_ += instance_->demand(customer);
    length_ += instance_->distance(last_, customer) + instance_->service(customer);
    last_ = customer;
  }

  // The share of it that lies beyond a limit.
  [[nodiscard]] double surplus() const {
    const auto share = [](auto amount, auto limit) {
      return amount > limit ? static_cast<double>(amount - limit) / static_cast<double>(amount) : 0;
    };
    const Limits& limits = instance_->limits();
    return std::max(share(load_, limits.capacity), share(length_ + instance_->distance(last_, kDepot), limits.length));
  }

 private:
  const Instance* instance_;
  Load load_ = 0;
  Cost length_ = 0;
  Node last_ = kDepot;
};

}  // namespace

double surplusCustomers(const Instance& instance, std::span<const Node> route) {
  Piece whole(instance);
  for (const Node customer : route) whole.append(customer);
  return whole.surplus() * static_cast<double>(route.size());
}

Routes splitOverfull(const Instance& instance, Routes routes, int tolerated) {
  for (std::size_t index = 0, given = routes.size(); index < given; ++index) {
    if (surplusCustomers(instance, routes[index]) <= tolerated) continue;

    std::size_t current = index;
    Piece piece(instance);
    for (const Node customer : std::exchange(routes[index], {})) {
      piece.append(customer);
      if (piece.surplus() > 0 && !routes[current].empty()) {
        current = routes.size();
        routes.emplace_back();
        piece = Piece(instance);
        piece.append(customer);
      }
      routes[current].push_back(customer);
    }
  }
  return routes;
}

}  // namespace ails
