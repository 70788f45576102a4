#include "verify/general/congruence.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "verify/general/open_orbits.hpp"
#include "verify/general/plain_rounds.hpp"

namespace trigon::verifying {
namespace {

/// The first two orbits of blocks through a pair that fit, or as many as there are.
std::vector<std::vector<OpenHost::PointSet>> first_two_orbits(OpenHost& open, Pair pair) {
  std::vector<std::vector<OpenHost::PointSet>> found;
  OpenHost::PointSet start(pair.begin(), pair.end());
  open.each_block(start, 0, [&](OpenHost::PointSet block) {
    std::ranges::sort(block);
    if (!found.empty() && std::ranges::find(found[0], block) != found[0].end()) return true;
    std::vector<OpenHost::PointSet> orbit = open.orbit_of(block);
    const bool fits = open.add(orbit);
    open.remove(orbit);
    if (fits) found.push_back(std::move(orbit));
    return found.size() < 2;
  });
  return found;
}

/// Adds each orbit that alone can cover some open pair, and so is in every design. False if a pair has none.
bool add_forced(const Question& question, OpenHost& open) {
  const OpenOrbits orbits(question, open);
  for (bool added = true; std::exchange(added, false);) {
    for (const auto& pairs : orbits.pair_orbits()) {
      while (open.lack(pairs.least[0], pairs.least[1]) > 0) {
        const auto found = first_two_orbits(open, pairs.least);
        if (open.spent()) return true;
        if (found.empty()) return false;
        if (found.size() > 1) break;
        added = open.add(found[0]);
      }
    }
  }
  return true;
}

/// A round holds each point once. So there is none if every block weighs 0, and the points together do not.
CertificateCheck check_point_residues(const Question& question, const Certificate& certificate,
                                      const Control& control) {
  const std::int64_t modulus = certificate.modulus;
  std::vector<std::int64_t> weights(question.points(), 0);
  std::int64_t total = 0;
  for (const auto& [x, same, weight] : certificate.residues) {
    if (x >= question.points()) return {Validity::invalid, fmt::format("it has no point {}", x)};
    weights[x] += weight;
    total += weight;
  }
  if (question.host.pairs() == 0) return {Validity::invalid, "a host with no pairs needs no round"};
  if (total % modulus == 0)
    return {Validity::invalid, fmt::format("the points together weigh 0 modulo {}", modulus)};
  if (question.points() > OpenHost::most_points) return check_unfinished();
  OpenHost open(question, control);
  if (!open.add_given()) return {Validity::valid};
  for (const OpenHost::PointSet& block : possible_blocks(open)) {
    std::int64_t weight = 0;
    for (const Point x : block) weight += weights[x];
    if (weight % modulus != 0)
      return {Validity::invalid,
              fmt::format("the block {} does not weigh 0 modulo {}", fmt::join(block, " "), modulus)};
  }
  return open.spent() ? check_unfinished() : CertificateCheck{Validity::valid};
}

}  // namespace

CertificateCheck check_congruence(const Question& question, const Certificate& certificate,
                                  const Control& control) {
  const std::int64_t modulus = certificate.modulus;
  if (question.role != Role::decomposition)
    return {Validity::invalid, "the rule speaks only of decompositions"};
  if (modulus < 2) return {Validity::invalid, "it has no modulus of 2 or more"};
  if (question.resolution == Resolution::resolvable &&
      std::ranges::all_of(certificate.residues,
                          [](const PairResidue& entry) { return entry.first == entry.second; }) &&
      !certificate.residues.empty())
    return check_point_residues(question, certificate, control);
  for (const auto& [x, y, weight] : certificate.residues) {
    if (x == y || std::max(x, y) >= question.points())
      return {Validity::invalid, fmt::format("{} and {} are not a pair of its points", x, y)};
  }
  if (question.points() > OpenHost::most_points) return check_unfinished();
  // What is avoided must force no block here, since it forced none when the weights were found.
  const Question underlying = question.underlying();
  OpenHost open(underlying, control);
  if (!open.add_given() || !add_forced(question, open)) return {Validity::valid};
  if (open.spent()) return check_unfinished();
  OpenOrbits orbits(question, open);

  // An orbit of blocks covers all the pairs of an orbit equally often, so only their sum matters.
  std::vector<std::int64_t> weights(orbits.pair_orbits().size(), 0);
  std::int64_t total = 0;
  for (const auto& [x, y, weight] : certificate.residues) {
    const int pairs = orbits.orbit_of(x, y);
    if (pairs == OpenOrbits::closed) continue;
    weights[pairs] = (weights[pairs] + weight) % modulus;
    total = (total + std::int64_t{weight} * open.lack(x, y)) % modulus;
  }
  if (total == 0)
    return {Validity::invalid, fmt::format("the open pairs together weigh 0 modulo {}", modulus)};

  using Shares = std::span<const OpenOrbits::Share>;
  const auto weighs_nothing = [&](Shares shares) {
    std::int64_t weight = 0;
    for (const auto& [pairs, amount] : shares) weight = (weight + weights[pairs] * amount) % modulus;
    return weight == 0;
  };
  // Where a pair asks for one block, an orbit that fits covers it once, so the images need not be listed.
  const auto in_doubt = [&](Shares shares) {
    const auto asks_for_more = [&](const auto& share) { return orbits.pair_orbits()[share.pairs].lack > 1; };
    return std::ranges::any_of(shares, asks_for_more) || !weighs_nothing(shares);
  };
  std::string fault;
  const bool holds = orbits.each_orbit(in_doubt, [&](const OpenHost::PointSet& block, Shares shares) {
    if (weighs_nothing(shares)) return true;
    fault =
        fmt::format("the {}block {} does not weigh 0 modulo {}",
                    question.automorphisms.empty() ? "" : "orbit of the ", fmt::join(block, " "), modulus);
    return false;
  });
  if (holds) return {Validity::valid};
  return fault.empty() ? check_unfinished() : CertificateCheck{Validity::invalid, fault};
}

}  // namespace trigon::verifying
