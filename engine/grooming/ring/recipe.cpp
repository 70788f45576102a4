#include "grooming/ring/recipe.hpp"

#include <fmt/core.h>

namespace trigon::grooming::ring {

GroomingProblem Piece::problem(int factor) const {
  std::vector<Request> requests;
  for (int first = 0; first < nodes - hole; first += run) {
    for (int right = first + run; right < nodes; ++right) {
      for (int left = first; left < first + run; ++left) {
        requests.push_back({static_cast<Node>(left), static_cast<Node>(right)});
      }
    }
  }
  return {Topology::ring, nodes, factor, std::move(requests)};
}

std::string Piece::to_string() const {
  if (run > 1) return fmt::format("between {} runs of {} nodes", nodes / run, run);
  return hole > 0 ? fmt::format("N = {} with a hole of {}", nodes, hole) : fmt::format("N = {}", nodes);
}

std::int64_t MasterType::pairs() const {
  const std::int64_t others = std::int64_t{size} * count;
  return others * (others - size) / 2 + others * last;
}

bool MasterType::admits(int block_size) const {
  return count + (last == size ? 1 : 0) >= block_size && last * (block_size - 2) <= size * (count - 1) &&
         (points() - size) % (block_size - 1) == 0 && (last == 0 || size * count % (block_size - 1) == 0) &&
         pairs() % (block_size * (block_size - 1) / 2) == 0;
}

GroupType MasterType::type() const {
  std::vector<int> sizes(count, size);
  if (last > 0) sizes.insert(last > size ? sizes.begin() : sizes.end(), last);
  return GroupType(std::move(sizes));
}

std::array<Part, 4> Recipe::parts(Piece whole) const {
  std::array<Part, 4> parts{};
  if (method == Method::search) return parts;
  if (method == Method::design) {
    parts[0] = {block_piece(block_size), master.pairs() / (block_size * (block_size - 1) / 2)};
  } else {
    parts[0] = {block_piece(block_size), std::int64_t{master.size} * (master.size - master.last)};
    parts[1] = {block_piece(block_size + 1), std::int64_t{master.size} * master.last};
  }
  if (whole.run > 1) return parts;
  if (!group_piece().empty()) parts[2] = {group_piece(), master.count};
  if (!last_piece(whole).empty()) parts[3] = {last_piece(whole), 1};
  return parts;
}

}  // namespace trigon::grooming::ring
