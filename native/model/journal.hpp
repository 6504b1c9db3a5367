#pragma once

#include <span>
#include <vector>

#include "model/types.hpp"

namespace ails {

// Remembers the first value of each item that has changed since the last `clear`. Clearing costs nothing for each item.
template <class Value>
class Journal {
 public:
  struct Entry {
    int id;
    Value before;
  };

  // `slot` is a field that the item keeps for the journal. It may hold anything at first.
  AILS_INLINE void note(int id, unsigned& slot, const Value& value) {
    if (find(id, slot) != nullptr) return;
    if (count_ == entries_.size()) [[unlikely]]
      entries_.resize(2 * count_ + 64);
    slot = count_;
    entries_[count_++] = {id, value};
  }

  [[nodiscard]] const Value* find(int id, unsigned slot) const {
    return slot < count_ && entries_[slot].id == id ? &entries_[slot].before : nullptr;
  }

  [[nodiscard]] std::span<const Entry> entries() const { return {entries_.data(), count_}; }
  void clear() { count_ = 0; }

 private:
  std::vector<Entry> entries_;
  unsigned count_ = 0;
};

}  // namespace ails
