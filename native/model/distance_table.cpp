#include "model/distance_table.hpp"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace ails {

std::unique_ptr<float[]> DistanceTable::allocate() const {
  std::size_t bytes = sizeof(float) * size_ * size_;
  std::unique_ptr<float[]> cells(new float[bytes / sizeof(float)]);
#ifdef __linux__
  // With small pages, each row of a large table would miss the cache of addresses. This is only advice.
  constexpr std::size_t kHugePage = 2 << 20;
  void* start = cells.get();
  if (std::align(kHugePage, kHugePage, start, bytes) != nullptr)
    madvise(start, bytes - bytes % kHugePage, MADV_HUGEPAGE);
#endif
  return cells;
}

}  // namespace ails
