#include "store/packing.hpp"

#include <bit>
#include <cstdint>
#include <vector>

namespace trigon::store {
namespace {

constexpr std::size_t bytes_for_point(int points) {
  return points <= 256 ? 1 : 2;
}

}  // namespace

std::string pack(const Design& design) {
  const std::size_t width = bytes_for_point(design.points());
  std::string bytes(design.blocks.size() * width, '\0');
  char* next = bytes.data();
  for (const Block& block : design.blocks) {
    *next++ = static_cast<char>(block[2] & 0xff);
    if (width == 2) *next++ = static_cast<char>(block[2] >> 8);
  }
  return bytes;
}

std::optional<Design> unpack(const GroupType& type, std::string_view bytes) {
  const int points = type.points();
  const std::size_t width = bytes_for_point(points);
  if (3 * bytes.size() != type.cross_pairs() * width) return std::nullopt;
  Design design{Groups(type), {}};
  design.blocks.reserve(bytes.size() / width);
  const std::size_t stride = (points + 63) / 64;
  std::vector<std::uint64_t> covered(stride * points, 0);
  const auto cover = [&](int x, int y) { covered[x * stride + y / 64] |= std::uint64_t{1} << (y % 64); };
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(bytes[i]); };
  std::size_t used = 0;
  int group_end = 0;
  for (int x = 0; x < points; ++x) {
    if (x == group_end) group_end += design.groups.size_of_group_at(x);
    for (int y = group_end; y < points;) {
      const std::uint64_t open = ~covered[x * stride + y / 64] >> (y % 64);
      y += open == 0 ? 64 - y % 64 : std::countr_zero(open);
      if (open == 0 || y >= points) continue;
      if (used == bytes.size()) return std::nullopt;
      const int z = byte(used) | (width == 2 ? byte(used + 1) << 8 : 0);
      used += width;
      if (z <= y || z >= points) return std::nullopt;
      design.blocks.push_back({static_cast<Point>(x), static_cast<Point>(y), static_cast<Point>(z)});
      cover(x, z);
      cover(y++, z);
    }
  }
  return used == bytes.size() ? std::optional(std::move(design)) : std::nullopt;
}

Design on_runs(Design design, const GroupType& type) {
  if (design.groups != Groups(type)) return relabel(design, map_onto_runs(design.groups, type));
  sort_blocks(design.blocks);
  return design;
}

}  // namespace trigon::store
