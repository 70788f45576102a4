#include <fmt/core.h>

#include <trigon/arrange.hpp>
#include <trigon/error.hpp>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"
#include "commands/grooming/grooming_io.hpp"

namespace trigon::cli {
namespace {

class DiscoverCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"discover", Topic::grooming,
            "Search the ordered types on N points for an arrangement that meets the bound",
            "trigon discover 17 --all"};
  }

  void declare(Syntax& syntax) override {
    syntax.number("N", nodes_, 2, max_points, "The number of nodes");
    syntax.flag("--all", all_, "List every type that is settled, instead of stopping at the first find");
    syntax.flag("--save", save_, "Keep the arrangements in the catalog");
  }

  ExitStatus run(Invocation& invocation) override {
    const Format format = invocation.options().format;
    require_grooming_format(format);
    if (all_ && format == Format::csv) throw Error("csv holds one grooming; with --all, use text or json");
    Saving saving(invocation, save_, "discover");
    const auto visit = [&](Arrangement&& arrangement) {
      saving.save(to_general(arrangement.verdict));
      if (save_ && arrangement.grooming) saving.save(*arrangement.grooming);
      print(invocation, arrangement);
      return true;
    };
    const DiscoverResult result =
        discover({nodes_, all_, invocation.options().seed}, visit, invocation.control());
    saving.finish();
    if (all_) {
      invocation.print_record(
          JsonLine("summary")
              .add("complete", result.complete)
              .add("compatible", result.compatible)
              .add("with_gap", result.with_gap)
              .add("none", result.without_design),
          fmt::format("Ordered types: {} merge-compatible, {} with a gap. Types with no design: {}.{}",
                      result.compatible, result.with_gap, result.without_design,
                      result.complete ? "" : " Stopped early."));
    }
    if (!result.complete) throw Stopped();
    return result.compatible > 0 ? ExitStatus::done : ExitStatus::no;
  }

 private:
  /// A list in text has one line for each type.
  void print(Invocation& invocation, const Arrangement& arrangement) const {
    const Format format = invocation.options().format;
    if (all_ && format == Format::none) return;
    if (all_ && format == Format::text) {
      invocation.print_record("", fmt::format("{}: {}", arrangement.verdict.type.to_string(),
                                              arrangement.grooming ? summarize(*arrangement.grooming)
                                                                   : "no design, in any order"));
    } else if (arrangement.grooming) {
      print_grooming(invocation, *arrangement.grooming);
      invocation.end_result();
    } else {
      invocation.print(arrangement.verdict);
    }
  }

  int nodes_ = 0;
  bool all_ = false;
  bool save_ = false;
};

const Registration<DiscoverCommand> discover_command;

}  // namespace
}  // namespace trigon::cli
