#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace trigon::reading {

/// Turns the bytes of a text file, piece by piece, into UTF-8 with LF line ends and no byte-order mark.
/// UTF-16 and UTF-32 are known by their mark or their zero bytes. Bytes that are not UTF-8 are Windows-1252.
class Decoder {
 public:
  /// Appends the text of `bytes` to `text`. An empty piece marks the end. Throws Error for what is not text.
  void decode(std::string_view bytes, std::string& text);

  [[nodiscard]] bool assumed_code_page() const { return code_page_ != nullptr; }

 private:
  struct Close {
    void operator()(void* converter) const;
  };
  using Converter = std::unique_ptr<void, Close>;

  static Converter converter_from(const char* encoding);
  void choose_encoding();
  void convert_wide(bool last, std::string& text);
  void copy_narrow(bool last, std::string& text);
  void unify_line_ends(std::string& text, std::size_t from);

  std::string pending_;
  Converter wide_;
  Converter code_page_;
  bool started_ = false;
  bool after_return_ = false;
};

/// The length of the UTF-8 character that starts `text`, or 0 if there is none.
std::size_t character_length(std::string_view text);

}  // namespace trigon::reading
