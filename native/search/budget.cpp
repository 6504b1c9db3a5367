#include "search/budget.hpp"

#include <algorithm>
#include <cmath>

#ifdef _WIN32
#include <windows.h>
#else
#include <ctime>
#endif

namespace ails {
namespace {

constexpr double kCpuReadSeconds = 0.0005;  // the CPU clock is a system call, too slow for every iteration
constexpr double kGraceSeconds = 0.05;
constexpr double kLongestSeconds = 1e9;    // a clock cannot count much further
constexpr double kTraceStep = 1.08;        // about 30 points for each tenfold of time
constexpr double kTargetTolerance = 1e-9;  // fixed-point costs are not exact

double threadCpuSeconds() {
#ifdef _WIN32
  FILETIME created, ended, kernel, user;
  GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user);
  const auto seconds = [](FILETIME time) { return (time.dwHighDateTime * 0x1p32 + time.dwLowDateTime) * 1e-7; };
  return seconds(kernel) + seconds(user);
#else
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
#endif
}

}  // namespace

Budget::Budget(const StopRules& rules, Monitor& monitor)
    : rules_(rules), monitor_(monitor), cpuStart_(threadCpuSeconds()) {}

Budget::Budget(Budget& outer, double share, bool sameInstance, Monitor& monitor)
    : monitor_(monitor),
      outer_(&outer),
      sharesRecords_(sameInstance),
      abort_(outer.abort_),
      cpuStart_(threadCpuSeconds()) {
  // A stall rule would end the outer search while this one sets no record for it.
  rules_.seconds = share * std::min(outer.rules_.seconds - outer.elapsed(), outer.rules_.stallSeconds);
  rules_.cpuSeconds = share * (outer.rules_.cpuSeconds - (cpuStart_ - outer.cpuStart_));
  rules_.iterations = std::floor(share * outer.iterationsLeft());
  if (sameInstance) rules_.targetCost = outer.rules_.targetCost;
}

Effort Budget::effort(int threads) const {
  Effort effort{threads, abort_};
  const std::chrono::duration<double> allowed(rules_.seconds + kGraceSeconds);
  if (rules_.seconds < kLongestSeconds)
    effort.deadline = rules_.start + std::chrono::duration_cast<Clock::duration>(allowed);
  return effort;
}

double Budget::expectedIterations(double perSecond) const {
  if (rules_.iterations < kInfinity) return iterationsLeft();
  return std::min(rules_.seconds, rules_.cpuSeconds) * (1 - origin_) * perSecond;
}

void Budget::restartProgress() {
  if (progress_ < 1) origin_ = progress_;
}

double Budget::elapsed() const { return std::chrono::duration<double>(Clock::now() - rules_.start).count(); }

void Budget::countIterations(std::int64_t count) {
  iterations_ += count;
  if (outer_ != nullptr) outer_->countIterations(count);
  monitor_.iterations.store(iterations_, std::memory_order_relaxed);
}

void Budget::recordBest(double cost, int routeCount) {
  if (!trace_.empty() && cost >= trace_.back().cost) return;
  if (sharesRecords_) outer_->recordBest(cost, routeCount);
  monitor_.cost.store(cost, std::memory_order_relaxed);
  monitor_.routeCount.store(routeCount, std::memory_order_relaxed);
  const TracePoint point{elapsed(), static_cast<double>(iterations_), cost};
  if (trace_.size() > 1 && point.seconds < traceDue_) {
    trace_.back() = point;
  } else {
    trace_.push_back(point);
    traceDue_ = point.seconds * kTraceStep;
  }
}

bool Budget::isSpent() {
  const StopReason why = check();
  if (why != StopReason::None) monitor_.stopReason = why;
  return why != StopReason::None;
}

StopReason Budget::check() {
  const double seconds = elapsed();
  if (rules_.cpuSeconds < kInfinity && seconds - cpuReadAt_ > kCpuReadSeconds) {
    cpuReadAt_ = seconds;
    cpuSeconds_ = threadCpuSeconds() - cpuStart_;
  }
  if (const StopReason why = reason(seconds); why != StopReason::None) return why;
  if (rules_.iterations < kInfinity) {
    progress_ = static_cast<double>(iterations_) / rules_.iterations;
  } else {
    // A hot search finds no new best, so one that is about to stall cools first.
    const double stalled = trace_.empty() ? 0 : (seconds - trace_.back().seconds) / rules_.stallSeconds;
    progress_ = std::max({progress_, seconds / rules_.seconds, cpuSeconds_ / rules_.cpuSeconds, stalled});
  }
  return StopReason::None;
}

void Budget::finish() {
  if (!isSpent()) monitor_.stopReason = StopReason::Stalled;
}

StopReason Budget::reason(double seconds) const {
  if (abort_->load(std::memory_order_relaxed)) return StopReason::Aborted;
  if (!trace_.empty()) {
    if (trace_.back().cost * (1 - kTargetTolerance) <= rules_.targetCost) return StopReason::Target;
    if (seconds - trace_.back().seconds >= rules_.stallSeconds) return StopReason::Stalled;
  }
  if (static_cast<double>(iterations_) >= rules_.iterations) return StopReason::Iterations;
  if (seconds >= rules_.seconds || cpuSeconds_ >= rules_.cpuSeconds) return StopReason::Time;
  return StopReason::None;
}

}  // namespace ails
