// Clp links against the system's BLAS. If that is OpenBLAS, it starts a thread for each core as it is loaded,
// and each asks for 128 MB until it gets them. Under a cap on memory they never do, and the exit waits for
// them for ever. trigon has no use for those threads, and only the environment can stop them. libc would undo
// a change made this early, so the program starts itself again.

#include <cstring>
#include <vector>

#if defined(__GLIBC__) && !defined(TRIGON_SANITIZED)

#include <dlfcn.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <unistd.h>

namespace trigon::cli {
namespace {

bool memory_is_capped() {
  rlimit limit{};
  return (::getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
         (::getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

void restart_without_blas_threads(int, char** arguments, char** environment) {
  if (!memory_is_capped() || ::dlsym(RTLD_DEFAULT, "openblas_get_num_threads") == nullptr) return;
  static char setting[] = "OPENBLAS_NUM_THREADS=1";
  // Of two settings of a variable, the first counts.
  if (environment[0] != nullptr && std::strcmp(environment[0], setting) == 0) return;
  std::vector<char*> changed{setting};
  for (char** entry = environment; *entry != nullptr; ++entry) changed.push_back(*entry);
  changed.push_back(nullptr);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel passes the program's path as a number
  ::execve(reinterpret_cast<const char*>(::getauxval(AT_EXECFN)), arguments, changed.data());
}

/// The loader calls this before it starts any library.
[[gnu::used, gnu::section(".preinit_array")]] const auto before_libraries = &restart_without_blas_threads;

}  // namespace
}  // namespace trigon::cli

#endif
