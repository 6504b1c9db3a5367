#pragma once

#include "model/instance.hpp"
#include "model/stop.hpp"

namespace ails {

// What the kernels need of a plan beyond its cards: how much load and length each route has to spare.
class ScreenView {
 public:
  // The stops must stay where they are, and the routes may not outnumber `limits.vehicles`.
  ScreenView(const Instance& instance, const Limits& limits, const Stop* stops)
      : limits_(limits), rooms_(limits.vehicles + 1), slacks_(limits.vehicles + 1) {
    const DistanceTable* table = instance.metric().table();
    view_ = {.cards = reinterpret_cast<const char*>(stops),
             .rooms = rooms_.data() + 1,
             .slacks = slacks_.data() + 1,
             .table = table == nullptr ? nullptr : table->cells(),
             .lengthLimit = static_cast<float>(limits.length),
             .lengthWeight = static_cast<float>(limits.lengthWeight)};
  }
  ScreenView(const ScreenView&) = delete;
  ScreenView& operator=(const ScreenView&) = delete;

  template <class Kind>
  AILS_INLINE void note(RouteId id, const Route& route) {
    rooms_[id + 1] = static_cast<float>(limits_.capacity - route.load);
    if constexpr (Kind::kGeneral) slacks_[id + 1] = static_cast<float>(limits_.length - route.length - route.service);
  }

  [[nodiscard]] Scan scan(Node customer, Cost service, std::span<const Node> hosts, double price) const {
    return {.plan = &view_,
            .hosts = hosts.data(),
            .blocks = static_cast<int>((hosts.size() + kBlock - 1) / kBlock),
            .customer = customer,
            .price = static_cast<float>(std::min(price, kHighestPrice)),
            .service = static_cast<float>(service)};
  }

 private:
  static constexpr double kHighestPrice = 1e21;  // times any load, still a finite float

  Limits limits_;
  std::vector<float> rooms_;  // for kNoRoute and then each route
  std::vector<float> slacks_;
  PlanView view_;
};

}  // namespace ails
