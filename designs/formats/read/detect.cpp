// Each reading is tried on the start of the file, and the evidence decides among them.

#include "formats/read/detect.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trigon/error.hpp>

#include "formats/read/develop.hpp"
#include "formats/read/misfit.hpp"
#include "formats/read/sample.hpp"

namespace trigon::reading {
namespace {

/// The misfit of a reading that finds no design, and the most and least for one that ends in an error.
constexpr double misfit_of_nothing = 0.9;
constexpr double misfit_of_error = 0.5;
constexpr double misfit_of_late_error = 0.25;
/// Past this, the faults of a reading say more about the reading than about the file.
constexpr double misfit_too_far = 0.3;

struct Trial {
  Detection detection;
  Evidence evidence = detection.reading.evidence;
  /// The blocks of the first design, as labels.
  std::optional<BlockList> first{};
  std::string error{};
};

void run_trial(Trial& trial, const Sample& sample, const TextInput& file,
               const std::optional<GroupType>& onto) {
  constexpr int most_designs = 8;
  TextInput input(sample.text, file.name(), nullptr);
  Context context(input, trial.detection.options, onto);
  context.muted = true;
  context.sample = sample.cut_short;
  const auto at_cut = [&] { return sample.cut_short && input.peek() == TextInput::end; };
  int designs = 0;
  double total = 0;
  try {
    const std::unique_ptr<Form> form = trial.detection.open(context);
    for (std::optional<Item> item; designs < most_designs && (item = form->next());) {
      const Draft* draft = std::get_if<Draft>(&*item);
      if (draft == nullptr) continue;
      if (onto && designs > 0)
        input.fail(draft->line, "a second design starts here, but only one can be completed");
      total += is_one_block_thrice(*draft, context) ? 0 : misfit_of(*draft, context, at_cut());
      if (++designs > 1) continue;
      trial.first = draft->blocks;
      if (is_scattered(*draft, context)) trial.evidence.doubt += 2;
    }
    trial.evidence.misfit = designs == 0 ? misfit_of_nothing : total / designs;
  } catch (const Error& error) {
    // The error comes again, in its turn, if this reading is taken.
    trial.error = error.what();
    const auto lines = static_cast<double>(std::ranges::count(sample.text, '\n') + 1);
    const double understood = std::min(static_cast<double>(context.lines_understood) / lines, 1.0);
    trial.evidence.misfit = misfit_of_error - (misfit_of_error - misfit_of_late_error) * understood;
    // A line or two can make a tiny design by chance.
    const bool convincing = designs > 0 && total == 0 && trial.first->size() >= 7;
    if (convincing) trial.evidence.misfit = at_cut() ? 0 : trial.evidence.misfit / 100;
    if (designs == 0 && context.lines_understood == 0 && !at_cut()) trial.evidence.misfit = 1;
  }
}

bool answers_to(InputFormat asked, const Reading& reading) {
  const bool square = reading.format == InputFormat::bordered || reading.format == InputFormat::cells;
  return asked == InputFormat::detect || asked == reading.format || (asked == InputFormat::latin && square);
}

std::vector<Reading> readings_of(const Sample& sample, InputFormat evident, const Context& context) {
  const InputFormat asked = context.options.format;
  if (asked == InputFormat::json || asked == InputFormat::xml) evident = asked;
  if (evident == InputFormat::json) return {{evident, {"JSON", "json"}, json_form}};
  if (evident == InputFormat::xml) return {{evident, {"XML", "xml"}, xml_form}};
  const Reading lists{InputFormat::lists, {"bracketed lists", "lists"}, lists_form};
  if (evident == InputFormat::lists || asked == InputFormat::lists) return {lists};
  std::vector<Reading> readings = table_readings(sample, context);
  std::erase_if(readings, [&](const Reading& reading) { return !answers_to(asked, reading); });
  for (Reading& reading : readings) {
    if (asked == InputFormat::detect) break;
    reading.evidence.speculative = false;
    // `--from latin` and `--from bordered` settle a tie between the two.
    if (asked == InputFormat::latin && reading.evidence.from != "latin") reading.evidence.doubt += 4;
  }
  if (sample.text.find_first_of("([{") != std::string::npos && asked != InputFormat::words &&
      asked != InputFormat::rows) {
    readings.push_back(lists);
  }
  if (readings.empty())
    throw Error(
        fmt::format("{} does not have the shape of the form that --from names", context.input.name()));
  return readings;
}

/// Base blocks may have a fixed point written as a number, and may name their modulus themselves.
void add_developments(std::vector<Trial>& trials, const Sample& sample, const TextInput& input,
                      bool partial) {
  const std::optional<int> given = trials[0].detection.options.modulus;
  const std::optional<int> named = modulus_named_in(sample.text);
  if (given && named && named != given && trials[0].detection.options.warn) {
    trials[0].detection.options.warn(
        fmt::format("{}: the file says mod {}, but --mod {} is used", input.name(), *named, *given));
  }
  if (!given && (!named || partial || sample.cut_short)) return;
  for (std::size_t i = 0, count = trials.size(); i < count; ++i) {
    const InputFormat format = trials[i].detection.reading.format;
    if (format != InputFormat::blocks && format != InputFormat::words && format != InputFormat::lists &&
        !given)
      continue;
    for (const bool fixed : {false, true}) {
      if (given && !fixed) continue;
      Trial trial = trials[i];
      trial.detection.options.modulus = given ? given : named;
      trial.detection.large_points_fixed = fixed;
      // One base block is a design too, but not what a file that names a modulus means.
      trial.evidence.doubt += (fixed ? 1 : 0) - (given ? 0 : 2);
      trial.evidence.speculative = trial.evidence.speculative || fixed;
      trials.push_back(std::move(trial));
    }
  }
}

}  // namespace

std::unique_ptr<Form> Detection::open(Context& context) const {
  context.large_points_fixed = large_points_fixed;
  std::unique_ptr<Form> form = reading.open(context);
  const bool nested = reading.format == InputFormat::lists || reading.format == InputFormat::json;
  return with_mates_joined(nested ? with_rounds_joined(std::move(form), context) : std::move(form), context);
}

Detection detect(TextInput& input, const ReadOptions& options, const std::optional<GroupType>& onto) {
  ReadOptions narrowed = options;
  const bool has_form = options.format == InputFormat::json || options.format == InputFormat::xml ||
                        options.format == InputFormat::lists;
  InputFormat evident = has_form ? options.format : evident_format(input);
  if (evident == InputFormat::latin && options.format == InputFormat::detect) narrowed.format = evident;
  if (options.format == InputFormat::words || options.format == InputFormat::rows)
    evident = InputFormat::detect;
  const bool structured = evident == InputFormat::json || evident == InputFormat::xml;
  const Sample sample = structured && !options.modulus
                            ? Sample{}
                            : take_sample(input, structured || evident == InputFormat::lists);
  std::vector<Trial> trials;
  for (Reading& reading : readings_of(sample, evident, Context(input, narrowed, onto))) {
    trials.push_back({{std::move(reading), narrowed}});
  }
  add_developments(trials, sample, input, onto.has_value());
  if (trials.size() == 1) return std::move(trials[0].detection);
  for (Trial& trial : trials) run_trial(trial, sample, input, onto);
  Trial& best = likeliest(trials, input.name(),
                          [](const Trial& one, const Trial& other) { return one.first == other.first; });
  const InputFormat format = best.detection.reading.format;
  if (options.format == InputFormat::detect && format != InputFormat::lists && &best != trials.data() &&
      best.evidence.misfit > misfit_of_late_error) {
    const bool far = best.evidence.misfit > misfit_too_far;
    if (best.evidence.misfit > misfit_of_error || (far && sample.cut_short && trials[0].error.empty()))
      return std::move(trials[0].detection);
    if (!best.error.empty() || far) {
      throw Error(
          fmt::format("{} (read as {}; --from can name another form)",
                      best.error.empty() ? input.name() + ": no reading comes near a design" : best.error,
                      best.evidence.description));
    }
  }
  if (!options.modulus && best.detection.options.modulus && options.warn) {
    options.warn(fmt::format("{}: the blocks are developed modulo {}, as the file says", input.name(),
                             *best.detection.options.modulus));
  }
  return std::move(best.detection);
}

}  // namespace trigon::reading
