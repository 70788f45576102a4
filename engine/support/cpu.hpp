#pragma once

/// Compiles a kernel, with all that it calls inlined, for baseline x86-64 and again for processors with AVX2
/// and BMI2. The loader picks one. The loader's choice runs before ThreadSanitizer is ready, so that has one.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define TRIGON_KERNEL __attribute__((flatten, target_clones("default", "arch=x86-64-v3")))
#else
#define TRIGON_KERNEL __attribute__((flatten))
#endif
