// The search gives one design from each orbit of the normaliser. Two designs whose whole group is the
// prescribed one are isomorphic only through the normaliser (Kaski, 2005), so each of those is a class.

#include "search/classify/groups/group_survey.hpp"

#include <algorithm>

#include "search/classify/general/dealer.hpp"
#include "search/classify/general/harvester.hpp"
#include "search/classify/groups/conjugates.hpp"
#include "search/classify/groups/rigidity.hpp"

namespace trigon::general {
namespace {

/// What one task found. It may hold thousands of large designs, so they wait as lists of options.
struct GroupCrop {
  ClassifyState totals{.units = 1};
  /// These are empty if there is no visitor. The options of class i are from starts[i] to starts[i + 1].
  std::vector<std::uint32_t> options{};
  std::vector<std::size_t> starts{0};
  std::vector<BigInt> orders{};
};

class GroupSurvey {
 public:
  GroupSurvey(const Space& space, const GeneralDesign& blank, const GeneralClassVisitor& visit,
              const Control& control)
      : space_(space), blank_(blank), visit_(visit), control_(control), rigidity_(space, control) {}

  [[nodiscard]] GroupCrop reap(const Task& task) const {
    GroupCrop crop;
    Rigidity rigidity = rigidity_;
    GeneralDesign design = blank_;
    const BigInt least_order = space_.prescribed.order();
    std::uint64_t regular_orbits = 0;
    const auto list = [&](std::span<const std::uint32_t> options, const BigInt& order) {
      ++crop.totals.classes;
      if (!visit_) return;
      crop.options.insert(crop.options.end(), options.begin(), options.end());
      crop.starts.push_back(crop.options.size());
      crop.orders.push_back(order);
    };
    const auto keep = [&](std::span<const std::uint32_t> options, const BigInt& normalising) {
      if (normalising == least_order) {
        ++regular_orbits;
        if (rigidity.proves(options)) return list(options, least_order);
      } else {
        crop.totals.labelled += space_.group.order / normalising;
      }
      space_.build(options, design);
      if (const auto order = order_if_first_copy(space_, design, control_)) list(options, *order);
    };
    crop.totals.expected = thread_harvester().run(task, keep, control_, &rigidity);
    crop.totals.labelled += space_.group.order / least_order * regular_orbits;
    return crop;
  }

  /// A state covers whole tasks, so once it has begun, only the visitor can stop this.
  bool deliver(const GroupCrop& crop, ClassifyState& totals) {
    constexpr std::size_t batch_for_thread = 32;
    control_.throw_if_stopped();
    Control unstoppable;
    unstoppable.set_threads(control_.threads());
    const std::size_t batch = batch_for_thread * support::thread_count(control_);
    for (std::size_t first = 0; first < crop.orders.size(); first += batch) {
      const std::size_t count = std::min(batch, crop.orders.size() - first);
      if (designs_.size() < count) designs_.resize(count, blank_);
      support::parallel_for(count, unstoppable, [&](std::size_t i) {
        const std::size_t start = crop.starts[first + i];
        space_.build(std::span(crop.options).subspan(start, crop.starts[first + i + 1] - start), designs_[i]);
      });
      for (std::size_t i = 0; i < count; ++i) {
        if (visit_(designs_[i], crop.orders[first + i])) continue;
        totals.classes += first + i + 1;
        return false;
      }
    }
    control_.advance(crop.totals.classes);
    totals.units += crop.totals.units;
    totals.classes += crop.totals.classes;
    totals.labelled += crop.totals.labelled;
    totals.expected += crop.totals.expected;
    return true;
  }

 private:
  const Space& space_;
  const GeneralDesign& blank_;
  const GeneralClassVisitor& visit_;
  const Control& control_;
  Rigidity rigidity_;
  std::vector<GeneralDesign> designs_;
};

}  // namespace

bool survey_with_group(const Space& space, TaskSource& tasks, const GeneralDesign& blank,
                       const GeneralClassifyParameters& parameters, const GeneralClassVisitor& visit,
                       ClassifyState& totals, const Control& control) {
  GroupSurvey survey(space, blank, visit, control);
  const auto deliver = [&](const GroupCrop& crop) {
    if (!survey.deliver(crop, totals)) return false;
    if (parameters.on_state) parameters.on_state(totals);
    return true;
  };
  return run_shard(
      tasks, parameters.shard, totals.units, [&](const Task& task) { return survey.reap(task); }, deliver,
      control);
}

}  // namespace trigon::general
