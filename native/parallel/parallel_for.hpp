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

// Fewer items than this are not worth a thread.
inline constexpr int kLeastShare = 1000;

// Splits 0 to count into one range for each thread.
template <class Work>
void parallelFor(int count, int threads, Work work) {
  const int used = std::max(1, std::min(threads, count / kLeastShare));
  const auto edge = [&](int index) { return static_cast<int>(static_cast<long long>(count) * index / used); };
  runOnThreads(
      used, [&](int index) { work(edge(index), edge(index + 1)); }, [] {});
}

// Calls work(begin, middle, threads) and work(middle, end, threads), side by side and each with half of the threads.
template <class Position, class Work>
void forBothHalves(Position begin, Position middle, Position end, int threads, Work work) {
  const auto half = [&](int index, int share) { index == 0 ? work(begin, middle, share) : work(middle, end, share); };
  if (threads > 1 && middle - begin >= kLeastShare) {
    runOnThreads(
        2, [&](int index) { half(index, (threads + index) / 2); }, [] {});
  } else {
    half(0, 1);
    half(1, 1);
  }
}

// `less` must leave no tie between different items, or the order would depend on the threads.
template <class Iterator, class Less>
void parallelSort(Iterator begin, Iterator end, int threads, Less less) {
  if (threads == 1) return std::sort(begin, end, less);
  const Iterator middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end, less);
  forBothHalves(begin, middle, end, threads,
                [less](Iterator from, Iterator to, int share) { parallelSort(from, to, share, less); });
}

}  // namespace ails
