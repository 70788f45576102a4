#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"

namespace trigon::cli {
namespace {

void print_entry(Invocation& invocation, const CatalogEntry& entry) {
  const std::string type = entry.type.to_string();
  std::string text =
      entry.refuted ? fmt::format("{}: none exists", type)
                    : fmt::format("{}: {} design{}{}", type, entry.designs, entry.designs == 1 ? "" : "s",
                                  entry.complete ? ", completely classified" : "");
  if (entry.arrangements > 0)
    text += fmt::format(", {} arrangement{}", entry.arrangements, entry.arrangements == 1 ? "" : "s");
  const Status status = entry.refuted ? Status::none : entry.designs > 0 ? Status::exists : Status::unknown;
  invocation.print_record(JsonLine("entry")
                              .add("type", type)
                              .add("designs", entry.designs)
                              .add("points", entry.type.points())
                              .add("status", to_string(status))
                              .add("complete", entry.complete)
                              .add("arrangements", entry.arrangements),
                          text);
}

class CatalogListCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"catalog list", Topic::catalog, "Say what the catalog holds of each type, or of one",
            "trigon catalog grow --max-points 13 && trigon catalog list"};
  }

  void declare(Syntax& syntax) override { syntax.type("[TYPE]", type_, "The group sizes, in any order"); }

  ExitStatus run(Invocation& invocation) override {
    const Catalog catalog = open_catalog(invocation, Catalog::Access::read);
    bool any = false;
    const auto print = [&](const CatalogEntry& entry) {
      any = true;
      print_entry(invocation, entry);
    };
    if (!type_) {
      catalog.entries(print);
    } else if (const std::optional<CatalogEntry> entry = catalog.entry(*type_)) {
      print(*entry);
    }
    if (any) return ExitStatus::done;
    invocation.note(fmt::format("The catalog {} has nothing {}.", catalog_path(invocation).string(),
                                type_ ? "of type " + type_->to_string() : "yet"));
    return type_ ? ExitStatus::no : ExitStatus::done;
  }

 private:
  std::optional<GroupType> type_;
};

const Registration<CatalogListCommand> catalog_list_command;

}  // namespace
}  // namespace trigon::cli
