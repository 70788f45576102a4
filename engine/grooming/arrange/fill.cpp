#include "grooming/arrange/fill.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <optional>

#include <trigon/error.hpp>
#include <trigon/find.hpp>

namespace trigon::grooming {
namespace {

/// Waste first, and then the links that the pieces span.
using FillCost = std::pair<int, int>;

/// The cost of the requests in `subset` as one piece, if they fit on a wavelength.
std::optional<FillCost> piece_cost(std::span<const Request> requests, unsigned subset) {
  std::array<int, largest_searched_fill> load{};
  unsigned nodes = 0;
  for (unsigned rest = subset; rest != 0; rest &= rest - 1) {
    const Request request = requests[std::countr_zero(rest)];
    nodes |= 1U << request.left | 1U << request.right;
    for (int link = request.left; link < request.right; ++link) {
      if (++load[link] > 2) return std::nullopt;
    }
  }
  return FillCost{3 * (std::popcount(nodes) - 1) - 2 * std::popcount(subset),
                  31 - std::countl_zero(nodes) - std::countr_zero(nodes)};
}

/// The cheapest of all ways to split the requests among `size` nodes into pieces, by dynamic programming.
Wavelengths search_fill(int size) {
  const std::vector<Request> requests = list_requests({.nodes = size});
  const unsigned subsets = 1U << requests.size();
  std::vector<std::optional<FillCost>> as_piece(subsets);
  std::vector<FillCost> cheapest(subsets);
  std::vector<unsigned> first_piece(subsets, 0);
  for (unsigned subset = 1; subset < subsets; ++subset) {
    as_piece[subset] = piece_cost(requests, subset);
    for (unsigned piece = subset; piece != 0; piece = (piece - 1) & subset) {
      if (!as_piece[piece]) continue;
      const FillCost rest = cheapest[subset ^ piece];
      const FillCost cost{as_piece[piece]->first + rest.first, as_piece[piece]->second + rest.second};
      if (first_piece[subset] != 0 && cost >= cheapest[subset]) continue;
      cheapest[subset] = cost;
      first_piece[subset] = piece;
    }
  }
  Wavelengths fill;
  for (unsigned subset = subsets - 1; subset != 0; subset ^= first_piece[subset]) {
    std::vector<Request> piece;
    for (unsigned rest = first_piece[subset]; rest != 0; rest &= rest - 1) {
      piece.push_back(requests[std::countr_zero(rest)]);
    }
    fill.push_back(piece);
  }
  return fill;
}

const Wavelengths& searched_fill(int size) {
  static const auto fills = [] {
    std::array<Wavelengths, largest_searched_fill + 1> found;
    for (int nodes = 2; nodes <= largest_searched_fill; ++nodes) found[nodes] = search_fill(nodes);
    return found;
  }();
  return fills[size];
}

}  // namespace

GroupType fill_type(int size) {
  const int common = size % 2 == 0 ? 2 : 1;
  const int first = size % 6 >= 4 ? size % 6 : common;
  std::vector<int> sizes(1 + (size - first) / common, common);
  sizes[0] = first;
  return GroupType(std::move(sizes));
}

void add_filled_design(Pieces& pieces, Design design, std::uint64_t seed, const Control& control) {
  pieces.add(std::move(design.blocks), 0);
  std::map<int, Design> designs;
  int offset = 0;
  for (const int size : design.type().sizes()) {
    if (size <= largest_searched_fill) {
      pieces.add(searched_fill(size), offset);
      offset += size;
      continue;
    }
    if (!designs.contains(size)) {
      std::optional<Design> found = settle(fill_type(size), seed, control).design;
      if (!found) throw Stopped();
      designs.emplace(size, std::move(*found));
    }
    const Design& inner = designs.at(size);
    pieces.add(std::vector(inner.blocks), offset);
    for (const int inner_size : inner.type().sizes()) {
      pieces.add(searched_fill(inner_size), offset);
      offset += inner_size;
    }
  }
}

}  // namespace trigon::grooming
