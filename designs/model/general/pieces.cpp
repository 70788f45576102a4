#include "model/general/pieces.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

namespace trigon::model {
namespace {

/// For each edge, one edge that stands for all those that a chain of triangles joins to it.
std::optional<std::vector<std::size_t>> link_by_triangles(const Host& host) {
  constexpr std::uint64_t most_steps = 30'000'000;
  const std::span<const Host::Edge> edges = host.edges();
  std::vector<std::size_t> starts(host.points() + 1, 0);
  for (const Host::Edge& edge : edges) ++starts[edge.first + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // The limit is on the degrees, so that it does not depend on how the points are numbered.
  std::vector<std::uint64_t> degrees(host.points(), 0);
  for (const Host::Edge& edge : edges) {
    ++degrees[edge.first];
    ++degrees[edge.second];
  }
  if (std::inner_product(degrees.begin(), degrees.end(), degrees.begin(), std::uint64_t{0}) / 4 > most_steps)
    return std::nullopt;
  std::vector<std::size_t> links(edges.size());
  std::iota(links.begin(), links.end(), 0);
  const auto root = [&](std::size_t edge) {
    while (links[edge] != edge) edge = links[edge] = links[links[edge]];
    return edge;
  };
  // The latest edge to each point. It is from x if it is not before starts[x].
  std::vector<std::ptrdiff_t> edge_to(host.points(), -1);
  for (int x = 0; x < host.points(); ++x) {
    for (std::size_t xy = starts[x]; xy < starts[x + 1]; ++xy)
      edge_to[edges[xy].second] = static_cast<std::ptrdiff_t>(xy);
    for (std::size_t xy = starts[x]; xy < starts[x + 1]; ++xy) {
      for (std::size_t yz = starts[edges[xy].second]; yz < starts[edges[xy].second + 1]; ++yz) {
        const std::ptrdiff_t xz = edge_to[edges[yz].second];
        if (xz < static_cast<std::ptrdiff_t>(starts[x])) continue;
        const std::size_t kept = root(yz);
        links[root(xy)] = kept;
        links[root(xz)] = kept;
      }
    }
  }
  for (std::size_t edge = 0; edge < links.size(); ++edge) links[edge] = root(edge);
  return links;
}

}  // namespace

std::vector<Question> split_by_triangles(const Question& question) {
  const auto links = link_by_triangles(question.host);
  if (!links) return {question};
  const std::span<const Host::Edge> edges = question.host.edges();
  struct Piece {
    std::vector<Host::Edge> edges;
    std::vector<Point> given;
  };
  std::map<std::size_t, Piece> pieces;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) pieces[(*links)[edge]].edges.push_back(edges[edge]);
  for (const auto block : question.containing) {
    const Host::Edge least{std::min(block[0], block[1]), std::max(block[0], block[1]), 0};
    std::vector<Point>& given =
        pieces[links->at(std::ranges::lower_bound(edges, least) - edges.begin())].given;
    given.insert(given.end(), block.begin(), block.end());
  }
  std::vector<Question> questions;
  for (auto& [root, piece] : pieces) {
    if (piece.edges.size() == 1) continue;
    std::map<Point, Point> numbers;
    const auto renumber = [&](Point& x) {
      x = numbers.try_emplace(x, static_cast<Point>(numbers.size())).first->second;
    };
    for (Host::Edge& edge : piece.edges) {
      renumber(edge.first);
      renumber(edge.second);
    }
    std::ranges::for_each(piece.given, renumber);
    questions.push_back(
        {Host(static_cast<int>(numbers.size()), std::move(piece.edges), question.host.index()).simplified(),
         question.block_size, question.role, question.simple,
         BlockList(question.block_size, std::move(piece.given))});
  }
  return questions;
}

}  // namespace trigon::model
