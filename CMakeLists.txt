cmake_minimum_required(VERSION 3.16)
cmake_policy(SET CMP0091 NEW)
project(ails LANGUAGES CXX)

# Under cmake-js this builds the addon. On its own it builds the engine's tests, which need no Node.
set(AILS_SANITIZE "" CACHE STRING "Sanitizers for the engine's tests, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT AILS_SANITIZE)
  set(CMAKE_BUILD_TYPE Release)
endif()

if(MSVC)
  add_compile_options(/EHsc)
  add_compile_definitions(NOMINMAX)
else()
  # No fused multiply-add: a distance must round the same way here, on other processors and in the checker.
  add_compile_options(-Wall -Wextra -fno-math-errno -ffp-contract=off)
endif()
if(AILS_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=${AILS_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${AILS_SANITIZE})
endif()

find_package(Threads REQUIRED)
file(GLOB ENGINE_SOURCES CONFIGURE_DEPENDS native/model/*.cpp native/search/*.cpp native/parallel/*.cpp
  native/population/*.cpp native/fleet/*.cpp)
add_library(engine STATIC ${ENGINE_SOURCES} native/simd/dispatch.cpp native/simd/scalar.cpp)

# Only these two files use wider instructions, and they run only on a processor that has them.
include(CheckCXXSourceCompiles)
check_cxx_source_compiles("int main() { return __builtin_cpu_supports(\"avx512f\"); }" HAS_X86_KERNELS)
if(HAS_X86_KERNELS)
  target_sources(engine PRIVATE native/simd/avx2.cpp native/simd/avx512.cpp)
  set_source_files_properties(native/simd/avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  # GCC 12 warns about its own AVX-512 header.
  set_source_files_properties(native/simd/avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f;-Wno-uninitialized")
  target_compile_definitions(engine PRIVATE AILS_X86_KERNELS)
endif()
target_include_directories(engine PUBLIC native)
target_link_libraries(engine PUBLIC Threads::Threads)

if(CMAKE_JS_VERSION)
  file(GLOB BINDING_SOURCES CONFIGURE_DEPENDS native/binding/*.cpp)
  add_library(ails SHARED ${BINDING_SOURCES} ${CMAKE_JS_SRC})
  set_target_properties(ails PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(ails SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_link_libraries(ails PRIVATE engine ${CMAKE_JS_LIB})
  # Every C++ exception becomes a JavaScript one, and one that a closing worker thread cannot take is dropped.
  target_compile_definitions(ails PRIVATE NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS
    NODE_ADDON_API_CPP_EXCEPTIONS_ALL NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # A prebuilt addon must not depend on the C++ library of the machine that built it.
    set(CMAKE_REQUIRED_LINK_OPTIONS -static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL)
    check_cxx_source_compiles("int main() { delete new int; }" HAS_STATIC_RUNTIME)
    if(HAS_STATIC_RUNTIME)
      target_link_options(ails PRIVATE ${CMAKE_REQUIRED_LINK_OPTIONS})
    endif()
  endif()
  if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
      ${CMAKE_STATIC_LINKER_FLAGS})
  endif()
else()
  file(GLOB TEST_SOURCES CONFIGURE_DEPENDS native/test/*.cpp)
  add_executable(engine_tests ${TEST_SOURCES})
  target_link_libraries(engine_tests PRIVATE engine)
endif()
