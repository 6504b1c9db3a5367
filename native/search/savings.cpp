#include "search/savings.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "model/neighbours.hpp"

namespace ails {
namespace {

constexpr int kNeighbours = 24;
constexpr int kMostRounds = 8;

// Paths that grow by joining ends. On one-way problems a path is never turned round.
class Paths {
 public:
  explicit Paths(const Instance& instance) : instance_(instance), directed_(instance.metric().isDirected()) {
    for (Node node = 0; node < instance.size(); ++node) {
      const Cost out = instance.distance(kDepot, node);
      const Cost home = instance.distance(node, kDepot);
      members_.push_back({out, home, instance.demand(node), out + home + instance.limits().service, node});
    }
  }

  void propose(Node a, Node b) {
    proposeInOrder(a, b);
    if (directed_) proposeInOrder(b, a);
  }

  // Makes the proposed joins that fit, best first. Returns whether there was one.
  bool joinProposed() {
    std::sort(joins_.begin(), joins_.end(), [](const Join& a, const Join& b) {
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

  void proposeInOrder(Node tail, Node head) {
    const Cost gain = saving(tail, head);
    if (gain >= 0) joins_.push_back({static_cast<float>(gain), tail, head});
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
  bool directed_;
  std::vector<Member> members_;
  std::vector<Join> joins_;
};

// Neighbour lists do not reach from one cluster to the next, so ends look for neighbours among the other ends.
void proposeAmongEnds(const Instance& instance, Paths& paths) {
  std::vector<Node> ends;
  std::vector<Node> ids;
  for (Node node = 1; node < instance.size(); ++node) {
    if (!paths.isEnd(node)) continue;
    ends.push_back(node);
    ids.push_back(instance.problemIds()[node]);
  }
  const int count = std::clamp(static_cast<int>(ends.size()) - 1, 0, kNeighbours);
  const std::vector<int> rows = nearestAmong(instance.metric(), ids, count, Nearness::EitherWay);
  for (std::size_t cell = 0; cell < rows.size(); ++cell) paths.propose(ends[cell / count], ends[rows[cell]]);
}

}  // namespace

Routes savingsRoutes(const Instance& instance, Effort effort) {
  Paths paths(instance);
  for (Node customer = 1; customer < instance.size() && !effort.isAborted(); ++customer) {
    for (const Node other : instance.neighbours(customer, kNeighbours)) {
      // A pair that is in both lists is proposed once.
      const auto theirs = instance.neighbours(other, kNeighbours);
      if (customer < other || std::ranges::find(theirs, customer) == theirs.end()) paths.propose(customer, other);
    }
  }
  for (int round = 1; !effort.isAborted() && paths.joinProposed() && round < kMostRounds; ++round) {
    proposeAmongEnds(instance, paths);
  }
  if (effort.isAborted()) paths.chain();
  return paths.routes();
}

}  // namespace ails
