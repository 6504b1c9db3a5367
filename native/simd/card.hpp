#pragma once

#include <cstdint>

namespace ails {

// A stop in single precision, starting with three groups of four words that vector code loads whole. The rough figures
// only steer the search: whatever they suggest is priced exactly before it counts.
struct Card {
  float previousX = 0;
  float previousY = 0;
  float nextX = 0;
  float nextY = 0;

  float x = 0;
  float y = 0;
  float roughIn = 0;
  float roughOut = 0;

  std::int32_t route = -1;
  float roughDemand = 0;
  // The route's load up to and including this stop, and after it. Edits leave them a little out of date.
  float roughHead = 0;
  float roughTail = 0;

  std::int32_t next = -1;
  std::int32_t previous = -1;
};

// Cards lie this many bytes apart, each at the start of its stop.
inline constexpr int kCardStride = 112;

// Lists of hosts are read in blocks of this many. Node 0 is on no route, so it serves as padding.
inline constexpr int kBlock = 16;

}  // namespace ails
