#include "construct/merge.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace trigon::grooming {
namespace {

/// Calls visit(first node, last node, requests) for each piece, always in the same order.
template <typename Visit>
void for_each_piece(const Pieces& pieces, const Control& control, const Visit& visit) {
  control.throw_if_stopped();
  for (const auto& [a, b, c] : pieces.triangles)
    visit(a, c, std::array<Request, 3>{{{a, b}, {a, c}, {b, c}}});
  for (const Request edge : pieces.edges) visit(edge.left, edge.right, std::array{edge});
  for (std::size_t index = 0; index < pieces.others.size(); ++index) {
    const std::span<const Request> piece = pieces.others[index];
    visit(piece.front().left, std::ranges::max(piece, {}, &Request::right).right, piece);
  }
}

/// Sweeps the path from the left. `slots` holds the last node of each piece, those that start at node x from
/// first_slot[x] on, and is overwritten with their wavelengths. Returns the number of wavelengths.
std::uint32_t assign_wavelengths(std::span<const std::uint32_t> first_slot, std::span<std::uint32_t> slots,
                                 const Control& control) {
  const std::size_t nodes = first_slot.size() - 1;
  std::vector<std::vector<std::uint32_t>> ending(nodes);
  // The wavelengths that are free from here on. Those that have just ended are on top, and so are taken
  // first.
  std::vector<std::uint32_t> idle;
  std::uint32_t count = 0;
  for (std::size_t node = 0; node < nodes; ++node) {
    if (node % 256 == 255) control.throw_if_stopped();
    const std::vector<std::uint32_t> ended = std::move(ending[node]);
    idle.insert(idle.end(), ended.begin(), ended.end());
    for (std::uint32_t slot = first_slot[node]; slot < first_slot[node + 1]; ++slot) {
      if (idle.empty()) idle.push_back(count++);
      ending[slots[slot]].push_back(idle.back());
      slots[slot] = idle.back();
      idle.pop_back();
    }
  }
  return count;
}

}  // namespace

void Pieces::add(std::vector<Block>&& blocks, int offset) {
  if (offset != 0) {
    for (Block& block : blocks) block = make_block(block[0] + offset, block[1] + offset, block[2] + offset);
  }
  if (triangles.empty()) {
    triangles = std::move(blocks);
  } else {
    triangles.insert(triangles.end(), blocks.begin(), blocks.end());
  }
}

void Pieces::add(const Wavelengths& wavelengths, int offset) {
  std::vector<Request> requests;
  for (std::size_t index = 0; index < wavelengths.size(); ++index) {
    requests.clear();
    for (const auto& [left, right] : wavelengths[index]) {
      requests.push_back({static_cast<Node>(left + offset), static_cast<Node>(right + offset)});
    }
    std::ranges::sort(requests);
    auto begin = requests.begin();
    Node reach = 0;
    for (auto next = begin; next != requests.end();) {
      reach = std::max(reach, next->right);
      if (++next == requests.end() || next->left >= reach)
        others.push_back({std::exchange(begin, next), next});
    }
  }
}

Wavelengths merge(const Pieces& pieces, int nodes, const Control& control) {
  std::vector<std::uint32_t> first_slot(nodes + 1, 0);
  for_each_piece(pieces, control, [&](Node first, Node, const auto&) { ++first_slot[first + 1]; });
  std::partial_sum(first_slot.begin(), first_slot.end(), first_slot.begin());
  std::vector<std::uint32_t> slots(first_slot.back());
  const auto for_each_slot = [&](const auto& visit) {
    std::vector<std::uint32_t> next = first_slot;
    for_each_piece(pieces, control, [&](Node first, Node last, const auto& piece) {
      visit(slots[next[first]++], last, piece);
    });
  };
  for_each_slot([](std::uint32_t& slot, Node last, const auto&) { slot = last; });

  // Each entry goes from the size of a wavelength to its start, and then, as it fills, to its end.
  std::vector<std::uint32_t> ends(assign_wavelengths(first_slot, slots, control), 0);
  for_each_slot([&](std::uint32_t wavelength, Node, const auto& piece) {
    ends[wavelength] += static_cast<std::uint32_t>(piece.size());
  });
  std::uint32_t total = 0;
  for (std::uint32_t& end : ends) total += std::exchange(end, total);
  std::vector<Request> requests(total);
  for_each_slot([&](std::uint32_t wavelength, Node, const auto& piece) {
    for (const Request request : piece) requests[ends[wavelength]++] = request;
  });

  control.throw_if_stopped();
  std::uint32_t begin = 0;
  for (const std::uint32_t end : ends) {
    const std::span<Request> wavelength(requests.data() + begin, end - begin);
    if (!std::ranges::is_sorted(wavelength)) std::ranges::sort(wavelength);
    begin = end;
  }
  return {std::move(requests), std::move(ends)};
}

}  // namespace trigon::grooming
