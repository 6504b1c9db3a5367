#pragma once

#include <cstdint>

#include "simd/card.hpp"

namespace ails {

// How the kernels get the distance between two spots.
enum class Geometry : std::uint8_t { Plane, OpenPlane, Table, OneWayTable };
inline constexpr int kGeometries = 4;

// What the kernels know of a plan.
struct PlanView {
  const char* cards = nullptr;
  const float* rooms = nullptr;   // by route, from -1: the capacity less the load
  const float* slacks = nullptr;  // likewise: the route limit less the length and the service
  const float* table = nullptr;
  float lengthLimit = 0;
  float lengthWeight = 0;  // the overload that counts as much as a unit of excess length
};

// One customer against a list of hosts. Bit i of a mask stands for host i.
struct Scan {
  const PlanView* plan;
  const std::int32_t* hosts;
  int blocks;
  std::int32_t customer;
  float price;    // of a unit of overload
  float service;  // the customer's, under a route limit
};

// What a search for moves needs beyond a scan.
struct Quest {
  float saving;           // of taking the customer out of its route
  float bar;              // a move must score below this
  float loadDoubt;        // how far off a stale sum of loads may be
  float lengthDoubt = 0;  // and one of lengths
  float routeSkew = 0;    // of the customer's whole route
};

struct RoughPlace {
  float score;  // detour + price * added excess; infinite if there is no place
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

// The two inner loops, for one kind of problem.
struct Screen {
  RoughPlace (*cheapestPlace)(const Scan& scan, std::uint64_t skipped);
  Leads (*findLeads)(const Scan& scan, const Quest& quest);
};

// The screens, compiled once for each instruction set. All give the same bits.
struct Kernels {
  const char* name;
  Screen screens[kGeometries][2];  // by geometry, then without and with a route limit
};

extern const Kernels kScalarKernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;

}  // namespace ails
