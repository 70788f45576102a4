#include <array>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>

#include "cli/command.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

std::string label_in_file(const GeneralDesignRecord& record, std::size_t point) {
  return record.labels.empty() ? std::to_string(point) : record.labels[point];
}

std::string plain_difference(const Question& first, const Question& second) {
  if (first.block_size != second.block_size)
    return fmt::format(": the block sizes are {} and {}", first.block_size, second.block_size);
  if (first.has_rounds() != second.has_rounds())
    return fmt::format(": only the {} is in rounds; --ignore-rounds compares the blocks alone",
                       first.has_rounds() ? "first" : "second");
  if (first.host.groups() == nullptr || second.host.groups() == nullptr) return {};
  if (first.host.index() != second.host.index())
    return fmt::format(": the indexes are {} and {}", first.host.index(), second.host.index());
  const GroupType one = first.host.groups()->type().sorted();
  const GroupType other = second.host.groups()->type().sorted();
  return one == other ? "" : fmt::format(": the types are {} and {}", one.to_string(), other.to_string());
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
    input_.declare_for_any_design(syntax);
    input_.declare_keep_labels(syntax);
    syntax.flag("--ignore-rounds", ignore_rounds_, "Compare the blocks alone");
  }

  ExitStatus run(Invocation& invocation) override {
    auto [from, to] = read_both(invocation);
    if (ignore_rounds_) from.design.question.resolution = to.design.question.resolution = Resolution::none;
    const auto map = find_general_isomorphism(from.design, to.design, invocation.control());
    if (!map) {
      invocation.print_record(JsonLine("nonisomorphic"),
                              "not isomorphic" + plain_difference(from.design.question, to.design.question));
      return ExitStatus::no;
    }
    std::string text = "isomorphic:";
    std::vector<std::array<std::string, 2>> pairs;
    for (std::size_t point = 0; point < map->size(); ++point) {
      pairs.push_back({label_in_file(from, point), label_in_file(to, (*map)[point])});
      text += fmt::format(" {}->{}", pairs.back()[0], pairs.back()[1]);
    }
    JsonLine json("isomorphism");
    json.add("map", *map);
    if (input_.keep_labels) json.add("labels", pairs);
    invocation.print_record(json, text);
    return ExitStatus::done;
  }

 private:
  std::pair<GeneralDesignRecord, GeneralDesignRecord> read_both(Invocation& invocation) {
    if (*first_ != "-" || *second_ != "-") {
      GeneralDesignRecord first = read_one_design(invocation, *first_, input_);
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
  bool ignore_rounds_ = false;
};

const Registration<IsoCommand> iso_command;

}  // namespace
}  // namespace trigon::cli
