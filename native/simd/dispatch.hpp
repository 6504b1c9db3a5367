#pragma once

#include <vector>

#include "simd/kernels.hpp"

namespace ails {

// The kernels that this processor can run, widest first.
std::vector<const Kernels*> supportedKernels();

// The widest, or those that the environment variable AILS_KERNELS names. Throws std::invalid_argument for another name.
const Kernels& chosenKernels();

}  // namespace ails
