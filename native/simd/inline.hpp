#pragma once

// For the few small functions that every move and edit is made of. Compilers stop inlining them in a large unit.
#ifdef __GNUC__
#define AILS_INLINE [[gnu::always_inline]] inline
#else
#define AILS_INLINE inline
#endif
