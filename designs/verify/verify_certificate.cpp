// Checks proofs that no design exists. Nothing here is shared with the code that finds them.

#include <algorithm>

#include <fmt/core.h>

#include <trigon/big_int.hpp>
#include <trigon/verify.hpp>

#include "model/pair_counts.hpp"
#include "verify/exhaustion.hpp"
#include "verify/general/open_host.hpp"

namespace trigon {
namespace {

CertificateCheck valid_if(bool holds, std::string_view otherwise) {
  return holds ? CertificateCheck{Validity::valid}
               : CertificateCheck{Validity::invalid, std::string(otherwise)};
}

CertificateCheck check_weights(const GroupType& type, const std::vector<PairWeight>& weights) {
  const std::vector<SizeClass> classes = type.size_classes();
  const std::size_t count = classes.size();
  const auto class_of = [&](int size) -> std::size_t {
    return std::ranges::find(classes, size, &SizeClass::size) - classes.begin();
  };
  std::vector<std::optional<std::int64_t>> table(count * count);
  BigInt total = 0;
  for (const auto& [first, second, weight] : weights) {
    const std::size_t i = class_of(first);
    const std::size_t j = class_of(second);
    // The weight of a size that the type lacks falls on no pair.
    if (i == count || j == count) continue;
    if (table[i * count + j])
      return valid_if(false, fmt::format("sizes {} and {} have two weights", first, second));
    table[i * count + j] = table[j * count + i] = weight;
    total += BigInt(weight) * model::pairs_between_sizes(type, first, second);
  }
  const auto weight = [&](std::size_t i, std::size_t j) -> __int128 {
    return table[i * count + j].value_or(0);
  };
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i; j < count; ++j) {
      for (std::size_t k = j; k < count; ++k) {
        // A block takes its points from three different groups. Sizes that repeat in it include the j-th.
        const int groups_needed = 1 + static_cast<int>(i == j) + static_cast<int>(j == k);
        if (classes[j].count >= groups_needed && weight(i, j) + weight(i, k) + weight(j, k) < 0) {
          return valid_if(false, fmt::format("a block on groups of sizes {}, {} and {} weighs less than 0",
                                             classes[i].size, classes[j].size, classes[k].size));
        }
      }
    }
  }
  if (total < 0) return {Validity::valid};
  return valid_if(false,
                  fmt::format("the cross pairs weigh {} in all, which is not below 0", total.get_str()));
}

}  // namespace

CertificateCheck verify(const Verdict& verdict, const Control& control) {
  if (verdict.status != Status::none || !verdict.certificate) return valid_if(false, "it has no certificate");
  const GroupType& type = verdict.type;
  switch (verdict.certificate->rule) {
    case Rule::parity:
      return valid_if(
          std::ranges::any_of(type.sizes(), [&](int size) { return (type.points() - size) % 2 != 0; }),
          "every point has an even number of partners");
    case Rule::divisibility:
      return valid_if(type.cross_pairs() % 3 != 0, "3 divides the number of cross pairs");
    case Rule::weights:
      return check_weights(type, verdict.certificate->weights);
    case Rule::congruence:
      return verify_verdict(to_general(verdict), control);
    case Rule::rounds:
      return valid_if(false, "the question asks for no rounds");
    case Rule::exhaustion:
      break;
  }
  if (verdict.certificate->proof) return verify_verdict(to_general(verdict), control);
  return verifying::check_exhaustion(verdict, verifying::usual_budget(control), control);
}

}  // namespace trigon
