#include <napi.h>

#include <system_error>
#include <thread>
#include <utility>

#include "binding/convert.hpp"
#include "model/neighbours.hpp"

namespace ails::binding {
namespace {

// `NativeSearch` in src/solver/native.ts, which documents each method.
class SearchObject : public Napi::ObjectWrap<SearchObject> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Search",
                       {InstanceMethod<&SearchObject::run>("run"), InstanceMethod<&SearchObject::stop>("stop"),
                        InstanceMethod<&SearchObject::start>("start"), InstanceMethod<&SearchObject::step>("step"),
                        InstanceMethod<&SearchObject::problemIds>("problemIds"),
                        InstanceMethod<&SearchObject::neighbours>("neighbours"),
                        InstanceMethod<&SearchObject::status>("status"), InstanceMethod<&SearchObject::trace>("trace"),
                        InstanceMethod<&SearchObject::best>("best"), InstanceMethod<&SearchObject::dispose>("dispose")});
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
    napi_add_env_cleanup_hook(info.Env(), abandon, this);
  }

  void searchOnThread() {
    try {
      search_ = std::make_unique<Search>(problem_, settings_, monitor_);
      search_->run();
    } catch (const std::exception& error) {
      failure_ = error.what();
    }
    const auto report = [this](Napi::Env env, Napi::Function callback) { finish(env, callback); };
    if (done_.BlockingCall(report) == napi_ok) done_.Release();
  }

  void finish(Napi::Env env, const Napi::Function& callback) {
    if (!thread_.joinable()) return;  // abandoned
    thread_.join();
    napi_remove_env_cleanup_hook(env, abandon, this);
    const Napi::Value outcome = failure_.empty() ? env.Null() : Napi::Error::New(env, failure_).Value();
    Unref();
    callback.Call({outcome});
  }

  static void abandon(void* object) {
    auto* self = static_cast<SearchObject*>(object);
    self->monitor_.abort = true;
    self->thread_.join();
  }

  void stop(const Napi::CallbackInfo& /*info*/) { monitor_.abort = true; }

  Napi::Value start(const Napi::CallbackInfo& info) {
    const Mirror mirror = toMirror(info[0], borrowed_);
    claim(info.Env());
    search_ = std::make_unique<Search>(problem_, settings_, monitor_, mirror);
    return Napi::Boolean::New(info.Env(), !search_->isOver());
  }

  Napi::Value step(const Napi::CallbackInfo& info) {
    const std::span<const Node> customers = Borrowed::view<Node>(info[0], "customers");
    const std::size_t length = info[1].As<Napi::Number>().Uint32Value();
    if (length > customers.size()) throw Napi::RangeError::New(info.Env(), "length is past the end of customers");
    // The array may be shared, so the ids are copied before they are checked.
    chosen_.assign(customers.data(), customers.data() + length);
    Search& search = idleSearch(info.Env());
    try {
      search.step(chosen_);
    } catch (const std::out_of_range& error) {
      throw Napi::RangeError::New(info.Env(), error.what());
    }
    return Napi::Boolean::New(info.Env(), !search.isOver());
  }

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

  Napi::Value status(const Napi::CallbackInfo& info) { return fromMonitor(info.Env(), monitor_); }
  Napi::Value trace(const Napi::CallbackInfo& info) { return fromTrace(info.Env(), idleSearch(info.Env()).trace()); }

  Napi::Value best(const Napi::CallbackInfo& info) {
    const Search& search = idleSearch(info.Env());
    return fromRoutes(info.Env(), search.bestRoutes(), search.isFeasible());
  }

  void dispose(const Napi::CallbackInfo& info) {
    requireIdle(info.Env());
    claimed_ = true;
    search_.reset();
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
    if (!search_) throw Napi::Error::New(env, "the search has not started, or has been disposed of");
    return *search_;
  }

  Borrowed borrowed_;
  Problem problem_;
  Settings settings_;
  Monitor monitor_;
  std::unique_ptr<Search> search_;
  std::vector<Node> chosen_;
  bool claimed_ = false;
  std::thread thread_;
  Napi::ThreadSafeFunction done_;
  std::string failure_;
};

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("Search", SearchObject::define(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(ails, initialise)

}  // namespace ails::binding
