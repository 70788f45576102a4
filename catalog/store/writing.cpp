#include "store/writing.hpp"

#include <algorithm>

#include "support/parallel.hpp"

namespace trigon::store {

std::int64_t OriginRow::id() {
  if (id_) return *id_;
  const auto seed = origin_.seed ? std::optional(std::to_string(*origin_.seed)) : std::nullopt;
  const auto file = origin_.file.empty() ? std::nullopt : std::optional(origin_.file);
  id_ =
      database_.integer("SELECT id FROM origins WHERE method = ? AND seed IS ? AND file IS ? AND version = ?",
                        origin_.method, seed, file, version());
  if (!id_) {
    database_.run("INSERT INTO origins VALUES (NULL, ?, ?, ?, ?)", origin_.method, seed, file, version());
    id_ = database_.last_row();
  }
  return *id_;
}

void add_to(CatalogTally& total, const CatalogTally& part) {
  total.designs += part.designs;
  total.certificates += part.certificates;
  total.arrangements += part.arrangements;
  total.known += part.known;
  total.unproved += part.unproved;
  total.bounds += part.bounds;
  total.groomings += part.groomings;
}

void require_shard(Shard shard) {
  if (shard.index >= shard.count) throw Error("shards count from 0, so I must be below N");
}

void for_each_item(std::size_t count, const Control& control, const std::function<void(std::size_t)>& body) {
  if (count == 0) return;
  if (count == 1) return body(0);
  const std::size_t step = 1 + count / 64;
  Control unstopped;
  unstopped.set_threads(control.threads());
  support::parallel_for((count + step - 1) / step, unstopped, [&](std::size_t part) {
    for (std::size_t i = part * step; i < std::min(count, (part + 1) * step); ++i) body(i);
  });
}

}  // namespace trigon::store
