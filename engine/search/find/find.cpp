#include <trigon/find.hpp>

#include <algorithm>
#include <limits>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "search/find/portfolio.hpp"
#include "search/general/refusal.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace trigon {
namespace {

/// For a certificate that needs no constraints and no search.
Verdict type_refusal(const GroupType& type, Certificate certificate, const Control& control) {
  Verdict verdict{type, Status::none, std::move(certificate)};
  const CertificateCheck check = verify(verdict, control);
  verdict.checked = check.validity == Validity::valid || general::passed(check, to_question(type));
  return verdict;
}

/// A search that has been set up once, and can be run for any number of designs.
class Finder {
 public:
  Finder(const FindParameters& parameters, const Control& control)
      : parameters_(parameters),
        prepared_(
            triples::prepare(parameters.type, parameters.constraints, triples::Rigour::quick, control)) {}

  /// The outcome depends only on the parameters and `index`.
  [[nodiscard]] std::variant<Design, Certificate> search(std::uint64_t index, const Control& control) const {
    constexpr int first_rounds = 2;
    const std::uint64_t seed = support::derive_seed(parameters_.seed, index);
    // Later searches matter only once the first has found a design, so only that one looks for a congruence.
    const bool early = index == 0 && has_many_orbits();
    if (early) {
      if (auto outcome = search_in(prepared_, Method::climb, seed, 1, control)) return std::move(*outcome);
      if (std::optional<Certificate> certificate = congruence(control)) return std::move(*certificate);
    }
    const Method method = parameters_.method;
    if (auto outcome = search_in(prepared_, method, seed, first_rounds, control)) return std::move(*outcome);
    // The quick profile can miss a pattern that is only just impossible, or a proof that only just holds.
    const auto thorough =
        triples::prepare(parameters_.type, parameters_.constraints, triples::Rigour::thorough, control);
    if (index == 0 && !early && std::holds_alternative<triples::Problem>(thorough)) {
      if (std::optional<Certificate> certificate = congruence(control)) return std::move(*certificate);
    }
    return search_in(thorough, method, support::derive_seed(seed, 1), std::numeric_limits<int>::max(),
                     control)
        .value();
  }

  [[nodiscard]] Verdict refusal(Certificate certificate, const Control& control) const {
    if (certificate.rule != Rule::exhaustion && certificate.rule != Rule::congruence)
      return type_refusal(parameters_.type, std::move(certificate), control);
    GeneralVerdict verdict = general::refusal(
        to_question(parameters_.type, parameters_.constraints), std::move(certificate),
        [&] { return congruence(control); }, control);
    return {parameters_.type, Status::none, std::move(verdict.certificate), parameters_.constraints,
            verdict.checked};
  }

 private:
  /// Then even the first turns of the complete searches cost more than a congruence, and only the climb's is
  /// short.
  [[nodiscard]] bool has_many_orbits() const {
    constexpr std::size_t many = 3000;
    const auto* problem = std::get_if<triples::Problem>(&prepared_);
    return parameters_.method == Method::automatic && problem != nullptr && !problem->generators.empty() &&
           problem->cover->options.size() > many;
  }

  /// A bare type gets no try: none is known that has a congruence and passes the other rules.
  [[nodiscard]] std::optional<Certificate> congruence(const Control& control) const {
    constexpr std::size_t most_options = 4'000'000;
    const auto* problem = std::get_if<triples::Problem>(&prepared_);
    if (problem == nullptr || !problem->cover || problem->cover->options.size() > most_options)
      return std::nullopt;
    // The problem's own cover lacks the triples that its profile rules out, and the verifier would miss them.
    const Question question = to_question(parameters_.type, {problem->partial.blocks, problem->generators});
    try {
      return general::refute_by_congruence(
          general::Translation::make(question, control, most_options).value(), control);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  [[nodiscard]] std::optional<std::variant<Design, Certificate>> search_in(
      const std::variant<triples::Problem, Certificate>& prepared, Method method, std::uint64_t seed,
      int rounds, const Control& control) const {
    if (const auto* certificate = std::get_if<Certificate>(&prepared)) return *certificate;
    const auto& problem = std::get<triples::Problem>(prepared);
    finding::Attempt attempt = finding::run_portfolio(problem, method, seed, rounds, control);
    if (attempt.status == Status::unknown) return std::nullopt;
    if (attempt.status == Status::none) return Certificate{Rule::exhaustion};
    Design design = problem.complete(std::move(attempt.blocks));
    require_valid(design, parameters_.constraints);
    return design;
  }

  const FindParameters& parameters_;
  std::variant<triples::Problem, Certificate> prepared_;
};

/// The searches from `begin` to `end`, as far as they got.
struct FindBatch {
  std::vector<Design> designs;
  std::optional<Certificate> certificate;
  bool stopped = false;
};

FindBatch search_batch(const Finder& finder, std::uint64_t begin, std::uint64_t end, const Control& control) {
  FindBatch batch;
  try {
    for (std::uint64_t index = begin; index < end && !batch.certificate; ++index) {
      auto outcome = finder.search(index, control);
      if (auto* design = std::get_if<Design>(&outcome)) {
        batch.designs.push_back(std::move(*design));
      } else {
        batch.certificate = std::get<Certificate>(std::move(outcome));
      }
    }
  } catch (const Stopped&) {
    batch.stopped = true;
  }
  return batch;
}

/// Enough searches that handing a batch to a thread costs nothing beside them.
std::uint64_t find_batch_size(const FindParameters& parameters) {
  constexpr std::int64_t pairs_per_batch = 30'000;
  if (!parameters.constraints.empty() || parameters.method == Method::backtrack) return 1;
  return 1 + pairs_per_batch / (parameters.type.cross_pairs() + 100);
}

}  // namespace

FindResult find(const FindParameters& parameters, const DesignVisitor& visit, const Control& control) {
  FindResult result{{parameters.type, Status::unknown, std::nullopt, parameters.constraints}};
  if (parameters.count > 1) control.begin_progress("designs", parameters.count);
  // Once the outcome is settled, this stops the searches that are still under way.
  Control searches(&control);
  std::optional<Certificate> certificate;
  const auto deliver = [&](FindBatch&& batch) {
    bool go_on = !batch.stopped && !batch.certificate;
    for (Design& design : batch.designs) {
      result.verdict.status = Status::exists;
      ++result.found;
      if (parameters.count > 1) control.advance();
      if (visit(std::move(design))) continue;
      go_on = false;
      break;
    }
    certificate = std::move(batch.certificate);
    if (!go_on) searches.request_stop();
    return go_on;
  };
  try {
    const Finder finder(parameters, control);
    const std::uint64_t size = find_batch_size(parameters);
    const auto work = [&](std::uint64_t begin) {
      return search_batch(finder, begin, begin + std::min(size, parameters.count - begin), searches);
    };
    std::uint64_t next = 0;
    const auto draw = [&] {
      return next < parameters.count ? std::optional(std::exchange(next, next + size)) : std::nullopt;
    };
    if (parameters.count <= size) {
      deliver(work(0));
    } else {
      // Large designs that wait for a slow visitor would fill the memory.
      support::map_in_order(searches, draw, work, deliver,
                            parameters.type.points() > 2000 ? 2 : support::usual_jobs_per_thread);
    }
    if (certificate && result.found > 0)
      throw InternalError("one search found a design where another found none");
    if (certificate) result.verdict = finder.refusal(std::move(*certificate), control);
  } catch (const Stopped&) {
    return result;
  }
  return result;
}

Settlement settle(const GroupType& type, std::uint64_t seed, const Control& control) {
  std::optional<Design> found;
  const auto keep = [&](Design&& design) {
    found = std::move(design);
    return true;
  };
  Verdict verdict = find({.type = type, .seed = seed}, keep, control).verdict;
  return {std::move(verdict), std::move(found)};
}

std::optional<Certificate> refute(const GroupType& type, const Control& control) {
  // With many sizes the full programme takes minutes, and the quick one leaves it next to nothing to find.
  const triples::Rigour rigour =
      type.size_classes().size() <= 24 ? triples::Rigour::thorough : triples::Rigour::quick;
  auto prepared = triples::prepare(type, {}, rigour, control);
  if (std::holds_alternative<triples::Problem>(prepared)) return std::nullopt;
  return type_refusal(type, std::get<Certificate>(std::move(prepared)), control).certificate;
}

}  // namespace trigon
