#pragma once
#include <cstdlib>
namespace ails { inline double tuned(const char* n, double d) { const char* v = std::getenv(n); return v ? std::atof(v) : d; }
template <int N> struct TuneName { char s[N]; constexpr TuneName(const char (&t)[N]) { for (int i = 0; i < N; ++i) s[i] = t[i]; } };
template <TuneName S, class T, long D> inline const T tuneValue = static_cast<T>(tuned(S.s, D / 1e6)); }
#define TUNE(name, value) const auto name = ::ails::tuneValue<#name, decltype(value), (long)((value) * 1e6)>
