#include "triples/judge/seed_symmetry.hpp"

#include <algorithm>

#include <trigon/error.hpp>

#include "symmetry/digest.hpp"
#include "symmetry/group/elements.hpp"

namespace trigon::classifying {

SeedSymmetry::SeedSymmetry(const Roots& roots, Seed seed, std::size_t listing_limit)
    : groups_(roots.groups()),
      root_size_(roots.size()),
      seed_(std::move(seed)),
      completion_weight_(relabelling_count(groups_.type()) / seed_.labelling.group.order *
                         roots.marked_pairs_in_root(seed_.root())),
      listed_(seed_.labelling.group.order <= listing_limit) {
  if (!listed_ || seed_.labelling.group.order == 1) return;
  const int points = groups_.points();
  const AutomorphismGroup& group = seed_.labelling.group;
  const symmetry::Elements elements(group.generators, points, group.order.get_ui());
  if (elements.size() != group.order)
    throw InternalError("the generators of a seed do not give its whole group");
  maps_.resize((elements.size() - 1) * 2 * points);
  for (std::size_t i = 1; i < elements.size(); ++i) {
    std::uint8_t* const map = &maps_[(i - 1) * 2 * points];
    for (int x = 0; x < points; ++x) {
      map[x] = static_cast<std::uint8_t>(elements[i][x]);
      map[points + map[x]] = static_cast<std::uint8_t>(x);
    }
  }
  const counting::Leave leave(groups_, seed_.blocks);
  choose_pivot(leave);
  const auto add_pairs = [&](int x, counting::PointSet partners) {
    while (partners != 0) {
      open_pairs_.push_back(
          {static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(counting::take_least(partners))});
    }
  };
  if (pivot_) add_pairs(*pivot_, leave.partners(*pivot_));
  for (int x = 0; x < points; ++x) add_pairs(x, leave.partners(x) >> x << x);
}

void SeedSymmetry::choose_pivot(const counting::Leave& leave) {
  // A smaller search, or a smaller group, would not repay cutting the search so finely.
  constexpr int least_bulk = 215;
  constexpr std::size_t least_order = 3;
  if (leave.bulk() < least_bulk) return;
  for (counting::PointSet live = leave.live(); live != 0;) {
    const int x = counting::take_least(live);
    std::vector<std::size_t> fixing;
    for (std::size_t start = 0; start < maps_.size(); start += 2 * leave.points()) {
      if (maps_[start + x] == x) fixing.push_back(start);
    }
    if (fixing.size() + 1 < least_order || fixing.size() <= fixing_pivot_.size()) continue;
    pivot_ = x;
    fixing_pivot_ = std::move(fixing);
  }
}

SeedSymmetry::PivotOrbit SeedSymmetry::orbit_at_pivot(std::span<const Block> blocks) const {
  if (!pivot_) return {};
  std::array<std::uint8_t, counting::max_leave_points> mate{};
  for (const auto& [x, y, z] : blocks) {
    for (const Point point : {x, y, z}) mate[point] = static_cast<std::uint8_t>(x + y + z - *pivot_ - point);
  }
  PivotOrbit orbit;
  std::uint64_t stabiliser = 1;
  for (const std::size_t start : fixing_pivot_) {
    const std::uint8_t* const map = &maps_[start];
    const std::uint8_t* const back = map + groups_.points();
    int difference = 0;
    for (std::size_t i = 0; i < 2 * blocks.size() && difference == 0; ++i) {
      const int y = open_pairs_[i][1];
      difference = back[mate[map[y]]] - mate[y];
    }
    orbit.first &= difference >= 0;
    stabiliser += static_cast<int>(difference == 0);
  }
  orbit.size = (fixing_pivot_.size() + 1) / stabiliser;
  return orbit;
}

std::optional<std::uint64_t> SeedSymmetry::stabiliser_if_picked(const PaschTable& table,
                                                                std::span<const SmallBlock> blocks,
                                                                const Control& control) const {
  return listed_ ? test_by_list(table) : test_by_labelling(blocks, control);
}

/// Picks the completion whose third points, read along the open pairs, come first.
std::optional<std::uint64_t> SeedSymmetry::test_by_list(const PaschTable& table) const {
  std::uint64_t stabiliser = 1;
  for (std::size_t start = 0; start < maps_.size(); start += 2 * table.points) {
    const std::uint8_t* const map = &maps_[start];
    const std::uint8_t* const back = map + table.points;
    int difference = 0;
    for (const auto& [x, y] : open_pairs_) {
      difference = back[table.third[map[x]][map[y]]] - table.third[x][y];
      if (difference != 0) break;
    }
    if (difference < 0) return std::nullopt;
    stabiliser += static_cast<int>(difference == 0);
  }
  return stabiliser;
}

/// The canonical form of the rooted design is the same for a whole orbit. Labelling the seed inside that form
/// maps it onto this seed, and so onto one member of the orbit, which is the one picked.
std::optional<std::uint64_t> SeedSymmetry::test_by_labelling(std::span<const SmallBlock> blocks,
                                                             const Control& control) const {
  Design design{groups_, {}};
  for (const auto& [x, y, z] : blocks) design.blocks.push_back({x, y, z});
  const labelling::Structure rooted = seed_structure(groups_, design.blocks, root_size_);
  labelling::Labeller labeller;
  const labelling::Labelling first = labeller.label(rooted, control);
  const Permutation labels = labelling::gather_groups(groups_, first.labels);

  std::vector<Block> image = seed_.blocks;
  for (Block& block : image) block = {labels[block[0]], labels[block[1]], labels[block[2]]};
  const Permutation& second =
      labeller.label(seed_structure(Groups(groups_.type().sorted()), image, root_size_), control).labels;
  Permutation both = labels;
  for (Point& point : both) point = second[point];
  if (digest_of(rooted, both) != digest_of(rooted, seed_.labelling.labels)) return std::nullopt;
  return first.group.order.get_ui();
}

}  // namespace trigon::classifying
