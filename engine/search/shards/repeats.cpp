#include "search/shards/repeats.hpp"

#include <algorithm>
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>

namespace trigon::jobs {
namespace {

std::string exact_key_of(const Record& record, const Control& control) {
  if (const auto* design = std::get_if<DesignRecord>(&record.content))
    return canonical_form(design->design, control).key;
  return std::get<Verdict>(record.content).type.sorted().to_string();
}

}  // namespace

std::uint64_t mark_of(const Record& record) {
  if (const auto* design = std::get_if<DesignRecord>(&record.content)) return fingerprint(design->design);
  return std::hash<std::string>{}(exact_key_of(record, Control{}));
}

void require_no_repeats(std::span<const std::string> paths, std::span<const std::uint64_t> marks,
                        const Control& control) {
  std::vector<std::uint64_t> sorted(marks.begin(), marks.end());
  std::ranges::sort(sorted);
  std::unordered_set<std::uint64_t> shared;
  for (std::size_t i = 1; i < marks.size(); ++i) {
    if (sorted[i] == sorted[i - 1]) shared.insert(sorted[i]);
  }
  if (shared.empty()) return;
  control.begin_progress("shards compared", paths.size());
  std::unordered_map<std::string, Source> first_seen;
  std::size_t place = 0;
  for (const std::string& path : paths) {
    Reader reader = Reader::open(path, {.format = InputFormat::json}, &control);
    while (const std::optional<Record> record = reader.next()) {
      if (place == marks.size()) throw Error(fmt::format("{} changed while it was read", path));
      if (!shared.contains(marks[place++])) continue;
      const auto [first, fresh] = first_seen.emplace(exact_key_of(*record, control), record->source);
      if (fresh) continue;
      throw Error(fmt::format("{} repeats the {} of {}, so the list lacks one that its summaries count",
                              record->source.to_string(),
                              std::holds_alternative<Verdict>(record->content) ? "type" : "isomorphism class",
                              first->second.to_string()));
    }
    control.advance();
  }
}

}  // namespace trigon::jobs
