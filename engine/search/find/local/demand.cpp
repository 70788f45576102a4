#include "search/find/local/demand.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::finding {
namespace {

int points_within_limits(const Question& question) {
  constexpr int most_points = 10'000;
  constexpr std::int64_t most_pairs = 300'000'000;
  if (question.points() > most_points)
    throw Error(
        fmt::format("a search for a {} passes the limit of {} points", question.to_string(), most_points));
  if (question.host.pairs() > most_pairs) {
    throw Error(fmt::format("a search for a {} passes the limit of {} pairs, counting the index",
                            question.to_string(), most_pairs));
  }
  return question.points();
}

}  // namespace

Demand::Demand(const Question& question)
    : points_(points_within_limits(question)),
      lack_(static_cast<std::size_t>(points_) * points_),
      usable_(points_, points_) {
  for (int x = 0; x < points_; ++x) {
    question.host.fill_row(x, std::span(lack_).subspan(static_cast<std::size_t>(x) * points_, points_));
    for (int y = 0; y < points_; ++y) {
      if (lack(x, y) > 0) usable_.set(x, y);
    }
  }
  for (const auto block : question.containing) {
    for (std::size_t i = 1; i < block.size(); ++i) {
      for (const Point x : block.first(i)) {
        if (lack(x, block[i]) > 0) change(x, block[i], -1);
        if (lack(x, block[i]) > 0 || question.role == Role::covering) continue;
        usable_.reset(x, block[i]);
        usable_.reset(block[i], x);
      }
    }
  }
}

std::int64_t Demand::degree(int x) const {
  return std::accumulate(row(x).begin(), row(x).end(), std::int64_t{0});
}

std::int64_t Demand::pairs() const {
  return std::accumulate(lack_.begin(), lack_.end(), std::int64_t{0}) / 2;
}

}  // namespace trigon::finding
