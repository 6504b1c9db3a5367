#pragma once

#include <span>

#include "model/types.hpp"

namespace ails {

// Paces one thread's iterations by the budget.
class Driver {
 public:
  virtual ~Driver() = default;

  [[nodiscard]] virtual bool isOver() const = 0;

  // One iteration, with the native ruin or with these customers. Not once it is over.
  virtual void iterate() = 0;
  virtual void iterate(std::span<const Node> chosen) = 0;
};

}  // namespace ails
