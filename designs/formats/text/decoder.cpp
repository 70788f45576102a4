#include "formats/text/decoder.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::reading {
namespace {

using namespace std::string_view_literals;

void refuse_binary_formats(std::string_view start) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signatures = {{
      {"\x1f\x8b", "is compressed; pipe it through zcat"},
      {"\xfd\x37zXZ", "is compressed; pipe it through xzcat"},
      {"\x28\xb5\x2f\xfd", "is compressed; pipe it through zstdcat"},
      {"PK\x03\x04", "is a zip archive or a workbook; unpack it, or save it as CSV"},
      {"%PDF-", "is a PDF, not text"},
      {"SQLite format 3", "is a database; name a catalog with --catalog, or merge it with `catalog merge`"},
  }};
  for (const auto& [signature, cause] : signatures) {
    if (start.starts_with(signature)) throw Error(fmt::format("the file {}", cause));
  }
}

/// Converts as much of `bytes` as it can, and returns the reason for stopping short, or 0.
int convert(void* converter, std::string& bytes, std::string& text) {
  const std::size_t before = text.size();
  std::size_t left = bytes.size();
  std::size_t room = 3 * left;
  text.resize(before + room);
  char* from = bytes.data();
  char* to = text.data() + before;
  const bool failed = ::iconv(converter, &from, &left, &to, &room) == static_cast<std::size_t>(-1);
  const int cause = failed ? errno : 0;
  text.resize(text.size() - room);
  bytes.erase(0, bytes.size() - left);
  return cause;
}

}  // namespace

std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (text.empty()) return 0;
  if (byte(0) < 0x80) return 1;
  const std::size_t length = byte(0) >= 0xf0 ? 4 : byte(0) >= 0xe0 ? 3 : 2;
  if (byte(0) < 0xc2 || byte(0) > 0xf4 || text.size() < length) return 0;
  // The range of the second byte rules out long forms, surrogates and values past U+10FFFF.
  const int least = byte(0) == 0xe0 ? 0xa0 : byte(0) == 0xf0 ? 0x90 : 0x80;
  const int most = byte(0) == 0xed ? 0x9f : byte(0) == 0xf4 ? 0x8f : 0xbf;
  if (byte(1) < least || byte(1) > most) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xc0) != 0x80) return 0;
  }
  return length;
}

void Decoder::Close::operator()(void* converter) const {
  ::iconv_close(converter);
}

Decoder::Converter Decoder::converter_from(const char* encoding) {
  iconv_t converter = ::iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error(fmt::format("this system cannot decode {}; save the file as UTF-8", encoding));
  }
  return Converter(converter);
}

void Decoder::decode(std::string_view bytes, std::string& text) {
  const bool last = bytes.empty();
  pending_ += bytes;
  if (!started_) {
    if (pending_.size() < 4 && !last) return;
    choose_encoding();
    started_ = true;
  }
  const std::size_t from = text.size();
  wide_ ? convert_wide(last, text) : copy_narrow(last, text);
  if (text.find('\0', from) != std::string::npos) throw Error("the file is not text: it holds zero bytes");
  unify_line_ends(text, from);
}

void Decoder::choose_encoding() {
  refuse_binary_formats(pending_);
  struct Encoding {
    const char* name;
    std::string_view mark;
    /// Which bytes of an ASCII character are zero.
    std::string_view shape;
  };
  static constexpr std::array<Encoding, 4> encodings = {{{"UTF-32LE", "\xff\xfe\0\0"sv, "x000"},
                                                         {"UTF-32BE", "\0\0\xfe\xff"sv, "000x"},
                                                         {"UTF-16LE", "\xff\xfe", "x0x0"},
                                                         {"UTF-16BE", "\xfe\xff", "0x0x"}}};
  std::string shape = pending_.substr(0, 4);
  for (char& byte : shape) byte = byte == 0 ? '0' : 'x';
  for (const Encoding& encoding : encodings) {
    const bool marked = pending_.starts_with(encoding.mark);
    if (!marked && shape != encoding.shape) continue;
    if (marked) pending_.erase(0, encoding.mark.size());
    wide_ = converter_from(encoding.name);
    return;
  }
  while (pending_.starts_with("\ufeff")) pending_.erase(0, 3);
}

void Decoder::convert_wide(bool last, std::string& text) {
  const int cause = convert(wide_.get(), pending_, text);
  if (cause == EILSEQ) throw Error("the file starts as UTF-16 or UTF-32, but does not go on so");
  if (cause != 0 && last) throw Error("the file ends in the middle of a character");
}

void Decoder::copy_narrow(bool last, std::string& text) {
  std::string_view rest = pending_;
  unsigned char bits = 0;
  for (const char byte : rest) bits |= static_cast<unsigned char>(byte);
  if (bits < 0x80) {
    text += rest;
    rest = {};
  }
  while (!rest.empty()) {
    std::size_t length = character_length(rest);
    if (length > 0) {
      text += rest.substr(0, length);
    } else if (rest.size() < 4 && !last) {
      break;
    } else {
      if (!code_page_) code_page_ = converter_from("WINDOWS-1252");
      std::string byte(1, rest[0]);
      // The five bytes that the code page leaves out keep their Latin-1 values, and so stay distinct.
      if (convert(code_page_.get(), byte, text) != 0) text += {'\xc2', rest[0]};
      length = 1;
    }
    rest.remove_prefix(length);
  }
  pending_.erase(0, pending_.size() - rest.size());
}

void Decoder::unify_line_ends(std::string& text, std::size_t from) {
  if (!after_return_ && text.find('\r', from) == std::string::npos) return;
  std::size_t kept = from;
  for (std::size_t i = from; i < text.size(); ++i) {
    const char letter = text[i];
    if (letter != '\n' || !after_return_) text[kept++] = letter == '\r' ? '\n' : letter;
    after_return_ = letter == '\r';
  }
  text.resize(kept);
}

}  // namespace trigon::reading
