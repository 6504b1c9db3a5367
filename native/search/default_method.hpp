#pragma once

#include "search/construction.hpp"
#include "search/paper_control.hpp"
#include "search/ruin.hpp"
#include "search/savings.hpp"
#include "search/workspace.hpp"
#include <cstdio>
#include <cstring>

namespace ails {

template <class Kind>
class DefaultMethod {
 public:
  DefaultMethod(Workspace<Kind>& work, double edge) : work_(work), plan_(work.plan), random_(work.random), edge_(edge) { begin(); }
  ~DefaultMethod() { if (std::getenv("STATS")) std::fprintf(stderr, "its %ld abort %.2f same %.2f infeas %.3f acc %.3f feasref %.2f price %.2f removed %.1f edge %.1f\n", its, 1.0*aborted/its, 1.0*same/its, 1.0*infeasible/its, 1.0*acc/its, 1.0*feasRef/its, price_/basePrice_, 1.0*removedSum/its, edge_); }
  long its = 0, aborted = 0, same = 0, infeasible = 0, acc = 0, feasRef = 0, removedSum = 0;

  static void construct(Workspace<Kind>& work) {
    loadRoutes(work.plan, savingsRoutes(work.plan.instance()));
    insertGreedily(work.plan, work.random, true);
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
      for (auto n : list) reach_[c] += 1.0 * instance.distance(c, n) / list.size();
      reachSum += reach_[c];
    }
    { std::vector<std::pair<double, Node>> byAngle; for (Node c = 1; c < instance.size(); ++c) byAngle.push_back({std::atan2(plan_[c].y, plan_[c].x), c});
      std::sort(byAngle.begin(), byAngle.end()); legs_.assign(2 * plan_.routeCount() + 1, kDepot); sector_.assign(instance.size(), 0);
      for (std::size_t i = 0; i < byAngle.size(); ++i) sector_[byAngle[i].second] = i * legs_.size() / byAngle.size(); }
    TUNE(localK, 0.0);
    for (auto& r : reach_) r = std::pow(std::max(0.1, r / (reachSum / instance.customerCount() + 1e-9)), localK);
    basePrice_ = edge_ * instance.customerCount() / std::max<double>(1, instance.totalDemand());
    TUNE(price0, 1e6);
    price_ = basePrice_ * price0;
  }

  RuinRequest request() {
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
    TUNE(margin, 8.0);
    TUNE(marginT, 0.0);
    TUNE(lsWidth, 16);
    TUNE(mode, 1);
    TUNE(target, 0.3);
    TUNE(boost, 10.0);
    TUNE(whole, 0);
    TUNE(rate, 0.0005);
    ++its;
    origin_ = plan_.cost();
    const double edge = edge_ * reach_[chosen[0]];
    if (mode == 2) { const bool feasible = !plan_.excess().any(); feasRef += feasible; price_ = std::clamp(price_ * (1 + rate * (target - feasible)), basePrice_ * 0.01, basePrice_ * 1e4); }
    if (mode == 1) { TUNE(p0, 2.0); TUNE(shadow, 1.0); price_ = basePrice_ * p0 + shadow * 2.0 * depotDistance_[chosen[0]] / plan_.limits().capacity; }
    const double temperature = edge * geometric(t0, t1, progress);
    const double bar = value() - temperature * std::log(1 - random_.unit());
    work_.ruin(chosen);
    removedSum += work_.removed.size();
    if (!recreate(bar + margin * edge + marginT * temperature)) { ++aborted; return false; }
    const int breadth = lsWidth; TUNE(lsEnds, 0);
    if (lsWidth > 0) {
      work_.localSearch.enqueueChanged();
      work_.localSearch.descend(breadth, price_, lsEnds & 1 ? std::span(ends_) : std::span<Node>());
    }
    if (mode == 1 && plan_.excess().any()) {
      if (value() >= bar) return false;
      ++infeasible;
      if (whole) {
        for (auto& e : plan_.editedRoutes()) if (plan_.excessOf(e.id).any()) for (Node c = plan_[plan_.depotOf(e.id)].next; !plan_.isDepot(c); c = plan_[c].next) work_.localSearch.enqueue(c);
      } else {
        for (auto& e : plan_.editedStops()) if (plan_.excessOf(plan_[e.id].route).any() && plan_.hasNewEdge(e.id)) work_.localSearch.enqueue(e.id);
      }
      work_.localSearch.descend(breadth, price_ * boost, lsEnds & 2 ? std::span(ends_) : std::span<Node>());
      if (plan_.excess().any()) return false;
    }
    const bool ok = value() < bar;
    if (!ok) return false;
    if (plan_.cost() == origin_ && std::ranges::none_of(plan_.editedStops(), [&](const auto& e) { return plan_.hasNewEdge(e.id); })) { ++same; return false; }
    ++acc;
    return true;
  }

  static constexpr int kBreadth = 16;

 private:
  bool recreate(double giveUp) {
    TUNE(width, 16);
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
    std::size_t ruined = 0;
    for (const auto& entry : plan_.editedRoutes()) if (ruined < kBlock) ends_[ruined++] = plan_.depotOf(entry.id);
    if (randomEnds == 2) {
      const Node depot = plan_.depotOf(turn_++ % plan_.routeSlots());
      for (Node end : {plan_[depot].next, plan_[depot].previous}) if (!plan_.isDepot(end)) legs_[sector_[end]] = depot;
      const int bins = legs_.size(), want = kBlock - ruined;
      const int from = sector_[removed[0]] - want / 2 + bins * 16;
      for (int i = 0; i < want; ++i) ends_[ruined + i] = legs_[(from + i) % bins];
    } else
    for (std::size_t i = ruined; i < kBlock; ++i) ends_[i] = randomEnds ? plan_.depotOf(random_.below(plan_.routeSlots())) : kDepot;
    std::ranges::copy(ends_, hosts_.begin());
    for (const Node customer : removed) {
      Insertion<Kind> insertion(plan_, customer, price_);
      std::uint64_t skipped = random_.bits();
      for (int i = 1; i < blink; ++i) skipped &= random_.bits();
      const auto near = plan_.instance().neighbours(customer, width);
      std::memcpy(&hosts_[kBlock], near.data(), 64); if (width > 16) std::memcpy(&hosts_[2 * kBlock], near.data() + 16, 64);
      insertion.tryHosts(std::span(hosts_).first(kBlock + width), skipped);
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
  std::array<Node, kBlock> ends_{};
  std::array<Node, 4 * kBlock> hosts_{};
  std::vector<Node> legs_; std::vector<int> sector_;
  Cost origin_ = 0; double logAt = 0.05; bool log_ = std::getenv("LOG");
  long turn_ = 0; int left_ = 0, base_ = 0;
};

}  // namespace ails
