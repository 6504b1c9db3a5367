#include "simd/dispatch.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace ails {

std::vector<const Kernels*> supportedKernels() {
  std::vector<const Kernels*> kernels;
#ifdef AILS_X86_KERNELS
  if (__builtin_cpu_supports("avx512f") != 0) kernels.push_back(&kAvx512Kernels);
  if (__builtin_cpu_supports("avx2") != 0) kernels.push_back(&kAvx2Kernels);
#endif
  kernels.push_back(&kScalarKernels);
  return kernels;
}

const Kernels& chosenKernels() {
  const char* variable = std::getenv("AILS_KERNELS");  // NOLINT(concurrency-mt-unsafe): read on the caller's thread
  const std::string wanted = variable == nullptr ? "" : variable;
  std::string names;
  for (const Kernels* kernels : supportedKernels()) {
    if (wanted.empty() || wanted == kernels->name) return *kernels;
    names += std::string(" ") + kernels->name;
  }
  throw std::invalid_argument("AILS_KERNELS is " + wanted + ", but this processor runs only:" + names);
}

}  // namespace ails
