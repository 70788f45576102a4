#include <trigon/isomorphism.hpp>

#include <map>
#include <set>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>

#include "support/constructions.hpp"

namespace trigon::test {
namespace {

/// The order of the group that `generators` generate, by listing it.
std::size_t closure_size(const std::vector<Permutation>& generators) {
  std::vector<Permutation> found = generators;
  std::set<Permutation> seen(found.begin(), found.end());
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Permutation& generator : generators) {
      Permutation product = found[i];
      for (Point& point : product) point = generator[point];
      if (seen.insert(product).second) found.push_back(product);
    }
  }
  return std::max<std::size_t>(seen.size(), 1);
}

void check_canonical_form(const Design& design, const char* order) {
  const CanonicalForm form = canonical_form(design);
  const Design canonical = relabel(design, form.labelling);
  CHECK(form.automorphisms.order == BigInt(order));
  CHECK(canonical.groups == Groups(design.type().sorted()));
  for (const Permutation& map : form.automorphisms.generators) CHECK(relabel(design, map) == design);
  if (form.automorphisms.order < 1000) {
    CHECK(form.automorphisms.order == closure_size(form.automorphisms.generators));
  }
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const Design other = shuffled(design, seed);
    const CanonicalForm other_form = canonical_form(other);
    CHECK(other_form.key == form.key);
    CHECK(other_form.automorphisms.order == form.automorphisms.order);
    CHECK(relabel(other, other_form.labelling) == canonical);
    CHECK(fingerprint(other) == fingerprint(design));
    CHECK(relabel(design, find_isomorphism(design, other).value()) == other);
  }
}

}  // namespace

TEST_CASE("canonical forms of symmetric designs survive relabelling, with exact orders") {
  check_canonical_form(projective_space(1), "6");
  check_canonical_form(projective_space(2), "168");
  check_canonical_form(projective_space(5), "20158709760");
  check_canonical_form(affine_space(2), "432");
  check_canonical_form(affine_space(4), "1965150720");
  check_canonical_form(bose_system(5), "60");
  check_canonical_form(cyclic_square(4), "192");
  check_canonical_form(cyclic_square(5), "600");
  check_canonical_form(cyclic_square(29), "141288");
  check_canonical_form(cyclic_square(30), "43200");
  check_canonical_form({Groups(GroupType({1})), {}}, "1");
  check_canonical_form({Groups(GroupType({5})), {}}, "120");
}

TEST_CASE("canonical keys split all labelled designs into orbits of the right sizes") {
  for (const auto& [text, classes] :
       std::map<std::string, std::size_t>{{"4^3", 2}, {"1^9", 1}, {"2 4 2^2", 1}}) {
    const GroupType type = GroupType::parse(text);
    std::map<std::string, BigInt> sums;
    each_completion({Groups(type), {}}, [&](const Design& design) {
      const CanonicalForm form = canonical_form(design);
      sums[form.key] += form.automorphisms.order;
    });
    CHECK(sums.size() == classes);
    for (const auto& entry : sums) CHECK(entry.second == relabelling_count(type));
  }
}

TEST_CASE("canonical keys and fingerprints stay as stored") {
  // A change here needs a new canonical_version.
  CHECK(canonical_form(bose_system(5)).key == "1:fc0572485cfc10a1d87f7d80d7d4ab68");
  CHECK(canonical_form(projective_space(3)).key == "1:f567625fd4a954caebf111b8f48038ff");
  CHECK(canonical_form(cyclic_square(6)).key == "1:0479f78b11aae2433f165f63802739f3");
  CHECK(fingerprint(cyclic_square(6)) == 18277797707435328718U);
}

TEST_CASE("canonical forms tell designs apart, and refuse what is not one") {
  CHECK_FALSE(find_isomorphism(bose_system(5), projective_space(3)));
  CHECK_FALSE(find_isomorphism(affine_space(2), cyclic_square(3)));
  Design broken = bose_system(5);
  broken.blocks.pop_back();
  CHECK_THROWS_AS(canonical_form(broken), Error);
}

TEST_CASE("canonical forms stop inside nauty, and work afterwards") {
  const Design design = projective_space(7);
  int stops = 0;
  for (const double seconds : {0.0, 0.001, 0.004, 0.008, 0.016}) {
    Control control;
    control.set_timeout(Control::Seconds(seconds));
    try {
      const CanonicalForm form = canonical_form(design, control);
      CHECK(form.automorphisms.order == BigInt("5348063769211699200"));
    } catch (const Stopped&) {
      ++stops;
    }
  }
  CHECK(stops > 0);
  CHECK(canonical_form(projective_space(3)).automorphisms.order == 20160);
}

}  // namespace trigon::test
