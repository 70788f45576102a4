#include "cli/invocation.hpp"

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/general_isomorphism.hpp>
#include <trigon/proof.hpp>

#include "cli/io/protected_files.hpp"

namespace trigon::cli {
namespace {

const std::optional<std::string>& harmless_output(const CommonOptions& options) {
  if (options.output && *options.output != "-") require_no_catalog(*options.output, "-o", options);
  return options.output;
}

}  // namespace

Invocation::Invocation(const CommonOptions& options)
    : options_(options),
      file_(harmless_output(options), [this] { monitor_->before_output(); }),
      out_(&file_) {
  out_.exceptions(std::ios::badbit);
  control_.set_threads(options.threads);
  if (options.timeout) control_.set_timeout(Control::Seconds(*options.timeout));
  monitor_.emplace(control_, options.quiet, [this] { return file_.rescue(); });
}

void Invocation::expect_designs() {
  if (!writer_) writer_.emplace(options_.format, out_);
}

void Invocation::print(const Design& design, const DesignNotes& notes) {
  if (options_.format != Format::none) print(to_general(design), notes);
}

void Invocation::print(const GeneralDesign& design, const DesignNotes& notes) {
  if (options_.format == Format::none) return;
  expect_designs();
  std::optional<DesignNotes> with_group;
  if (options_.format == Format::base && design.question.automorphisms.empty()) {
    with_group = notes;
    try {
      with_group->generators = general_canonical_form(design, control_).automorphisms.generators;
    } catch (const Stopped&) {
      warn("stopped before the automorphisms were found, so every block is a base block");
    }
  }
  monitor_->before_output();
  writer_->write(design, with_group ? *with_group : notes);
  printed_design_ = true;
  file_.end_result();
}

void Invocation::print(const Verdict& verdict) {
  print(to_general(verdict));
}

void Invocation::print(const GeneralVerdict& verdict) {
  if (verdict.status == Status::none && !verdict.checked.has_value()) {
    // It comes from a file, whose word is not taken.
    GeneralVerdict marked = verdict;
    marked.checked = verify_within(verdict, fair_try_steps, control_).validity == Validity::valid;
    return print(marked);
  }
  const bool json = options_.format == Format::json;
  print_record(json ? to_json(verdict) : "", json ? "" : verdict.explain());
}

void Invocation::print_record(std::string_view json, std::string_view text) {
  if (options_.format == Format::json) {
    out() << json << '\n';
  } else if (options_.format == Format::text || options_.format == Format::none) {
    // After designs the line is a comment, so that the output can be read back.
    out() << (printed_design_ ? "# " : "") << text << '\n';
  } else {
    note(text);
  }
  file_.end_result();
}

std::ostream& Invocation::out() {
  monitor_->before_output();
  return out_;
}

void Invocation::print_earlier_results(std::string_view bytes) {
  out() << bytes;
  printed_design_ = writer_.has_value();
}

void Invocation::note(std::string_view line) {
  if (!options_.quiet) monitor_->message(line);
}

void Invocation::warn(std::string_view line) {
  monitor_->message(fmt::format("trigon: warning: {}", line));
}

void Invocation::wind_down(std::string_view cause, ExitStatus status) {
  monitor_->message(fmt::format("trigon: {}", cause));
  failure_ = status;
  control_.request_stop();
}

ExitStatus Invocation::finish(ExitStatus status) {
  monitor_->before_output();
  if (Monitor::interrupted()) status = ExitStatus::interrupted;
  const bool stopped =
      status == ExitStatus::interrupted || (status == ExitStatus::undecided && control_.stopped());
  const ExitStatus outcome = status == ExitStatus::interrupted ? status : failure_.value_or(status);
  // A run that has nothing to show leaves an existing file as it was.
  if (status != ExitStatus::done && !printed_design_ && file_.size() == 0) return outcome;
  // A disk takes its time, but unlike a pipe it does not wait for a reader.
  std::optional<Monitor::Hold> syncing;
  if (file_.staged()) syncing.emplace(*monitor_);
  if (writer_) writer_->finish();
  if (!stopped) {
    file_.commit();
  } else if (const std::string where = file_.commit_unfinished(); !where.empty()) {
    warn(where);
  }
  return outcome;
}

void Invocation::abandon(bool keep_file) {
  if (file_.staged() && !keep_file) return;
  if (const std::string where = file_.rescue(); !where.empty()) warn(where);
}

}  // namespace trigon::cli
