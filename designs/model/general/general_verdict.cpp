#include <trigon/general.hpp>

#include <fmt/core.h>

#include "model/explanations.hpp"

namespace trigon {
namespace {

std::string explain_degrees(const Question& question) {
  const int partners = question.block_size - 1;
  for (int x = 0; x < question.points() && partners > 0; ++x) {
    if (const std::int64_t degree = question.host.degree(x); degree % partners != 0) {
      return fmt::format(
          "Each block through a point takes {} of its pairs, and {} does not divide the {} of point {}.",
          partners, partners, degree, x);
    }
  }
  return fmt::format("Each block through a point takes {} of its pairs, which leaves some over.", partners);
}

std::string explain_general_certificate(const Question& question, const Certificate& certificate) {
  if (certificate.rule == Rule::parity) return explain_degrees(question);
  if (certificate.rule == Rule::divisibility) {
    return fmt::format("Each block covers {0} pairs, and {0} does not divide their number, {1}.",
                       question.pairs_in_block(), question.host.pairs());
  }
  if (!certificate.residues.empty() && certificate.residues[0].first == certificate.residues[0].second) {
    return fmt::format(
        "The points can be weighted so that, modulo {}, every possible block weighs 0, yet all the "
        "points together do not. So there is not even one round. The JSON form lists the weights.",
        certificate.modulus);
  }
  if (certificate.rule == Rule::congruence)
    return model::explain_congruence(certificate, !question.automorphisms.empty());
  if (certificate.rule == Rule::rounds && question.has_rounds()) return count_rounds(question).obstacle;
  if (certificate.by_search()) return "An exhaustive search found none.";
  const Groups* groups = question.host.groups();
  if (groups != nullptr && groups->type().group_count() < question.block_size) {
    return fmt::format("A block needs points from {} groups, and there are only {}.", question.block_size,
                       groups->type().group_count());
  }
  return "The pairs to be covered can be weighted so that every possible block weighs 0 or more, yet all of "
         "them together weigh less than 0. The JSON form lists the weights.";
}

}  // namespace

std::string GeneralVerdict::explain() const {
  if (const std::optional<Verdict> verdict = to_verdict(*this)) return trigon::explain(*verdict);
  std::string subject = question.to_string();
  if (!question.containing.empty()) subject += " that contains the given blocks";
  if (!question.automorphisms.empty()) subject += " with the given automorphism group";
  if (status == Status::exists) return fmt::format("A {} exists.", subject);
  if (status == Status::unknown) return fmt::format("It is unknown whether a {} exists.", subject);
  std::string text = fmt::format("No {} exists.", subject);
  if (certificate) text += " " + explain_general_certificate(question, *certificate);
  text += model::explain_check(checked);
  if (!question.automorphisms.empty()) text += " This says nothing about designs without that group.";
  return text;
}

}  // namespace trigon
