#include <trigon/catalog_ingredients.hpp>
#include <trigon/error.hpp>
#include <trigon/find_schedule.hpp>

#include "cli/command.hpp"

namespace trigon::cli {
namespace {

class ScheduleCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"schedule", Topic::search, "Put people in groups, round after round, with no pair twice",
            "trigon schedule 15"};
  }

  void declare(Syntax& syntax) override {
    syntax.number("[N]", people_, 2, max_schedule_people,
                  "The number of people; with --names it may be left out");
    syntax.number("--size K", size_, 2, max_schedule_people, "People in a group; 3 by default");
    syntax.number("--rounds R", rounds_, 1, max_schedule_rounds,
                  "Just R rounds, with repeats if need be; by default as many as it can without");
    syntax.text("--names FILE", names_path_, "The people's names, one a line or in a table");
  }

  ExitStatus run(Invocation& invocation) override {
    const CommonOptions& options = invocation.options();
    const bool for_people = options.format == Format::text || options.format == Format::csv;
    if (!for_people) invocation.expect_designs();
    if (people_ == 0 && !names_path_) throw Error("give the number of people, or --names FILE");
    const auto warn = [&](std::string_view warning) { invocation.warn(warning); };
    DesignNotes notes{.by_name = options.format != Format::json};
    if (names_path_) notes.point_names = read_names(*names_path_, people_, warn, &invocation.control());
    const int people = names_path_ ? static_cast<int>(notes.point_names.size()) : people_;
    CatalogIngredients ingredients(options.catalog, warn, &invocation.control());
    const Monitor::Hold hold(invocation.monitor());
    const Schedule schedule =
        find_schedule({people, size_, rounds_, options.seed, &ingredients}, invocation.control());
    if (for_people) {
      write_schedule(invocation.out(), options.format, schedule, notes.point_names);
    } else {
      invocation.print(schedule.design, notes);
    }
    if (options.format != Format::text) summarise(invocation, schedule);
    return ExitStatus::done;
  }

 private:
  static void summarise(Invocation& invocation, const Schedule& schedule) {
    const std::size_t rounds = schedule.design.rounds.size();
    JsonLine json("summary");
    json.add("command", "schedule").add("rounds", rounds).add("round_bound", schedule.round_bound);
    json.add("repeats", schedule.tally.repeats).add("repeat_bound", schedule.repeat_bound);
    json.add("pairs_by_meetings", schedule.tally.pairs_by_meetings);
    std::string text = std::to_string(rounds) + (rounds == 1 ? " round." : " rounds.");
    for (const std::string& sentence : explain(schedule)) text += ' ' + sentence;
    invocation.print_record(json, text);
  }

  int people_ = 0;
  int size_ = 3;
  std::optional<int> rounds_;
  std::optional<std::string> names_path_;
};

const Registration<ScheduleCommand> schedule_command;

}  // namespace
}  // namespace trigon::cli
