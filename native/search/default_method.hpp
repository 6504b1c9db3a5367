#pragma once

#include "search/construction.hpp"
#include "search/paper_control.hpp"
#include "search/ruin.hpp"
#include "search/savings.hpp"
#include "search/workspace.hpp"
#include <cstdio>

namespace ails {

template <class Kind>
class DefaultMethod {
 public:
  explicit DefaultMethod(Workspace<Kind>& work) : work_(work), plan_(work.plan), random_(work.random) {}
  ~DefaultMethod() { if (std::getenv("STATS")) std::fprintf(stderr, "its %ld abort %.2f same %.2f infeas %.3f acc %.3f feasref %.2f price %.2f removed %.1f edge %.1f\n", its, 1.0*aborted/its, 1.0*same/its, 1.0*infeasible/its, 1.0*acc/its, 1.0*feasRef/its, price_/basePrice_, 1.0*removedSum/its, edge_); }
  long its = 0, aborted = 0, same = 0, infeasible = 0, acc = 0, feasRef = 0, removedSum = 0;

  void construct() {
    loadRoutes(plan_, savingsRoutes(plan_.instance()));
    insertGreedily(plan_, random_, true);
  }

  void begin() {
    const Instance& instance = plan_.instance();
    double sum = 0; int count = 0;
    reach_.assign(instance.size(), 0);
    depotDistance_.assign(instance.size(), 0);
    double reachSum = 0;
    for (Node c = 1; c < instance.size(); ++c) {
      depotDistance_[c] = instance.distance(kDepot, c);
      if (!plan_.isDepot(plan_[c].next) && plan_[c].out < instance.metric().noRoad()) { sum += plan_[c].out; ++count; }
      auto list = instance.neighbours(c, 10);
      for (auto n : list) reach_[c] += n.distance / list.size();
      reachSum += reach_[c];
    }
    edge_ = std::max(1.0, sum / std::max(1, count));
    TUNE(localK, 0.0);
    for (auto& r : reach_) r = std::pow(std::max(0.1, r / (reachSum / instance.customerCount() + 1e-9)), localK);
    basePrice_ = edge_ * instance.customerCount() / std::max<double>(1, instance.totalDemand());
    TUNE(price0, 1e6);
    price_ = basePrice_ * price0;
  }

  RuinRequest request(double /*progress*/) {
    TUNE(cntLo, 5);
    TUNE(cntHi, 15);
    TUNE(window, 256);
    TUNE(stay, 512);
    const int n = plan_.instance().customerCount();
    if (left_-- <= 0) { left_ = stay; base_ = random_.below(n); }
    Node centre = n <= 1500 ? 1 + random_.below(n) : 1 + (base_ + random_.below(window)) % n;
    return {centre, std::min(n, cntLo + random_.below(cntHi - cntLo + 1))};
  }

  void choose(RuinRequest request, std::vector<Node>& chosen) {
    TUNE(nearP, 0.0);
    if (nearP > 0 && random_.chance(nearP)) return chooseNearest(plan_.instance(), request, chosen);
    chooseStrings(plan_, request, random_, chosen);
  }

  double value() const { return static_cast<double>(plan_.cost() - origin_) + price_ * plan_.weigh(plan_.excess()); }

  bool iterate(std::span<const Node> chosen, double progress) {
    TUNE(t0, 2.0);
    TUNE(t1, 0.04);
    TUNE(margin, 15.0);
    TUNE(marginT, 0.0);
    TUNE(lsWidth, 16);
    TUNE(mode, 0);
    TUNE(target, 0.3);
    TUNE(boost, 10.0);
    TUNE(whole, 0);
    TUNE(rate, 0.0005);
    ++its;
    origin_ = plan_.cost();
    const double edge = edge_ * reach_[chosen[0]];
    if (mode == 2) { const bool feasible = !plan_.excess().any(); feasRef += feasible; price_ = std::clamp(price_ * (1 + rate * (target - feasible)), basePrice_ * 0.01, basePrice_ * 1e4); }
    const double temperature = edge * geometric(t0, t1, progress);
    const double bar = value() - temperature * std::log(1 - random_.unit());
    work_.ruin(chosen);
    removedSum += work_.removed.size();
    if (!recreate(bar + margin * edge + marginT * temperature)) { ++aborted; return false; }
    const Breadth breadth{lsWidth, true};
    if (lsWidth > 0) {
      work_.localSearch.enqueueChanged();
      work_.localSearch.descend(breadth, price_);
    }
    if (mode == 1 && plan_.excess().any()) {
      if (value() >= bar) return false;
      ++infeasible;
      if (whole) {
        for (auto& e : plan_.editedRoutes()) if (plan_.excessOf(e.id).any()) for (Node c = plan_[plan_.depotOf(e.id)].next; !plan_.isDepot(c); c = plan_[c].next) work_.localSearch.enqueue(c);
      } else {
        for (auto& e : plan_.editedStops()) if (plan_.excessOf(plan_[e.id].route).any() && plan_.hasNewEdge(e.id)) work_.localSearch.enqueue(e.id);
      }
      work_.localSearch.descend(breadth, price_ * boost);
      if (plan_.excess().any()) return false;
    }
    const bool ok = value() < bar;
    if (ok) ++(plan_.cost() == origin_ ? same : acc);
    return ok;
  }

  static constexpr Breadth kBreadth{.neighbours = 16, .selective = true};

 private:
  bool recreate(double giveUp) {
    TUNE(width, 20);
    TUNE(ends, 1);
    TUNE(blink, 6);
    TUNE(randomEnds, 0);
    TUNE(wRandom, 4); TUNE(wDemand, 4); TUNE(wFar, 2); TUNE(wNear, 1);
    auto& removed = work_.removed;
    random_.shuffle(std::span(removed));
    const int order = random_.below(wRandom + wDemand + wFar + wNear);
    if (order >= wRandom) {
      const auto key = [&](Node c) { return order < wRandom + wDemand ? -plan_[c].demand : order < wRandom + wDemand + wFar ? -depotDistance_[c] : depotDistance_[c]; };
      std::sort(removed.begin(), removed.end(), [&](Node a, Node b) { return key(a) < key(b); });
    }
    const auto ruined = plan_.editedRoutes().size();
    for (const Node customer : removed) {
      Insertion<Kind> insertion(plan_, customer, price_);
      std::uint64_t skipped = random_.bits();
      for (int i = 1; i < blink; ++i) skipped &= random_.bits();
      insertion.tryNeighbours(width, skipped);
      if (ends) for (std::size_t i = 0; i < ruined; ++i) insertion.tryEnds(plan_.editedRoutes()[i].id);
      for (int i = 0; i < randomEnds; ++i) insertion.tryEnds(random_.below(plan_.routeSlots()));
      if (insertion.score() > 2 * depotDistance_[customer]) insertion.tryEnds(plan_.emptyRoute());
      if (insertion.after() == kNoNode) return false;
      plan_.insert(customer, insertion.after());
      if (value() > giveUp) return false;
    }
    return true;
  }

  Workspace<Kind>& work_;
  Plan<Kind>& plan_;
  Random& random_;
  std::vector<float> reach_;
  std::vector<Cost> depotDistance_;
  double edge_ = 1, price_ = 1, basePrice_ = 1;
  Cost origin_ = 0;
  int left_ = 0, base_ = 0;
};

}  // namespace ails
