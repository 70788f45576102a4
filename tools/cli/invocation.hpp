#pragma once

#include <optional>
#include <ostream>
#include <string_view>

#include <trigon/control.hpp>
#include <trigon/json_line.hpp>
#include <trigon/write.hpp>

#include "cli/exit_status.hpp"
#include "cli/io/output_file.hpp"
#include "cli/monitor.hpp"
#include "cli/parsing/common_options.hpp"

namespace trigon::cli {

/// What a running command has to work with: the common options, the control, and somewhere to print.
class Invocation {
 public:
  explicit Invocation(const CommonOptions& options);

  [[nodiscard]] const CommonOptions& options() const { return options_; }
  [[nodiscard]] const Control& control() const { return control_; }

  /// Throws Error now, before any work is done, if the format cannot hold designs.
  void expect_designs();
  /// Prints a verified design in the chosen format. Base blocks are under the group of its question, or else
  /// under its full automorphism group.
  void print(const Design& design, const DesignNotes& notes = {});
  void print(const GeneralDesign& design, const DesignNotes& notes = {});
  void print(const Verdict& verdict);
  void print(const GeneralVerdict& verdict);
  /// Prints a result that is not a design: `json` under --json, and `text` under text and none. Beside
  /// another tool's format the text becomes a note, so that the output stays readable by that tool.
  void print_record(const JsonLine& json, std::string_view text) { print_record(json.to_string(), text); }
  void print_record(std::string_view json, std::string_view text);
  /// The result stream, for what has a writer of its own. Ask for it again for each result.
  std::ostream& out();
  /// Call after writing a result to out(), if a wait for input may follow.
  void end_result() { file_.end_result(); }
  /// For a Checkpoint: what lies under out(), and a way to repeat the output of an earlier run.
  OutputFile& output() { return file_; }
  void print_earlier_results(std::string_view bytes);

  /// A remark on standard error, which --quiet drops.
  void note(std::string_view line);
  /// A warning on standard error, which --quiet keeps.
  void warn(std::string_view line);

  /// For a Monitor::Hold.
  Monitor& monitor() { return *monitor_; }
  /// Reports a failure that leaves the results good, and stops the work. They are still printed, and the
  /// process then ends with `status`.
  void wind_down(std::string_view cause, ExitStatus status);
  [[nodiscard]] bool winding_down() const { return failure_.has_value(); }

  /// Completes the output. Returns the status for the process.
  ExitStatus finish(ExitStatus status);
  /// Instead of finish(), after an exception: passes on the results that have ended. Those bound for a file
  /// are dropped, unless `keep_file`.
  void abandon(bool keep_file);

 private:
  CommonOptions options_;
  Control control_;
  OutputFile file_;
  std::ostream out_;
  std::optional<DesignWriter> writer_;
  bool printed_design_ = false;
  std::optional<ExitStatus> failure_;
  std::optional<Monitor> monitor_;
};

}  // namespace trigon::cli
