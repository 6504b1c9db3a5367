#pragma once

#include <cmath>

namespace ails {

// Falls from `first` to `last` by the same factor in each equal step of progress.
inline double geometric(double first, double last, double progress) { return first * std::pow(last / first, progress); }

}  // namespace ails
