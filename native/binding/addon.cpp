#include <napi.h>

#include "binding/owned_child.hpp"
#include "binding/search_object.hpp"
#include "binding/seat_object.hpp"

namespace {

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("Search", ails::binding::SearchObject::define(env));
  exports.Set("Seat", ails::binding::SeatObject::define(env));
  exports.Set("ownChild", Napi::Function::New(env, ails::binding::ownChild));
  return exports;
}

}  // namespace

NODE_API_MODULE(ails, initialise)
