#include "store/packing.hpp"

#include <bit>
#include <cstdint>
#include <vector>

namespace trigon::store {
namespace {

constexpr std::size_t bytes_for_point(int points) {
  return points <= 256 ? 1 : 2;
}

constexpr std::string_view wavelengths_heading = "packed wavelengths 1\n";
constexpr int wavelength_end = 0x8000;
static_assert(max_points < wavelength_end);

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

std::string pack(const Wavelengths& wavelengths) {
  std::string bytes(wavelengths_heading);
  bytes.resize(bytes.size() + 4 * wavelengths.requests().size());
  char* next = bytes.data() + wavelengths_heading.size();
  for (std::size_t index = 0; index < wavelengths.size(); ++index) {
    for (const Request& request : wavelengths[index]) {
      const int end = &request == &wavelengths[index].back() ? wavelength_end : 0;
      for (const int number : {int{request.left}, request.right | end}) {
        *next++ = static_cast<char>(number & 0xff);
        *next++ = static_cast<char>(number >> 8);
      }
    }
  }
  return bytes;
}

bool is_packed(std::string_view bytes) {
  return bytes.starts_with(wavelengths_heading);
}

std::optional<Wavelengths> unpack_wavelengths(std::string_view bytes) {
  if (!is_packed(bytes)) return std::nullopt;
  bytes.remove_prefix(wavelengths_heading.size());
  const auto number = [&](std::size_t at) {
    return static_cast<unsigned char>(bytes[at]) | static_cast<unsigned char>(bytes[at + 1]) << 8;
  };
  std::vector<Request> requests(bytes.size() / 4);
  std::vector<std::uint32_t> ends;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    const int right = number(4 * i + 2);
    requests[i] = {static_cast<Node>(number(4 * i)), static_cast<Node>(right & ~wavelength_end)};
    if ((right & wavelength_end) != 0) ends.push_back(static_cast<std::uint32_t>(i + 1));
  }
  if (ends.empty() || 4 * std::size_t{ends.back()} != bytes.size()) return std::nullopt;
  return Wavelengths(std::move(requests), std::move(ends));
}

Design on_runs(Design design, const GroupType& type) {
  if (design.groups != Groups(type)) return relabel(design, map_onto_runs(design.groups, type));
  sort_blocks(design.blocks);
  return design;
}

}  // namespace trigon::store
