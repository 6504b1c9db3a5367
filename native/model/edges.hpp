#pragma once

#include "model/instance.hpp"
#include "model/stop.hpp"

namespace ails {

// The length of an edge between two stops, exact and as the kernels see it, by the quickest way that the kind allows.
template <class Kind>
class Edges {
 public:
  explicit Edges(const Instance& instance)
      : metric_(instance.metric()),
        table_(metric_.table()),
        formula_(metric_.formula()),
        freeEnd_(metric_.isOpen() ? kDepot : kNoNode),
        directed_(metric_.isDirected()) {}

  [[nodiscard]] bool isDirected() const { return Kind::kGeneral && directed_; }

  [[nodiscard]] AILS_INLINE Cost exact(const Stop& from, const Stop& to) const {
    if constexpr (Kind::kSpherical) return metric_.arcDistance(from.at, to.at);
    if constexpr (!Kind::kGeneral) return planarDistance(from.at, to.at);
    if (formula_ == Formula::Line) return to.problemId == freeEnd_ ? 0 : planarDistance(from.at, to.at);
    return formula_ == Formula::Table ? table_->withRemainder(from.spot, to.spot) : rarerExact(from, to);
  }

  // `length` is the exact one. The projection of a sphere stretches it.
  [[nodiscard]] AILS_INLINE float rough(const Stop& from, const Stop& to, Cost length) const {
    return isProjected() && length > 0 ? distanceOnPlane(from.spot, to.spot) : static_cast<float>(length);
  }

  // The rough length of the edge driven the other way, given its own.
  [[nodiscard]] AILS_INLINE float roughBack(const Stop& from, const Stop& to, float rough) const {
    if (table_ != nullptr) return table_->between(to.spot, from.spot);
    if (from.problemId == freeEnd_) return 0;
    return to.problemId == freeEnd_ ? distanceOnPlane(from.spot, to.spot) : rough;
  }

  // What taking a stop out of its route saves, roughly. `saving` is the exact figure.
  [[nodiscard]] AILS_INLINE float roughSaving(const Stop& stop, Cost saving) const {
    if (!isProjected()) return static_cast<float>(saving);
    const bool bridged = saving < stop.in + stop.out;
    return stop.roughIn + stop.roughOut - (bridged ? distanceOnPlane(stop.previousSpot, stop.nextSpot) : 0);
  }

 private:
  [[nodiscard]] Cost rarerExact(const Stop& from, const Stop& to) const {
    if (formula_ == Formula::Other) return metric_.distance(from.problemId, to.problemId);
    return to.problemId == freeEnd_ ? 0 : metric_.arcDistance(from.at, to.at);
  }

  [[nodiscard]] bool isProjected() const {
    return Kind::kGeneral ? formula_ == Formula::Arc && table_ == nullptr : Kind::kSpherical;
  }

  const Metric& metric_;
  const DistanceTable* table_;
  Formula formula_;
  Node freeEnd_;
  bool directed_;
};

}  // namespace ails
