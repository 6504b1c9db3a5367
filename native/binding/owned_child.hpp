#pragma once

#include <napi.h>

#ifndef _WIN32
#include <sys/wait.h>

#include <cerrno>
#include <csignal>
#endif

namespace ails::binding {

// A worker thread that is ended runs no more JavaScript, and Node never waits for its children, which stay as zombies.
// Windows has none.
inline void reap([[maybe_unused]] int pid) {
#ifndef _WIN32
  // Only 0 means a child of this process that still runs. After any other answer, the id may be another program's.
  if (waitpid(pid, nullptr, WNOHANG) != 0) return;
  kill(pid, SIGKILL);
  while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
  }
#endif
}

// `NativeAddon.ownChild` in src/solver/native.ts.
inline Napi::Value ownChild(const Napi::CallbackInfo& info) {
  const int pid = info[0].As<Napi::Number>().Int32Value();
  if (pid <= 0) throw Napi::RangeError::New(info.Env(), "pid must be above 0");
  auto hook = info.Env().AddCleanupHook([pid] { reap(pid); });
  return Napi::Function::New(info.Env(), [hook, owned = true](const Napi::CallbackInfo& call) mutable {
    if (owned) hook.Remove(call.Env());
    owned = false;
  });
}

}  // namespace ails::binding
