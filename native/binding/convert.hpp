#pragma once

#include <napi.h>

#include <span>
#include <string>

#include "search/search.hpp"

namespace ails::binding {

// Keeps JavaScript arrays alive for as long as the engine borrows their memory.
class Borrowed {
 public:
  template <class Element>
  std::span<Element> array(const Napi::Object& owner, const char* name) {
    const Napi::Value value = owner.Get(name);
    const std::span<Element> elements = view<Element>(value, name);
    references_.push_back(Napi::Persistent(value.As<Napi::Object>()));
    return elements;
  }

  template <class Element>
  static std::span<Element> view(const Napi::Value& value, const char* name) {
    constexpr bool kReal = std::is_same_v<Element, double>;
    napi_typedarray_type type{};
    std::size_t length = 0;
    void* data = nullptr;
    const napi_status status = napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr);
    if (status != napi_ok || type != (kReal ? napi_float64_array : napi_int32_array)) {
      throw Napi::TypeError::New(value.Env(),
                                 std::string(name) + " must be " + (kReal ? "a Float64" : "an Int32") + "Array");
    }
    return {static_cast<Element*>(data), length};
  }

  void release() { references_.clear(); }

 private:
  std::vector<Napi::ObjectReference> references_;
};

// The shapes are those of src/solver/native.ts.
Problem toProblem(const Napi::Value& value, Borrowed& borrowed);
Settings toSettings(const Napi::Value& value);
Mirror toMirror(const Napi::Value& value, Borrowed& borrowed);

Napi::Value fromMonitor(Napi::Env env, const Monitor& monitor);
Napi::Value fromBest(Napi::Env env, const Search& search);
Napi::Value fromTrace(Napi::Env env, std::span<const TracePoint> trace);
Napi::Value fromNodes(Napi::Env env, std::span<const Node> nodes);

}  // namespace ails::binding
