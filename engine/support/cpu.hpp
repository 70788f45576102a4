#pragma once

/// Compiles a kernel, with all that it calls inlined, for baseline x86-64 and again for processors with AVX2
/// and BMI2. The loader picks one. Sanitized builds do without: the loader's choice would come before their
/// run-time is ready, and so much inlined instrumentation takes minutes to compile.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define TRIGON_KERNEL
#elif defined(__x86_64__) && !defined(__clang__)
#define TRIGON_KERNEL __attribute__((flatten, target_clones("default", "arch=x86-64-v3")))
#else
#define TRIGON_KERNEL __attribute__((flatten))
#endif
