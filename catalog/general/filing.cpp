// A graph keeps the labelling in which it first came. Another is compared only with those of its fingerprint,
// so a large graph needs a canonical form only when it comes back under other labels.

#include "general/filing.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include <fmt/core.h>
#include <xxhash.h>

#include <trigon/general_isomorphism.hpp>
#include <trigon/verify_general.hpp>

#include "file/schema.hpp"
#include "general/encoding.hpp"
#include "support/random.hpp"

namespace trigon::store {
namespace {

/// Its isomorphisms are those of the graph.
GeneralDesign empty_packing(const Host& graph) {
  return {{graph, 2, Role::packing}, BlockList(2)};
}

/// Small graphs come in large families of regular ones, so theirs is made from the canonical key.
std::int64_t graph_fingerprint(const Host& graph) {
  if (graph.points() <= most_points_of_small_host) {
    const std::string key = general_canonical_form(empty_packing(graph)).key;
    return std::bit_cast<std::int64_t>(XXH3_64bits(key.data(), key.size()));
  }
  constexpr int rounds = 4;
  std::vector<std::uint64_t> colours(graph.points(), 1);
  for (int round = 0; round < rounds; ++round) {
    std::vector<std::uint64_t> sums = colours;
    for (const auto& [first, second, multiplicity] : graph.edges()) {
      sums[first] += support::derive_seed(colours[second], multiplicity);
      sums[second] += support::derive_seed(colours[first], multiplicity);
    }
    for (std::size_t x = 0; x < sums.size(); ++x) colours[x] = support::derive_seed(sums[x], 0);
  }
  return std::bit_cast<std::int64_t>(std::accumulate(colours.begin(), colours.end(), std::uint64_t{0}));
}

class GraphSearch {
 public:
  GraphSearch(Catalog::State& state, Filing& filing)
      : state_(state),
        filing_(filing),
        graph_(with_index(filing.question.host, 1)),
        bytes_(pack_graph(graph_)),
        fingerprint_(graph_fingerprint(graph_)) {}

  /// Looks at the graphs that have been stored since the last call.
  bool find() {
    std::vector<std::pair<std::int64_t, std::string>> rivals;
    state_.with_database([&](Database& database) {
      if (!is_upgraded(database)) return;
      for (Query rows = unseen(database); rows.next();) rivals.emplace_back(rows.integer(0), rows.bytes(1));
    });
    if (!rivals.empty()) seen_ = rivals.back().first;
    for (const auto& [id, bytes] : rivals) {
      if (bytes != bytes_) continue;
      filing_.graph = id;
      return true;
    }
    return std::ranges::any_of(rivals, [&](const auto& rival) { return match(rival.first, rival.second); });
  }

  /// False if another writer has stored a rival since find().
  bool insert() {
    return state_.with_database([&](Database& database) {
      Transaction transaction(database);
      upgrade(database);
      if (unseen(database).next()) return false;
      database.run("INSERT INTO graphs VALUES (NULL, ?, ?, ?)", fingerprint_, std::int64_t{graph_.points()},
                   Blob{bytes_});
      filing_.graph = database.last_row();
      transaction.commit();
      return true;
    });
  }

 private:
  static Host with_index(const Host& graph, int index) {
    if (graph.index() == index) return graph;
    return {graph.points(), {graph.edges().begin(), graph.edges().end()}, index};
  }

  Query unseen(Database& database) const {
    return database.query(
        "SELECT id, edges FROM graphs WHERE fingerprint = ? AND id > ? AND points = ? ORDER BY id",
        fingerprint_, seen_, std::int64_t{graph_.points()});
  }

  bool match(std::int64_t id, const std::string& bytes) {
    const std::optional<Host> stored = unpack_graph(graph_.points(), bytes, 1);
    if (!stored) state_.database->fail_as_damaged(fmt::format("graph {} cannot be read", id));
    const std::optional<Permutation> map = find_general_isomorphism(
        empty_packing(graph_), empty_packing(*stored),
        graph_.points() <= most_points_of_small_host ? state_.never_stopped : state_.control);
    if (!map) return false;
    filing_.question.host = with_index(*stored, filing_.question.host.index());
    for (Point& point : filing_.map) point = (*map)[point];
    filing_.graph = id;
    return true;
  }

  Catalog::State& state_;
  Filing& filing_;
  Host graph_;
  std::string bytes_;
  std::int64_t fingerprint_;
  std::int64_t seen_ = 0;
};

/// Runs `sql` on the columns of `questions`.
Query with_question(Database& database, const char* sql, const Filing& filing) {
  const Question& question = filing.question;
  const Groups* groups = question.host.groups();
  return database.query(
      sql, std::int64_t{question.points()}, groups != nullptr ? groups->type().to_string() : "", filing.graph,
      std::int64_t{question.block_size}, std::int64_t{question.host.index()}, pack_role(question));
}

std::optional<std::int64_t> question_id(Database& database, const Filing& filing) {
  Query row = with_question(database,
                            "SELECT id FROM questions WHERE points = ? AND type = ? AND graph_id = ? AND "
                            "block_size = ? AND lambda = ? AND role = ?",
                            filing);
  return row.next() ? std::optional(row.integer(0)) : std::nullopt;
}

}  // namespace

Filing file_question(const Question& question) {
  Filing filing{{question.host,
                 question.block_size,
                 question.role,
                 false,
                 {},
                 {},
                 question.resolution,
                 question.avoid}};
  require_well_formed(filing.question);
  if (!can_be_filed(question))
    throw Error(fmt::format("the catalog keeps rounds only of decompositions, and not of a {}",
                            question.to_string()));
  Host& host = filing.question.host;
  host = host.simplified();
  filing.question.simple =
      question.simple && (host.largest_multiplicity() > 1 || question.role == Role::covering);
  if (const Groups* groups = host.groups()) {
    const GroupType sorted = groups->type().sorted();
    filing.map = map_onto_runs(*groups, sorted);
    host = Host(sorted, host.index());
    return filing;
  }
  filing.map.resize(host.points());
  std::iota(filing.map.begin(), filing.map.end(), Point{0});
  int factor = 0;
  for (const Host::Edge& edge : host.edges()) factor = std::gcd(factor, edge.multiplicity);
  if (factor > 1) {
    std::vector<Host::Edge> edges(host.edges().begin(), host.edges().end());
    for (Host::Edge& edge : edges) edge.multiplicity /= factor;
    host = Host(host.points(), std::move(edges), host.index() * factor);
  }
  return filing;
}

void relabel_blocks(GeneralDesign& design, std::span<const Point> map) {
  std::vector<Point> points(design.blocks.flat().begin(), design.blocks.flat().end());
  for (Point& point : points) point = map[point];
  design.blocks = BlockList(design.blocks.block_size(), std::move(points));
  design.sort();
}

bool find_graph(Catalog::State& state, Filing& filing) {
  return filing.question.host.groups() != nullptr || GraphSearch(state, filing).find();
}

void store_graph(Catalog::State& state, Filing& filing) {
  if (filing.question.host.groups() != nullptr) return;
  GraphSearch search(state, filing);
  while (!search.find() && !search.insert()) {
  }
}

std::optional<std::int64_t> find_question(Catalog::State& state, const Filing& filing) {
  return state.with_database([&](Database& database) {
    return is_upgraded(database) ? question_id(database, filing) : std::nullopt;
  });
}

std::int64_t store_question(Database& database, const Filing& filing) {
  if (const std::optional<std::int64_t> id = question_id(database, filing)) return *id;
  with_question(database, "INSERT INTO questions VALUES (NULL, ?, ?, ?, ?, ?, ?)", filing).next();
  return database.last_row();
}

bool is_exact(const Question& question, std::int64_t blocks) {
  const std::int64_t pairs = question.host.pairs();
  return pairs % question.pairs_in_block() == 0 && blocks == pairs / question.pairs_in_block();
}

bool is_tighter(Role role, std::int64_t first, std::int64_t second) {
  return role == Role::covering ? first > second : first < second;
}

bool has_no_repeats(const BlockList& blocks) {
  for (std::size_t i = 1; i < blocks.size(); ++i) {
    if (std::ranges::equal(blocks[i], blocks[i - 1])) return false;
  }
  return true;
}

}  // namespace trigon::store
