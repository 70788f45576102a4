#include <filesystem>

#include <fmt/format.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>
#include <trigon/round_order.hpp>
#include <trigon/write_grooming.hpp>

#include "cli/command.hpp"
#include "cli/io/claims.hpp"
#include "cli/io/input.hpp"

namespace trigon::cli {
namespace {

class ConvertCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"convert", Topic::files, "Read designs in any form, and write them in another",
            "echo 0 1 3 | trigon convert - --mod 7 --format gap"};
  }

  void declare(Syntax& syntax) override {
    syntax.text(
        "FILE", file_,
        "The file, or - for standard input; with --format dimacs or dlx, a TYPE; with dimacs, also a proof");
    input_.declare_for_any_design(syntax);
    input_.declare_keep_labels(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    const Format format = invocation.options().format;
    if (format == Format::dimacs || format == Format::dlx) {
      write_search(invocation, format);
      return ExitStatus::done;
    }
    input_.require_labels_fit(invocation);
    input_.shown_rounds = true;
    Reader reader = open_input(invocation, *file_, input_);
    InferredTypes inferred;
    bool converted = false;
    bool rounds = false;
    while (std::optional<GeneralRecord> record = reader.next_general()) {
      if (auto* design = std::get_if<GeneralDesignRecord>(&record->content)) {
        require_valid_input(*design, record->source);
        inferred.report(invocation, *design, record->source);
        note_unproved(invocation, unproved_bound(design->design), record->source);
        rounds = rounds || design->design.question.has_rounds();
        sort_within_rounds(design->design);
        invocation.print(design->design, input_.notes_for(*design));
      } else if (const auto* grooming = std::get_if<GroomingRecord>(&record->content)) {
        require_grooming_format(format);
        require_valid_input(*grooming, record->source);
        note_unproved(invocation, unproved_claims(grooming->grooming), record->source);
        write_grooming(invocation.out(), format, grooming->grooming, {grooming->node_names});
        invocation.end_result();
      } else {
        continue;
      }
      converted = true;
    }
    if (!converted) throw Error(fmt::format("{} holds no design and no grooming", reader.name()));
    if (format == Format::sparse6)
      invocation.note(
          fmt::format("In each graph the first v vertices are the points, and the rest are the blocks{}.",
                      rounds ? " and then the rounds" : ""));
    if (format == Format::blocks && rounds) invocation.note("The blocks are listed round by round.");
    return ExitStatus::done;
  }

 private:
  void write_search(Invocation& invocation, Format format) {
    if (input_.kind.any() || input_.keep_labels) {
      throw Error(
          "for a TYPE, dimacs and dlx hold the search for a 3-GDD of index 1, and take no option for other "
          "designs; for those, dimacs takes a proof, or the output of exists --json");
    }
    if (std::error_code ignored;
        *file_ == "-" || (std::filesystem::exists(*file_, ignored) &&
                          !std::filesystem::is_directory(*file_, ignored) && !names_type(*file_))) {
      Reader reader = open_input(invocation, *file_, input_);
      const std::optional<GeneralRecord> record =
          format == Format::dimacs ? reader.next_general() : std::nullopt;
      const auto* verdict = record ? std::get_if<GeneralVerdict>(&record->content) : nullptr;
      if (verdict == nullptr || reader.next_general()) {
        throw Error(
            "dimacs and dlx hold the search for a design, so give a TYPE, not a file; dimacs also takes a "
            "file with one proof or verdict");
      }
      if (input_.type) throw Error("a proof or verdict names its own type, so leave out --type");
      return write_formula(invocation.out(), verdict->question, invocation.control());
    }
    const GroupType type = GroupType::parse(*file_);
    if (const std::optional<std::string> note = single_group_note(type)) invocation.note(*note);
    write_problem(invocation.out(), format, type, invocation.control());
  }

  /// `1^7` is a type even if a file has that name, but `1^9.lrat` is none.
  static bool names_type(const std::string& text) try {
    return text.find('^') != std::string::npos && GroupType::parse(text).points() > 0;
  } catch (const Error&) {
    return false;
  }

  std::optional<std::string> file_;
  InputOptions input_;
};

const Registration<ConvertCommand> convert_command;

}  // namespace
}  // namespace trigon::cli
