#pragma once

#include <cstdint>

#include "simd/card.hpp"

namespace ails {

// One customer against a list of hosts. Bit i of a mask stands for host i.
struct Scan {
  const char* cards;
  const float* rooms;  // by route, from -1: the capacity less the load
  const std::int32_t* hosts;
  int blocks;
  std::int32_t customer;
  float price;  // of a unit of overload
};

struct RoughPlace {
  float score;  // detour + price * added overload; infinite if there is no place
  std::int32_t after;
};

// The hosts for which a move may score below a bar.
struct Leads {
  std::uint64_t shift = 0;
  std::uint64_t opening = 0;  // a Shift to another route that would pay if there were room: half of a Swap*
  std::uint64_t swap = 0;
  std::uint64_t swapStar = 0;
  // The new edge joins the customer to the host, and one old edge of each is cut: the one in, or the one out.
  std::uint64_t cutOutOut = 0;
  std::uint64_t cutInIn = 0;
  std::uint64_t cutOutIn = 0;
  std::uint64_t cutInOut = 0;
};

// The inner loops for plain instances, compiled once for each instruction set. All give the same bits.
struct Kernels {
  const char* name;
  RoughPlace (*cheapestPlace)(const Scan& scan, std::uint64_t skipped);
  Leads (*findLeads)(const Scan& scan, float saving, float bar, float loadDoubt);
};

extern const Kernels kScalarKernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;

}  // namespace ails
