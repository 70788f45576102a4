// The records of 3-GDDs are a case of the general ones.

#include <utility>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/read.hpp>

namespace trigon {
namespace {

template <typename To, typename From, typename Blocks>
To with_design(From record, Blocks design) {
  return {std::move(design),        std::move(record.notes),     std::move(record.labels),
          record.groups_inferred,   std::move(record.conflicts), std::move(record.rounds),
          std::move(record.symbols)};
}

[[noreturn]] void refuse_as_general(const Source& source, const Question& question) {
  throw Error(fmt::format("{}: line {}: this is about a {}, but only a 3-GDD of index 1 can be used here",
                          source.file, source.line, question.to_string()));
}

}  // namespace

GeneralRecord to_general(Record record) {
  if (auto* design = std::get_if<DesignRecord>(&record.content)) {
    GeneralDesign general = to_general(design->design);
    return {std::move(record.source),
            with_design<GeneralDesignRecord>(std::move(*design), std::move(general))};
  }
  if (const auto* verdict = std::get_if<Verdict>(&record.content))
    return {std::move(record.source), to_general(*verdict)};
  return {std::move(record.source), std::get<GroomingRecord>(std::move(record.content))};
}

Record to_record(GeneralRecord record) {
  if (auto* general = std::get_if<GeneralDesignRecord>(&record.content)) {
    Question& question = general->design.question;
    if (!question.underlying().is_triple_gdd()) refuse_as_general(record.source, question);
    if (!question.is_triple_gdd()) {
      // What a Design can show for itself is not said twice.
      std::vector<std::string> lines = faults(*general);
      question = question.underlying();
      general->conflicts.clear();
      for (const std::string& line : faults(*general)) std::erase(lines, line);
      general->conflicts = std::move(lines);
    }
    std::optional<Design> design = to_design(general->design);
    return {std::move(record.source), with_design<DesignRecord>(std::move(*general), std::move(*design))};
  }
  if (const auto* general = std::get_if<GeneralVerdict>(&record.content)) {
    std::optional<Verdict> verdict = to_verdict(*general);
    if (!verdict) refuse_as_general(record.source, general->question);
    return {std::move(record.source), std::move(*verdict)};
  }
  return {std::move(record.source), std::get<GroomingRecord>(std::move(record.content))};
}

}  // namespace trigon
