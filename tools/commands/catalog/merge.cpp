#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"

namespace trigon::cli {
namespace {

class CatalogMergeCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {
        "catalog merge", Topic::catalog, "Add all that other catalogs hold",
        "trigon catalog grow --max-points 13 --catalog other.sqlite && trigon catalog merge other.sqlite"};
  }

  void declare(Syntax& syntax) override {
    syntax.texts("PATH", paths_, "The other catalogs, which are only read");
  }

  ExitStatus run(Invocation& invocation) override {
    // A wrong path is refused before anything is changed.
    for (const std::string& path : paths_) open_existing_catalog(invocation, path);
    Catalog catalog = open_catalog(invocation, Catalog::Access::write);
    CatalogTally tally;
    try {
      for (const std::string& path : paths_) catalog.merge(open_existing_catalog(invocation, path), tally);
    } catch (const std::runtime_error&) {
      invocation.note(describe(tally));
      throw;
    }
    invocation.print_record(JsonLine("summary").add("complete", true).add(json_members(tally)),
                            describe(tally));
    return ExitStatus::done;
  }

 private:
  std::vector<std::string> paths_;
};

const Registration<CatalogMergeCommand> catalog_merge_command;

}  // namespace
}  // namespace trigon::cli
