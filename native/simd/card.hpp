#pragma once

#include <cstdint>

namespace ails {

// Where a stop lies, for the kernels. On a plane these are coordinates, measured from the depot. In a table they hold
// the bits of two integers: the stop's column, and the start of its row.
struct Spot {
  float x = 0;
  float y = 0;
};

// On a plane the depot's x is minus zero, which no difference of coordinates gives. An open route ends there for free.
inline constexpr std::int32_t kDepotBits = INT32_MIN;

// A stop in single precision, starting with four groups of four words that vector code loads whole. The rough figures
// only steer the search: whatever they suggest is priced exactly before it counts.
struct Card {
  Spot previousSpot;
  Spot nextSpot;

  Spot spot;
  float roughIn = 0;
  float roughOut = 0;

  std::int32_t route = -1;
  float roughDemand = 0;
  // The route's load up to and including this stop, and after it. Edits leave these sums, and those below, a little out
  // of date.
  float roughHead = 0;
  float roughTail = 0;

  // For route limits and one-way distances only. An edge's skew is how much longer it is when driven the other way.
  float headLength = 0;  // up to and including this stop, with service
  float headSkew = 0;
  float inSkew = 0;
  float outSkew = 0;

  std::int32_t next = -1;
  std::int32_t previous = -1;
};

// Cards lie this many bytes apart, each at the start of its stop, so that the four groups share one cache line.
inline constexpr int kCardStride = 128;

// Lists of hosts are read in blocks of this many. Node 0 is on no route, so it serves as padding.
inline constexpr int kBlock = 16;

}  // namespace ails
