#include <trigon/check.hpp>

#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/json_line.hpp>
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

/// Each leaves the members that are its own in `json`.
class RecordChecker {
 public:
  RecordChecker(const std::optional<GroupType>& type, const Control& control, JsonLine& json)
      : type_(type), control_(control), json_(json) {}

  std::optional<RecordCheck> operator()(const DesignRecord& record) const {
    const Design& design = record.design;
    const std::string type = (record.groups_inferred ? design.type().sorted() : design.type()).to_string();
    RecordCheck result{.faults = faults(record)};
    if (const std::optional<BigInt>& order = record.notes.automorphisms; order && *order < 1) {
      result.faults.push_back(
          fmt::format("no automorphism group has the claimed order, {}", order->get_str()));
    } else if (order) {
      result.unchecked.emplace_back("automorphisms");
    }
    result.validity = result.faults.empty() ? Validity::valid : Validity::invalid;
    const char* how = !record.groups_inferred ? ""
                      : result.faults.empty() ? " (inferred)"
                                              : " (a guess; give --type)";
    result.subject = fmt::format("design of type {}{}, with {} block{}", type, how, design.blocks.size(),
                                 design.blocks.size() == 1 ? "" : "s");
    json_.add("of", "design").add("type", type).add("inferred", record.groups_inferred);
    return result;
  }

  std::optional<RecordCheck> operator()(const Verdict& verdict) const {
    if (verdict.status != Status::none) return std::nullopt;
    const CertificateCheck found = verify(verdict, control_);
    RecordCheck result{found.validity,
                       fmt::format("certificate that no design of type {} {}", verdict.type.to_string(),
                                   verdict.constraints.empty() ? "exists" : "meets its constraints")};
    if (found.validity != Validity::valid) result.faults.push_back(found.reason);
    compare_type(verdict.type, result);
    json_.add("of", "certificate").add("type", verdict.type);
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
      const std::int64_t bound = lower_bounds(grooming.problem).adms;
      if (grooming.type) result.subject += "; it is an arrangement of type " + grooming.type->to_string();
      if (found.adms == bound) result.subject += "; it meets the lower bound";
      result.unchecked = claims_past(bound, grooming, found.adms);
    }
    if (grooming.type) compare_type(*grooming.type, result);
    json_.add("of", "grooming").add("adms", found.adms).add("wavelengths", grooming.wavelengths.size());
    return result;
  }

 private:
  void compare_type(const GroupType& type, RecordCheck& result) const {
    if (!type_ || type_->sorted() == type.sorted()) return;
    result.validity = Validity::invalid;
    result.faults.push_back(fmt::format("it is for type {}, not {}", type.to_string(), type_->to_string()));
  }

  const std::optional<GroupType>& type_;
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

std::optional<RecordCheck> check(const Record& record, const std::optional<GroupType>& type,
                                 const Control& control) {
  std::optional<RecordCheck> result;
  JsonLine members;
  try {
    result = std::visit(RecordChecker(type, control, members), record.content);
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
