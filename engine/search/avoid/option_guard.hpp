#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "cover/search_tree.hpp"
#include "search/general/translation.hpp"
#include "triples/avoid/avoider.hpp"

namespace trigon::general {

/// Follows a search through the options of a translation, and says when they hold a configuration that its
/// question avoids. More blocks never undo one, so nothing is lost by going no further.
class OptionGuard {
 public:
  /// The given blocks must hold none.
  explicit OptionGuard(const Translation& translation)
      : bases_(std::make_shared<const std::vector<Block>>(translation.bases().triples())),
        avoider_(triples::Avoider::of(translation.question()).value()) {}

  /// For the options of both lists. It takes time only for those past what the last call had too.
  bool admits(std::span<const std::uint32_t> taken, std::span<const std::uint32_t> more = {});
  /// Whether one block of the option would close a configuration with those that were last admitted.
  [[nodiscard]] bool bars(std::uint32_t option) const {
    return option < bases_->size() && avoider_.closes(base(option));
  }
  [[nodiscard]] std::uint64_t work() const { return avoider_.work(); }

 private:
  [[nodiscard]] const Block& base(std::uint32_t option) const { return (*bases_)[option]; }

  std::shared_ptr<const std::vector<Block>> bases_;
  triples::Avoider avoider_;
  std::vector<std::uint32_t> held_;
};

/// A tree on the options of the guard's translation, with a dead end wherever the guard objects.
std::unique_ptr<cover::SearchTree> guarded(std::unique_ptr<cover::SearchTree> tree, OptionGuard guard);

}  // namespace trigon::general
