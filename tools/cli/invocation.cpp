#include "cli/invocation.hpp"

#include <fmt/core.h>

namespace trigon::cli {

Invocation::Invocation(const CommonOptions& options)
    : options_(options), file_(options.output), out_(&file_) {
  out_.exceptions(std::ios::badbit);
  control_.set_threads(options.threads);
  if (options.timeout) control_.set_timeout(Control::Seconds(*options.timeout));
  monitor_.emplace(control_, options.quiet, [this] { file_.discard(); });
}

void Invocation::expect_designs() {
  if (!writer_) writer_.emplace(options_.format, out_);
}

void Invocation::print(const Design& design, const DesignNotes& notes) {
  if (options_.format == Format::none) return;
  expect_designs();
  monitor_->before_output();
  writer_->write(design, notes);
  printed_design_ = true;
  file_.flush_if_awaited();
}

void Invocation::print(const Verdict& verdict) {
  const bool json = options_.format == Format::json;
  print_record(json ? to_json(verdict) : "", json ? "" : explain(verdict));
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
  file_.flush_if_awaited();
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

ExitStatus Invocation::finish(ExitStatus status) {
  monitor_->before_output();
  if (Monitor::interrupted()) status = ExitStatus::interrupted;
  // A run that has nothing to show leaves an existing file as it was.
  if (status != ExitStatus::done && !printed_design_ && file_.size() == 0) return status;
  if (writer_) writer_->finish();
  file_.commit();
  return status;
}

}  // namespace trigon::cli
