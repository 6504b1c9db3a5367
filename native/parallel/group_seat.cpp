#include "parallel/group_seat.hpp"

#include <algorithm>

namespace ails {

GroupSeat::GroupSeat(GroupCrew& crew, int thread, WalkStart style)
    : whole_(crew.instance()), crew_(crew), thread_(thread), style_(std::move(style)), partIds_(whole_.size(), kDepot) {
  beginRound();
  // No meeting yet, even if the round is empty: a stepped search's other threads start only after this has returned.
  progress_ = crew_.pace(thread_, 0).value_or(1);
  if (style_.mirror) {
    walk_->request(progress_);
  } else {
    advance();
  }
}

void GroupSeat::iterate() {
  walk_->iterate(progress_);
  ++done_;
  advance();
}

void GroupSeat::iterate(std::span<const Node> chosen) {
  chosen_.clear();
  for (const Node customer : chosen) {
    if (partIds_[customer] != kDepot) chosen_.push_back(partIds_[customer]);
  }
  if (!chosen_.empty()) walk_->iterate(chosen_, progress_);
  ++done_;
  advance();
}

void GroupSeat::advance() {
  std::optional<double> progress;
  while (!(progress = crew_.pace(thread_, done_))) {
    crew_.handIn(thread_, {done_, walk_->standing(), renumbered(walk_->currentRoutes(), wholeIds_), walk_->best().cost,
                           renumbered(walk_->bestRoutes(), wholeIds_)});
    style_.calibration = walk_->calibration();
    walk_.reset();
    if (!crew_.meet(thread_, done_)) return;
    beginRound();
  }
  progress_ = *progress;
  if (style_.mirror) walk_->request(progress_);
}

void GroupSeat::beginRound() {
  const Assignment& assignment = crew_.assignment(thread_);
  const Routes& routes = crew_.groups()[assignment.group];
  for (const Node node : wholeIds_) partIds_[node] = kDepot;
  wholeIds_.assign(1, kDepot);
  for (const auto& route : routes) wholeIds_.insert(wholeIds_.end(), route.begin(), route.end());
  std::ranges::sort(wholeIds_);
  for (Node node = 0; node < std::ssize(wholeIds_); ++node) partIds_[wholeIds_[node]] = node;
  part_ = std::make_unique<Instance>(whole_, wholeIds_, partIds_, assignment.vehicles);

  WalkStart start = style_;
  start.seed = assignment.seed;
  start.routes = renumbered(routes, partIds_);
  start.resume = true;
  if (start.mirror) showOtherGroups(*start.mirror);
  walk_ = Walk::create(*part_, start);
  done_ = 0;
}

// A heuristic sees the whole instance under ids that never change, with the other groups as they were dealt.
void GroupSeat::showOtherGroups(Mirror& mirror) const {
  mirror.wholeIds = wholeIds_;
  for (int group = 0; group < std::ssize(crew_.groups()); ++group) {
    if (group == crew_.assignment(thread_).group) continue;
    for (const auto& route : crew_.groups()[group]) mirror.addFixedRoute(whole_, route);
  }
  mirror.clearOwnRoutes();
}

}  // namespace ails
