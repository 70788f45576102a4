#include "model/grooming/counting_bound.hpp"

#include <algorithm>
#include <vector>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/error.hpp>

#include "model/arguments.hpp"

namespace trigon {
namespace bounding {
namespace {

/// If every wavelength of size p holds at most (rise p - offset) / run requests, with offset >= 0, then
/// adding up gives run requests <= rise ADMs - offset wavelengths. The lines worth trying are the edges of
/// the upper hull of the capacities, and the steepest line from the origin to one of them.
std::int64_t hull_bound(std::span<const std::int64_t> capacity, std::int64_t requests,
                        std::int64_t wavelengths) {
  std::vector<std::int64_t> hull;
  std::int64_t by_ratio = 2 * requests;
  for (std::int64_t p = 2; p < std::ssize(capacity); ++p) {
    by_ratio = std::min(by_ratio, divide_up(requests * p, capacity[p]));
    while (hull.size() >= 2) {
      const std::int64_t a = hull[hull.size() - 2];
      const std::int64_t b = hull.back();
      if ((capacity[b] - capacity[a]) * (p - a) > (capacity[p] - capacity[a]) * (b - a)) break;
      hull.pop_back();
    }
    hull.push_back(p);
  }
  std::int64_t bound = std::max(by_ratio, 2 * wavelengths);
  for (std::size_t i = 1; i < hull.size(); ++i) {
    const std::int64_t run = hull[i] - hull[i - 1];
    const std::int64_t rise = capacity[hull[i]] - capacity[hull[i - 1]];
    const std::int64_t offset = rise * hull[i] - run * capacity[hull[i]];
    if (rise <= 0 || offset < 0) continue;
    const __int128 total = __int128{run} * requests + __int128{offset} * wavelengths;
    bound = std::max(bound, static_cast<std::int64_t>((total + rise - 1) / rise));
  }
  return bound;
}

/// The least total by dynamic programming, or `limit` + 1 if it is above `limit`.
std::int64_t least_total(std::span<const std::int64_t> capacity, std::int64_t requests,
                         std::int64_t wavelengths, std::int64_t limit) {
  // held[a] is the most that the wavelengths so far can hold with a ADMs, or -1 if they cannot have a.
  std::vector<std::int64_t> held(limit + 1, -1);
  held[0] = 0;
  const auto with_one_more = [&](std::int64_t adms) {
    std::int64_t most = -1;
    for (std::int64_t p = 2; p <= adms && p < std::ssize(capacity); ++p) {
      if (held[adms - p] >= 0) most = std::max(most, held[adms - p] + capacity[p]);
    }
    return most;
  };
  for (std::int64_t count = 0; count < wavelengths; ++count) {
    for (std::int64_t adms = limit; adms >= 0; --adms) held[adms] = with_one_more(adms);
  }
  // Going upwards lets any number of further wavelengths in.
  for (std::int64_t adms = 0; adms <= limit; ++adms) {
    held[adms] = std::max(held[adms], with_one_more(adms));
    if (held[adms] >= requests) return adms;
  }
  return limit + 1;
}

}  // namespace

std::int64_t counting_bound(std::span<const std::int64_t> capacity, std::int64_t requests,
                            std::int64_t wavelengths, std::int64_t budget) {
  // A wavelength with more ADMs than it takes to hold the most is never the cheaper choice.
  while (capacity.size() > 3 && capacity[capacity.size() - 2] == capacity.back()) {
    capacity = capacity.first(capacity.size() - 1);
  }
  const std::int64_t bound = hull_bound(capacity, requests, wavelengths);
  const std::int64_t limit = bound + std::ssize(capacity);
  if (limit * std::ssize(capacity) > budget / (wavelengths + 1)) return bound;
  return least_total(capacity, requests, wavelengths, limit);
}

}  // namespace bounding

std::vector<std::int64_t> wavelength_capacities(Topology topology, int factor, int nodes,
                                                std::int64_t repeats) {
  arguments::require_node_count(nodes);
  if (factor < 1) throw Error(fmt::format("the factor must be 1 or more, not {}", factor));
  if (repeats < 0) throw Error(fmt::format("a pair of nodes cannot have {} requests", repeats));
  // No wavelength holds more of one pair, and the products below stay in range.
  repeats = std::min<std::int64_t>(repeats, factor);
  std::vector<std::int64_t> capacity(nodes + 1, 0);
  if (topology == Topology::ring) {
    for (std::int64_t p = 2; p <= nodes; ++p) {
      capacity[p] = std::min<std::int64_t>(factor, repeats * (p * (p - 1) / 2));
    }
    return capacity;
  }
  // Take the requests by increasing right end, and keep each that fits. This keeps the most: if a best choice
  // agrees so far but leaves out one that fits, it can take it in exchange for the later request that starts
  // furthest left, which covers every link that the newcomer would overload. The choice for p nodes is the
  // start of the choice for p + 1, so one pass gives every capacity.
  std::vector<std::int64_t> load(nodes, 0);
  std::vector<std::int64_t> kept(nodes, 0);
  for (int right = 1; right < nodes; ++right) {
    int left = right;
    for (std::int64_t room = factor; left > 0 && room > 0; room -= kept[left]) {
      --left;
      room = std::min(room, factor - load[left]);
      kept[left] = std::min(repeats, room);
    }
    std::int64_t added = 0;
    for (; left < right; ++left) load[left] += added += kept[left];
    capacity[right + 1] = capacity[right] + added;
  }
  return capacity;
}

}  // namespace trigon
