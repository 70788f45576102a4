#pragma once

#include <concepts>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/write.hpp>

namespace trigon {

/// A value that is JSON already.
struct JsonText {
  std::string text;

  friend bool operator==(const JsonText&, const JsonText&) = default;
};

/// A truth value, a whole number, a string, a type or a list of those, as JSON. A BigInt becomes a decimal
/// string, since it can pass 2^53.
template <typename Value>
std::string json_value(const Value& value) {
  if constexpr (std::same_as<Value, JsonText>) {
    return value.text;
  } else if constexpr (std::same_as<Value, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::integral<Value>) {
    return std::to_string(value);
  } else if constexpr (std::same_as<Value, BigInt>) {
    return json_string(value.get_str());
  } else if constexpr (std::same_as<Value, GroupType>) {
    return json_string(value.to_string());
  } else if constexpr (std::convertible_to<const Value&, std::string_view>) {
    return json_string(value);
  } else {
    static_assert(std::ranges::range<Value>, "this has no form in JSON");
    std::string list = "[";
    for (const auto& item : value) list.append(list.size() == 1 ? "" : ",").append(json_value(item));
    return list + ']';
  }
}

using JsonMembers = std::vector<std::pair<std::string_view, JsonText>>;

/// `type`, or `points` and `edges`; and `block_size`, `index`, `simple` and `role` where they are not those
/// of a 3-GDD.
JsonMembers question_members(const Question& question);
/// `containing` and `generators`, where the question has them.
JsonMembers constraint_members(const Question& question);

/// Writes one JSON object, with its members in the order in which they are added.
class JsonLine {
 public:
  JsonLine() = default;
  explicit JsonLine(std::string_view kind) { add("kind", kind); }

  template <typename Value>
  JsonLine& add(std::string_view name, const Value& value) {
    return append(json_string(name) + ':' + json_value(value));
  }
  /// Adds the members of `other`.
  JsonLine& add(const JsonLine& other) { return append(other.members_); }
  JsonLine& add(const JsonMembers& members) {
    for (const auto& [name, value] : members) add(name, value);
    return *this;
  }

  /// What stands between the braces.
  [[nodiscard]] const std::string& members() const { return members_; }
  /// The object, with no line end.
  [[nodiscard]] std::string to_string() const { return '{' + members_ + '}'; }

 private:
  JsonLine& append(std::string_view members) {
    if (!members_.empty() && !members.empty()) members_ += ',';
    members_ += members;
    return *this;
  }

  std::string members_;
};

}  // namespace trigon
