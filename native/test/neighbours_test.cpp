// Fixed-point distances equal the problem's own, and neighbour lists equal a plain scan.
#include <algorithm>
#include <cmath>

#include "model/instance.hpp"
#include "sample.hpp"
#include "simd/dispatch.hpp"

namespace ails::test {
namespace {

// Ties may fall either way, so distances are compared and not ids.
void checkRow(std::span<const Node> row, Node from, int size, const std::function<Cost(Node)>& distanceTo) {
  std::vector<Cost> scanned;
  for (Node to = 1; to < size; ++to) {
    if (to != from) scanned.push_back(distanceTo(to));
  }
  std::sort(scanned.begin(), scanned.end());
  for (std::size_t rank = 0; rank < row.size(); ++rank) {
    CHECK(row[rank] != from && row[rank] != kDepot);
    CHECK_EQUAL(std::count(row.begin(), row.end(), row[rank]), 1);
    CHECK_EQUAL(distanceTo(row[rank]), scanned[rank]);
  }
}

void checkNeighbours(const Sample& sample, int threads) {
  const Instance instance(sample.problem(), chosenKernels(), {threads});
  const int size = instance.size();
  for (Node from = 1; from < size; ++from) {
    const auto row = instance.neighbours(from, kMostNeighbours);
    CHECK_EQUAL(std::ssize(row), std::min(kMostNeighbours, size - 2));
    checkRow(row, from, size,
             [&](Node to) { return std::min(instance.distance(from, to), instance.distance(to, from)); });
  }
  const int count = std::min(10, size - 2);
  const std::vector<int> table = neighbourTable(instance.metric(), instance.problemIds(), count);
  CHECK_EQUAL(std::ssize(table), size * count);
  for (Node from = 0; from < size; ++from) {
    checkRow(std::span(table).subspan(from * count, count), from, size,
             [&](Node to) { return instance.distance(from, to); });
  }
}

const Test distances("fixed-point distances equal the problem's", [] {
  forEachSample(40, 2, [](const Sample& sample, std::uint64_t) {
    const Metric metric(sample.problem());
    const double tolerance = sample.metric == MetricKind::GreatCircle ? 1e-6 : 1e-8;  // of 1,000 km, or of 1,000
    for (Node from = 0; from < sample.size(); ++from) {
      for (Node to = 0; to < sample.size(); ++to) {
        const double expected = sample.distance(from, to);
        const Cost fixed = metric.distance(from, to);
        CHECK(expected == kInfinity ? fixed == metric.noRoad()
                                    : std::abs(static_cast<double>(fixed) / metric.scale() - expected) < tolerance);
      }
    }
  });
});

const Test scan("neighbour lists equal a plain scan", [] {
  for (const int customers : {1, 2, 17, 41, 150}) {
    forEachSample(customers, 1, [](const Sample& sample, std::uint64_t) { checkNeighbours(sample, 1); });
  }
});

const Test layouts("neighbour lists survive Manhattan distances, a line, a single point and threads", [] {
  Sample sample = makeSample(Shape::Plain, 500, 1);
  sample.metric = MetricKind::Manhattan;
  checkNeighbours(sample, 3);
  sample.metric = MetricKind::Euclidean;
  for (Node node = 0; node < sample.size(); ++node) sample.coordinates[2 * node] = 7;
  checkNeighbours(sample, 3);
  std::fill(sample.coordinates.begin(), sample.coordinates.end(), 7);
  checkNeighbours(sample, 3);
});

}  // namespace
}  // namespace ails::test
