#include "cover/bit_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "support/bit_matrix.hpp"
#include "support/cpu.hpp"

namespace trigon::cover {
namespace {

struct Tightest {
  std::uint32_t item = 0;
  /// Its possible options. 0 at a dead end.
  int ways = std::numeric_limits<int>::max();
  /// The items that were looked at, and of those the ones that lack cover.
  std::size_t seen = 0;
  std::size_t open = 0;
};

struct RowScan {
  std::span<const std::uint32_t> items;
  const int* lack;
  const std::uint32_t* first_row;
  const std::uint64_t* bits;
  const std::uint64_t* live;
  bool once_each;
  /// Takes the items that lack cover.
  std::uint32_t* open;

  [[nodiscard]] Tightest over(std::size_t words) const {
    Tightest best;
    for (const std::uint32_t item : items) {
      ++best.seen;
      if (lack[item] == 0) continue;
      const std::uint64_t* row = bits + first_row[item] * words;
      int ways = 0;
      for (std::size_t word = 0; word < words; ++word) ways += std::popcount(row[word] & live[word]);
      if (ways < (once_each ? lack[item] : 1)) return {item, 0, best.seen, 1};
      open[best.open++] = item;
      best.item = ways < best.ways ? item : best.item;
      best.ways = std::min(ways, best.ways);
    }
    return best;
  }
};

Tightest scan_rows(const RowScan& scan, std::size_t words) {
  // Most nodes are deep, where the rows are short enough to unroll.
  switch (words) {
    case 1:
      return scan.over(1);
    case 2:
      return scan.over(2);
    case 3:
      return scan.over(3);
    case 4:
      return scan.over(4);
    default:
      return scan.over(words);
  }
}

std::size_t count_live(const std::uint64_t* live, std::size_t words) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < words; ++word) count += std::popcount(live[word]);
  return count;
}

}  // namespace

class BitRows::Tree : public SearchTree {
 public:
  Tree(const BitRows& rows, Approach* approach)
      : rows_(rows), problem_(rows.problem_), approach_(approach), items_(problem_.items().size()) {
    std::iota(items_.begin(), items_.end(), 0);
    Level& root = level_at(0);
    root.items = items_;
    use_all_of(root, rows.all_);
    for (const std::uint32_t item : items_) {
      lack_.push_back(problem_.items()[item].lower);
      lacking_ += lack_.back();
      drop_what_passes(root, item);
    }
  }

  bool branch(std::vector<Choice>& choices) override {
    if (lacking_ == 0) return false;
    if (approach_ != nullptr && lacking_ <= approach_->lacking)
      *approach_ = {lacking_, lacking_ == approach_->lacking ? approach_->nodes + 1 : 1};
    Level& level = *levels_[depth_];
    const std::size_t words = level.table->words;
    const Tightest tightest = support::with_best_instructions([&] {
      return scan_rows({level.items, lack_.data(), rows_.first_row_.data(), level.table->bits.data(),
                        level.live.data(), rows_.once_each_, level.own_items.data()},
                       words);
    });
    work_ += tightest.seen * (words + 2) + 60;
    if (tightest.ways == 0) return true;
    level.items = std::span(level.own_items).first(tightest.open);
    const std::uint64_t* row = level.table->row(rows_.first_row_[tightest.item]);
    const Choice item = Choice{tightest.item} << 32;
    for (std::size_t word = 0; word < words; ++word) {
      support::for_each_bit(row[word] & level.live[word], static_cast<int>(word),
                            [&](int place) { choices.push_back(item | level.table->options[place]); });
    }
    constexpr int ways_worth_packing = 4;
    if (words > 2 && tightest.ways >= ways_worth_packing) pack(level);
    return true;
  }

  void enter(Choice choice) override {
    const auto item = static_cast<std::uint32_t>(choice >> 32);
    const auto option = static_cast<std::uint32_t>(choice);
    const Level& above = *levels_[depth_];
    Level& level = level_at(++depth_);
    const Table& table = *(level.table = above.table);
    level.items = above.items;
    if (level.live.size() < table.words) level.live.resize(table.words);
    std::copy_n(above.live.data(), table.words, level.live.data());
    for (const auto& [covered, amount] : problem_.option(option)) {
      lack_[covered] -= amount;
      lacking_ -= amount;
      drop_what_passes(level, covered);
    }
    work_ += table.words * problem_.option(option).size();
    if (item != no_item && lack_[item] == 0) return;
    // The item's lesser options belong to the other branches.
    const auto place = std::ranges::lower_bound(table.options, option) - table.options.begin();
    const std::uint64_t bit = std::uint64_t{1} << place % 64;
    if (!problem_.repeats(option)) level.live[place / 64] &= ~bit;
    if (item == no_item) return;
    const std::uint64_t* row = table.row(rows_.first_row_[item]);
    for (std::ptrdiff_t word = 0; word < place / 64; ++word) level.live[word] &= ~row[word];
    level.live[place / 64] &= ~(row[place / 64] & (bit - 1));
  }

  void leave(Choice choice) override {
    for (const auto& [covered, amount] : problem_.option(static_cast<std::uint32_t>(choice))) {
      lack_[covered] += amount;
      lacking_ += amount;
    }
    --depth_;
  }

 private:
  /// The table and the items are those of a level above, until branch() makes smaller ones.
  struct Level {
    const Table* table = nullptr;
    std::span<const std::uint32_t> items;
    std::vector<std::uint64_t> live;
    Table own_table;
    std::vector<std::uint32_t> own_items;
  };

  Level& level_at(std::size_t depth) {
    if (depth == levels_.size()) levels_.emplace_back(std::make_unique<Level>())->own_items = items_;
    return *levels_[depth];
  }

  static void use_all_of(Level& level, const Table& table) {
    level.table = &table;
    level.live.assign(table.words, ~std::uint64_t{0});
    if (const std::size_t rest = table.options.size() % 64; rest != 0) level.live.back() >>= 64 - rest;
  }

  /// Drops the options that would cover the item more often than it lacks.
  void drop_what_passes(Level& level, std::uint32_t item) const {
    const std::uint32_t index = rows_.first_row_[item] + lack_[item];
    if (index >= rows_.first_row_[item + 1]) return;
    const std::uint64_t* row = level.table->row(index);
    std::uint64_t* live = level.live.data();
    for (std::size_t word = 0, words = level.table->words; word < words; ++word) live[word] &= ~row[word];
  }

  /// Gives the nodes below shorter rows, once most of the options are gone.
  void pack(Level& level) {
    const Table& table = *level.table;
    const std::size_t live =
        support::with_best_instructions([&] { return count_live(level.live.data(), table.words); });
    if ((live + 63) / 64 * 3 > table.words) return;
    Table& packed = level.own_table;
    packed.options.clear();
    for (std::size_t word = 0; word < table.words; ++word) {
      support::for_each_bit(level.live[word], static_cast<int>(word),
                            [&](int place) { packed.options.push_back(table.options[place]); });
    }
    rows_.fill(packed);
    use_all_of(level, packed);
    work_ += 24 * packed.options.size();
  }

  const BitRows& rows_;
  const Problem& problem_;
  Approach* approach_;
  std::vector<std::uint32_t> items_;
  std::vector<int> lack_;
  std::int64_t lacking_ = 0;
  std::vector<std::unique_ptr<Level>> levels_;
  std::size_t depth_ = 0;
};

bool BitRows::suits(const Problem& problem) {
  constexpr std::size_t most_items = 2000;
  constexpr std::size_t most_bits = std::size_t{1} << 30;
  const std::size_t items = problem.items().size();
  return items <= most_items && items * problem.option_count() <= most_bits &&
         std::ranges::all_of(problem.items(), [](const Problem::Item& i) { return i.lower == i.upper; });
}

BitRows::BitRows(const Problem& problem)
    : problem_(problem), first_row_(problem.items().size() + 1, 1), once_each_(problem.plain()) {
  first_row_[0] = 0;
  for (std::uint32_t option = 0; option < problem.option_count(); ++option) {
    all_.options.push_back(option);
    once_each_ = once_each_ && !problem.repeats(option);
    for (const auto& [item, amount] : problem.option(option))
      first_row_[item + 1] = std::max<std::uint32_t>(first_row_[item + 1], amount);
  }
  std::partial_sum(first_row_.begin(), first_row_.end(), first_row_.begin());
  fill(all_);
}

void BitRows::fill(Table& table) const {
  const std::size_t words = table.words = (table.options.size() + 63) / 64;
  table.bits.assign(first_row_.back() * words, 0);
  for (std::size_t place = 0; place < table.options.size(); ++place) {
    std::uint64_t* column = table.bits.data() + place / 64;
    const std::uint64_t bit = std::uint64_t{1} << place % 64;
    for (const auto& [item, amount] : problem_.option(table.options[place])) {
      column[first_row_[item] * words] |= bit;
      for (int more = 1; more < amount; ++more) column[(first_row_[item] + more) * words] |= bit;
    }
  }
}

std::unique_ptr<SearchTree> BitRows::make_tree(Approach* approach) const {
  return std::make_unique<Tree>(*this, approach);
}

std::uint64_t BitRows::descent_work() const {
  std::uint64_t lacking = 0;
  for (const Problem::Item& item : problem_.items()) lacking += item.lower;
  const std::uint64_t depth =
      1 + lacking / (all_.options.empty() ? 1 : problem_.option(all_.options.back()).size());
  return (problem_.items().size() * (all_.words + 8) / 4 + 60) * depth + 12 * all_.options.size();
}

}  // namespace trigon::cover
