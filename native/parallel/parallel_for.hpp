#pragma once

#include <algorithm>
#include <exception>
#include <thread>
#include <vector>

namespace ails {

// Calls work(0) on this thread and work(1) to work(threads - 1) on new ones, and waits for all. If one throws, or a
// thread cannot be started, `cancel` is called so that the others can stop waiting, and the exception is rethrown at
// the end.
template <class Work, class Cancel>
void runOnThreads(int threads, Work work, Cancel cancel) {
  std::vector<std::exception_ptr> failures(threads);
  const auto guard = [&](int index, auto task) {
    try {
      task();
    } catch (...) {
      failures[index] = std::current_exception();
      cancel();
    }
  };
  std::vector<std::thread> helpers;
  guard(0, [&] {
    for (int index = 1; index < threads; ++index)
      helpers.emplace_back([&, index] { guard(index, [&] { work(index); }); });
    work(0);
  });
  for (std::thread& helper : helpers) helper.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

// Splits 0 to count into one range for each thread, unless there is too little to share.
template <class Work>
void parallelFor(int count, int threads, Work work) {
  constexpr int kLeastShare = 1000;
  const int used = std::max(1, std::min(threads, count / kLeastShare));
  const auto edge = [&](int index) { return static_cast<int>(static_cast<long long>(count) * index / used); };
  runOnThreads(
      used, [&](int index) { work(edge(index), edge(index + 1)); }, [] {});
}

}  // namespace ails
