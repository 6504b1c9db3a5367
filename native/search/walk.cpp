#include "search/walk.hpp"

#include <utility>

#include "fleet/tightening.hpp"
#include "search/default_method.hpp"
#include "search/paper_method.hpp"

namespace ails {
namespace {

template <class Kind, template <class> class Method>
class MethodWalk final : public Walk {
 public:
  MethodWalk(const Instance& instance, const WalkStart& start)
      : work_(instance, start.seed, start.effort),
        mirror_(start.mirror),
        calibration_(begin(start)),
        method_(std::in_place, work_, calibration_) {}

  void iterate(double progress) override {
    method_->choose(method_->request(), chosen_);
    iterate(chosen_, progress);
  }

  void request(double progress) override {
    const double gain = work_.plan.instance().metric().toLength(std::exchange(lastGain_, 0));
    if (mirror_) mirror_->show(method_->request(), progress, work_.plan.routeCount(), gain);
  }

  void iterate(std::span<const Node> chosen, double progress) override {
    const Cost before = work_.plan.cost();
    settle(method_->iterate(chosen, progress));
    lastGain_ = before - work_.plan.cost();
  }

  bool offer(Routes routes, double tolerance) override {
    // A descent from a plan this much dearer takes long, and seldom catches up.
    constexpr double kHopeless = 1.25;
    const double excess = standing().first;
    const auto cost = static_cast<double>(work_.plan.cost());
    if (excess == 0 && work_.plan.instance().costOf(routes) > kHopeless * cost) return false;
    clearPlan(work_.plan);
    completePlan(work_, std::move(routes));
    mendPlan(work_, Method<Kind>::kBreadth);
    const bool cheaper = static_cast<double>(work_.plan.cost()) < tolerance * cost;
    const bool accepted = standing().first < excess || (standing().first == excess && cheaper);
    settle(accepted);
    return accepted;
  }

  void tightenFleet(FleetSchedule& schedule, double progress) override {
    // The chains leave work for the iterations, so early on a plan may get a little dearer for the sake of a route.
    constexpr double kAllowedEdges = 10;
    const double allowance = kAllowedEdges * calibration_.typicalEdge * (1 - progress);
    const Cost before = work_.plan.cost();
    tighten(work_, schedule, allowance, [this](bool accepted) { settle(accepted); });
    lastGain_ += before - work_.plan.cost();  // so that the gains add up to the change in cost
  }

  void recalibrate(const Calibration& calibration) override {
    calibration_ = calibration;
    method_.emplace(work_, calibration_);
  }

  [[nodiscard]] Calibration calibration() const override { return calibration_; }
  [[nodiscard]] Routes currentRoutes() const override { return routesOf(work_.plan); }
  [[nodiscard]] Best best() const override { return {work_.bestCost, work_.bestRouteCount}; }

  [[nodiscard]] Standing standing() const override {
    return {work_.plan.weigh(work_.plan.excess()), work_.plan.cost()};
  }

  [[nodiscard]] Routes bestRoutes() const override {
    return work_.bestCost < kHugeCost ? work_.best.routes() : currentRoutes();
  }

 private:
  // Makes the first plan, and measures it if the start has not been.
  Calibration begin(const WalkStart& start) {
    if (!start.seam.empty()) {
      closeSeam(start);
    } else if (start.resume) {
      loadRoutes(work_.plan, *start.routes);
    } else if (start.routes) {
      completePlan(work_, *start.routes);
    } else if (start.effort.isSpent()) {
      DefaultMethod<Kind>::construct(work_);  // the paper's start is slower, and needs neighbour lists
    } else {
      Method<Kind>::construct(work_);
    }
    if (!start.resume) mendPlan(work_, Method<Kind>::kBreadth);
    settle(true);
    if (!start.routes && start.preset == Preset::Default) settle(topUpPays(work_));
    return start.calibration.typicalEdge > 0 ? start.calibration : Calibration{typicalEdgeOf(work_.plan)};
  }

  // Committing first keeps the repair and the descent to what changes from here on.
  void closeSeam(const WalkStart& start) {
    loadRoutes(work_.plan, *start.routes);
    work_.focus.confineTo(start.seam);
    publish(true);
    Calibration calibration = start.calibration;
    const double price = Price(work_.plan.instance(), calibration).at(work_.plan.distance(kDepot, start.seam[0]), true);
    insertAtPrice(work_.plan, work_.random, price);
    work_.localSearch.enqueueChanged();
    work_.localSearch.descend(Method<Kind>::kBreadth, price);
    insertGreedily(work_, true);
  }

  void settle(bool accepted) {
    if (accepted) work_.recordIfBest();
    publish(accepted);
  }

  void publish(bool accepted) {
    if (accepted && mirror_) mirror_->copyEdits(work_.plan);
    work_.settle(accepted);
  }

  Workspace<Kind> work_;
  std::optional<Mirror> mirror_;
  Calibration calibration_;
  std::optional<Method<Kind>> method_;
  std::vector<Node> chosen_;
  Cost lastGain_ = 0;
};

template <template <class> class Method>
std::unique_ptr<Walk> createWith(const Instance& instance, const WalkStart& start) {
  return instance.withKind([&]<class Kind>(Kind) -> std::unique_ptr<Walk> {
    return std::make_unique<MethodWalk<Kind, Method>>(instance, start);
  });
}

}  // namespace

std::unique_ptr<Walk> Walk::create(const Instance& instance, const WalkStart& start) {
  if (start.preset == Preset::Paper) return createWith<PaperMethod>(instance, start);
  return createWith<DefaultMethod>(instance, start);
}

}  // namespace ails
