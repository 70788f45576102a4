#include <cstdio>
#include <new>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <trigon/error.hpp>
#include <trigon/instructions.hpp>

#include "cli/parsing/parser.hpp"

namespace trigon::cli {
namespace {

/// Each linear programme frees some megabytes, and glibc would hand them back to the kernel every time.
void keep_freed_memory() {
#ifdef __GLIBC__
  ::mallopt(M_TRIM_THRESHOLD, 32 << 20);
  ::mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
}

ExitStatus run_command_line(const std::vector<std::string>& arguments) {
  CommonOptions options;
  Command* command = parse_command_line(arguments, options);
  if (command == nullptr) {
    if (std::fflush(stdout) != 0) throw_write_error("standard output");
    return ExitStatus::done;
  }
  // A bad TRIGON_CPU is refused by every command, before any file is opened.
  kernel_instruction_set();
  Invocation invocation(options);
  for (const std::string& note : options.notes) invocation.note(note);
  try {
    return invocation.finish(command->run(invocation));
  } catch (const Stopped&) {
    if (!invocation.winding_down()) {
      invocation.note(Monitor::interrupted() ? "trigon: interrupted"
                                             : "trigon: undecided within the time limit");
    }
    return invocation.finish(ExitStatus::undecided);
  } catch (const std::bad_alloc&) {
    invocation.abandon(/*keep_file=*/true);
    throw;
  } catch (const Error&) {
    invocation.abandon(/*keep_file=*/false);
    throw;
  }
}

}  // namespace
}  // namespace trigon::cli

int main(int argc, char** argv) {
  using trigon::cli::ExitStatus;
  trigon::cli::keep_freed_memory();
  try {
    return static_cast<int>(trigon::cli::run_command_line({argv + 1, argv + argc}));
  } catch (const trigon::cli::ClosedPipe&) {
    return static_cast<int>(ExitStatus::done);
  } catch (const std::bad_alloc&) {
    std::fputs("trigon: out of memory\n", stderr);
  } catch (const trigon::InternalError& error) {
    std::fprintf(stderr, "trigon: internal error, please report it: %s\n", error.what());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "trigon: %s\n", error.what());
  }
  return static_cast<int>(ExitStatus::error);
}
