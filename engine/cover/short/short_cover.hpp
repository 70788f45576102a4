#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "cover/search_tree.hpp"

namespace trigon::cover {

/// An exact cover in which each item is covered once, and no option has more than three. In the searches on
/// it, a choice is the number of an option.
///
/// It is a twin of Problem that pays: on the cyclic STS(37) its tree is twice as fast.
struct ShortCover {
  using Item = std::uint32_t;

  struct Option {
    /// An option with fewer items names one more than once.
    std::array<Item, 3> items;

    /// Calls visit(item) once for each distinct item.
    template <typename Visit>
    void for_each_item(Visit&& visit) const {
      visit(items[0]);
      if (items[1] != items[0]) visit(items[1]);
      if (items[2] != items[0] && items[2] != items[1]) visit(items[2]);
    }
  };

  std::vector<Option> options;
  /// For each item, the options that cover it.
  std::vector<std::vector<std::uint32_t>> covering;

  /// Fills `covering`, once the options are listed.
  void index_options(std::size_t items) {
    covering.assign(items, {});
    for (std::uint32_t index = 0; index < options.size(); ++index)
      options[index].for_each_item([&](Item item) { covering[item].push_back(index); });
  }
};

/// Searches over the list of options. `cover` must outlive the tree.
std::unique_ptr<SearchTree> make_option_tree(const ShortCover& cover);

}  // namespace trigon::cover
