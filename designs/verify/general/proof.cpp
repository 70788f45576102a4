// Checks proofs that no design answers a question, or none with more or fewer blocks.

#include <algorithm>
#include <limits>
#include <map>

#include <fmt/core.h>

#include <trigon/big_int.hpp>
#include <trigon/error.hpp>
#include <trigon/proof.hpp>
#include <trigon/verify_general.hpp>

#include "model/pair_counts.hpp"
#include "verify/clauses/steps.hpp"
#include "verify/exhaustion.hpp"
#include "verify/general/congruence.hpp"
#include "verify/general/open_host.hpp"

namespace trigon {
namespace verifying {
namespace {

CertificateCheck rejected(std::string reason) {
  return {Validity::invalid, std::move(reason)};
}

/// The weights of a certificate, by two sizes or two classes.
class WeightTable {
 public:
  /// False if two entries name the same pair.
  bool fill(const std::vector<PairWeight>& weights) {
    return std::ranges::all_of(weights, [&](const PairWeight& entry) {
      return table_.emplace(std::minmax(entry.first_size, entry.second_size), entry.weight).second;
    });
  }

  [[nodiscard]] std::int64_t operator()(int first, int second) const {
    const auto entry = table_.find(std::minmax(first, second));
    return entry == table_.end() ? 0 : entry->second;
  }

 private:
  std::map<std::pair<int, int>, std::int64_t> table_;
};

/// Tries each way to give the rest of a block groups of the sizes from `next` on, after `sizes`, which weigh
/// `weight` together.
Validity weigh_size_patterns(std::vector<SizeClass>& unused, std::size_t next, std::vector<int>& sizes,
                             __int128 weight, int block_size, const WeightTable& table,
                             const Control& control) {
  if (std::ssize(sizes) == block_size) return weight < 0 ? Validity::invalid : Validity::valid;
  if (control.stopped()) return Validity::undecided;
  for (std::size_t index = next; index < unused.size(); ++index) {
    if (unused[index].count == 0) continue;
    __int128 more = weight;
    for (const int size : sizes) more += table(size, unused[index].size);
    --unused[index].count;
    sizes.push_back(unused[index].size);
    const Validity below = weigh_size_patterns(unused, index, sizes, more, block_size, table, control);
    sizes.pop_back();
    ++unused[index].count;
    if (below != Validity::valid) return below;
  }
  return Validity::valid;
}

CertificateCheck check_size_weights(const Question& question, const WeightTable& table,
                                    const Control& control) {
  const Host host = question.host.simplified();
  if (host.groups() == nullptr) return rejected("weights on a graph need a class for each point");
  const GroupType& type = host.groups()->type();
  std::vector<SizeClass> classes = type.size_classes();
  BigInt total = 0;
  for (std::size_t i = 0; i < classes.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      total += BigInt(table(classes[i].size, classes[j].size)) *
               model::pairs_between_sizes(type, classes[i].size, classes[j].size);
    }
  }
  if (total >= 0) return rejected("the pairs together do not weigh less than 0");
  if (type.group_count() < question.block_size) return {Validity::valid};
  std::vector<int> sizes;
  const Validity validity = weigh_size_patterns(classes, 0, sizes, 0, question.block_size, table, control);
  if (validity == Validity::undecided) return check_unfinished();
  return validity == Validity::valid ? CertificateCheck{validity}
                                     : rejected("a possible block weighs less than 0");
}

CertificateCheck check_class_weights(const Question& question, const std::vector<int>& classes,
                                     const WeightTable& table, const Control& control) {
  if (std::ssize(classes) != question.points()) return rejected("it does not give each point a class");
  if (question.points() > OpenHost::most_points) return check_unfinished();
  OpenHost open(question, control);
  if (!open.add_given()) return {Validity::valid};
  __int128 total = 0;
  for (int x = 0; x < question.points(); ++x) {
    for (int y = 0; y < x; ++y) {
      if (open.lack(x, y) > 0)
        total += static_cast<__int128>(table(classes[x], classes[y])) * open.lack(x, y);
    }
  }
  if (total >= 0) return rejected("the open pairs do not weigh less than 0");
  OpenHost::PointSet start;
  const bool holds = open.each_block(start, 0, [&](const OpenHost::PointSet& block) {
    __int128 weight = 0;
    for (std::size_t i = 0; i < block.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) weight += table(classes[block[i]], classes[block[j]]);
    }
    return weight >= 0;
  });
  if (holds) return {Validity::valid};
  return open.spent() ? check_unfinished() : rejected("a possible block weighs less than 0");
}

CertificateCheck check_general_weights(const Question& question, const Certificate& certificate,
                                       const Control& control) {
  if (question.role == Role::packing) return rejected("weights say nothing of a packing");
  // A pair that is covered too often must not make the blocks heavier than the host.
  const auto is_positive = [](const PairWeight& entry) { return entry.weight > 0; };
  if (question.role == Role::covering && std::ranges::any_of(certificate.weights, is_positive))
    return rejected("a weight for a covering is above 0");
  WeightTable table;
  if (!table.fill(certificate.weights)) return rejected("a pair has two weights");
  return certificate.point_classes.empty()
             ? check_size_weights(question, table, control)
             : check_class_weights(question, certificate.point_classes, table, control);
}

CertificateCheck check_arithmetic(const Question& question, Rule rule) {
  if (question.role != Role::decomposition) return rejected("the rule speaks only of decompositions");
  if (rule == Rule::divisibility) {
    if (question.host.pairs() % question.pairs_in_block() != 0) return {Validity::valid};
    return rejected(fmt::format("{} divides the number of pairs", question.pairs_in_block()));
  }
  for (int x = 0; x < question.points(); ++x) {
    if (question.host.degree(x) % (question.block_size - 1) != 0) return {Validity::valid};
  }
  return rejected(fmt::format("{} divides the number of pairs through every point", question.block_size - 1));
}

std::optional<CertificateCheck> reject_if_malformed(const Question& question) {
  try {
    require_well_formed(question);
  } catch (const Error& error) {
    return rejected(error.what());
  }
  return std::nullopt;
}

}  // namespace
}  // namespace verifying

CertificateCheck verify_verdict(const GeneralVerdict& verdict, const Control& control) {
  return verify_within(verdict, verifying::usual_budget(control), control);
}

CertificateCheck verify_within(const GeneralVerdict& verdict, std::uint64_t steps, const Control& control) {
  if (verdict.status != Status::none || !verdict.certificate)
    return verifying::rejected("it has no certificate");
  const Certificate& certificate = *verdict.certificate;
  const bool in_steps = certificate.rule == Rule::exhaustion && certificate.proof;
  if (const std::optional<Verdict> of_triples = to_verdict(verdict);
      of_triples && !in_steps && certificate.rule != Rule::congruence) {
    return of_triples->certificate->rule == Rule::exhaustion
               ? verifying::check_exhaustion(*of_triples, steps, control)
               : verify(*of_triples, control);
  }
  const Question question = verifying::without_idle_repeats(verdict.question);
  if (auto check = verifying::reject_if_malformed(question)) return *check;
  if (certificate.rule == Rule::rounds) {
    const bool holds = question.has_rounds() && question.role == Role::decomposition &&
                       !count_rounds(question).obstacle.empty();
    return holds ? CertificateCheck{Validity::valid}
                 : verifying::rejected("counting does not rule out the rounds");
  }
  if (in_steps) return verifying::check_steps(question, *certificate.proof, control);
  if (certificate.rule == Rule::congruence)
    return verifying::check_congruence(question, certificate, control);
  if (certificate.rule == Rule::parity || certificate.rule == Rule::divisibility)
    return verifying::check_arithmetic(question, certificate.rule);
  if (!certificate.by_search()) return verifying::check_general_weights(question, certificate, control);
  return verifying::search_plainly(question, std::numeric_limits<std::int64_t>::max(), control, steps);
}

CertificateCheck verify_bound(const Question& question, std::int64_t bound, const Control& control) {
  if (auto check = verifying::reject_if_malformed(question)) return *check;
  const bool covering = question.role == Role::covering;
  // Every round of a resolvable packing has so many blocks.
  const std::int64_t step = question.resolution == Resolution::resolvable && !covering
                                ? std::max(1, question.points() / question.block_size)
                                : 1;
  const std::int64_t counted = block_bound(question);
  if (covering ? bound <= counted : bound >= counted) return {Validity::valid};
  if (bound < 0 && step > 1) return verifying::rejected("the bound is below 0");
  // The pairs that a design one block or round past the bound would leave open, or cover too often.
  const __int128 covered =
      (static_cast<__int128>(bound) / step * step + (covering ? -1 : step)) * question.pairs_in_block();
  const __int128 slack = covering ? covered - question.host.pairs() : question.host.pairs() - covered;
  const int points = question.points();
  if (step > 1 && points % question.block_size == 0 && 2 * slack == points && !question.constrained() &&
      question.host.largest_multiplicity() == 1 &&
      question.host.pairs() == std::int64_t{points} * (points - 1) / 2) {
    // Full rounds leave each point of a complete graph one partner, so up to labels they decompose type 2^u.
    Question matched = question;
    matched.host = Host(GroupType(std::vector<int>(points / 2, 2)));
    matched.role = Role::decomposition;
    return verify_verdict({matched, Status::none, Certificate{Rule::exhaustion}}, control);
  }
  return verifying::search_plainly(
      question,
      static_cast<std::int64_t>(std::min<__int128>(slack, std::numeric_limits<std::int64_t>::max())),
      control);
}

}  // namespace trigon
