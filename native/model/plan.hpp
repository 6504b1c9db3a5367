#pragma once

#include <algorithm>
#include <vector>

#include "model/instance.hpp"
#include "model/journal.hpp"
#include "model/stop.hpp"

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
  explicit Plan(const Instance& instance) : instance_(instance), limits_(instance.limits()), size_(instance.size()) {
    // References to stops and routes stay valid when a route is added. Pages that no route reaches are never touched.
    stops_.reserve(size_ + limits_.vehicles);
    routes_.reserve(limits_.vehicles);
    rooms_.reserve(limits_.vehicles + 1);
    rooms_.push_back(0);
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

  [[nodiscard]] Cost cost() const { return totals_.cost; }
  [[nodiscard]] Excess excess() const { return totals_.excess; }
  [[nodiscard]] int routeCount() const { return totals_.routes; }
  [[nodiscard]] bool isFeasible() const { return !excess().any() && cost() < instance_.metric().noRoad(); }

  [[nodiscard]] AILS_INLINE Cost distance(const Stop& from, const Stop& to) const {
    if constexpr (Kind::kGeneral) return instance_.metric().distance(from.problemId, to.problemId);
    return planarDistance(from.at, to.at);
  }
  [[nodiscard]] AILS_INLINE Cost distance(Node from, Node to) const { return distance(stops_[from], stops_[to]); }

  // A route's excess, if it gained this much.
  [[nodiscard]] AILS_INLINE Excess excessOf(RouteId id, Load load = 0, Cost length = 0, int stops = 0) const {
    const Route& route = routes_[id];
    Excess excess{.load = std::max<Load>(0, route.load + load - limits_.capacity)};
    if constexpr (Kind::kGeneral) {
      excess.length =
          std::max<Cost>(0, route.length + length + (route.size + stops) * limits_.service - limits_.length);
    }
    return excess;
  }

  [[nodiscard]] double weigh(Excess excess) const {
    return Kind::kGeneral ? limits_.weigh(excess) : static_cast<double>(excess.load);
  }

  // What the vector kernels need to try a customer against the first `count` of a padded list of hosts.
  [[nodiscard]] Scan scan(Node customer, std::span<const Node> hosts, double price) const {
    return {.cards = reinterpret_cast<const char*>(stops_.data()),
            .rooms = &rooms_[0] + 1,
            .hosts = hosts.data(),
            .blocks = static_cast<int>((hosts.size() + kBlock - 1) / kBlock),
            .customer = customer,
            .price = static_cast<float>(std::min(price, kHighestRoughPrice))};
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
    grow(stop.route, -stop.demand, length, -1);
    stop.route = kNoRoute;
  }

  void insert(Node customer, Node after) {
    const Node before = stops_[after].next;
    const Cost broken = stops_[after].out;
    const Cost length = link(after, customer) + link(customer, before) - broken;
    Stop& stop = stops_[customer];
    stop.route = stops_[after].route;
    stop.roughHead = stops_[after].roughHead + stop.roughDemand;
    stop.roughTail = stops_[after].roughTail;
    grow(stop.route, stop.demand, length, 1);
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

  // Brings the loads on a route's cards up to date, before the next commit does.
  void refreshRoughLoads(RouteId id) { sumRoughLoads<true>(id); }

  void commit() {
    for (const auto& entry : routeJournal_.entries()) sumRoughLoads<false>(entry.id);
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
  static constexpr double kHighestRoughPrice = 1e20;  // times any load, still a finite float

  struct Totals {
    Cost cost = 0;
    Excess excess;
    int routes = 0;
  };

  // Linked customers on their way from one place to another.
  struct Chain {
    Node first = kNoNode;
    Node last = kNoNode;
    Load load = 0;
    Cost length = 0;
    int size = 0;
  };

  Stop& addStop(Node node) {
    Stop& stop = stops_.emplace_back();
    stop.problemId = instance_.problemIds()[node];
    stop.demand = instance_.demand(node);
    if constexpr (!Kind::kGeneral) {
      stop.at = instance_.metric().point(stop.problemId);
      stop.x = stop.nextX = stop.previousX = static_cast<float>(stop.at.x - stops_[kDepot].at.x);
      stop.y = stop.nextY = stop.previousY = static_cast<float>(stop.at.y - stops_[kDepot].at.y);
      stop.roughDemand = static_cast<float>(stop.demand);
    }
    return stop;
  }

  void addRoute() {
    Stop& depot = addStop(kDepot);
    depot.route = routeSlots();
    depot.next = depot.previous = depotOf(depot.route);
    routes_.emplace_back();
    rooms_.push_back(static_cast<float>(limits_.capacity));
    isSpare_.push_back(false);
    listSpare(depot.route);
  }

  void noteRoom(RouteId id) { rooms_[id + 1] = static_cast<float>(limits_.capacity - routes_[id].load); }

  template <bool kUndoable>
  void sumRoughLoads(RouteId id) {
    if constexpr (Kind::kGeneral) return;
    Load head = 0;
    Node node = depotOf(id);
    do {
      Stop& stop = kUndoable ? edit(node) : stops_[node];
      head += stop.demand;
      stop.roughHead = static_cast<float>(head);
      stop.roughTail = static_cast<float>(routes_[id].load - head);
      node = stop.next;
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
    if constexpr (!Kind::kGeneral) {
      tail.nextX = head.x;
      tail.nextY = head.y;
      head.previousX = tail.x;
      head.previousY = tail.y;
      tail.roughOut = head.roughIn = static_cast<float>(tail.out);
    }
    return tail.out;
  }

  AILS_INLINE void grow(RouteId id, Load load, Cost length, int stops) {
    Route& route = routes_[id];
    routeJournal_.note(id, route.journalSlot, route);
    totals_.excess = totals_.excess + excessOf(id, load, length, stops) - excessOf(id);
    totals_.cost += length;
    totals_.routes += static_cast<int>(route.size + stops > 0) - static_cast<int>(route.size > 0);
    route.load += load;
    route.length += length;
    route.size += stops;
    route.version = ++edits_;
    noteRoom(id);
    if (route.size == 0) listSpare(id);
  }

  // Leaves a gap in the route, which `attach` must close.
  Chain detach(Stretch stretch, RouteId destination, bool reversed) {
    Chain chain{.first = stops_[stretch.before].next, .last = stops_[stretch.after].previous};
    Cost removed = stops_[stretch.before].out;
    for (Node node = chain.first; node != stretch.after; ++chain.size) {
      Stop& stop = edit(node);
      node = stop.next;
      removed += stop.out;
      chain.load += stop.demand;
      stop.route = destination;
      if (reversed) turn(stop);
      if (node != stretch.after) chain.length += reversed ? stop.in : stop.out;
    }
    if (reversed) std::swap(chain.first, chain.last);
    grow(stops_[stretch.before].route, -chain.load, -removed, -chain.size);
    return chain;
  }

  void turn(Stop& stop) {
    std::swap(stop.next, stop.previous);
    std::swap(stop.in, stop.out);
    std::swap(stop.nextX, stop.previousX);
    std::swap(stop.nextY, stop.previousY);
    std::swap(stop.roughIn, stop.roughOut);
    std::swap(stop.roughHead, stop.roughTail);
    if (Kind::kGeneral && instance_.metric().isDirected()) {
      stop.in = distance(stops_[stop.previous], stop);
      stop.out = distance(stop, stops_[stop.next]);
    }
  }

  void attach(const Chain& chain, Stretch gap) {
    const Cost length = chain.size == 0 ? link(gap.before, gap.after)
                                        : link(gap.before, chain.first) + chain.length + link(chain.last, gap.after);
    grow(stops_[gap.before].route, chain.load, length, chain.size);
  }

  const Instance& instance_;
  Limits limits_;
  int size_;
  std::vector<Stop> stops_;
  std::vector<Route> routes_;
  std::vector<float> rooms_;    // capacity less load, for kNoRoute and then each route
  std::vector<RouteId> spare_;  // every empty route, and some that have been filled since
  std::vector<bool> isSpare_;
  Totals totals_;
  Totals committed_;
  std::uint64_t edits_ = 0;
  Journal<Links> stopJournal_;
  Journal<Route> routeJournal_;
};

}  // namespace ails
