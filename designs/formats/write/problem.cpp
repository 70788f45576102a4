// The search for a design as an exact cover: each cross pair lies in exactly one chosen triple.

#include <cstdint>
#include <vector>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/write.hpp>

#include "formats/write/printer.hpp"

namespace trigon {
namespace {

using writing::Printer;

/// The possible blocks of a type, numbered from 1 in increasing order.
class Triples {
 public:
  Triples(const GroupType& type, const Control& control) : points_(type.points()), control_(control) {
    for (const int size : type.sizes())
      group_end_.insert(group_end_.end(), size, static_cast<int>(group_end_.size()) + size);
    first_.resize(static_cast<std::size_t>(points_) * points_);
    for_each_pair([&](int x, int y) {
      first_[x * points_ + y] = count_ + 1;
      count_ += points_ - group_end_[y];
    });
  }

  [[nodiscard]] std::int64_t count() const { return count_; }

  template <typename Visit>
  void for_each_pair(Visit visit) const {
    for (int x = 0; x < points_; ++x) {
      control_.throw_if_stopped();
      for (int y = group_end_[x]; y < points_; ++y) visit(x, y);
    }
  }

  template <typename Visit>
  void for_each(Visit visit) const {
    for_each_pair([&](int x, int y) {
      for (int z = group_end_[y]; z < points_; ++z) visit(x, y, z);
    });
  }

  /// The numbers of the triples on a cross pair.
  [[nodiscard]] std::vector<std::int64_t> on_pair(int x, int y) const {
    std::vector<std::int64_t> numbers;
    for (int z = 0; z < points_; ++z) {
      if (group_end_[z] == group_end_[x] || group_end_[z] == group_end_[y]) continue;
      const auto [low, middle, high] = make_block(x, y, z);
      numbers.push_back(first_[low * points_ + middle] + high - group_end_[middle]);
    }
    return numbers;
  }

 private:
  int points_;
  const Control& control_;
  std::vector<int> group_end_;
  std::vector<std::int64_t> first_;
  std::int64_t count_ = 0;
};

/// Up to this many triples on a pair, each two get a clause. Past it, a chain keeps the formula cubic in v.
constexpr std::int64_t most_pairwise = 32;

/// Each new variable is defined as "one of the triples so far is chosen", so the chain adds no solutions.
void write_chain(Printer& out, const std::vector<std::int64_t>& triples, std::int64_t& variables) {
  std::int64_t any = triples[0];
  for (std::size_t i = 1; i < triples.size(); ++i) {
    const std::int64_t triple = triples[i];
    const std::int64_t next = ++variables;
    out << -any << ' ' << -triple << " 0\n"
        << -any << ' ' << next << " 0\n"
        << -triple << ' ' << next << " 0\n"
        << any << ' ' << triple << ' ' << -next << " 0\n";
    any = next;
  }
}

void write_dimacs(Printer& out, const GroupType& type, const Triples& triples) {
  std::int64_t variables = triples.count();
  std::int64_t clauses = 0;
  triples.for_each_pair([&](int x, int y) {
    const std::int64_t count = std::ssize(triples.on_pair(x, y));
    clauses += 1 + (count <= most_pairwise ? count * (count - 1) / 2 : 4 * (count - 1));
    variables += count <= most_pairwise ? 0 : count - 1;
  });
  out << "c 3-GDDs of type " << type.to_string()
      << "\nc a line \"c block N X Y Z\" says that variable N chooses the block X Y Z\n";
  std::int64_t last = 0;
  triples.for_each(
      [&](int x, int y, int z) { out << "c block " << ++last << ' ' << x << ' ' << y << ' ' << z << '\n'; });
  out << "p cnf " << variables << ' ' << clauses << '\n';
  triples.for_each_pair([&](int x, int y) {
    const std::vector<std::int64_t> choices = triples.on_pair(x, y);
    for (const std::int64_t triple : choices) out << triple << ' ';
    out << "0\n";
    if (std::ssize(choices) > most_pairwise) return write_chain(out, choices, last);
    for (std::size_t i = 0; i < choices.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) out << -choices[j] << ' ' << -choices[i] << " 0\n";
    }
  });
}

/// The items are named `x-y`, within the eight characters that Knuth's programs allow.
void write_dlx(Printer& out, const Triples& triples) {
  std::string_view before;
  triples.for_each_pair([&](int x, int y) {
    out << before << x << '-' << y;
    before = " ";
  });
  out << '\n';
  triples.for_each([&](int x, int y, int z) {
    out << x << '-' << y << ' ' << x << '-' << z << ' ' << y << '-' << z << '\n';
  });
}

}  // namespace

void write_problem(std::ostream& out, Format format, const GroupType& type, const Control& control) {
  if (format != Format::dimacs && format != Format::dlx)
    throw Error("a search problem is written as dimacs or dlx");
  if (type.points() > max_problem_points) {
    throw Error(fmt::format("the type has {} points, and the limit for a search problem is {}", type.points(),
                            max_problem_points));
  }
  const Triples triples(type, control);
  Printer printer(out);
  format == Format::dimacs ? write_dimacs(printer, type, triples) : write_dlx(printer, triples);
  printer.flush();
}

}  // namespace trigon
