#include <immintrin.h>

#include "simd/screens.hpp"

namespace ails {
namespace {

struct Avx2 {
  static constexpr int kWidth = 8;
  using Floats = __m256;

  static Floats all(float value) { return _mm256_set1_ps(value); }
  static Floats min(Floats a, Floats b) { return _mm256_min_ps(a, b); }
  static Floats max(Floats a, Floats b) { return _mm256_max_ps(a, b); }
  static Floats roundedRoot(Floats a) { return _mm256_round_ps(_mm256_sqrt_ps(a), _MM_FROUND_NO_EXC); }
  static unsigned less(Floats a, Floats b) { return _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ)); }
  static unsigned equals(Floats words, int value) {
    const __m256i same = _mm256_cmpeq_epi32(_mm256_castps_si256(words), _mm256_set1_epi32(value));
    return _mm256_movemask_ps(_mm256_castsi256_ps(same));
  }
  static Floats choose(unsigned mask, Floats a, Floats b) {
    const __m256i toSign = _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24);
    const __m256i signs = _mm256_sllv_epi32(_mm256_set1_epi32(static_cast<int>(mask)), toSign);
    return _mm256_blendv_ps(b, a, _mm256_castsi256_ps(signs));
  }
  static float least(Floats a) {
    __m128 half = _mm_min_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    half = _mm_min_ps(half, _mm_movehl_ps(half, half));
    return _mm_cvtss_f32(_mm_min_ss(half, _mm_movehdup_ps(half)));
  }
  static int firstBit(std::uint64_t mask) { return __builtin_ctzll(mask); }
  static Floats load(const std::int32_t* words) { return _mm256_loadu_ps(reinterpret_cast<const float*>(words)); }
  static Floats addWords(Floats a, Floats b) {
    return _mm256_castsi256_ps(_mm256_add_epi32(_mm256_castps_si256(a), _mm256_castps_si256(b)));
  }
  static Floats lookUp(const float* table, Floats words) {
    return _mm256_i32gather_ps(table, _mm256_castps_si256(words), 4);
  }

  static void loadFour(const char* base, const std::int32_t* hosts, Floats& a, Floats& b, Floats& c, Floats& d) {
    const auto words = [&](int lane) {
      return _mm_load_ps(reinterpret_cast<const float*>(base + std::int64_t{hosts[lane]} * kCardStride));
    };
    const auto row = [&](int lane) { return _mm256_set_m128(words(lane + 4), words(lane)); };
    const Floats rows[] = {row(0), row(1), row(2), row(3)};
    const Floats low01 = _mm256_unpacklo_ps(rows[0], rows[1]);
    const Floats high01 = _mm256_unpackhi_ps(rows[0], rows[1]);
    const Floats low23 = _mm256_unpacklo_ps(rows[2], rows[3]);
    const Floats high23 = _mm256_unpackhi_ps(rows[2], rows[3]);
    a = _mm256_shuffle_ps(low01, low23, 0x44);
    b = _mm256_shuffle_ps(low01, low23, 0xee);
    c = _mm256_shuffle_ps(high01, high23, 0x44);
    d = _mm256_shuffle_ps(high01, high23, 0xee);
  }
};

}  // namespace

const Kernels kAvx2Kernels = kernelsOf<Avx2>("avx2");

}  // namespace ails
