#include "cli/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <random>
#include <system_error>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::cli {
namespace {

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EPIPE) throw ClosedPipe{};
    if (count < 0 && errno != EINTR) throw_write_error(name);
    if (count > 0) bytes.remove_prefix(count);
  }
}

}  // namespace

void throw_write_error(const std::string& name) {
  throw Error(fmt::format("cannot write {}: {}", name, std::generic_category().message(errno)));
}

OutputFile::OutputFile(const std::optional<std::string>& path) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  if (path && *path != "-" && *path != "/dev/stdout") open(*path);
  terminal_ = ::isatty(descriptor_) == 1;
}

void OutputFile::open(const std::string& path) {
  name_ = path;
  struct stat existing {};
  const bool exists = ::stat(path.c_str(), &existing) == 0;
  if (path.empty() || (exists && !S_ISREG(existing.st_mode))) {
    // A device or a pipe cannot be replaced, and has no old contents to keep.
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (descriptor_ < 0) throw_write_error(name_);
    return;
  }
  if (exists && ::access(path.c_str(), W_OK) != 0) throw_write_error(name_);
  // A symbolic link stays, and the file that it names is replaced.
  target_ = exists ? std::filesystem::canonical(path) : std::filesystem::absolute(path);
  std::random_device device;
  temporary_ = target_.parent_path() / fmt::format(".trigon-{:08x}{:08x}", device(), device());
#ifdef O_TMPFILE
  // Where it can, the file has no name until it is whole, so that even a kill leaves nothing behind.
  unnamed_ =
      ::access("/proc/self/fd", F_OK) == 0 &&
      (descriptor_ = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)) >= 0;
#endif
  if (!unnamed_) descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw_write_error(name_);
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (descriptor_ != STDOUT_FILENO) ::close(descriptor_);
  discard();
}

void OutputFile::commit() {
  sync();
  if (temporary_.empty()) return;
  const std::string handle = fmt::format("/proc/self/fd/{}", descriptor_);
  if (::fsync(descriptor_) != 0 ||
      (unnamed_ &&
       ::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) ||
      ::rename(temporary_.c_str(), target_.c_str()) != 0) {
    throw_write_error(name_);
  }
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

void OutputFile::copy_to(int descriptor, const std::string& name) {
  sync();
  copy_descriptor_ = descriptor;
  copy_name_ = name;
}

OutputFile::int_type OutputFile::overflow(int_type letter) {
  sync();
  return letter == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(letter));
}

int OutputFile::sync() {
  const std::string_view bytes(pbase(), pptr());
  if (copy_descriptor_ >= 0) write_all(copy_descriptor_, bytes, copy_name_);
  write_all(descriptor_, bytes, name_);
  written_ += bytes.size();
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  return 0;
}

}  // namespace trigon::cli
