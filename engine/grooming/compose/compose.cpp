#include "grooming/compose/compose.hpp"

#include <cmath>
#include <map>

#include <fmt/core.h>

#include <trigon/bounds.hpp>
#include <trigon/verify_grooming.hpp>

#include "grooming/climb/climb.hpp"
#include "grooming/compose/forecast.hpp"
#include "grooming/search/improve.hpp"
#include "grooming/tidy.hpp"

namespace trigon::grooming {
namespace {

/// A construction grooms the requests between runs of nodes. The runs, and whatever else it needs, are parts,
/// which are made once for each size: a short one by search, and a long one by a construction.
class Composer {
 public:
  Composer(const GroomingProblem& problem, Bases& bases, Supply& supply)
      : problem_(problem), bases_(bases), supply_(supply) {
    GroomingShelf* const shelf = bases.shelf;
    std::map<int, std::int64_t> known;
    for (const int nodes :
         shelf != nullptr ? shelf->sizes(problem.topology, problem.factor) : std::vector<int>{}) {
      if (nodes > problem.nodes / 2) break;
      if (std::optional<Grooming> grooming = from_shelf(shelf, sized(nodes))) {
        known[nodes] = *grooming->adms;
        shelved_[nodes] = std::move(grooming->wavelengths);
      }
    }
    forecast_.emplace(problem.topology, problem.factor, std::move(known));
  }

  Wavelengths build(int nodes, int depth) {
    if (fits(nodes)) return whole(nodes);
    const Layout layout = choose_layout(sized(nodes));
    if (auto blown_up = blow_up(nodes, forecast_->adms(layout), depth)) return std::move(*blown_up);
    record(depth, fmt::format("N = {}: a transversal design of order {} on runs of {} nodes", nodes,
                              layout.order, GroupType(layout.runs).to_string()));
    Wavelengths wavelengths = lines(layout);
    add_runs(wavelengths, layout.runs, depth + 1);
    return wavelengths;
  }

 private:
  [[nodiscard]] GroomingProblem sized(int nodes) const { return {problem_.topology, nodes, problem_.factor}; }
  [[nodiscard]] bool fits(int nodes) const { return peak_load(problem_.topology, nodes) <= problem_.factor; }

  [[nodiscard]] Wavelengths whole(int nodes) const {
    Wavelengths wavelengths;
    if (nodes > 1) wavelengths.push_back(list_requests(sized(nodes)));
    return wavelengths;
  }

  /// The start of a part that is then searched is not worth telling.
  void record(int depth, const std::string& step) {
    if (searched_parts_ == 0) supply_.record(depth, step);
  }

  /// Gives nothing unless it is expected to need fewer ADMs than `rival`.
  std::optional<Wavelengths> blow_up(int nodes, double rival, int depth, int most_copies = 6) {
    const bool search = bases_.effort > 0 && searched_parts_ == 0 && !supply_.control().stopped();
    const std::optional<BlowUp> plan = forecast_->best_blow_up(nodes, search, most_copies);
    if (!plan || forecast_->adms(*plan) >= rival) return std::nullopt;
    const auto [cells, order, copies, extra] = *plan;
    const Wavelengths base = copies == 1 ? make_part(cells, depth + 1) : find_base(cells, copies, depth);

    const std::int64_t adms = count_adms(sized(cells), base);
    if (forecast_->adms(*plan, adms) >= rival) return std::nullopt;
    std::optional<Wavelengths> wavelengths = develop(*plan, base, supply_.seed(), supply_.control());
    if (!wavelengths) return blow_up(nodes, rival, depth, copies - 1);
    bases_.blown_up |= depth == 0;
    record(depth, fmt::format("N = {}: {} cells blown up by the field of order {}{}", nodes, cells, order,
                              extra == 0 ? "" : fmt::format(", and {} more", extra)));
    if (copies == 1) {
      part(cells, depth + 1);
    } else {
      record(depth + 1,
             fmt::format("N = {} with each request {} times: {} ADMs, by climbing", cells, copies, adms));
    }
    add_layers(*wavelengths, *plan, part(cells + extra, depth + 1));
    add_runs(*wavelengths, std::vector(cells, order), depth + 1);
    return wavelengths;
  }

  /// The base of the whole decides nearly all its cost, and those of its parts little.
  Wavelengths find_base(int cells, int copies, int depth) {
    const std::uint64_t steps = depth == 0 ? 8'000'000 : 1'000'000;
    const double worth = copies * Tariff(problem_.topology, problem_.factor).worth(cells);
    return climb(sized(cells),
                 {steps * bases_.effort, std::llround(std::ceil(worth)), supply_.seed(), copies},
                 supply_.control());
  }

  void add_runs(Wavelengths& wavelengths, const std::vector<int>& runs, int depth) {
    int offset = 0;
    std::vector<Request> moved;
    for (const int run : runs) {
      const Wavelengths& fill = part(run, depth);
      for (std::size_t index = 0; index < fill.size(); ++index) {
        moved.clear();
        for (const auto& [left, right] : fill[index]) {
          moved.push_back({static_cast<Node>(left + offset), static_cast<Node>(right + offset)});
        }
        wavelengths.push_back(moved);
      }
      offset += run;
    }
  }

  struct Part {
    Wavelengths wavelengths{};
    /// Where it came from, until that has been told.
    std::string source{};
  };

  /// As make_part(), for a part that goes into the result.
  const Wavelengths& part(int nodes, int depth) {
    const Wavelengths& wavelengths = make_part(nodes, depth);
    if (std::string& source = parts_[nodes].source; !source.empty() && searched_parts_ == 0) {
      record(depth, fmt::format("N = {}: {} ADMs, {}", nodes, count_adms(sized(nodes), wavelengths),
                                std::exchange(source, {})));
    }
    return wavelengths;
  }

  const Wavelengths& make_part(int nodes, int depth) {
    if (!parts_.contains(nodes)) parts_.emplace(nodes, new_part(nodes, depth));
    return parts_[nodes].wavelengths;
  }

  Part new_part(int nodes, int depth) {
    constexpr std::uint64_t work_per_request = 100'000;
    constexpr std::uint64_t steps_per_request = 2000;
    const GroomingProblem problem = sized(nodes);
    const bool climbs = bases_.effort > 0 && climb_pays(problem);
    if (fits(nodes)) return {whole(nodes)};
    if (shelved_.contains(nodes)) return {std::move(shelved_[nodes]), "from the catalog"};
    if (nodes > (climbs && all_tight(problem) ? 130 : 48)) return {build(nodes, depth)};
    const std::uint64_t requests = request_count(problem);
    const std::int64_t bound = lower_bounds(problem).adms;
    if (climbs && !supply_.control().stopped())
      return {climb(problem, {steps_per_request * requests, bound, supply_.seed()}, supply_.control()),
              "by climbing"};
    ++searched_parts_;
    Wavelengths start = tidy(problem, build(nodes, depth + 1));
    --searched_parts_;
    return {improve(problem, std::move(start),
                    {.work = work_per_request * requests, .target = bound, .seed = supply_.seed()},
                    supply_.control()),
            "by local search"};
  }

  const GroomingProblem& problem_;
  Bases& bases_;
  Supply& supply_;
  std::optional<Forecast> forecast_;
  std::map<int, Wavelengths> shelved_;
  std::map<int, Part> parts_;
  int searched_parts_ = 0;
};

}  // namespace

std::optional<Grooming> from_shelf(GroomingShelf* shelf, const GroomingProblem& problem) {
  if (shelf == nullptr || problem.requests) return std::nullopt;
  std::optional<Grooming> kept = shelf->best(problem.topology, problem.nodes, problem.factor);
  if (!kept) return std::nullopt;
  Grooming grooming{
      .problem = problem, .wavelengths = std::move(kept->wavelengths), .lower_bound = kept->lower_bound};
  const GroomingFaults faults = verify(grooming);
  if (!faults.valid()) return std::nullopt;
  grooming.adms = faults.adms;
  return grooming;
}

Wavelengths compose(const GroomingProblem& problem, Bases& bases, Supply& supply) {
  return tidy(problem, Composer(problem, bases, supply).build(problem.nodes, 0));
}

}  // namespace trigon::grooming
