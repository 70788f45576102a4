#include "search/classify/sampling.hpp"

#include <cmath>

#include <trigon/error.hpp>

#include "support/parallel.hpp"

namespace trigon::classifying {
namespace {

constexpr long double seconds_per_hour = 3600;

class RunningMean {
 public:
  void add(long double value) {
    const long double step = value - mean_;
    mean_ += step / ++count_;
    squares_ += step * (value - mean_);
  }
  [[nodiscard]] Estimated result() const { return {mean_, std::sqrt(squares_ / (count_ - 1) / count_)}; }

 private:
  long double count_ = 0;
  long double mean_ = 0;
  long double squares_ = 0;
};

}  // namespace

long double processor_seconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return now.tv_sec + now.tv_nsec * 1e-9L;
}

long double average_samples(std::uint64_t samples, std::uint64_t seed,
                            const std::function<Sample(support::Random)>& take, ClassifyEstimate& estimate,
                            const Control& control) {
  RunningMean classes;
  RunningMean labelled;
  RunningMean hours;
  RunningMean nodes;
  std::uint64_t drawn = 0;
  const auto draw = [&] { return drawn < samples ? std::optional(drawn++) : std::nullopt; };
  const auto work = [&](std::uint64_t index) {
    return take(support::Random(support::derive_seed(seed, index)));
  };
  const auto deliver = [&](Sample&& sample) {
    classes.add(sample.classes);
    labelled.add(sample.labelled);
    hours.add(sample.seconds / seconds_per_hour);
    nodes.add(sample.nodes);
    ++estimate.samples;
    estimate.hits += static_cast<int>(sample.labelled > 0);
    control.advance();
    return true;
  };
  control.begin_progress("samples", samples);
  try {
    support::map_in_order(control, draw, work, deliver);
  } catch (const Stopped&) {
    if (estimate.samples < 2) throw;
  }
  if (estimate.samples < 2) throw Stopped();
  estimate.classes = classes.result();
  estimate.labelled = labelled.result();
  estimate.core_hours = hours.result();
  return nodes.result().value;
}

void run_in_full(const Question& question, ClassifyEstimate& estimate, const Control& control) {
  const long double start = processor_seconds(CLOCK_PROCESS_CPUTIME_ID);
  const GeneralClassifyResult result = classify_general(
      {question}, [](const GeneralDesign&, const BigInt&) { return true; }, control);
  if (!result.complete) return;
  estimate.exact = true;
  estimate.classes = {static_cast<long double>(result.totals.classes)};
  estimate.labelled = {std::stold(result.totals.labelled.get_str())};
  estimate.core_hours = {(processor_seconds(CLOCK_PROCESS_CPUTIME_ID) - start) / seconds_per_hour};
}

}  // namespace trigon::classifying
