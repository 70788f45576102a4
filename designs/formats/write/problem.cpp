// The search for a design as an exact cover: each cross pair lies in exactly one chosen triple.

#include <vector>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>
#include <trigon/write.hpp>

#include "formats/write/printer.hpp"

namespace trigon {
namespace {

/// The items are named `x-y`, within the eight characters that Knuth's programs allow.
void write_dlx(std::ostream& stream, const GroupType& type, const Control& control) {
  std::vector<int> group_end;
  for (const int size : type.sizes())
    group_end.insert(group_end.end(), size, static_cast<int>(group_end.size()) + size);
  const int points = type.points();
  const auto for_each_pair = [&](auto visit) {
    for (int x = 0; x < points; ++x) {
      control.throw_if_stopped();
      for (int y = group_end[x]; y < points; ++y) visit(x, y);
    }
  };
  writing::Printer out(stream);
  std::string_view before;
  for_each_pair([&](int x, int y) {
    out << before << x << '-' << y;
    before = " ";
  });
  out << '\n';
  for_each_pair([&](int x, int y) {
    for (int z = group_end[y]; z < points; ++z)
      out << x << '-' << y << ' ' << x << '-' << z << ' ' << y << '-' << z << '\n';
  });
  out.flush();
}

}  // namespace

void write_formula(std::ostream& out, const Question& question, const Control& control) {
  const Formula formula(question, control);
  writing::Printer printer(out);
  printer << "c "
          << (question.is_triple_gdd() ? "3-GDDs of " + question.host.to_string() : question.to_string())
          << (question.containing.empty() ? "" : ", beside the given blocks");
  printer << (question.block_size == 3
                  ? "\nc a line \"c block N X Y Z\" says that variable N chooses the block X Y Z"
                  : "\nc a line \"c block N X Y ...\" says that variable N chooses the block X Y ...")
          << (question.automorphisms.empty() ? "\n" : " and its images\n");
  for (int variable = 0; const auto block : formula.blocks()) {
    if (++variable % 65536 == 0) control.throw_if_stopped();
    printer << "c block " << variable;
    printer.list(block, {" ", ' ', "\n"});
  }
  printer << "p cnf " << formula.variables() << ' ' << formula.clauses() << '\n';
  formula.for_each_clause(
      [&](std::span<const int> clause) {
        for (const int literal : clause) printer << literal << ' ';
        printer << "0\n";
      },
      control);
  printer.flush();
}

void write_problem(std::ostream& out, Format format, const GroupType& type, const Control& control) {
  if (format != Format::dimacs && format != Format::dlx)
    throw Error("a search problem is written as dimacs or dlx");
  if (type.points() > max_problem_points) {
    throw Error(fmt::format("the type has {} points, and the limit for a search problem is {}", type.points(),
                            max_problem_points));
  }
  format == Format::dimacs ? write_formula(out, to_question(type), control) : write_dlx(out, type, control);
}

}  // namespace trigon
