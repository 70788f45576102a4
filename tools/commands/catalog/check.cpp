#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"

namespace trigon::cli {
namespace {

class CatalogCheckCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"catalog check", Topic::catalog, "Verify the whole catalog again",
            "trigon catalog grow --max-points 13 && trigon catalog check"};
  }

  void declare(Syntax& /*syntax*/) override {}

  ExitStatus run(Invocation& invocation) override {
    const CatalogCheck result =
        open_existing_catalog(invocation, catalog_path(invocation)).check([&](const std::string& fault) {
          invocation.print_record(JsonLine("fault").add("fault", fault), fault);
        });
    invocation.print_record(
        JsonLine("summary")
            .add("complete", true)
            .add("designs", result.designs)
            .add("certificates", result.certificates)
            .add("arrangements", result.arrangements)
            .add("groomings", result.groomings)
            .add("faults", result.faults),
        fmt::format("Checked {} designs, {} certificates and {} arrangements{}: {}.", result.designs,
                    result.certificates, result.arrangements,
                    result.groomings > 0 ? fmt::format(", and {} best groomings", result.groomings) : "",
                    result.faults == 0
                        ? "all valid"
                        : fmt::format("{} fault{}", result.faults, result.faults == 1 ? "" : "s")));
    return result.faults == 0 ? ExitStatus::done : ExitStatus::no;
  }
};

const Registration<CatalogCheckCommand> catalog_check_command;

}  // namespace
}  // namespace trigon::cli
