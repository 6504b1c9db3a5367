#pragma once

#include "fleet/ejection_chain.hpp"
#include "search/workspace.hpp"

namespace ails {

// Steps that gather the room of many routes, which no small ruin can. Each edits the plan and returns whether it
// succeeded. After a failure the caller must undo.
template <class Kind>
class RouteElimination {
 public:
  // `steps` bounds the work, as for `EjectionChain`.
  RouteElimination(Workspace<Kind>& work, std::int64_t steps) : work_(work), plan_(work.plan), steps_(steps) {}

  [[nodiscard]] std::int64_t stepsLeft() const { return steps_; }

  // Moves every customer of the route with the `rank`-th least load to other routes. It gives up once the chains have
  // cost more than `worth` times the route.
  bool emptyRoute(int rank, double worth) {
    const RouteId id = lightRoute(rank);
    const double most = static_cast<double>(plan_.cost()) + (worth - 1) * static_cast<double>(plan_.route(id).length);
    const auto ceiling = static_cast<Cost>(std::min(most, static_cast<double>(kHugeCost) / 2));
    std::vector<Node> customers;
    for (const Node customer : plan_.customersOf(id)) customers.push_back(customer);
    work_.ruin(customers);
    std::ranges::stable_sort(customers, std::greater(), [&](Node customer) { return plan_[customer].demand; });
    return std::ranges::all_of(customers, [&](Node customer) { return place(customer, ceiling - plan_.cost()); });
  }

  // Moves one random customer out of a route that is over its limits, and perhaps a lighter one in.
  bool relieve(RouteId id) {
    const double before = plan_.weigh(plan_.excess());
    Node customer = plan_.depotOf(id);
    for (int skipped = work_.random.below(plan_.route(id).size); skipped >= 0; --skipped)
      customer = plan_[customer].next;
    plan_.remove(customer);
    return place(customer, kHugeCost / 2, plan_.emptyRoute()) && plan_.weigh(plan_.excess()) < before;
  }

  // Adds unrouted customers for as long as the steps last. This cannot fail, but may leave some out.
  void placeAll(std::span<const Node> customers) {
    for (const Node customer : customers) place(customer, kHugeCost / 2, plan_.emptyRoute());
  }

 private:
  bool place(Node customer, Cost limit, RouteId spare = kNoRoute) {
    return --steps_ > 0 && chain_.place(customer, limit, spare, steps_);
  }

  RouteId lightRoute(int rank) {
    std::vector<std::tuple<Load, int, RouteId>> routes;
    for (RouteId id = 0; id < plan_.routeSlots(); ++id) {
      if (plan_.route(id).size > 0) routes.emplace_back(plan_.route(id).load, plan_.route(id).size, id);
    }
    steps_ -= plan_.routeSlots() / kBlock;
    const auto chosen = routes.begin() + rank % std::ssize(routes);
    std::ranges::nth_element(routes, chosen);
    return std::get<2>(*chosen);
  }

  Workspace<Kind>& work_;
  Plan<Kind>& plan_;
  EjectionChain<Kind> chain_{plan_, work_.effort};
  std::int64_t steps_;
};

}  // namespace ails
