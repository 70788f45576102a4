#include "store/prepared.hpp"

#include <algorithm>
#include <bit>
#include <sstream>
#include <utility>

#include <fmt/core.h>
#include <xxhash.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>
#include <trigon/verify.hpp>
#include <trigon/verify_grooming.hpp>
#include <trigon/write_grooming.hpp>

#include "store/packing.hpp"

namespace trigon::store {
namespace {

/// The same for any order of the wavelengths, and of the requests in each.
std::string digest_of(const Grooming& grooming) {
  const GroomingProblem& problem = grooming.problem;
  XXH128_hash_t sum{static_cast<std::uint64_t>(problem.factor), static_cast<std::uint64_t>(problem.topology)};
  std::string bytes;
  std::vector<Request> requests;
  for (std::size_t i = 0; i < grooming.wavelengths.size(); ++i) {
    requests.assign(grooming.wavelengths[i].begin(), grooming.wavelengths[i].end());
    std::ranges::sort(requests);
    bytes.clear();
    for (const auto [left, right] : requests) {
      for (const int byte : {left & 0xff, left >> 8, right & 0xff, right >> 8})
        bytes += static_cast<char>(byte);
    }
    const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
    sum.low64 += hash.low64;
    sum.high64 += hash.high64;
  }
  return fmt::format("{:016x}{:016x}", sum.high64, sum.low64);
}

/// JSON, which every version and any SQLite client reads, wherever it is sure to fit in one value.
std::string stored_form(const Grooming& grooming) {
  constexpr std::size_t most_bytes = 999'000'000;
  const Wavelengths& wavelengths = grooming.wavelengths;
  // At most "[12345,12345]," for a request, and "[]," for a wavelength.
  if (14 * wavelengths.requests().size() + 3 * wavelengths.size() > most_bytes) return pack(wavelengths);
  std::ostringstream json;
  write_grooming(json, Format::json, grooming);
  return std::move(json).str();
}

}  // namespace

PreparedDesign prepare(CatalogDesign item) {
  if (const DesignFaults found = verify(item.design); !found.valid()) {
    throw Error(fmt::format("a design of type {} cannot be stored: {}", item.design.type().to_string(),
                            describe(found).front()));
  }
  const GroupType type = item.design.type().sorted();
  const Design design = on_runs(std::move(item.design), type);
  return {TypeName(type), std::bit_cast<std::int64_t>(fingerprint(design)), std::nullopt,
          item.automorphisms ? std::optional(item.automorphisms->get_str()) : std::nullopt, pack(design)};
}

PreparedCertificate prepare(Verdict verdict, const Control& control) {
  const auto refuse = [&](std::string_view cause) {
    throw Error(
        fmt::format("a certificate for type {} cannot be stored: {}", verdict.type.to_string(), cause));
  };
  if (!verdict.constraints.empty()) refuse("it holds only under constraints");
  const GroupType sorted = verdict.type.sorted();
  // This drops the steps of a proof. They are not stored, so the certificate must hold without them.
  if (verdict.certificate && verdict.certificate->by_point())
    verdict.certificate = verdict.certificate->relabelled(map_onto_runs(Groups(verdict.type), sorted));
  verdict.type = sorted;
  const CertificateCheck found = verify(verdict, control);
  if (found.validity == Validity::invalid) refuse(found.reason);
  return {TypeName(sorted), found.validity == Validity::valid ? to_json(verdict) : ""};
}

PreparedArrangement prepare(Grooming grooming) {
  if (!grooming.type || grooming.type->points() != grooming.problem.nodes) {
    throw Error(
        "a grooming can be stored only as an arrangement, with a type that has a point for each node");
  }
  const GroomingFaults found = verify(grooming);
  if (!found.valid()) {
    throw Error(fmt::format("an arrangement of type {} cannot be stored: {}", grooming.type->to_string(),
                            describe(found).front()));
  }
  grooming.problem.requests.reset();
  make_claims(grooming, found.adms);
  return {TypeName(*grooming.type), grooming.type->to_string(), found.adms, digest_of(grooming),
          stored_form(grooming)};
}

void make_claims(Grooming& grooming, std::int64_t adms) {
  grooming.adms = adms;
  grooming.lower_bound = lower_bounds(grooming.problem).adms;
  grooming.optimal = grooming.adms == grooming.lower_bound;
}

void canonise(PreparedDesign& prepared, const Control& control) {
  constexpr int most_points_unstopped = 100;
  const Control unstopped;
  const Design design = unpack(GroupType::parse(prepared.type.text), prepared.blocks).value();
  CanonicalForm form = canonical_form(design, design.points() > most_points_unstopped ? control : unstopped);
  prepared.key = std::move(form.key);
  prepared.automorphisms = form.automorphisms.order.get_str();
}

}  // namespace trigon::store
