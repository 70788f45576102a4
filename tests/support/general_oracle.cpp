#include "support/general_oracle.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include <trigon/verify_general.hpp>

namespace trigon::test {
namespace {

BlockList cliques_of(const Host& host, int size) {
  BlockList cliques(size);
  for (unsigned set = 0; set < 1U << host.points(); ++set) {
    if (std::popcount(set) != size) continue;
    std::vector<Point> block;
    bool joined = true;
    for (Point x = 0; set >> x != 0; ++x) {
      if ((set >> x & 1) == 0) continue;
      for (const Point y : block) joined = joined && host.multiplicity(x, y) > 0;
      block.push_back(x);
    }
    if (joined) cliques.push_back(block);
  }
  cliques.sort();
  return cliques;
}

class AnswerLister {
 public:
  explicit AnswerLister(const Question& question)
      : cliques_(cliques_of(question.host, question.block_size)),
        design_{question, BlockList(question.block_size)} {
    for (int x = 0; x < question.points(); ++x) {
      for (int y = 0; y < question.points(); ++y) lack_[x][y] = question.host.multiplicity(x, y);
    }
    for (std::size_t i = 0; i < cliques_.size(); ++i) each_pair(i, [&](int x, int y) { last_[x][y] = i; });
  }

  /// The designs with so many blocks.
  std::vector<BlockList> list(std::int64_t blocks) {
    found_.clear();
    wanted_ = blocks;
    const std::int64_t slack = blocks * design_.question.pairs_in_block() - design_.question.host.pairs();
    if (slack == 0 || design_.question.role == (slack > 0 ? Role::covering : Role::packing))
      extend(0, std::max<std::int64_t>(0, -slack), std::max<std::int64_t>(0, slack));
    return found_;
  }

 private:
  template <typename Visit>
  void each_pair(std::size_t clique, Visit visit) const {
    const auto block = cliques_[clique];
    for (std::size_t i = 0; i < block.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) visit(block[j], block[i]);
    }
  }

  /// So many more pairs may be left open, and so many covered too often.
  void extend(std::size_t next, std::int64_t leave, std::int64_t excess) {
    if (leave < 0 || excess < 0) return;
    if (static_cast<std::int64_t>(design_.blocks.size()) == wanted_) {
      if (verify_design(design_).valid()) found_.push_back(design_.blocks);
      return;
    }
    if (next == cliques_.size()) return;
    std::int64_t over = 0;
    each_pair(next, [&](int x, int y) { over += lack_[x][y]-- <= 0 ? 1 : 0; });
    design_.blocks.push_back(cliques_[next]);
    extend(next, leave, excess - over);
    design_.blocks.truncate(design_.blocks.size() - 1);
    each_pair(next, [&](int x, int y) {
      if (++lack_[x][y] > 0 && last_[x][y] == next) leave -= lack_[x][y];
    });
    extend(next + 1, leave, excess);
  }

  BlockList cliques_;
  GeneralDesign design_;
  int lack_[10][10] = {};
  /// The last clique on each pair.
  std::size_t last_[10][10] = {};
  std::int64_t wanted_ = 0;
  std::vector<BlockList> found_;
};

Host random_host(support::Random& random, int block_size, int points) {
  const int index = points <= 5 ? 1 + static_cast<int>(random.below(3)) : 1;
  if (random.below(2) == 0) {
    std::vector<std::vector<Point>> lists(points);
    for (int x = 0; x < points; ++x)
      lists[random.below(4) == 0 ? random.below(points) : x].push_back(static_cast<Point>(x));
    std::erase(lists, std::vector<Point>{});
    return Host(Groups(lists), index);
  }
  // A union of blocks, now and then with a stray edge.
  std::vector<Host::Edge> edges;
  Permutation order(points);
  std::iota(order.begin(), order.end(), Point{0});
  for (std::uint32_t blocks = 1 + random.below(7); blocks > 0; --blocks) {
    random.shuffle(order);
    for (int i = 0; i < (random.below(12) == 0 ? 2 : block_size); ++i) {
      for (int j = 0; j < i; ++j) edges.push_back({order[i], order[j]});
    }
  }
  return {points, edges};
}

}  // namespace

Question ask(const std::string& type, int block_size, int index, Role role) {
  return {Host(GroupType::parse(type), index), block_size, role};
}

std::vector<BlockList> all_answers(const Question& question) {
  AnswerLister lister(question);
  const std::int64_t exact = question.host.pairs() / question.pairs_in_block();
  std::vector<BlockList> found = lister.list(exact);
  if (question.role == Role::packing) {
    for (std::int64_t blocks = exact - 1; found.empty() && blocks >= 0; --blocks) found = lister.list(blocks);
  }
  if (question.role == Role::covering) {
    // If there is any covering, then all the blocks together make one, each taken as often as could be of
    // use.
    GeneralDesign all{question, BlockList(question.block_size)};
    const int copies =
        question.simple ? 1
                        : question.host.largest_multiplicity() + static_cast<int>(question.containing.size());
    for (int copy = 0; copy < copies; ++copy)
      all.blocks.append(cliques_of(question.host, question.block_size));
    if (!verify_design(all).valid()) return {};
    for (std::int64_t blocks = exact + 1; found.empty(); ++blocks) found = lister.list(blocks);
  }
  return found;
}

std::vector<Permutation> all_automorphisms(const Host& host) {
  std::vector<Permutation> maps;
  Permutation map(host.points());
  std::iota(map.begin(), map.end(), Point{0});
  for (bool more = true; more; more = std::next_permutation(map.begin(), map.end())) {
    bool keeps = true;
    for (int x = 0; x < host.points() && keeps; ++x) {
      for (int y = 0; y < x; ++y)
        keeps = keeps && host.multiplicity(x, y) == host.multiplicity(map[x], map[y]);
    }
    if (keeps) maps.push_back(map);
  }
  return maps;
}

Question random_question(support::Random& random) {
  constexpr int block_sizes[] = {2, 3, 3, 3, 3, 3, 4, 4};
  const int block_size = block_sizes[random.below(8)];
  const auto role = static_cast<Role>(random.below(3));
  const int points = 4 + static_cast<int>(random.below(role == Role::covering ? 3 : 4));
  Question question{random_host(random, block_size, points), block_size, role, random.below(4) == 0};
  if (random.below(4) == 0) {
    const std::vector<Permutation> maps = all_automorphisms(question.host);
    question.automorphisms = {maps[random.below(static_cast<std::uint32_t>(maps.size()))]};
  }
  const BlockList cliques = cliques_of(question.host, block_size);
  question.containing = BlockList(block_size);
  while (!cliques.empty() && random.below(4) == 0) {
    question.containing.push_back(cliques[random.below(static_cast<std::uint32_t>(cliques.size()))]);
    if (!verify_design({question, question.containing}).valid_as_partial())
      question.containing.truncate(question.containing.size() - 1);
  }
  return question;
}

std::string spell_out(const Question& question) {
  std::string text = question.to_string() + "; rows";
  for (int x = 0; x < question.points(); ++x) {
    text += ' ';
    for (int y = 0; y < question.points(); ++y) text += std::to_string(question.host.multiplicity(x, y));
  }
  text += "; containing ";
  for (const Point point : question.containing.flat()) text += std::to_string(point);
  for (const Permutation& map : question.automorphisms) {
    text += "; automorphism ";
    for (const Point point : map) text += std::to_string(point);
  }
  return text;
}

}  // namespace trigon::test
