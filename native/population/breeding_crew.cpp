#include "population/breeding_crew.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "population/breeder.hpp"

namespace ails {
namespace {

constexpr double kFirstSpacing = 0.5;  // it falls to nothing, so that the population agrees as the budget ends
constexpr double kRoundPerNode = 4;    // iterations

// More iterations buy both more founders and better ones.
double founderCount(double iterationsPerCustomer) {
  return std::clamp(std::sqrt(iterationsPerCustomer) / 6, 8.0, 100.0);
}

}  // namespace

bool BreedingCrew::pays(const Instance& instance, Best first, double iterations) {
  constexpr int kMostCustomers = 1500;  // beyond that, two plans seldom have groups of routes that match
  constexpr int kLeastRoutes = 4;
  const int customers = instance.customerCount();
  if (first.cost == kHugeCost || first.routeCount < kLeastRoutes || customers > kMostCustomers) return false;
  return iterations / customers >= std::max({100 * first.routeCount, 4 * customers, 1000});
}

BreedingCrew::BreedingCrew(const Instance& instance, const Walk& first, int threads, std::uint64_t seed,
                           double iterations, Budget& budget, Monitor& monitor)
    : Crew(instance, first, threads, budget, monitor),
      firstRoutes_(bestRoutes()),
      population_(Member(firstRoutes_, bestCost(), instance.size())),
      harvests_(threads),
      foundersEach_(static_cast<int>(std::ceil(founderCount(iterations / instance.customerCount()) / threads))) {
  Random random(~seed);
  for (int thread = 0; thread < threads; ++thread) seeds_.push_back(random.bits());
  BreedingCrew::deal();
}

std::unique_ptr<Driver> BreedingCrew::join(int thread, const WalkStart& style) {
  return std::make_unique<Breeder>(*this, thread, seeds_[thread], style);
}

void BreedingCrew::gather() {
  const auto record = [this](const Member& member) {
    if (member.cost() < bestCost()) recordIfBest(member.cost(), member.routes());
  };
  for (Harvest& slot : harvests_) {
    Harvest harvest = std::exchange(slot, {});
    if (harvest.unfinished) record(*harvest.unfinished);
    for (Member& founder : harvest.founders) {
      record(founder);
      population_.addFounder(std::move(founder));
    }
    for (Member& child : harvest.children) {
      record(child);
      population_.offer(std::move(child));
    }
  }
}

void BreedingCrew::deal() {
  beginRound(kRoundPerNode * instance().size());
  population_.setSpacing(kFirstSpacing * (1 - progress()) / (1 - kFounding));
}

}  // namespace ails
