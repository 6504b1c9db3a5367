#include <bit>
#include <cmath>
#include <cstring>
#include <initializer_list>

#include "simd/screens.hpp"

namespace ails {
namespace {

// The twin of the vector kernels, one host at a time, for every other processor.
struct Scalar {
  static constexpr int kWidth = 1;
  using Floats = float;

  static float all(float value) { return value; }
  static float min(float a, float b) { return a < b ? a : b; }
  static float max(float a, float b) { return a > b ? a : b; }
  static float roundedRoot(float a) { return std::rint(std::sqrt(a)); }
  static unsigned less(float a, float b) { return a < b ? 1 : 0; }
  static unsigned equals(float word, int value) { return std::bit_cast<int>(word) == value ? 1 : 0; }
  static float choose(unsigned mask, float a, float b) { return (mask & 1U) != 0 ? a : b; }
  static float least(float a) { return a; }
  static int firstBit(std::uint64_t mask) { return std::countr_zero(mask); }
  static float load(const std::int32_t* word) { return std::bit_cast<float>(*word); }
  static float addWords(float a, float b) {
    return std::bit_cast<float>(std::bit_cast<int>(a) + std::bit_cast<int>(b));
  }
  static float lookUp(const float* table, float word) { return table[std::bit_cast<int>(word)]; }

  static void loadFour(const char* base, const std::int32_t* hosts, float& a, float& b, float& c, float& d) {
    const char* word = base + std::int64_t{*hosts} * kCardStride;
    for (float* into : {&a, &b, &c, &d}) {
      std::memcpy(into, word, sizeof(float));
      word += sizeof(float);
    }
  }
};

}  // namespace

const Kernels kScalarKernels = kernelsOf<Scalar>("scalar");

}  // namespace ails
