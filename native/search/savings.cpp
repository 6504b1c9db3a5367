#include "search/savings.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <tuple>
#include <utility>

#include "model/neighbours.hpp"
#include "parallel/parallel_for.hpp"

namespace ails {
namespace {

constexpr int kNeighbours = 24;
constexpr int kMostRounds = 8;

// Paths that grow by joining ends. On one-way problems a path is never turned round.
class Paths {
 public:
  Paths(const Instance& instance, int threads)
      : instance_(instance), threads_(threads), directed_(instance.metric().isDirected()) {
    for (Node node = 0; node < instance.size(); ++node) {
      const Cost out = instance.distance(kDepot, node);
      const Cost home = instance.distance(node, kDepot);
      members_.push_back({out, home, instance.demand(node), out + home + instance.service(node), node});
    }
  }

  // Calls source(index, propose) for each index below `count`, on all threads. `propose` takes two customers.
  template <class Source>
  void proposeAll(int count, Source source) {
    std::mutex mutex;
    parallelFor(count, threads_, [&](int begin, int end) {
      std::vector<Join> joins;
      const auto propose = [&](Node a, Node b) {
        proposeInOrder(a, b, joins);
        if (directed_) proposeInOrder(b, a, joins);
      };
      for (int index = begin; index < end; ++index) source(index, propose);
      const std::lock_guard lock(mutex);
      if (joins_.empty()) std::swap(joins_, joins);
      joins_.insert(joins_.end(), joins.begin(), joins.end());
    });
  }

  // Makes the proposed joins that fit, best first. Returns whether there was one.
  bool joinProposed() {
    parallelSort(joins_.begin(), joins_.end(), threads_, [](const Join& a, const Join& b) {
      return std::tie(b.saving, a.tail, a.head) < std::tie(a.saving, b.tail, b.head);
    });
    bool joined = false;
    for (const Join& proposed : joins_) joined = join(proposed.tail, proposed.head) || joined;
    joins_.clear();
    return joined;
  }

  void chain() {
    for (Node node = 2; node < instance_.size(); ++node) join(node - 1, node);
  }

  [[nodiscard]] bool isEnd(Node node) const { return members_[node].links[0] == kDepot || isLast(node); }

  [[nodiscard]] Routes routes() const {
    Routes routes;
    for (Node first = 1; first < instance_.size(); ++first) {
      const Member& start = members_[first];
      if (directed_ ? start.links[0] != kDepot : !isEnd(first) || start.otherEnd < first) continue;
      auto& route = routes.emplace_back();
      for (Node node = first, from = kDepot; node != kDepot;) {
        route.push_back(node);
        const auto& links = members_[node].links;
        from = std::exchange(node, links[0] == from ? links[1] : links[0]);
      }
    }
    return routes;
  }

 private:
  struct Member {
    Cost fromDepot;
    Cost toDepot;
    Load load;  // this and the next two describe the path, and hold at its ends only
    Cost length;
    Node otherEnd;
    std::array<Node, 2> links{kDepot, kDepot};  // when directed: previous, next
  };
  struct Join {
    float saving;
    Node tail;
    Node head;
  };

  [[nodiscard]] bool isLast(Node node) const { return members_[node].links[1] == kDepot; }

  [[nodiscard]] Cost saving(Node tail, Node head) const {
    return members_[tail].toDepot + members_[head].fromDepot - instance_.distance(tail, head);
  }

  void proposeInOrder(Node tail, Node head, std::vector<Join>& joins) const {
    const Cost gain = saving(tail, head);
    if (gain >= 0) joins.push_back({static_cast<float>(gain), tail, head});
  }

  bool join(Node tail, Node head) {
    Member& a = members_[tail];
    Member& b = members_[head];
    const bool areEnds = directed_ ? isLast(tail) && b.links[0] == kDepot : isEnd(tail) && isEnd(head);
    if (!areEnds || a.otherEnd == head) return false;
    const Load load = a.load + b.load;
    const Cost length = a.length + b.length - saving(tail, head);
    if (load > instance_.limits().capacity || length > instance_.limits().length) return false;

    a.links[isLast(tail) ? 1 : 0] = head;
    b.links[b.links[0] == kDepot ? 0 : 1] = tail;
    for (const auto& [end, other] : {std::pair{a.otherEnd, b.otherEnd}, std::pair{b.otherEnd, a.otherEnd}}) {
      members_[end].load = load;
      members_[end].length = length;
      members_[end].otherEnd = other;
    }
    return true;
  }

  const Instance& instance_;
  int threads_;
  bool directed_;
  std::vector<Member> members_;
  std::vector<Join> joins_;
};

// Neighbour lists do not reach from one cluster to the next, so ends look for neighbours among the other ends.
void proposeAmongEnds(const Instance& instance, Paths& paths, Effort effort) {
  std::vector<Node> ends;
  std::vector<Node> ids;
  for (Node node = 1; node < instance.size(); ++node) {
    if (!paths.isEnd(node)) continue;
    ends.push_back(node);
    ids.push_back(instance.problemIds()[node]);
  }
  const int count = std::clamp(static_cast<int>(ends.size()) - 1, 0, kNeighbours);
  const std::vector<int> rows = nearestAmong(instance.metric(), ids, count, Nearness::EitherWay, effort);
  if (effort.isSpent()) return;
  paths.proposeAll(static_cast<int>(rows.size()),
                   [&](int cell, auto propose) { propose(ends[cell / count], ends[rows[cell]]); });
}

}  // namespace

Routes savingsRoutes(const Instance& instance, Effort effort) {
  effort = instance.forSetUp(effort);
  Paths paths(instance, effort.threads);
  paths.proposeAll(instance.size(), [&](Node customer, auto propose) {
    if (effort.isSpent()) return;
    for (const Node other : instance.neighbours(customer, kNeighbours)) {
      // A pair that is in both lists is proposed once.
      const auto theirs = instance.neighbours(other, kNeighbours);
      if (customer < other || std::ranges::find(theirs, customer) == theirs.end()) propose(customer, other);
    }
  });
  for (int round = 1; !effort.isSpent() && paths.joinProposed() && round < kMostRounds; ++round) {
    proposeAmongEnds(instance, paths, effort);
  }
  if (effort.isSpent()) paths.chain();
  return paths.routes();
}

}  // namespace ails
