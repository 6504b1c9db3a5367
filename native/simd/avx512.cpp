#include <immintrin.h>

#include "simd/screens.hpp"

namespace ails {
namespace {

struct Avx512 {
  static constexpr int kWidth = 16;
  using Floats = __m512;

  static Floats all(float value) { return _mm512_set1_ps(value); }
  static Floats min(Floats a, Floats b) { return _mm512_min_ps(a, b); }
  static Floats max(Floats a, Floats b) { return _mm512_max_ps(a, b); }
  static Floats roundedRoot(Floats a) { return _mm512_roundscale_ps(_mm512_sqrt_ps(a), _MM_FROUND_NO_EXC); }
  static unsigned less(Floats a, Floats b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
  static unsigned equals(Floats words, int value) {
    return _mm512_cmpeq_epi32_mask(_mm512_castps_si512(words), _mm512_set1_epi32(value));
  }
  static Floats choose(unsigned mask, Floats a, Floats b) {
    return _mm512_mask_blend_ps(static_cast<__mmask16>(mask), b, a);
  }
  static float least(Floats a) { return _mm512_reduce_min_ps(a); }
  static int firstBit(std::uint64_t mask) { return __builtin_ctzll(mask); }
  static Floats load(const std::int32_t* words) { return _mm512_loadu_ps(words); }
  static Floats addWords(Floats a, Floats b) {
    return _mm512_castsi512_ps(_mm512_add_epi32(_mm512_castps_si512(a), _mm512_castps_si512(b)));
  }
  static Floats lookUp(const float* table, Floats words) {
    return _mm512_i32gather_ps(_mm512_castps_si512(words), table, 4);
  }

  static void loadFour(const char* base, const std::int32_t* hosts, Floats& a, Floats& b, Floats& c, Floats& d) {
    const auto words = [&](int lane) {
      return _mm_load_ps(reinterpret_cast<const float*>(base + std::int64_t{hosts[lane]} * kCardStride));
    };
    const auto row = [&](int lane) {
      Floats quarters = _mm512_broadcast_f32x4(words(lane));
      quarters = _mm512_mask_broadcast_f32x4(quarters, 0x00f0, words(lane + 4));
      quarters = _mm512_mask_broadcast_f32x4(quarters, 0x0f00, words(lane + 8));
      return _mm512_mask_broadcast_f32x4(quarters, 0xf000, words(lane + 12));
    };
    const Floats rows[] = {row(0), row(1), row(2), row(3)};
    const Floats low01 = _mm512_unpacklo_ps(rows[0], rows[1]);
    const Floats high01 = _mm512_unpackhi_ps(rows[0], rows[1]);
    const Floats low23 = _mm512_unpacklo_ps(rows[2], rows[3]);
    const Floats high23 = _mm512_unpackhi_ps(rows[2], rows[3]);
    a = _mm512_shuffle_ps(low01, low23, 0x44);
    b = _mm512_shuffle_ps(low01, low23, 0xee);
    c = _mm512_shuffle_ps(high01, high23, 0x44);
    d = _mm512_shuffle_ps(high01, high23, 0xee);
  }
};

}  // namespace

const Kernels kAvx512Kernels = kernelsOf<Avx512>("avx512");

}  // namespace ails
