#include <trigon/verdict.hpp>

#include <array>

#include <fmt/core.h>

#include <trigon/big_int.hpp>

#include "model/explanations.hpp"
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

std::string explain_certificate(const Verdict& verdict) {
  const GroupType& type = verdict.type;
  const Certificate& certificate = *verdict.certificate;
  switch (certificate.rule) {
    case Rule::parity:
      return explain_parity(type);
    case Rule::divisibility:
      return fmt::format("Each block covers three cross pairs, and 3 does not divide their number, {}.",
                         type.cross_pairs());
    case Rule::weights:
      return explain_weights(type, certificate.weights);
    case Rule::congruence:
      return model::explain_congruence(certificate, !verdict.constraints.automorphisms.empty());
    case Rule::rounds:
      return "The blocks cannot fall into a whole number of rounds.";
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

std::string model::explain_congruence(const Certificate& certificate, bool under_group) {
  return fmt::format(
      "Once any forced blocks are placed, the open pairs can be weighted so that, modulo {}, every possible "
      "{} weighs 0, yet all of "
      "them "
      "together do not. The JSON form lists the weights.",
      certificate.modulus, under_group ? "orbit of blocks" : "block");
}

std::string_view model::explain_check(std::optional<bool> checked) {
  if (!checked) return "";
  return *checked ? " The proof was checked."
                  : " The proof was not checked: the verifier did not reach its end.";
}

Certificate Certificate::relabelled(std::span<const Point> permutation) const {
  Certificate image = *this;
  image.proof.reset();
  // What does not fit the points is left for the verifier to reject.
  for (std::size_t x = 0; x < permutation.size() && point_classes.size() == permutation.size(); ++x)
    image.point_classes[permutation[x]] = point_classes[x];
  for (PairResidue& residue : image.residues) {
    for (Point* point : {&residue.first, &residue.second})
      *point = *point < permutation.size() ? permutation[*point] : *point;
  }
  return image;
}

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 3> names = {"exists", "none", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(Rule rule) {
  constexpr std::array<std::string_view, 6> names = {"parity",     "divisibility", "weights",
                                                     "exhaustion", "congruence",   "rounds"};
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
  if (verdict.certificate) text += " " + explain_certificate(verdict);
  text += model::explain_check(verdict.checked);
  if (!constraints.automorphisms.empty()) text += " This says nothing about designs without that group.";
  return text;
}

}  // namespace trigon
