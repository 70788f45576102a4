#pragma once

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include <trigon/verify.hpp>

namespace trigon::verifying {

inline std::string name_points(std::span<const Point> points, std::span<const std::string> names) {
  // Single letters run together, as in SW.
  const bool letters = !names.empty() && std::ranges::all_of(names, [](const std::string& name) {
    return name.size() == 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0;
  });
  std::string text;
  for (const Point point : points) {
    if (!text.empty() && !letters) text += '-';
    text += point < names.size() ? names[point] : std::to_string(point);
  }
  return text;
}

inline std::string name_points(const Point& point, std::span<const std::string> names) {
  return name_points(std::span(&point, 1), names);
}

/// Adds a line such as "2 pairs missing: 0-1 0-2", if there is such a fault.
template <typename Item>
void add_fault_line(std::vector<std::string>& lines, const Faults<Item>& kind, std::string_view noun,
                    std::string_view fault, std::span<const std::string> names) {
  if (kind.count == 0) return;
  std::string line = fmt::format("{} {}{} {}:", kind.count, noun, kind.count == 1 ? "" : "s", fault);
  for (const Item& item : kind.listed) line += " " + name_points(item, names);
  if (kind.count > kind.listed.size()) line += fmt::format(" and {} more", kind.count - kind.listed.size());
  lines.push_back(std::move(line));
}

}  // namespace trigon::verifying
