#pragma once

#include "binding/shared_search.hpp"

namespace ails::binding {

// `NativeSeat` in src/solver/native.ts, which documents each method.
class SeatObject : public Napi::ObjectWrap<SeatObject> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Seat",
                       {InstanceMethod<&SeatObject::start>("start"), InstanceMethod<&SeatObject::step>("step"),
                        InstanceMethod<&SeatObject::abandon>("abandon")});
  }

  explicit SeatObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        shared_(Registry::find(info[0].As<Napi::Number>().Uint32Value())),
        thread_(info[1].As<Napi::Number>().Int32Value()) {
    if (shared_ && !shared_->search) shared_.reset();
    if (thread_ < 1) throw Napi::RangeError::New(info.Env(), "seats are numbered from 1");
  }

  // A worker that ends early must not leave the others waiting.
  ~SeatObject() override { leave(true); }

 private:
  Napi::Value start(const Napi::CallbackInfo& info) {
    if (driver_) throw Napi::Error::New(info.Env(), "a seat can be started only once");
    const Mirror mirror = toMirror(info[0], borrowed_);
    if (shared_) driver_ = shared_->search->join(thread_, mirror);
    return goOn(info.Env(), driver_ && !driver_->isOver());
  }

  Napi::Value step(const Napi::CallbackInfo& info) {
    if (shared_ && !driver_) throw Napi::Error::New(info.Env(), "the seat has not started");
    return goOn(info.Env(), shared_ && stepFrom(info, *shared_->search, *driver_, chosen_));
  }

  void abandon(const Napi::CallbackInfo& /*info*/) { leave(true); }

  Napi::Value goOn(Napi::Env env, bool running) {
    if (!running) leave(false);
    return Napi::Boolean::New(env, running);
  }

  void leave(bool early) {
    if (shared_ && early) shared_->search->abandon();
    driver_.reset();
    shared_.reset();
  }

  Borrowed borrowed_;
  std::shared_ptr<SharedSearch> shared_;
  int thread_;
  std::unique_ptr<Driver> driver_;
  std::vector<Node> chosen_;
};

}  // namespace ails::binding
