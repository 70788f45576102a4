#include "formats/text/text_input.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "formats/text/limits.hpp"

namespace trigon::reading {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16;

[[noreturn]] void fail_to_read(std::string_view name) {
  throw Error(fmt::format("cannot read {}: {}", name, std::generic_category().message(errno)));
}

}  // namespace

TextInput::TextInput(const std::string& path, const Control* control)
    : name_(path == "-" ? "standard input" : path), control_(control), bytes_(piece_bytes, '\0') {
  descriptor_ =
      path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) fail_to_read(name_);
}

TextInput::TextInput(std::string bytes, std::string name, const Control* control)
    : name_(std::move(name)), control_(control), bytes_(std::move(bytes)) {}

TextInput::~TextInput() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::string_view TextInput::ahead(std::size_t count) {
  while (text_.size() - next_ < count && refill()) {
  }
  return std::string_view(text_).substr(next_, count);
}

bool TextInput::take(std::string_view token) {
  if (peek() != static_cast<unsigned char>(token[0]) || ahead(token.size()) != token) return false;
  next_ += token.size();
  return true;
}

std::optional<std::string_view> TextInput::next_line() {
  std::size_t stop = text_.find('\n', next_);
  while (stop == std::string::npos) {
    const std::size_t searched = text_.size() - next_;
    if (searched > max_line_bytes) {
      fail(line_, fmt::format("the line passes the limit of {} MiB", max_line_bytes / mebibyte));
    }
    if (!refill()) {
      if (searched == 0) return std::nullopt;
      stop = text_.size();
    } else {
      stop = text_.find('\n', next_ + searched);
    }
  }
  const std::string_view result = std::string_view(text_).substr(next_, stop - next_);
  next_ = std::min(stop + 1, text_.size());
  ++line_;
  return result;
}

void TextInput::fail(std::uint64_t line, std::string_view cause) const {
  throw Error(fmt::format("{}: line {}: {}", name_, line, cause));
}

bool TextInput::refill() {
  if (offset() - record_start_ > max_record_bytes) {
    fail(line_, fmt::format("one record passes the limit of {} GiB", max_record_bytes / mebibyte / 1024));
  }
  text_.erase(0, next_);
  dropped_ += std::exchange(next_, 0);
  const std::size_t before = text_.size();
  while (text_.size() == before && !ended_) {
    if (!failure_.empty()) throw Error(failure_);
    const std::string_view bytes = read_bytes();
    try {
      decoder_.decode(bytes, text_);
      ended_ = bytes.empty();
    } catch (const Error& error) {
      text_.resize(before);
      failure_ = fmt::format("{}: {}", name_, error.what());
    }
  }
  return text_.size() > before;
}

std::string_view TextInput::read_bytes() {
  while (true) {
    if (control_ != nullptr) control_->throw_if_stopped();
    if (descriptor_ < 0) {
      const std::string_view piece = std::string_view(bytes_).substr(bytes_used_, piece_bytes);
      bytes_used_ += piece.size();
      return piece;
    }
    // A silent pipe must not outlast the control.
    pollfd wanted{descriptor_, POLLIN, 0};
    if (::poll(&wanted, 1, 100) <= 0) continue;
    const ssize_t count = ::read(descriptor_, bytes_.data(), bytes_.size());
    if (count >= 0) return {bytes_.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR && errno != EAGAIN) fail_to_read(name_);
  }
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t shown = 40;
  std::string result = "\"";
  while (!text.empty() && result.size() <= shown) {
    const std::size_t length = character_length(text);
    const bool printable = length > 1 || (length == 1 && text[0] >= ' ' && text[0] != '\x7f');
    result += printable ? text.substr(0, length) : " ";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + (text.empty() ? "\"" : "...\"");
}

}  // namespace trigon::reading
