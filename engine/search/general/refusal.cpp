#include "search/general/refusal.hpp"

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>

#include "cover/forced.hpp"
#include "cover/residues.hpp"

namespace trigon::general {

std::optional<Certificate> refute_by_congruence(const Translation& translation, const Control& control) {
  // A few times what it took to list the options.
  const std::uint64_t work = 40'000'000 + 2000 * std::uint64_t{translation.exact().option_count()};
  // The verifier places forced blocks too. An involution forces its fixed blocks, and has a congruence only
  // then.
  const std::optional<cover::Unforced> left = cover::take_forced(translation.exact());
  const auto found = cover::find_congruence(left ? left->problem : translation.exact(), work, control);
  if (!found) return std::nullopt;
  Certificate certificate{.rule = Rule::congruence, .modulus = found->modulus};
  for (std::size_t item = 0; item < found->weights.size(); ++item) {
    const auto [x, y] = translation.pairs().orbits()[left ? left->items[item] : item].first;
    if (found->weights[item] != 0) certificate.residues.push_back({x, y, found->weights[item]});
  }
  return certificate;
}

bool passed(const CertificateCheck& check, const Question& question) {
  if (check.validity != Validity::invalid) return check.validity == Validity::valid;
  throw InternalError(
      fmt::format("the certificate for a {} failed verification: {}", question.to_string(), check.reason));
}

GeneralVerdict refusal(const Question& question, Certificate certificate,
                       const std::function<std::optional<Certificate>()>& congruence,
                       const Control& control) {
  constexpr std::uint64_t glance_steps = 2'000'000;
  GeneralVerdict verdict{question, Status::none, std::move(certificate)};
  if (verdict.certificate->by_search()) {
    verdict.checked = passed(verify_within(verdict, glance_steps, control), question);
    if (*verdict.checked) return verdict;
    try {
      if (std::optional<Certificate> better = congruence()) verdict.certificate = std::move(better);
    } catch (const Stopped&) {
      return verdict;
    }
  }
  if (const Rule rule = verdict.certificate->rule; rule != Rule::exhaustion && rule != Rule::congruence) {
    verdict.question = {question.host, question.block_size, question.role};
    if (rule == Rule::rounds) verdict.question.resolution = question.resolution;
  }
  // The verifier's plain search cannot follow a long exhaustive one to its end, but it has a fair try.
  // With rounds it has two searches to make.
  const std::uint64_t steps = question.has_rounds() ? 2 * fair_try_steps : fair_try_steps;
  verdict.checked = passed(verify_within(verdict, steps, control), question);
  return verdict;
}

}  // namespace trigon::general
