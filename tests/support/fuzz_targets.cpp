#include "support/fuzz_targets.hpp"

#include <algorithm>
#include <array>
#include <sstream>
#include <stdexcept>
#include <string>

#include <trigon/check.hpp>
#include <trigon/error.hpp>
#include <trigon/permutation.hpp>
#include <trigon/proof.hpp>
#include <trigon/read_graph.hpp>

#include "../../catalog/store/packing.hpp"

namespace trigon::test {
namespace {

/// Larger inputs are only parsed, so that the fuzzer's time goes into the parsers.
constexpr int most_fuzzed_points = 100;

void insist(bool holds, const std::string& claim) {
  if (!holds) throw std::logic_error("it is not so that " + claim);
}

void fuzz_type(std::string_view text) {
  const GroupType type = GroupType::parse(text);
  insist(GroupType::parse(type.to_string()) == type, "a type reads back");
}

void fuzz_cycles(std::string_view text) {
  const Permutation map = parse_cycles(text, 13);
  insist(map.size() == 13 && inverse(inverse(map)) == map, "cycles give a permutation");
}

void write_and_read_back(GeneralDesignRecord record, std::size_t choice) {
  constexpr std::array formats = {Format::text, Format::json, Format::blocks, Format::gap,
                                  Format::sage, Format::xml,  Format::base};
  const Format format = formats[choice % formats.size()];
  const Question& question = record.design.question;
  if (format == Format::blocks && !question.is_triple_gdd()) return;
  std::ostringstream out;
  DesignWriter writer(format, out);
  writer.write(record.design, record.notes);
  writer.finish();
  try {
    auto back = std::get<GeneralDesignRecord>(Reader::from_bytes(out.str()).next_general().value().content);
    back.design.sort();
    record.design.sort();
    insist(back.design.blocks == record.design.blocks && back.design.rounds == record.design.rounds &&
               back.design.question.host == question.host && faults(back).empty(),
           "this reads back: " + out.str());
  } catch (const Error& error) {
    insist(false, "this can be read: " + out.str() + error.what());
  }
}

void fuzz_records(std::string_view bytes, ReadOptions options) {
  options.shown_rounds = true;
  Control brief;
  brief.set_timeout(Control::Seconds(0.05));
  Reader reader = Reader::from_bytes(std::string(bytes), options);
  while (const std::optional<GeneralRecord> record = reader.next_general()) {
    const auto* design = std::get_if<GeneralDesignRecord>(&record->content);
    const auto* verdict = std::get_if<GeneralVerdict>(&record->content);
    const int points = design != nullptr ? design->design.points()
                       : verdict != nullptr
                           ? verdict->question.points()
                           : std::get<GroomingRecord>(record->content).grooming.problem.nodes;
    if (points > most_fuzzed_points) return;
    const std::optional<RecordCheck> result = check_general(*record, options, brief);
    if (design != nullptr && !design->design.blocks.empty() && result.value().validity == Validity::valid) {
      write_and_read_back(*design, bytes.size());
    }
  }
}

/// The length of the input chooses the options.
void fuzz_other_designs(std::string_view bytes) {
  const std::size_t choice = bytes.size();
  ReadOptions options{.block_size = static_cast<int>(2 + choice % 3),
                      .index = static_cast<int>(1 + choice / 3 % 2),
                      .role = static_cast<Role>(choice / 6 % 3)};
  if (choice / 18 % 3 == 0) options.graph = parse_graph("a b\na c\nb c\nb d\nc d\n");
  if (choice / 54 % 4 < 2)
    options.resolution = choice / 54 % 4 == 0 ? Resolution::resolvable : Resolution::frame;
  fuzz_records(bytes, options);
}

void fuzz_proof(std::string_view bytes) {
  constexpr int most_points = 16;
  Control brief;
  brief.set_timeout(Control::Seconds(0.05));
  Reader reader = Reader::from_bytes(std::string(bytes));
  while (const std::optional<GeneralRecord> record = reader.next_general()) {
    const auto* verdict = std::get_if<GeneralVerdict>(&record->content);
    if (verdict == nullptr || verdict->question.points() > most_points) return;
    if (verify_within(*verdict, 0, brief).validity != Validity::valid) continue;
    const GeneralVerdict bare{verdict->question, Status::none, Certificate{Rule::exhaustion}};
    insist(verify_within(bare, 100'000).validity != Validity::invalid || !verdict->certificate->by_point(),
           "a search agrees with a valid proof");
    std::ostringstream out;
    write_proof(out, *verdict);
    const auto back = std::get<GeneralVerdict>(Reader::from_bytes(out.str()).next_general().value().content);
    insist(verify_within(back, 0, brief).validity != Validity::invalid, "this reads back: " + out.str());
  }
}

void fuzz_graph(std::string_view bytes) {
  const LabelledGraph graph = parse_graph(std::string(bytes));
  insist(graph.labels.empty() || std::ssize(graph.labels) == graph.host.points(), "each point has a label");
}

void fuzz_partial(std::string_view bytes) {
  const GroupType type = GroupType::parse(bytes.size() % 2 == 0 ? "4^3" : "1^13");
  for (const Block& block : Reader::from_bytes(std::string(bytes)).partial_design(type)) {
    insist(std::ranges::max(block) < type.points(), "a partial design is in range");
  }
}

void fuzz_requests(std::string_view bytes) {
  RequestsOptions options{.nodes = 3 * static_cast<int>(bytes.size() % 3)};
  if (bytes.size() % 2 == 0) options = {.nodes = options.nodes, .unit = "2.5", .both_ways = BothWays::max};
  const Traffic traffic = parse_requests(std::string(bytes), options);
  for (const auto [left, right] : traffic.requests)
    insist(left < right && right < traffic.nodes, "a request is in range");
}

void fuzz_packing(std::string_view bytes) {
  for (const char* type : {"1^7", "2^3", "3^3", "5 1^6", "3^2"}) {
    if (const std::optional<Design> design = store::unpack(GroupType::parse(type), bytes)) {
      insist(store::pack(*design) == bytes, "unpacking is undone by packing");
    }
  }
}

}  // namespace

void run_fuzz_target(std::string_view target, std::string_view bytes) {
  try {
    if (target == "type") return fuzz_type(bytes);
    if (target == "cycles") return fuzz_cycles(bytes);
    if (target == "detect") return fuzz_records(bytes, {});
    if (target == "json") return fuzz_records(bytes, {.format = InputFormat::json});
    if (target == "proof") return fuzz_proof(bytes);
    if (target == "xml") return fuzz_records(bytes, {.format = InputFormat::xml});
    if (target == "lists") return fuzz_records(bytes, {.format = InputFormat::lists});
    if (target == "base_blocks") return fuzz_records(bytes, {.modulus = 7});
    if (target == "other_designs") return fuzz_other_designs(bytes);
    if (target == "graph") return fuzz_graph(bytes);
    if (target == "partial") return fuzz_partial(bytes);
    if (target == "requests") return fuzz_requests(bytes);
    if (target == "packing") return fuzz_packing(bytes);
  } catch (const Error&) {
    return;
  }
  insist(false, "there is a fuzz target called " + std::string(target));
}

}  // namespace trigon::test
