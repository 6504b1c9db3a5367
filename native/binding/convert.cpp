#include "binding/convert.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace ails::binding {
namespace {

// In the order of their enumerations.
constexpr std::array kMetrics{"euclidean", "rounded", "ceiling",     "manhattan", "roundedManhattan",
                              "att",       "geo",     "greatCircle", "matrix"};
constexpr std::array kPresets{"default", "paper"};
constexpr std::array kStopReasons{"", "time", "iterations", "stalled", "target", "aborted"};

Napi::Object toObject(const Napi::Value& value, const std::string& name) {
  if (!value.IsObject()) throw Napi::TypeError::New(value.Env(), name + " must be an object");
  return value.As<Napi::Object>();
}

double number(const Napi::Object& owner, const std::string& name, double absent) {
  const Napi::Value value = owner.Get(name);
  if (value.IsUndefined()) return absent;
  if (!value.IsNumber() || std::isnan(value.As<Napi::Number>().DoubleValue())) {
    throw Napi::TypeError::New(owner.Env(), name + " must be a number");
  }
  return value.As<Napi::Number>().DoubleValue();
}

template <class Choice>
Choice choice(const Napi::Object& owner, const std::string& name, std::span<const char* const> names) {
  const std::string text = owner.Get(name).ToString();
  const auto found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) throw Napi::RangeError::New(owner.Env(), "unknown " + name + ": " + text);
  return static_cast<Choice>(found - names.begin());
}

Routes toRoutes(std::span<const Node> tour) {
  Routes routes(1);
  for (const Node node : tour) {
    if (node == kDepot) {
      routes.emplace_back();
    } else {
      routes.back().push_back(node);
    }
  }
  return routes;
}

}  // namespace

Problem toProblem(const Napi::Value& value, Borrowed& borrowed) {
  const Napi::Object source = toObject(value, "the problem");
  Problem problem;
  problem.metric = choice<MetricKind>(source, "metric", kMetrics);
  if (problem.metric == MetricKind::Matrix) {
    problem.matrix = borrowed.array<double>(source, "matrix");
  } else {
    problem.coordinates = borrowed.array<double>(source, "coordinates");
  }
  problem.demands = borrowed.array<double>(source, "demands");
  problem.capacity = number(source, "capacity", -1);
  problem.vehicles = number(source, "vehicles", kInfinity);
  problem.maxDistance = number(source, "maxDistance", kInfinity);
  problem.serviceTime = number(source, "serviceTime", 0);
  problem.openRoutes = source.Get("openRoutes").ToBoolean();
  return problem;
}

Settings toSettings(const Napi::Value& value) {
  const Napi::Object source = toObject(value, "the settings");
  Settings settings;
  settings.preset = choice<Preset>(source, "preset", kPresets);
  const double seed = number(source, "seed", 0);
  if (seed < 0 || seed > 0x1p53) throw Napi::RangeError::New(value.Env(), "seed must be from 0 to 2^53");
  settings.seed = static_cast<std::uint64_t>(seed);
  settings.threads = static_cast<int>(std::clamp<double>(number(source, "threads", 1), 0, kMostThreads + 1));
  settings.stop.seconds = number(source, "seconds", kInfinity);
  settings.stop.cpuSeconds = number(source, "cpuSeconds", kInfinity);
  settings.stop.iterations = number(source, "iterations", kInfinity);
  settings.stop.stallSeconds = number(source, "stallSeconds", kInfinity);
  settings.stop.targetCost = number(source, "targetCost", -kInfinity);
  if (const Napi::Value initial = source.Get("initial"); !initial.IsUndefined()) {
    settings.initial = toRoutes(Borrowed::view<Node>(initial, "initial"));
  }
  return settings;
}

Mirror toMirror(const Napi::Value& value, Borrowed& borrowed) {
  const Napi::Object source = toObject(value, "the mirror");
  return {.state = borrowed.array<double>(source, "state"),
          .next = borrowed.array<Node>(source, "next"),
          .previous = borrowed.array<Node>(source, "previous"),
          .route = borrowed.array<RouteId>(source, "route"),
          .routeLoad = borrowed.array<double>(source, "routeLoad"),
          .routeSize = borrowed.array<int>(source, "routeSize"),
          .routeFirst = borrowed.array<Node>(source, "routeFirst"),
          .routeLast = borrowed.array<Node>(source, "routeLast")};
}

Napi::Value fromMonitor(Napi::Env env, const Monitor& monitor) {
  Napi::Object status = Napi::Object::New(env);
  const StopReason reason = monitor.stopReason;
  if (reason != StopReason::None) status.Set("stopReason", kStopReasons[static_cast<std::size_t>(reason)]);
  status.Set("iterations", static_cast<double>(monitor.iterations.load()));
  status.Set("cost", monitor.cost.load());
  status.Set("routeCount", monitor.routeCount.load());
  return status;
}

Napi::Value fromBest(Napi::Env env, const Search& search) {
  std::vector<Node> tour;
  for (const auto& route : search.bestRoutes()) {
    tour.insert(tour.end(), route.begin(), route.end());
    tour.push_back(kDepot);
  }
  Napi::Object plan = Napi::Object::New(env);
  plan.Set("tour", fromNodes(env, tour));
  plan.Set("feasible", search.isFeasible());
  if (search.isProvedImpossible()) plan.Set("impossible", true);
  return plan;
}

Napi::Value fromTrace(Napi::Env env, std::span<const TracePoint> trace) {
  Napi::Float64Array array = Napi::Float64Array::New(env, 3 * trace.size());
  std::size_t cell = 0;
  for (const TracePoint& point : trace) {
    for (const double figure : {point.seconds, point.iterations, point.cost}) array[cell++] = figure;
  }
  return array;
}

Napi::Value fromNodes(Napi::Env env, std::span<const Node> nodes) {
  Napi::Int32Array array = Napi::Int32Array::New(env, nodes.size());
  std::copy(nodes.begin(), nodes.end(), array.Data());
  return array;
}

}  // namespace ails::binding
