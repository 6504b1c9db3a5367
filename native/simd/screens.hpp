#pragma once

#include "simd/leads_kernel.hpp"
#include "simd/place_kernel.hpp"

namespace ails {

template <class Lanes, Geometry kGeometry, bool kLimited>
inline constexpr Screen kScreen{cheapestPlace<Lanes, kGeometry, kLimited>,
                                LeadsKernel<Lanes, kGeometry, kLimited>::findLeads};

// Every screen for one instruction set, in the order of `Geometry`.
template <class Lanes>
constexpr Kernels kernelsOf(const char* name) {
  return {name,
          {{kScreen<Lanes, Geometry::Plane, false>, kScreen<Lanes, Geometry::Plane, true>},
           {kScreen<Lanes, Geometry::OpenPlane, false>, kScreen<Lanes, Geometry::OpenPlane, true>},
           {kScreen<Lanes, Geometry::Table, false>, kScreen<Lanes, Geometry::Table, true>},
           {kScreen<Lanes, Geometry::OneWayTable, false>, kScreen<Lanes, Geometry::OneWayTable, true>}}};
}

}  // namespace ails
