#include "cli/parsing/common_options.hpp"

#include <charconv>
#include <cmath>
#include <limits>

#include <fmt/core.h>

#include <trigon/error.hpp>

namespace trigon::cli {
namespace {

double parse_seconds(const std::string& value) {
  double seconds = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), seconds);
  if (error != std::errc{} || end != value.data() + value.size() || !std::isfinite(seconds) || seconds < 0) {
    throw Error(fmt::format("--timeout takes a number of seconds, not \"{}\"", value));
  }
  return seconds;
}

}  // namespace

void CommonOptions::declare(Syntax& syntax) {
  constexpr int max_threads = 1024;
  Parameter& by_name = syntax.choice<Format>("--format F", format, format_names(),
                                             "Output format; none does the work and prints no designs");
  by_name.accept = [this, choose = by_name.accept](const std::string& value) {
    choose(value);
    format_given = true;
  };
  syntax.add("--json", "The same as --format json", [this](const std::string&) {
    format = Format::json;
    format_given = true;
  });
  syntax.text("--from F", from, "Input format, where detection is not wanted");
  syntax.text("-o FILE", output,
              "Write to FILE, which only a whole result replaces; a stopped run writes FILE.partial");
  syntax.number("--threads T", threads, 0, max_threads, "Threads to use; every core by default");
  syntax.number("--seed S", seed, std::uint64_t{0}, std::numeric_limits<std::uint64_t>::max(),
                "Seed of the random choices; 1 by default");
  syntax.add("--timeout SECONDS", "Stop after this long, and report what was established",
             [this](const std::string& value) { timeout = parse_seconds(value); });
  syntax.text("--catalog PATH", catalog, "The catalog; else $TRIGON_CATALOG, else in the XDG data folder");
  syntax.flag("--quiet", quiet, "No progress and no notes on standard error");
}

}  // namespace trigon::cli
