#include "search/walk.hpp"

#include "search/default_method.hpp"
#include "search/paper_method.hpp"

namespace ails {
namespace {

template <class Kind, template <class> class Method>
class MethodWalk final : public Walk {
 public:
  MethodWalk(const Instance& instance, std::uint64_t seed, const std::optional<Routes>& initial,
             const std::optional<Mirror>& mirror)
      : work_(instance, seed), mirror_(mirror) {
    if (initial) {
      loadRoutes(work_.plan, *initial);
      insertGreedily(work_.plan, work_.random, true);
    } else {
      method_.construct();
    }
    work_.repair.run(Method<Kind>::kBreadth);
    work_.localSearch.enqueueChanged();
    work_.localSearch.descend(Method<Kind>::kBreadth, kForbidden);
    settle(true);
    method_.begin();
  }

  void iterate(double progress) override {
    method_.choose(method_.request(progress), chosen_);
    iterate(chosen_, progress);
  }

  void request(double progress) override {
    const RuinRequest wanted = method_.request(progress);
    const std::array<double, Mirror::kStateSize> state{static_cast<double>(wanted.count),
                                                       static_cast<double>(wanted.centre), progress,
                                                       static_cast<double>(work_.plan.routeCount())};
    if (mirror_) std::ranges::copy(state, mirror_->state.begin());
  }

  void iterate(std::span<const Node> chosen, double progress) override { settle(method_.iterate(chosen, progress)); }

  [[nodiscard]] Best best() const override { return {work_.bestCost, work_.bestRouteCount}; }

  [[nodiscard]] Routes bestRoutes() const override {
    return work_.bestCost < kHugeCost ? work_.best.routes() : routesOf(work_.plan);
  }

 private:
  void settle(bool accepted) {
    if (accepted) work_.recordIfBest();
    if (accepted && mirror_) mirror_->copyEdits(work_.plan);
    work_.settle(accepted);
  }

  Workspace<Kind> work_;
  Method<Kind> method_{work_};
  std::optional<Mirror> mirror_;
  std::vector<Node> chosen_;
};

template <template <class> class Method, class... Arguments>
std::unique_ptr<Walk> createFor(const Instance& instance, const Arguments&... arguments) {
  if (instance.isPlain()) return std::make_unique<MethodWalk<Plain, Method>>(instance, arguments...);
#ifdef FAST
  return nullptr;
#else
  return std::make_unique<MethodWalk<General, Method>>(instance, arguments...);
#endif
}

}  // namespace

std::unique_ptr<Walk> Walk::create(const Instance& instance, Preset preset, std::uint64_t seed,
                                   const std::optional<Routes>& initial, const std::optional<Mirror>& mirror) {
#ifndef FAST
  if (preset == Preset::Paper) return createFor<PaperMethod>(instance, seed, initial, mirror);
#endif
  return createFor<DefaultMethod>(instance, seed, initial, mirror);
}

}  // namespace ails
