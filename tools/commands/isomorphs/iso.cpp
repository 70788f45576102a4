#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

std::string label_in_file(const DesignRecord& record, std::size_t point) {
  return record.labels.empty() ? std::to_string(point) : record.labels[point];
}

class IsoCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"iso", Topic::isomorphs, "Say whether two designs are isomorphic, and by which map",
            "trigon iso <(trigon find 1^9 --seed 1) <(trigon find 1^9 --seed 2)"};
  }

  void declare(Syntax& syntax) override {
    syntax.text("FILE1", first_, "A file with one design, or - for standard input");
    syntax.text("FILE2", second_, "Another; both may be -, for two designs on standard input");
    syntax.type("--type TYPE", input_.type, "The type that the designs must have");
    input_.declare(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    const auto [from, to] = read_both(invocation);
    const auto map = find_isomorphism(from.design, to.design, invocation.control());
    if (!map) {
      const std::string first_type = from.design.type().sorted().to_string();
      const std::string second_type = to.design.type().sorted().to_string();
      invocation.print_record(
          JsonLine("nonisomorphic"),
          first_type == second_type
              ? "not isomorphic"
              : fmt::format("not isomorphic: the types are {} and {}", first_type, second_type));
      return ExitStatus::no;
    }
    std::string text = "isomorphic:";
    for (std::size_t point = 0; point < map->size(); ++point) {
      text += fmt::format(" {}->{}", label_in_file(from, point), label_in_file(to, (*map)[point]));
    }
    invocation.print_record(JsonLine("isomorphism").add("map", *map), text);
    return ExitStatus::done;
  }

 private:
  std::pair<DesignRecord, DesignRecord> read_both(Invocation& invocation) const {
    if (*first_ != "-" || *second_ != "-") {
      DesignRecord first = read_one_design(invocation, *first_, input_);
      return {std::move(first), read_one_design(invocation, *second_, input_)};
    }
    DesignInput input(invocation, {"-"}, input_);
    auto first = input.next();
    auto second = input.next();
    if (!first || !second || input.next()) throw Error("standard input must hold exactly two designs");
    return {std::move(*first), std::move(*second)};
  }

  std::optional<std::string> first_;
  std::optional<std::string> second_;
  InputOptions input_;
};

const Registration<IsoCommand> iso_command;

}  // namespace
}  // namespace trigon::cli
