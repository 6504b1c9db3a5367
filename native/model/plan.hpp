#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "model/edges.hpp"
#include "model/journal.hpp"
#include "model/screen_view.hpp"

namespace ails {

// The customers strictly between two stops of one route. It may be empty.
struct Stretch {
  Node before;
  Node after;
};

// Routes as rings of linked stops, edited in place. Each route has a depot stop of its own, numbered after the
// customers. `undo` returns to the last `commit` in time proportional to what was edited.
template <class Kind>
class Plan {
 public:
  // `spareVehicles` join the instance's fleet.
  explicit Plan(const Instance& instance, int spareVehicles = 0)
      : instance_(instance),
        limits_(instance.limits().withMoreVehicles(spareVehicles)),
        edges_(instance),
        screen_(instance.screen()),
        size_(instance.size()),
        view_(instance, limits_, reserveStops()) {
    routes_.reserve(limits_.vehicles);
    for (Node node = 0; node < size_; ++node) addStop(node);
  }

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const Stop& operator[](Node node) const { return stops_[node]; }
  [[nodiscard]] const Route& route(RouteId id) const { return routes_[id]; }
  [[nodiscard]] int routeSlots() const { return static_cast<int>(routes_.size()); }
  [[nodiscard]] Node depotOf(RouteId id) const { return size_ + id; }
  [[nodiscard]] bool isDepot(Node node) const { return node >= size_; }
  [[nodiscard]] Node withOneDepot(Node node) const { return isDepot(node) ? kDepot : node; }

  // For a range-based loop, during which the route must not be edited.
  [[nodiscard]] RouteWalk customersOf(RouteId id) const { return {stops_.data(), depotOf(id)}; }

  [[nodiscard]] Cost cost() const { return totals_.cost; }
  [[nodiscard]] Excess excess() const { return totals_.excess; }
  [[nodiscard]] int routeCount() const { return totals_.routes; }
  [[nodiscard]] bool isFeasible() const { return !excess().any() && cost() < instance_.metric().noRoad(); }

  [[nodiscard]] const Edges<Kind>& edges() const { return edges_; }
  [[nodiscard]] AILS_INLINE Cost distance(const Stop& from, const Stop& to) const { return edges_.exact(from, to); }
  [[nodiscard]] AILS_INLINE Cost distance(Node from, Node to) const { return distance(stops_[from], stops_[to]); }

  // What a customer's service counts toward the route limit.
  [[nodiscard]] AILS_INLINE Cost service(Node customer) const {
    return Kind::kGeneral ? instance_.service(customer) : 0;
  }

  // A route's excess, if it gained this load, and this much length and service.
  [[nodiscard]] AILS_INLINE Excess excessOf(RouteId id, Load load = 0, Cost length = 0) const {
    const Route& route = routes_[id];
    Excess excess{.load = std::max<Load>(0, route.load + load - limits_.capacity)};
    if constexpr (Kind::kGeneral)
      excess.length = std::max<Cost>(0, route.length + route.service + length - limits_.length);
    return excess;
  }

  [[nodiscard]] double weigh(Excess excess) const {
    return Kind::kGeneral ? limits_.weigh(excess) : static_cast<double>(excess.load);
  }

  [[nodiscard]] bool hasScreen() const { return !Kind::kGeneral || screen_.findLeads != nullptr; }
  [[nodiscard]] const Screen& screen() const { return screen_; }

  // What the screen needs to try a customer against a padded list of hosts.
  [[nodiscard]] Scan scan(Node customer, std::span<const Node> hosts, double price) const {
    return view_.scan(customer, service(customer), hosts, price);
  }

  // A route with no customers, or kNoRoute when the whole fleet is out.
  RouteId emptyRoute() {
    while (!spare_.empty() && routes_[spare_.back()].size > 0) {
      isSpare_[spare_.back()] = false;
      spare_.pop_back();
    }
    if (spare_.empty() && routeSlots() < limits_.vehicles) addRoute();
    return spare_.empty() ? kNoRoute : spare_.back();
  }

  void remove(Node customer) {
    Stop& stop = edit(customer);
    const Cost length = link(stop.previous, stop.next) - stop.in - stop.out;
    grow(stop.route, {-stop.demand, length, -service(customer), -1});
    stop.route = kNoRoute;
  }

  void insert(Node customer, Node after) {
    const Node before = stops_[after].next;
    const Cost broken = stops_[after].out;
    const Cost in = link(after, customer);
    const Cost length = in + link(customer, before) - broken;
    Stop& stop = stops_[customer];
    stop.route = stops_[after].route;
    stop.roughHead = stops_[after].roughHead + stop.roughDemand;
    stop.roughTail = stops_[after].roughTail;
    if constexpr (Kind::kGeneral) {
      const bool isFirst = isDepot(after);
      stop.headLength = (isFirst ? 0 : stops_[after].headLength) + static_cast<float>(in + service(customer));
      stop.headSkew = (isFirst ? 0 : stops_[after].headSkew) + stop.inSkew;
    }
    grow(stop.route, {stop.demand, length, service(customer), 1});
  }

  void reverse(Stretch stretch) {
    const Chain chain = detach(stretch, stops_[stretch.before].route, true);
    attach(chain, stretch);
  }

  // Swaps stretches of two different routes.
  void exchange(Stretch a, Stretch b, bool reversed) {
    const Chain fromA = detach(a, stops_[b.before].route, reversed);
    const Chain fromB = detach(b, stops_[a.before].route, reversed);
    attach(fromA, b);
    attach(fromB, a);
  }

  // Brings the sums on a route's cards up to date, before the next commit does.
  void refreshRoughSums(RouteId id) { sumRoughly<true>(id); }

  void commit() {
    for (const auto& entry : routeJournal_.entries()) sumRoughly<false>(entry.id);
    committed_ = totals_;
    stopJournal_.clear();
    routeJournal_.clear();
  }

  void undo() {
    for (const auto& [node, before] : stopJournal_.entries()) static_cast<Links&>(stops_[node]) = before;
    for (const auto& [id, before] : routeJournal_.entries()) {
      routes_[id] = before;
      noteRoom(id);
      if (before.size == 0) listSpare(id);
    }
    totals_ = committed_;
    stopJournal_.clear();
    routeJournal_.clear();
  }

  // What has been edited since the last commit, each with its state at that commit.
  [[nodiscard]] auto editedStops() const { return stopJournal_.entries(); }
  [[nodiscard]] auto editedRoutes() const { return routeJournal_.entries(); }

  // Whether a stop lies between other stops than at the last commit.
  [[nodiscard]] bool hasNewEdge(Node node) const {
    const Stop& stop = stops_[node];
    const Links* before = stopJournal_.find(node, stop.journalSlot);
    if (before == nullptr) return false;
    const bool same = before->next == stop.next && before->previous == stop.previous;
    return !same && !(before->next == stop.previous && before->previous == stop.next);
  }

  [[nodiscard]] bool hasNewEdge() const {
    // A one-way route that has only been turned round keeps its stops' neighbours, but not its cost.
    return cost() != committed_.cost ||
           std::ranges::any_of(editedStops(), [this](const auto& entry) { return hasNewEdge(entry.id); });
  }

 private:
  struct Totals {
    Cost cost = 0;
    Excess excess;
    int routes = 0;
  };

  struct Amounts {
    Load load = 0;
    Cost length = 0;
    Cost service = 0;
    int size = 0;
  };

  // Linked customers on their way from one place to another.
  struct Chain : Amounts {
    Node first = kNoNode;
    Node last = kNoNode;
  };

  // References to stops and routes stay valid when a route is added. Pages that no route reaches are never touched.
  const Stop* reserveStops() {
    stops_.reserve(size_ + limits_.vehicles);
    return stops_.data();
  }

  Stop& addStop(Node node) {
    const Metric& metric = instance_.metric();
    Stop& stop = stops_.emplace_back();
    stop.problemId = instance_.problemIds()[node];
    stop.demand = instance_.demand(node);
    if (!metric.isMatrix()) stop.at = metric.point(stop.problemId);
    stop.spot = stop.nextSpot = stop.previousSpot = spotOf(metric, stop.problemId);
    stop.roughDemand = static_cast<float>(stop.demand);
    return stop;
  }

  void addRoute() {
    Stop& depot = addStop(kDepot);
    depot.route = routeSlots();
    depot.next = depot.previous = depotOf(depot.route);
    routes_.emplace_back();
    noteRoom(depot.route);
    isSpare_.push_back(false);
    listSpare(depot.route);
  }

  AILS_INLINE void noteRoom(RouteId id) { view_.note<Kind>(id, routes_[id]); }

  // The depot stop comes last, so its skew is that of the whole route.
  template <bool kUndoable>
  void sumRoughly(RouteId id) {
    Load head = 0;
    Cost length = 0;
    double skew = 0;
    Node node = depotOf(id);
    do {
      node = stops_[node].next;
      Stop& stop = kUndoable ? edit(node) : stops_[node];
      head = isDepot(node) ? 0 : head + stop.demand;
      stop.roughHead = static_cast<float>(head);
      stop.roughTail = static_cast<float>(routes_[id].load - head);
      if constexpr (Kind::kGeneral) {
        stop.headLength = static_cast<float>(length += stop.in + service(withOneDepot(node)));
        stop.headSkew = static_cast<float>(skew += stop.inSkew);
      }
    } while (!isDepot(node));
  }

  void listSpare(RouteId id) {
    if (isSpare_[id]) return;
    isSpare_[id] = true;
    spare_.push_back(id);
  }

  AILS_INLINE Stop& edit(Node node) {
    Stop& stop = stops_[node];
    stopJournal_.note(node, stop.journalSlot, stop);
    return stop;
  }

  // Returns the new edge's length.
  AILS_INLINE Cost link(Node from, Node to) {
    Stop& tail = edit(from);
    Stop& head = edit(to);
    tail.next = to;
    head.previous = from;
    tail.out = head.in = distance(tail, head);
    tail.nextSpot = head.spot;
    head.previousSpot = tail.spot;
    tail.roughOut = head.roughIn = edges_.rough(tail, head, tail.out);
    if (edges_.isDirected()) tail.outSkew = head.inSkew = edges_.roughBack(tail, head, tail.roughOut) - tail.roughOut;
    return tail.out;
  }

  AILS_INLINE void grow(RouteId id, Amounts gain) {
    Route& route = routes_[id];
    routeJournal_.note(id, route.journalSlot, route);
    totals_.excess = totals_.excess + excessOf(id, gain.load, gain.length + gain.service) - excessOf(id);
    totals_.cost += gain.length;
    totals_.routes += static_cast<int>(route.size + gain.size > 0) - static_cast<int>(route.size > 0);
    route.load += gain.load;
    route.length += gain.length;
    route.service += gain.service;
    route.size += gain.size;
    route.version = ++edits_;
    noteRoom(id);
    if (route.size == 0) listSpare(id);
  }

  // Leaves a gap in the route, which `attach` must close.
  Chain detach(Stretch stretch, RouteId destination, bool reversed) {
    Chain chain{{}, stops_[stretch.before].next, stops_[stretch.after].previous};
    Cost removed = stops_[stretch.before].out;
    for (Node node = chain.first; node != stretch.after; ++chain.size) {
      Stop& stop = edit(node);
      chain.service += service(node);
      node = stop.next;
      removed += stop.out;
      chain.load += stop.demand;
      stop.route = destination;
      if (reversed) turn(stop);
      if (node != stretch.after) chain.length += reversed ? stop.in : stop.out;
    }
    if (reversed) std::swap(chain.first, chain.last);
    grow(stops_[stretch.before].route, {-chain.load, -removed, -chain.service, -chain.size});
    return chain;
  }

  void turn(Stop& stop) {
    std::swap(stop.next, stop.previous);
    std::swap(stop.in, stop.out);
    std::swap(stop.nextSpot, stop.previousSpot);
    std::swap(stop.roughIn, stop.roughOut);
    std::swap(stop.roughHead, stop.roughTail);
    if (!edges_.isDirected()) return;
    stop.in = distance(stops_[stop.previous], stop);
    stop.out = distance(stop, stops_[stop.next]);
    stop.roughIn = edges_.rough(stops_[stop.previous], stop, stop.in);
    stop.roughOut = edges_.rough(stop, stops_[stop.next], stop.out);
    stop.outSkew = -std::exchange(stop.inSkew, -stop.outSkew);
  }

  void attach(Chain chain, Stretch gap) {
    if (chain.size > 0) chain.length += link(gap.before, chain.first);
    chain.length += link(chain.size > 0 ? chain.last : gap.before, gap.after);
    grow(stops_[gap.before].route, {chain.load, chain.length, chain.service, chain.size});
  }

  const Instance& instance_;
  Limits limits_;
  Edges<Kind> edges_;
  Screen screen_;
  int size_;
  std::vector<Stop> stops_;
  std::vector<Route> routes_;
  ScreenView view_;
  std::vector<RouteId> spare_;  // every empty route, and some that have been filled since
  std::vector<bool> isSpare_;
  Totals totals_;
  Totals committed_;
  std::uint64_t edits_ = 0;
  Journal<Links> stopJournal_;
  Journal<Route> routeJournal_;
};

}  // namespace ails
