// The paper preset's ruin size and threshold, against figures worked out from AILS-II's rules.
#include "search/paper_control.hpp"

#include "harness.hpp"

namespace ails::test {
namespace {

int countAfter(int customers, int uses, int edges, double progress) {
  RuinSize size(customers);
  for (int use = 0; use < uses; ++use) size.adapt(edges, progress);
  return size.count();
}

// Thirty costs with a minimum of 100 and a mean of 200.
Threshold warmedUp() {
  Threshold threshold;
  for (int seen = 0; seen < 30; ++seen) threshold.accepts(seen % 2 == 0 ? 100 : 300, 0);
  return threshold;
}

const Test schedule("the ruin size starts at 30 and adapts every 30 uses", [] {
  CHECK_EQUAL(countAfter(1000, 29, 60, 0), 30);
  CHECK_EQUAL(countAfter(1000, 30, 60, 0), 15);
  CHECK_EQUAL(countAfter(1000, 59, 60, 0), 15);
  CHECK_EQUAL(countAfter(1000, 60, 60, 0), 7);
});

const Test target("the target distance falls geometrically from 30 to 15", [] {
  CHECK_EQUAL(countAfter(1000, 30, 3, 0), 300);
  CHECK_EQUAL(countAfter(1000, 30, 3, 0.5), 212);
  CHECK_EQUAL(countAfter(1000, 30, 3, 1), 150);
});

const Test bounds("the ruin size stays from 1 to the number of customers", [] {
  CHECK_EQUAL(countAfter(8, 0, 0, 0), 8);
  CHECK_EQUAL(countAfter(100, 30, 1, 0), 100);
  CHECK_EQUAL(countAfter(100, 30, 0, 0), 100);
  CHECK_EQUAL(countAfter(100, 30, 5000, 0), 1);
});

// The new cost c joins the mean with weight 1/30, so the bar is where c = 100 + eta * (100 + (c - 200) / 30).
const Test eta("the threshold falls geometrically from the mean to a hundredth above the minimum", [] {
  CHECK(warmedUp().accepts(199.9, 0));
  CHECK(!warmedUp().accepts(200.1, 0));
  CHECK(warmedUp().accepts(109.6, 0.5));
  CHECK(!warmedUp().accepts(109.8, 0.5));
  CHECK(warmedUp().accepts(100.96, 1));
  CHECK(!warmedUp().accepts(100.98, 1));
});

const Test memory("the threshold remembers a minimum for 30 to 60 local optima", [] {
  for (int earlier = 0; earlier < 70; ++earlier) {
    Threshold threshold;
    for (int seen = 0; seen < earlier; ++seen) threshold.accepts(200, 1);
    CHECK(threshold.accepts(100, 1));
    int refused = 0;
    while (refused < 100 && !threshold.accepts(200, 1)) ++refused;
    CHECK(refused >= 30 && refused < 60);
  }
});

}  // namespace
}  // namespace ails::test
