#include <trigon/verdict.hpp>

#include <array>

#include <fmt/core.h>

#include <trigon/big_int.hpp>

#include "model/pair_counts.hpp"

namespace trigon {
namespace {

std::string explain_parity(const GroupType& type) {
  for (const int size : type.sizes()) {
    if (const int partners = type.points() - size; partners % 2 != 0) {
      return fmt::format(
          "A point in a group of size {} must meet {} points, an odd number, but each block through it meets "
          "two.",
          size, partners);
    }
  }
  return "Some point must meet an odd number of points, but each block through it meets two.";
}

std::string explain_weights(const GroupType& type, const std::vector<PairWeight>& weights) {
  if (type.group_count() == 2) return "A block needs points from three groups, and there are only two.";
  std::string listing;
  BigInt total = 0;
  for (const auto& [first, second, weight] : weights) {
    const std::int64_t pairs = model::pairs_between_sizes(type, first, second);
    total += BigInt(weight) * pairs;
    listing +=
        fmt::format("{} for each of the {} pairs between sizes {} and {}, ", weight, pairs, first, second);
  }
  return fmt::format(
      "Weigh each cross pair by the sizes of its two groups: {}and 0 for the rest. The three pairs of any "
      "possible block then weigh 0 or more, but all the pairs together weigh {}, so blocks cannot cover "
      "them.",
      listing, total.get_str());
}

std::string explain_certificate(const GroupType& type, const Certificate& certificate) {
  switch (certificate.rule) {
    case Rule::parity:
      return explain_parity(type);
    case Rule::divisibility:
      return fmt::format("Each block covers three cross pairs, and 3 does not divide their number, {}.",
                         type.cross_pairs());
    case Rule::weights:
      return explain_weights(type, certificate.weights);
    case Rule::exhaustion:
      break;
  }
  if (!certificate.point_classes.empty()) {
    return "The pairs left open can be weighted so that every possible block weighs 0 or more, yet all of "
           "them together weigh less than 0. The JSON form lists the weights.";
  }
  return "An exhaustive search found none.";
}

}  // namespace

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 3> names = {"exists", "none", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(Rule rule) {
  constexpr std::array<std::string_view, 4> names = {"parity", "divisibility", "weights", "exhaustion"};
  return names.at(static_cast<std::size_t>(rule));
}

std::string explain(const Verdict& verdict) {
  std::string subject = "3-GDD of type " + verdict.type.to_string();
  const Constraints& constraints = verdict.constraints;
  if (!constraints.containing.empty()) subject += " that contains the given blocks";
  if (!constraints.automorphisms.empty()) subject += " with the given automorphism group";
  if (verdict.status == Status::exists) return fmt::format("A {} exists.", subject);
  if (verdict.status == Status::unknown) return fmt::format("It is unknown whether a {} exists.", subject);
  std::string text = fmt::format("No {} exists.", subject);
  if (verdict.certificate) text += " " + explain_certificate(verdict.type, *verdict.certificate);
  if (!constraints.automorphisms.empty()) text += " This says nothing about designs without that group.";
  return text;
}

}  // namespace trigon
