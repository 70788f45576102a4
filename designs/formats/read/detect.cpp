// Unless a glance settles it, each form reads the start of the file, and the one that finds the best designs
// there is taken.

#include "formats/read/detect.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <unordered_set>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "formats/points/resolve.hpp"
#include "formats/text/limits.hpp"

namespace trigon::reading {
namespace {

struct Candidate {
  InputFormat format;
  std::string_view name;
  std::string_view description;
  std::unique_ptr<Form> (*open)(Context&);
};

template <std::unique_ptr<Form> (*form)(Context&, Cut), Cut cut>
std::unique_ptr<Form> with_cut(Context& context) {
  return form(context, cut);
}

/// Where forms fit equally badly, the first reports the faults.
constexpr std::array<Candidate, 12> candidates = {{
    {InputFormat::blocks, "blocks", "a list of blocks", blocks_form},
    {InputFormat::words, "words", "blocks written as words", words_form},
    {InputFormat::latin, "latin", "a Latin square", with_cut<latin_grid_form, Cut::fields>},
    {InputFormat::latin, "latin", "a Latin square", with_cut<latin_grid_form, Cut::cells>},
    {InputFormat::latin, "latin", "a Latin square", with_cut<latin_grid_form, Cut::characters>},
    {InputFormat::latin, "latin", "a Latin square", with_cut<latin_line_form, Cut::fields>},
    {InputFormat::latin, "latin", "a Latin square", with_cut<latin_line_form, Cut::characters>},
    {InputFormat::lists, "lists", "bracketed lists", lists_form},
    {InputFormat::rows, "rows", "the three-row form", with_cut<three_rows_form, Cut::fields>},
    {InputFormat::rows, "rows", "the three-row form", with_cut<three_rows_form, Cut::characters>},
    {InputFormat::json, "json", "JSON", json_form},
    {InputFormat::xml, "xml", "XML", xml_form},
}};

enum class Fit : std::uint8_t { none, scattered, faulty, partial, whole };

struct Trial {
  const Candidate* candidate = nullptr;
  /// That of the first design.
  Fit fit = Fit::none;
  bool readable = true;
  /// No later design fitted worse.
  bool steady = true;
  /// For an unreadable file, how far the form got.
  std::uint64_t lines = 0;
  std::optional<Design> first{};
  std::string error{};

  [[nodiscard]] auto merit() const { return std::tuple(fit, readable, steady, lines); }
};

/// Words read as names give blocks that share no point.
bool is_scattered(const Draft& draft, const Design& design) {
  if (draft.blocks.size() > max_points / 3 || draft.blocks.empty() || !draft.square_labels.empty())
    return false;
  std::unordered_set<Label> labels;
  for (const Block& block : draft.blocks) labels.insert(block.begin(), block.end());
  return labels.size() == 3 * draft.blocks.size() && std::ranges::max(labels) > design.points() &&
         !draft.single_characters;
}

Fit judge(InputFormat format, const Draft& draft, const Design& design) {
  if (is_scattered(draft, design)) return Fit::scattered;
  const DesignFaults found = verify(design);
  // Any three lines of one length pass for the three-row form, and any words of three letters for blocks.
  const bool garbled = 3 * found.malformed_blocks.count > design.blocks.size();
  if (garbled && format == InputFormat::rows) return Fit::none;
  if (garbled && format == InputFormat::words) return Fit::scattered;
  return found.valid() ? Fit::whole : found.valid_as_partial() ? Fit::partial : Fit::faulty;
}

Trial try_form(const Candidate& candidate, TextInput& input, ReadOptions options,
               const std::optional<GroupType>& onto) {
  constexpr int most_designs = 8;
  options.warn = nullptr;
  options.type.reset();
  input.rewind();
  Context context(input, std::move(options), onto.has_value());
  Trial trial{&candidate};
  try {
    const std::unique_ptr<Form> form = candidate.open(context);
    for (int count = 0; count < most_designs && input.offset() < mebibyte; ++count) {
      const std::optional<Item> item = form->next();
      if (!item) break;
      const auto& draft = std::get<Draft>(*item);
      // A file that could be read this way has failed at something other than its form.
      if (count == 0) trial.fit = Fit::faulty;
      Design design =
          onto ? Design{Groups(*onto), place(draft, *onto, context)} : resolve(draft, context).design;
      const Fit fit = judge(candidate.format, draft, design);
      if (count == 0) {
        trial.fit = fit;
        trial.first = std::move(design);
      }
      if (trial.fit == Fit::none) return {&candidate};
      trial.steady = trial.steady && fit >= trial.fit && !(onto && count > 0);
    }
  } catch (const Error& error) {
    trial.error = error.what();
    // The error comes again, in its turn, if this form is taken.
    trial.readable = trial.steady = false;
    trial.lines = context.lines_understood;
    // A line or two can make a tiny design by chance.
    const bool convincing = trial.fit == Fit::whole && trial.first->blocks.size() >= 7;
    if (!convincing && (trial.fit != Fit::none || trial.lines >= 2)) trial.fit = Fit::faulty;
  }
  return trial;
}

[[noreturn]] void fail_as_ambiguous(const TextInput& input, const Candidate& one, const Candidate& other) {
  throw Error(
      fmt::format("{}: the file can be read two ways, as {} or as {}; choose with --from {} or --from {}",
                  input.name(), one.description, other.description, one.name, other.name));
}

/// The rows of a square of order 3 are blocks too.
void settle_order_three(std::vector<Trial>& trials, const TextInput& input, bool square_expected) {
  const auto well_formed = [](const Trial& trial) {
    return trial.candidate->format != InputFormat::latin && trial.first && trial.fit >= Fit::faulty &&
           verify(*trial.first).malformed_blocks.count == 0;
  };
  const auto list = std::ranges::find_if(trials, well_formed);
  if (list == trials.end() || square_expected) return;
  for (Trial& trial : trials) {
    if (trial.candidate->format != InputFormat::latin || !trial.first || trial.first->points() != 9) continue;
    if (trial.fit == Fit::whole && trial.steady) fail_as_ambiguous(input, *list->candidate, *trial.candidate);
    if (list->candidate->format != InputFormat::rows) trial.fit = Fit::none;
  }
}

/// Many a broken block list is, by chance, a faulty square or three-row form of a few columns.
void drop_chance_fits(std::vector<Trial>& trials) {
  for (Trial& trial : trials) {
    const InputFormat format = trial.candidate->format;
    if (!trial.first || (trial.fit == Fit::whole && trial.steady)) continue;
    if ((format == InputFormat::latin && trial.first->points() <= 6) ||
        (format == InputFormat::rows && trial.first->blocks.size() < 6)) {
      trial = {trial.candidate};
    }
  }
}

const Candidate& best_form(TextInput& input, const ReadOptions& options,
                           const std::optional<GroupType>& onto) {
  std::vector<Trial> trials;
  for (const Candidate& candidate : candidates) {
    const bool tried = candidate.format != InputFormat::json && candidate.format != InputFormat::xml &&
                       !(options.modulus &&
                         (candidate.format == InputFormat::latin || candidate.format == InputFormat::rows));
    const bool bracketed_square =
        options.format == InputFormat::latin && candidate.format == InputFormat::lists;
    if (options.format == InputFormat::detect ? tried
                                              : candidate.format == options.format || bracketed_square) {
      trials.push_back(try_form(candidate, input, options, onto));
    }
  }
  const std::optional<GroupType>& type = onto ? onto : options.type;
  settle_order_three(trials, input, type == GroupType({3, 3, 3}));
  if (options.format == InputFormat::detect && !onto) drop_chance_fits(trials);
  const Trial& best = *std::ranges::max_element(trials, {}, &Trial::merit);
  if (best.fit == Fit::none && best.readable) return *trials.front().candidate;
  if (options.format == InputFormat::detect && !best.readable && best.fit < Fit::whole) {
    input.rewind();
    if (lines_of_three_numbers(input, 20) >= 4 && best.candidate->format != InputFormat::lists)
      return candidates.front();
    if (!best.first && best.candidate->format != InputFormat::blocks &&
        best.candidate->format != InputFormat::lists) {
      throw Error(fmt::format("{} (read as {}; --from can name another form)", best.error,
                              best.candidate->description));
    }
  }
  for (const Trial& other : trials) {
    if (best.fit >= (onto ? Fit::partial : Fit::whole) && other.merit() == best.merit() &&
        other.candidate->format != best.candidate->format && other.first != best.first) {
      fail_as_ambiguous(input, *best.candidate, *other.candidate);
    }
  }
  return *best.candidate;
}

}  // namespace

Detection detect(TextInput& input, const ReadOptions& options, const std::optional<GroupType>& onto) {
  input.keep_text(true);
  ReadOptions narrowed = options;
  if (options.format == InputFormat::detect) narrowed.format = evident_format(input);
  const bool one_layout = std::ranges::count(candidates, narrowed.format, &Candidate::format) == 1;
  const Candidate& chosen = one_layout ? *std::ranges::find(candidates, narrowed.format, &Candidate::format)
                                       : best_form(input, narrowed, onto);
  input.rewind();
  input.keep_text(false);
  return {narrowed.format, chosen.open};
}

}  // namespace trigon::reading
