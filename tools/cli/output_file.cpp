#include "cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::cli {

OutputFile::OutputFile(const std::optional<std::string>& path) : terminal_(::isatty(STDOUT_FILENO) == 1) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  if (!path || *path == "-" || *path == "/dev/stdout") return;
  name_ = *path;
  struct stat existing {};
  const bool exists = ::stat(name_.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    // A device or a pipe cannot be replaced, and has no old contents to keep.
    descriptor_ = ::open(name_.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  if (exists && ::access(name_.c_str(), W_OK) != 0) fail();
  // A symbolic link stays, and the file that it names is replaced.
  target_ = exists ? std::filesystem::canonical(name_) : std::filesystem::path(name_);
  std::string temporary = (target_.parent_path() / ".trigon-XXXXXX").string();
  descriptor_ = ::mkostemp(temporary.data(), O_CLOEXEC);
  if (descriptor_ < 0) fail();
  temporary_ = temporary;
  const mode_t mask = ::umask(0);
  ::umask(mask);
  ::fchmod(descriptor_, exists ? existing.st_mode & 0777 : 0666 & ~mask);
}

OutputFile::~OutputFile() {
  if (descriptor_ != STDOUT_FILENO) ::close(descriptor_);
  discard();
}

void OutputFile::commit() {
  sync();
  if (temporary_.empty()) return;
  if (::fsync(descriptor_) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
}

void OutputFile::flush_if_awaited() {
  const auto now = std::chrono::steady_clock::now();
  if (!terminal_ && now - last_flush_ < std::chrono::milliseconds(50)) return;
  last_flush_ = now;
  sync();
}

void OutputFile::discard() const noexcept {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

OutputFile::int_type OutputFile::overflow(int_type letter) {
  sync();
  return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
}

int OutputFile::sync() {
  for (const char* next = pbase(); next != pptr();) {
    const ssize_t count = ::write(descriptor_, next, pptr() - next);
    if (count < 0 && errno == EPIPE) throw ClosedPipe{};
    if (count < 0 && errno != EINTR) fail();
    if (count > 0) next += count;
    written_ = true;
  }
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  return 0;
}

void OutputFile::fail() const {
  throw Error(fmt::format("cannot write {}: {}", name_, std::generic_category().message(errno)));
}

}  // namespace trigon::cli
