#pragma once

#include <system_error>
#include <thread>
#include <utility>

#include "binding/shared_search.hpp"
#include "model/neighbours.hpp"

namespace ails::binding {

// `NativeSearch` in src/solver/native.ts, which documents each method.
class SearchObject : public Napi::ObjectWrap<SearchObject> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(
        env, "Search",
        {InstanceMethod<&SearchObject::run>("run"), InstanceMethod<&SearchObject::stop>("stop"),
         InstanceMethod<&SearchObject::start>("start"), InstanceMethod<&SearchObject::step>("step"),
         InstanceMethod<&SearchObject::share>("share"), InstanceMethod<&SearchObject::abandon>("abandon"),
         InstanceMethod<&SearchObject::problemIds>("problemIds"),
         InstanceMethod<&SearchObject::neighbours>("neighbours"), InstanceMethod<&SearchObject::status>("status"),
         InstanceMethod<&SearchObject::trace>("trace"), InstanceMethod<&SearchObject::best>("best"),
         InstanceMethod<&SearchObject::dispose>("dispose")});
  }

  explicit SearchObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), problem_(toProblem(info[0], borrowed_)), settings_(toSettings(info[1])) {}

 private:
  // The search has a thread of its own, so that it never occupies libuv's pool.
  void run(const Napi::CallbackInfo& info) {
    if (!info[0].IsFunction()) throw Napi::TypeError::New(info.Env(), "run needs a callback");
    claim(info.Env());
    done_ = Napi::ThreadSafeFunction::New(info.Env(), info[0].As<Napi::Function>(), "ails search", 0, 1);
    try {
      thread_ = std::thread([this] { searchOnThread(); });
    } catch (const std::system_error&) {
      done_.Release();
      throw;
    }
    Ref();
    // Hooks run in reverse order, so when a worker thread ends, this one stops the search before `done_` is torn down.
    napi_add_env_cleanup_hook(info.Env(), cutShort, this);
  }

  void searchOnThread() {
    try {
      shared_->search.emplace(problem_, settings_, shared_->monitor).run();
    } catch (const std::exception& error) {
      failure_ = error.what();
    }
    const auto report = [this](Napi::Env env, Napi::Function callback) { finish(env, callback); };
    if (done_.BlockingCall(report) == napi_ok) done_.Release();
  }

  void finish(Napi::Env env, const Napi::Function& callback) {
    if (!thread_.joinable()) return;  // cut short
    thread_.join();
    napi_remove_env_cleanup_hook(env, cutShort, this);
    const Napi::Value outcome = failure_.empty() ? env.Null() : Napi::Error::New(env, failure_).Value();
    Unref();
    callback.Call({outcome});
  }

  static void cutShort(void* object) {
    auto* self = static_cast<SearchObject*>(object);
    self->shared_->monitor.abort = true;
    self->thread_.join();
  }

  void stop(const Napi::CallbackInfo& /*info*/) { shared_->monitor.abort = true; }

  Napi::Value start(const Napi::CallbackInfo& info) {
    const Mirror mirror = toMirror(info[0], borrowed_);
    claim(info.Env());
    Search& search = shared_->search.emplace(problem_, settings_, shared_->monitor, mirror);
    stepped_ = true;
    return Napi::Boolean::New(info.Env(), !search.driver().isOver());
  }

  Napi::Value step(const Napi::CallbackInfo& info) {
    Search& search = idleSearch(info.Env());
    if (!stepped_) throw Napi::Error::New(info.Env(), "only a search begun with start can step");
    return Napi::Boolean::New(info.Env(), stepFrom(info, search, search.driver(), chosen_));
  }

  Napi::Value share(const Napi::CallbackInfo& info) {
    idleSearch(info.Env());
    return Napi::Number::New(info.Env(), Registry::add(shared_));
  }

  void abandon(const Napi::CallbackInfo& info) { idleSearch(info.Env()).abandon(); }

  Napi::Value problemIds(const Napi::CallbackInfo& info) {
    return fromNodes(info.Env(), idleSearch(info.Env()).instance().problemIds());
  }

  Napi::Value neighbours(const Napi::CallbackInfo& info) {
    const int count = info[0].As<Napi::Number>().Int32Value();
    const Instance& instance = idleSearch(info.Env()).instance();
    if (count < 0 || count >= std::max(1, instance.customerCount())) {
      throw Napi::RangeError::New(info.Env(), "count must be below the number of customers");
    }
    return fromNodes(info.Env(), neighbourTable(instance.metric(), instance.problemIds(), count));
  }

  Napi::Value status(const Napi::CallbackInfo& info) { return fromMonitor(info.Env(), shared_->monitor); }
  Napi::Value trace(const Napi::CallbackInfo& info) { return fromTrace(info.Env(), idleSearch(info.Env()).trace()); }

  Napi::Value best(const Napi::CallbackInfo& info) {
    const Search& search = idleSearch(info.Env());
    return fromBest(info.Env(), search);
  }

  void dispose(const Napi::CallbackInfo& info) {
    requireIdle(info.Env());
    if (shared_.use_count() > 1) throw Napi::Error::New(info.Env(), "a seat is still searching");
    claimed_ = true;
    shared_->search.reset();
    borrowed_.release();
  }

  void claim(Napi::Env env) {
    if (std::exchange(claimed_, true)) throw Napi::Error::New(env, "a search can be started only once");
  }

  void requireIdle(Napi::Env env) const {
    if (thread_.joinable()) throw Napi::Error::New(env, "the search is still running");
  }

  Search& idleSearch(Napi::Env env) {
    requireIdle(env);
    if (!shared_->search) throw Napi::Error::New(env, "the search has not started, or has been disposed of");
    return *shared_->search;
  }

  Borrowed borrowed_;
  Problem problem_;
  Settings settings_;
  std::shared_ptr<SharedSearch> shared_ = std::make_shared<SharedSearch>();
  std::vector<Node> chosen_;
  bool claimed_ = false;
  bool stepped_ = false;
  std::thread thread_;
  Napi::ThreadSafeFunction done_;
  std::string failure_;
};

}  // namespace ails::binding
