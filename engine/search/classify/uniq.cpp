#include <trigon/uniq.hpp>

#include <string>
#include <unordered_set>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>

#include "support/parallel.hpp"

namespace trigon {

UniqResult drop_isomorphs(const std::function<std::optional<DesignRecord>()>& next,
                          const std::function<void(DesignRecord&&)>& visit, const Control& control) {
  struct Keyed {
    DesignRecord record;
    std::string key{};
  };
  using Batch = std::vector<Keyed>;
  UniqResult result;
  bool drained = false;
  std::size_t batch_size = 0;
  // Batches start small, so that designs from a slow pipe are not held back.
  const auto draw = [&]() -> std::optional<Batch> {
    constexpr std::size_t blocks_per_batch = 4096;
    constexpr std::size_t batches_per_step = 16;
    Batch batch;
    ++batch_size;
    for (std::size_t blocks = 0;
         !drained && blocks < blocks_per_batch && batch.size() <= batch_size / batches_per_step;) {
      auto record = next();
      drained = !record;
      if (record) blocks += 1 + batch.emplace_back(Keyed{std::move(*record)}).record.design.blocks.size();
    }
    result.complete = batch.empty();
    return batch.empty() ? std::nullopt : std::optional(std::move(batch));
  };
  const auto label = [&](Batch&& batch) {
    for (Keyed& item : batch) {
      CanonicalForm form = canonical_form(item.record.design, control);
      item.key = std::move(form.key);
      item.record.notes.automorphisms = std::move(form.automorphisms.order);
    }
    return std::move(batch);
  };
  std::unordered_set<std::string> keys;
  const auto deliver = [&](Batch&& batch) {
    for (Keyed& item : batch) {
      ++result.read;
      if (!keys.insert(std::move(item.key)).second) continue;
      ++result.kept;
      sort_blocks(item.record.design.blocks);
      visit(std::move(item.record));
    }
    control.advance(batch.size());
    return true;
  };
  control.begin_progress("designs");
  try {
    map_in_order(control, draw, label, deliver);
  } catch (const Stopped&) {
    result.complete = false;
  }
  return result;
}

}  // namespace trigon
