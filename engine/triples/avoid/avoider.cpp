#include "triples/avoid/avoider.hpp"

#include <algorithm>

namespace trigon::triples {
namespace {

// In these three, an entry past `last` is a pair with no block. It is looked up as `last`, since a branch on
// it would cost more than all the rest.

/// abc with ade, bdf and cef.
bool closes_pasch(const labelling::Structure& table, Point a, Point b, Point c) {
  const auto last = static_cast<Point>(table.points() - 1);
  const Point* const row_a = table.row(a);
  const Point* const row_b = table.row(b);
  const Point* const row_c = table.row(c);
  for (int d = 0; d <= last; ++d) {
    const Point e = row_a[d];
    const Point f = row_b[d];
    if (((row_c[std::min(e, last)] ^ f) | static_cast<int>(std::max(e, f) > last)) == 0 && d != c)
      return true;
  }
  return false;
}

/// abc with ade, afg, bdf and ceg.
bool closes_mitre_at(const labelling::Structure& table, Point a, Point b, Point c) {
  const auto last = static_cast<Point>(table.points() - 1);
  const Point* const row_a = table.row(a);
  const Point* const row_b = table.row(b);
  const Point* const row_c = table.row(c);
  for (int d = 0; d <= last; ++d) {
    const Point e = row_a[d];
    const Point f = row_b[d];
    const Point g = row_c[std::min(e, last)];
    if (((row_a[std::min(f, last)] ^ g) | static_cast<int>(std::max({e, f, g}) > last)) == 0) return true;
  }
  return false;
}

/// bdf with abc, ade, afg and ceg.
bool closes_mitre_across(const labelling::Structure& table, Point b, Point d, Point f) {
  const auto last = static_cast<Point>(table.points() - 1);
  for (int a = 0; a <= last; ++a) {
    const Point c = table.row(b)[a];
    const Point e = table.row(d)[a];
    const Point g = table.row(f)[a];
    const Point third = table.row(std::min(c, last))[std::min(e, last)];
    if (((third ^ g) | static_cast<int>(std::max({c, e, g}) > last)) == 0) return true;
  }
  return false;
}

}  // namespace

Avoider::Avoider(int points, Avoided avoid, std::vector<Permutation> generators)
    : table_(Groups(GroupType({points}))), avoid_(avoid), generators_(std::move(generators)) {}

std::optional<Avoider> Avoider::of(const Question& question) {
  Avoider avoider(question.points(), possible_configurations(question), question.automorphisms);
  for (const Block& block : question.containing.triples()) {
    if (avoider.third(block[0], block[1]) != block[2] && !avoider.add_orbit(block)) return std::nullopt;
  }
  return avoider;
}

bool Avoider::closes(const Block& block) const {
  const auto [a, b, c] = block;
  work_ += 20 + (avoid_.mitre ? 3 : 1) * points();
  return (avoid_.pasch && closes_pasch(table_, a, b, c)) ||
         (avoid_.mitre && (closes_mitre_at(table_, a, b, c) || closes_mitre_at(table_, b, c, a) ||
                           closes_mitre_at(table_, c, a, b) || closes_mitre_across(table_, a, b, c)));
}

bool Avoider::add_orbit(const Block& base) {
  orbit_.clear();
  const auto place = [&](Point x, Point y, Point z) {
    if (covered(x, y) || covered(x, z) || covered(y, z)) return false;
    add(orbit_.emplace_back(Block{x, y, z}));
    return true;
  };
  bool fits = place(base[0], base[1], base[2]);
  for (std::size_t next = 0; next < orbit_.size() && fits; ++next) {
    const auto [x, y, z] = orbit_[next];
    for (const Permutation& map : generators_)
      fits = fits && (third(map[x], map[y]) == map[z] || place(map[x], map[y], map[z]));
  }
  work_ += 20 * orbit_.size();
  // Some image of any new configuration holds the base.
  if (fits && !closes(base)) return true;
  for (const Block& block : orbit_) remove(block);
  return false;
}

void Avoider::remove_orbit(const Block& base) {
  orbit_.assign(1, base);
  remove(base);
  for (std::size_t next = 0; next < orbit_.size(); ++next) {
    const auto [x, y, z] = orbit_[next];
    for (const Permutation& map : generators_) {
      if (covered(map[x], map[y])) remove(orbit_.emplace_back(Block{map[x], map[y], map[z]}));
    }
  }
}

Avoided possible_configurations(const Question& question) {
  // The blocks across a mitre would miss the group of its centre.
  const Host host = question.host.simplified();
  const Groups* groups = host.groups();
  return {question.avoid.pasch,
          question.avoid.mitre && (groups == nullptr || groups->type().group_count() > 3)};
}

}  // namespace trigon::triples
