#include <trigon/check.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/json_line.hpp>
#include <trigon/proof.hpp>
#include <trigon/verify_general.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

namespace trigon {
namespace {

std::vector<std::string> claims_past(std::int64_t bound, const Grooming& grooming, std::int64_t adms) {
  std::vector<std::string> claims;
  if (grooming.lower_bound > bound) claims.emplace_back("lower_bound");
  if (grooming.optimal && adms > bound) claims.emplace_back("optimal");
  return claims;
}

/// Whether counting alone proves the bound of a valid design.
bool counting_proves(const GeneralDesign& design) {
  const std::int64_t counted = block_bound(design.question);
  return design.question.role == Role::covering ? counted >= design.bound : counted <= design.bound;
}

std::vector<std::string> bound_claims(const GeneralDesign& design) {
  if (design.optimal()) return {"bound", "optimal"};
  return {"bound"};
}

/// The option under which a faulty 3-GDD is valid after all.
std::optional<std::string> other_index(const GeneralDesign& design) {
  const Host& host = design.question.host;
  const auto covered = static_cast<std::int64_t>(design.blocks.size()) * design.question.pairs_in_block();
  if (host.groups() == nullptr || host.index() > 1 || host.pairs() == 0 || covered % host.pairs() != 0)
    return std::nullopt;
  const std::int64_t index = covered / host.pairs();
  if (index < 2 || index > max_multiplicity || design.question.role != Role::decomposition)
    return std::nullopt;
  if (design.question.avoid.any() || !verify_design({{.host = Host(*host.groups(), static_cast<int>(index)),
                                                      .block_size = design.question.block_size,
                                                      .resolution = design.question.resolution},
                                                     design.blocks,
                                                     {},
                                                     design.rounds})
                                          .valid())
    return std::nullopt;
  return fmt::format("every pair is in {0} blocks, so it is valid with --index {0}", index);
}

/// Whether a design in rounds, whose type is only a guess, is valid if some pairs need not meet.
bool is_schedule(const GeneralDesignRecord& record) {
  const Question& question = record.design.question;
  if (!record.groups_inferred || !question.has_rounds() || question.role != Role::decomposition) return false;
  GeneralDesign schedule = record.design;
  schedule.question.host = Host(GroupType(std::vector<int>(question.points(), 1)), question.host.index());
  schedule.question.role = Role::packing;
  return verify_design(schedule).valid();
}

/// The faults of any design. Those of triples at index 1 are worded as for a Design.
std::vector<std::string> structure_faults(const GeneralDesignRecord& record) {
  const GeneralDesign& design = record.design;
  GeneralFaults found = verify_design(design);
  std::vector<std::string> lines;
  if (!found.valid() && design.question.underlying().is_triple_gdd()) {
    lines = describe(verify(Design{*design.question.host.groups(), design.blocks.triples()}), record.labels);
    found.malformed_blocks = found.repeated_blocks = {};
    found.pairs_outside_host = found.pairs_too_often = found.pairs_too_seldom = {};
  }
  for (std::string& line : found.describe(record.labels)) {
    for (const GeneralFaults::BrokenRound& round : found.broken_rounds.listed) {
      const std::string number = fmt::format("round {} ", round.index + 1);
      if (round.index >= record.round_names.size() || record.round_names[round.index].empty() ||
          !line.starts_with(number))
        continue;
      line.replace(0, number.size() - 1, record.round_names[round.index]);
      break;
    }
    lines.push_back(std::move(line));
  }
  return lines;
}

Question without_constraints(Question question) {
  question.containing = {};
  question.automorphisms.clear();
  return question;
}

/// A graph's edges would swamp the line.
JsonMembers brief_members(const Question& question) {
  JsonMembers members = question_members(question);
  std::erase_if(members, [](const auto& member) { return member.first == "edges"; });
  return members;
}

/// Each leaves the members that are its own in `json`.
class RecordChecker {
 public:
  RecordChecker(const ReadOptions& wanted, const Control& control, JsonLine& json)
      : wanted_(wanted), control_(control), json_(json) {}

  std::optional<RecordCheck> operator()(const GeneralDesignRecord& record) const {
    const GeneralDesign& design = record.design;
    RecordCheck result{.faults = faults(record)};
    if (const std::optional<BigInt>& order = record.notes.automorphisms; order && *order < 1) {
      result.faults.push_back(
          fmt::format("no automorphism group has the claimed order, {}", order->get_str()));
    } else if (order) {
      result.unchecked.emplace_back("automorphisms");
    }
    const std::string standing = result.faults.empty() ? check_bound(design, result) : "";
    result.validity = result.faults.empty() ? Validity::valid : Validity::invalid;
    Question shown = without_constraints(design.question);
    if (record.groups_inferred &&
        !std::ranges::is_sorted(shown.host.groups()->type().sizes(), std::greater{}))
      shown.host = Host(shown.host.groups()->type().sorted(), shown.host.index());
    const bool pairs_hold =
        result.faults.empty() ||
        (record.groups_inferred && verify_design({design.question.underlying(), design.blocks}).valid());
    const char* how = !record.groups_inferred ? "" : pairs_hold ? " (inferred)" : " (a guess; give --type)";
    result.subject = fmt::format(
        "{}{}, with {} block{}{}{}",
        shown.is_triple_gdd() ? "design of " + shown.host.to_string() : shown.to_string(), how,
        design.blocks.size(), design.blocks.size() == 1 ? "" : "s",
        record.rounds.empty()
            ? ""
            : fmt::format(" in {} round{}", record.rounds.size(), record.rounds.size() == 1 ? "" : "s"),
        standing);
    json_.add("of", "design").add(brief_members(shown)).add("inferred", record.groups_inferred);
    if (!record.rounds.empty()) json_.add("rounds", record.rounds.size());
    return result;
  }

  std::optional<RecordCheck> operator()(const GeneralVerdict& verdict) const {
    if (verdict.status != Status::none) return std::nullopt;
    const Question& question = verdict.question;
    const CertificateCheck found = verify_verdict(verdict, control_);
    RecordCheck result{found.validity,
                       fmt::format("certificate that no {} {}",
                                   question.is_triple_gdd() ? "design of " + question.host.to_string()
                                                            : question.to_string(),
                                   question.constrained() ? "meets its constraints" : "exists")};
    if (found.validity != Validity::valid) result.faults.push_back(found.reason);
    if (found.validity == Validity::undecided) result.unchecked.emplace_back("certificate");
    if (question.host.groups() != nullptr) compare_type(question.host.groups()->type(), result);
    if (!is_wanted(question)) {
      result.validity = Validity::invalid;
      result.faults.emplace_back("that is not the question that is asked");
    }
    json_.add("of", "certificate").add(brief_members(question));
    if (verdict.certificate && verdict.certificate->proof) {
      const std::size_t steps = verdict.certificate->proof->steps.size();
      result.subject += fmt::format(", in {} step{}", steps, steps == 1 ? "" : "s");
      json_.add("steps", steps);
    }
    return result;
  }

  std::optional<RecordCheck> operator()(const GroomingRecord& record) const {
    const Grooming& grooming = record.grooming;
    const GroomingFaults found = verify(grooming);
    RecordCheck result{found.valid() ? Validity::valid : Validity::invalid,
                       fmt::format("grooming of {}, with {} ADMs on {} wavelengths",
                                   describe(grooming.problem), found.adms, grooming.wavelengths.size()),
                       describe(found, record.node_names)};
    if (found.valid()) {
      std::int64_t bound = lower_bounds(grooming.problem).adms;
      if (record.proof) bound = std::max(bound, check_proof(record, result));
      if (grooming.type) result.subject += "; it is an arrangement of type " + grooming.type->to_string();
      if (found.adms == bound) result.subject += "; it meets the lower bound";
      result.unchecked = claims_past(bound, grooming, found.adms);
    }
    if (grooming.type) compare_type(*grooming.type, result);
    json_.add("of", "grooming").add("adms", found.adms).add("wavelengths", grooming.wavelengths.size());
    if (record.proof && result.validity == Validity::valid) json_.add("proved", record.proof->adms);
    return result;
  }

 private:
  /// Returns the bound that the grooming's proof shows, or 0.
  std::int64_t check_proof(const GroomingRecord& record, RecordCheck& result) const {
    const CertificateCheck found = verify(record.grooming.problem, *record.proof, control_);
    result.validity = found.validity;
    if (found.validity != Validity::valid) {
      result.faults.push_back("the proof of its bound: " + found.reason);
      return 0;
    }
    result.subject += fmt::format("; its proof shows that {} are needed", record.proof->adms);
    return record.proof->adms;
  }

  /// Returns what can be said of a valid packing or covering.
  std::string check_bound(const GeneralDesign& design, RecordCheck& result) const {
    if (design.question.role == Role::decomposition) return {};
    const std::int64_t counted = block_bound(without_constraints(design.question));
    std::string standing = std::cmp_equal(counted, design.blocks.size())
                               ? "; it is optimal"
                               : fmt::format("; counting gives a bound of {}", counted);
    if (!design.bound) return standing;
    const CertificateCheck found = verify_bound(design.question, *design.bound, control_);
    if (found.validity == Validity::invalid) result.faults.push_back(found.reason);
    if (found.validity == Validity::undecided) {
      for (std::string& claim : bound_claims(design)) result.unchecked.push_back(std::move(claim));
    }
    if (found.validity != Validity::valid || !design.optimal() || design.bound == counted) return standing;
    return design.question.constrained() ? "; it is optimal under its constraints" : "; it is optimal";
  }

  [[nodiscard]] bool is_wanted(const Question& question) const {
    const Host& host = question.host;
    const bool same_host = wanted_.graph
                               ? host.points() == wanted_.graph->host.points() && host.groups() == nullptr &&
                                     std::ranges::equal(host.edges(), wanted_.graph->host.edges())
                               : !wanted_.type || host.groups() != nullptr;
    // Where there is no design at all, there is none that is simple, has rounds or avoids something.
    const Avoided avoid = wanted_.avoid.any() ? wanted_.avoid : question.avoid;
    const bool implied =
        (!question.has_rounds() || wanted_.resolution.value_or(question.resolution) == question.resolution) &&
        (avoid.pasch || !question.avoid.pasch) && (avoid.mitre || !question.avoid.mitre);
    return same_host && implied && wanted_.block_size.value_or(question.block_size) == question.block_size &&
           wanted_.index.value_or(host.index()) == host.index() &&
           wanted_.role.value_or(question.role) == question.role;
  }

  void compare_type(const GroupType& type, RecordCheck& result) const {
    if (!wanted_.type || wanted_.type->sorted() == type.sorted()) return;
    result.validity = Validity::invalid;
    result.faults.push_back(
        fmt::format("it is for type {}, not {}", type.to_string(), wanted_.type->to_string()));
  }

  const ReadOptions& wanted_;
  const Control& control_;
  JsonLine& json_;
};

}  // namespace

std::vector<std::string> unproved_claims(const Grooming& grooming) {
  if (!grooming.optimal && !grooming.lower_bound) return {};
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  return claims_past(lower_bounds(grooming.problem).adms, grooming,
                     std::accumulate(adms.begin(), adms.end(), std::int64_t{0}));
}

std::vector<std::string> unproved_bound(const GeneralDesign& design) {
  return !design.bound || counting_proves(design) ? std::vector<std::string>{} : bound_claims(design);
}

std::vector<std::string> faults(const DesignRecord& record) {
  std::vector<std::string> lines = describe(verify(record.design), record.labels);
  lines.insert(lines.begin(), record.conflicts.begin(), record.conflicts.end());
  return lines;
}

std::vector<std::string> faults(const GeneralDesignRecord& record) {
  const std::optional<Design> triples = to_design(record.design);
  std::vector<std::string> lines =
      triples ? describe(verify(*triples), record.labels) : structure_faults(record);
  if (!lines.empty() && is_schedule(record))
    lines.emplace_back("the rounds hold and no pair is in too many blocks, so it is valid with --packing");
  if (const std::optional<std::string> hint = lines.empty() ? std::nullopt : other_index(record.design))
    lines.push_back(*hint);
  lines.insert(lines.begin(), record.conflicts.begin(), record.conflicts.end());
  return lines;
}

std::optional<RecordCheck> check(const Record& record, const std::optional<GroupType>& type,
                                 const Control& control) {
  return check_general(to_general(record), {.type = type}, control);
}

std::optional<RecordCheck> check_general(const GeneralRecord& record, const ReadOptions& wanted,
                                         const Control& control) {
  std::optional<RecordCheck> result;
  JsonLine members;
  try {
    result = std::visit(RecordChecker(wanted, control, members), record.content);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: line {}: {}", record.source.file, record.source.line, error.what()));
  }
  if (!result) return result;
  if (result->validity == Validity::invalid) result->unchecked.clear();
  JsonLine json("check");
  if (result->validity == Validity::undecided) {
    json.add("valid", JsonText{"null"});
  } else {
    json.add("valid", result->validity == Validity::valid);
  }
  json.add(members).add("file", record.source.file).add("line", record.source.line);
  json.add("faults", result->faults);
  if (!result->unchecked.empty()) json.add("unchecked", result->unchecked);
  result->json = json.to_string();
  return result;
}

}  // namespace trigon
