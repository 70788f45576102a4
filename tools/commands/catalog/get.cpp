#include <limits>

#include <fmt/core.h>

#include <trigon/write_grooming.hpp>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"

namespace trigon::cli {
namespace {

class CatalogGetCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"catalog get", Topic::catalog, "Print a stored design of a type, verified again",
            "trigon catalog grow --max-points 13 && trigon catalog get 1^13"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("TYPE", type_, "The group sizes; the design has its groups in this order");
    syntax.number("--count K", count_, std::uint64_t{1}, std::numeric_limits<std::uint64_t>::max(),
                  "Up to K of them; 1 by default");
    syntax.flag("--all", all_, "All of them");
    syntax.flag("--arrangement", arrangement_,
                "Arrangements of the groups in this order, in place of designs");
  }

  ExitStatus run(Invocation& invocation) override {
    const Format format = invocation.options().format;
    arrangement_ ? require_grooming_format(format) : invocation.expect_designs();
    const Catalog catalog = open_catalog(invocation, Catalog::Access::read);
    std::uint64_t printed = 0;
    const auto more = [&] { return ++printed < count_ || all_; };
    if (arrangement_) {
      catalog.arrangements(*type_, [&](Grooming&& grooming) {
        write_grooming(invocation.out(), format, grooming);
        invocation.end_result();
        return more();
      });
    } else {
      catalog.designs(*type_, [&](CatalogDesign&& stored) {
        invocation.print(stored.design, {stored.automorphisms});
        return more();
      });
    }
    if (printed > 0) return ExitStatus::done;
    if (const std::optional<Verdict> verdict = catalog.certificate(*type_)) {
      invocation.print(*verdict);
    } else {
      invocation.note(fmt::format("The catalog {} has no {} of type {}.", catalog_path(invocation).string(),
                                  arrangement_ ? "arrangement" : "design", type_->to_string()));
    }
    return ExitStatus::no;
  }

 private:
  std::optional<GroupType> type_;
  std::uint64_t count_ = 1;
  bool all_ = false;
  bool arrangement_ = false;
};

const Registration<CatalogGetCommand> catalog_get_command;

}  // namespace
}  // namespace trigon::cli
