#include "formats/forms/json/json_object.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include <fmt/core.h>

#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

/// Lets the JSON library draw characters from the input. The default value is the end.
struct InputIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  [[gnu::always_inline]] char operator*() const { return static_cast<char>(input->peek()); }
  [[gnu::always_inline]] InputIterator& operator++() {
    if (++*bytes_in_value > max_json_value_bytes) refuse_long_value();
    input->advance();
    return *this;
  }
  [[gnu::always_inline]] bool operator!=(const InputIterator&) const {
    return input->peek() != TextInput::end;
  }
  [[noreturn, gnu::noinline]] void refuse_long_value() const {
    input->fail(input->line(),
                fmt::format("a JSON value passes the limit of {} MiB", max_json_value_bytes / mebibyte));
  }

  TextInput* input = nullptr;
  /// Counts the bytes since the last value, all of which the library holds on to.
  std::size_t* bytes_in_value = nullptr;
};

/// Receives the events of the JSON library's parser.
class ObjectBuilder {
 public:
  ObjectBuilder(JsonObject& object, Context& context) : object_(object), context_(context) {}

  bool null() { return list_ == List::none ? store(nullptr) : fault("null is not a point"); }
  bool boolean(bool value) {
    return list_ == List::none ? store(value) : fault("true and false are not points");
  }
  bool number_integer(std::int64_t value) {
    return list_ == List::none ? store(value) : point(std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) {
    if (list_ == List::none) return store(value);
    if (list_ == List::rounds) return place(value);
    return value <= max_points && !context_.options.modulus ? label(static_cast<Label>(value))
                                                            : point(std::to_string(value));
  }
  bool number_float(double value, const std::string& text) {
    if (list_ == List::none) return store(value);
    return whole_number(text) ? point(text) : fault(fmt::format("{} is not a point", excerpt(text)));
  }
  bool string(std::string& value) { return list_ == List::none ? store(std::move(value)) : point(value); }
  static bool binary(Json::binary_t&) { return false; }

  bool start_object(std::size_t) {
    deepen();
    return list_ == List::none ? open(Json::object()) : fault("an object is not a block or a request");
  }
  bool key(std::string& name) {
    if (list_ != List::none) return true;
    key_ = lower_case(trim(name));
    return !open_.back()->contains(key_) || fault(fmt::format("the key {} is given twice", excerpt(key_)));
  }
  bool end_object() { return close(); }

  bool start_array(std::size_t) {
    deepen();
    if (list_ != List::none) {
      leaf_.clear();
      if (list_ == List::rounds && depth_ == leaf_depth_ && count_place()) object_.rounds.emplace_back();
      return depth_ <= leaf_depth_ || fault("the lists are nested too deeply");
    }
    open(Json::array());
    if (depth_ == 2) {
      static constexpr std::array<std::string_view, 6> keys = {"blocks", "containing",  "requests",
                                                               "edges",  "wavelengths", "rounds"};
      list_ = static_cast<List>(std::ranges::find(keys, key_) - keys.begin());
      // The limit on blocks grows with the index.
      if (const auto index = object_.members.find("index");
          list_ == List::blocks && index != object_.members.end() && index->is_number_unsigned())
        context_.index = static_cast<int>(std::clamp<std::uint64_t>(
            index->get<std::uint64_t>(), context_.index, std::max(context_.index, max_multiplicity)));
      leaf_depth_ = list_ == List::wavelengths ? 4 : 3;
    }
    return true;
  }
  bool end_array() {
    if (list_ == List::none || depth_ == 2) {
      list_ = List::none;
    } else if (depth_ == leaf_depth_) {
      if (list_ != List::rounds) end_leaf();
    } else if (depth_ == 3) {
      count_request();
      object_.wavelengths.push_back(wavelength_);
      wavelength_.clear();
    }
    return close();
  }

  bool parse_error(std::size_t, const std::string&, const Json::exception& error) const {
    // The library's own position counts from the start of the object, and it quotes input of any length.
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash < cause.find('\'')) cause.remove_prefix(dash + 3);
    context_.input.fail(
        context_.input.line(),
        fmt::format("bad JSON: {}", cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 120))));
  }

  std::size_t bytes_in_value = 0;

 private:
  enum class List : std::uint8_t { blocks, containing, requests, edges, wavelengths, rounds, none };

  void deepen() {
    if (++depth_ > max_nesting) {
      context_.input.fail(context_.input.line(),
                          fmt::format("the JSON passes the limit of {} levels of nesting", max_nesting));
    }
  }

  Json& insert(Json value) {
    bytes_in_value = 0;
    if (++values_ > max_line_fields) {
      context_.input.fail(
          context_.input.line(),
          fmt::format("the object passes the limit of {} values beside its blocks and requests",
                      max_line_fields));
    }
    if (open_.empty()) return object_.members = std::move(value);
    Json& parent = *open_.back();
    return parent.is_array() ? parent.emplace_back(std::move(value)) : parent[key_] = std::move(value);
  }
  bool store(Json value) {
    insert(std::move(value));
    return true;
  }
  bool open(Json container) {
    open_.push_back(&insert(std::move(container)));
    return true;
  }
  bool close() {
    bytes_in_value = 0;
    --depth_;
    if (list_ == List::none) open_.pop_back();
    return true;
  }

  bool fault(std::string cause) {
    if (list_ == List::rounds) return object_.odd_rounds = true;
    if (object_.fault.empty()) {
      object_.fault = std::move(cause);
      object_.fault_line = context_.input.line();
    }
    return true;
  }

  bool point(const std::string& text) {
    const std::optional<std::int64_t> number = whole_number(text);
    if (list_ == List::rounds) return place(static_cast<std::uint64_t>(number.value_or(-1)));
    if (number && *number < 0)
      return fault(fmt::format("a point or node cannot be negative, as {} is", *number));
    if (list_ != List::blocks && (!number || *number > max_points)) {
      return fault(fmt::format("{} is not a number within the limit of {}", excerpt(text), max_points));
    }
    return label(list_ == List::blocks ? context_.label(text, context_.input.line())
                                       : static_cast<Label>(*number));
  }

  bool count_place() {
    if (++places_ <= 2 * max_blocks) return true;
    context_.input.fail(context_.input.line(),
                        fmt::format("the rounds pass the limit of {} blocks", max_blocks));
  }

  [[gnu::noinline]] bool place(std::uint64_t value) {
    if (depth_ != leaf_depth_ || value > max_blocks || object_.odd_rounds) return object_.odd_rounds = true;
    bytes_in_value = 0;
    object_.rounds.back().push_back(static_cast<std::uint32_t>(value));
    return count_place();
  }

  [[gnu::noinline]] bool fault_of_single_number() {
    return fault(fmt::format("\"{}\" must hold lists, not single numbers", key_));
  }

  [[gnu::flatten]] bool label(Label value) {
    if (depth_ != leaf_depth_) return fault_of_single_number();
    if (leaf_.size() <= max_points) leaf_.push_back(value);
    return true;
  }

  void end_leaf() {
    if (list_ == List::blocks || list_ == List::containing) {
      // The first block shows the size, since "block_size" may come later.
      BlockList& blocks = list_ == List::blocks ? object_.blocks : object_.containing;
      if (blocks.empty()) {
        blocks = BlockList(std::max(static_cast<int>(leaf_.size()), 1));
        object_.blocks_line = context_.input.line();
      }
      if (std::ssize(leaf_) != blocks.block_size() && object_.odd_line == 0) {
        object_.odd_line = context_.input.line();
        object_.odd_size = leaf_.size();
      }
      leaf_.resize(blocks.block_size());
      context_.append(blocks, leaf_, context_.input.line());
    } else {
      if (leaf_.size() != 2) {
        fault(fmt::format("{} has two ends, but this one has {}",
                          list_ == List::edges ? "an edge" : "a request", leaf_.size()));
      }
      leaf_.resize(2);
      count_request();
      (list_ == List::requests ? object_.requests
       : list_ == List::edges  ? object_.edges
                               : wavelength_)
          .push_back({std::min(leaf_[0], leaf_[1]), std::max(leaf_[0], leaf_[1])});
    }
  }

  void count_request() {
    if (++requests_ > 3 * max_pairs) {
      context_.input.fail(context_.input.line(),
                          fmt::format("the grooming passes the limit of {} requests", max_pairs));
    }
  }

  JsonObject& object_;
  Context& context_;
  std::vector<Json*> open_;
  std::string key_;
  std::size_t depth_ = 0;
  std::size_t values_ = 0;
  std::size_t requests_ = 0;
  std::size_t places_ = 0;
  List list_ = List::none;
  std::size_t leaf_depth_ = 0;
  std::vector<Label> leaf_;
  std::vector<Request> wavelength_;
};

}  // namespace

JsonObject read_json_object(Context& context) {
  JsonObject object;
  context.expect({});
  ObjectBuilder builder(object, context);
  Json::sax_parse(InputIterator{&context.input, &builder.bytes_in_value}, InputIterator{}, &builder,
                  Json::input_format_t::json,
                  /*strict=*/false, /*ignore_comments=*/true);
  return object;
}

}  // namespace trigon::reading
