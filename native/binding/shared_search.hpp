#pragma once

#include <napi.h>

#include <map>
#include <memory>
#include <mutex>

#include "binding/convert.hpp"

namespace ails::binding {

// A search that worker threads can reach by a number, since JavaScript objects do not cross threads.
struct SharedSearch {
  Monitor monitor;
  std::optional<Search> search;
};

class Registry {
 public:
  static std::uint32_t add(const std::shared_ptr<SharedSearch>& search) {
    Registry& registry = instance();
    const std::lock_guard lock(registry.mutex_);
    std::erase_if(registry.searches_, [](const auto& entry) { return entry.second.expired(); });
    registry.searches_[++registry.lastToken_] = search;
    return registry.lastToken_;
  }

  // Null once the search is gone.
  static std::shared_ptr<SharedSearch> find(std::uint32_t token) {
    Registry& registry = instance();
    const std::lock_guard lock(registry.mutex_);
    const auto found = registry.searches_.find(token);
    return found == registry.searches_.end() ? nullptr : found->second.lock();
  }

 private:
  static Registry& instance() {
    static Registry registry;
    return registry;
  }

  std::mutex mutex_;
  std::map<std::uint32_t, std::weak_ptr<SharedSearch>> searches_;
  std::uint32_t lastToken_ = 0;
};

// Runs `step(customers, length)` for one thread's driver. Returns whether the search goes on.
inline bool stepFrom(const Napi::CallbackInfo& info, const Search& search, Driver& driver, std::vector<Node>& chosen) {
  const std::span<const Node> customers = Borrowed::view<Node>(info[0], "customers");
  const std::size_t length = info[1].As<Napi::Number>().Uint32Value();
  if (length > customers.size()) throw Napi::RangeError::New(info.Env(), "length is past the end of customers");
  // The array may be shared, so the ids are copied before they are checked.
  chosen.assign(customers.data(), customers.data() + length);
  try {
    search.step(driver, chosen);
  } catch (const std::out_of_range& error) {
    throw Napi::RangeError::New(info.Env(), error.what());
  }
  return !driver.isOver();
}

}  // namespace ails::binding
