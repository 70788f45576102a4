#include <trigon/find.hpp>

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify.hpp>

#include "search/find/portfolio.hpp"
#include "support/parallel.hpp"
#include "support/random.hpp"

namespace trigon {
namespace {

Verdict checked_refusal(const GroupType& type, const Constraints& constraints, Certificate certificate,
                        const Control& control) {
  Verdict verdict{type, Status::none, std::move(certificate)};
  // Any other rule holds for the type as a whole.
  if (verdict.certificate->rule == Rule::exhaustion) verdict.constraints = constraints;
  // The verifier's plain search cannot follow a long exhaustive one to its end, but it has a fair try.
  Control brief(&control);
  brief.set_timeout(std::chrono::milliseconds(250));
  const CertificateCheck check = verify(verdict, brief);
  if (check.validity == Validity::invalid) {
    throw InternalError(
        fmt::format("the certificate for {} failed verification: {}", type.to_string(), check.reason));
  }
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
    if (auto outcome = search_in(prepared_, seed, first_rounds, control)) return std::move(*outcome);
    // The quick profile can miss a pattern that is only just impossible, or a proof that only just holds.
    const auto thorough =
        triples::prepare(parameters_.type, parameters_.constraints, triples::Rigour::thorough, control);
    return search_in(thorough, support::derive_seed(seed, 1), std::numeric_limits<int>::max(), control)
        .value();
  }

 private:
  [[nodiscard]] std::optional<std::variant<Design, Certificate>> search_in(
      const std::variant<triples::Problem, Certificate>& prepared, std::uint64_t seed, int rounds,
      const Control& control) const {
    if (const auto* certificate = std::get_if<Certificate>(&prepared)) return *certificate;
    const auto& problem = std::get<triples::Problem>(prepared);
    finding::Attempt attempt = finding::run_portfolio(problem, parameters_.method, seed, rounds, control);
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
  } catch (const Stopped&) {
    return result;
  }
  if (certificate && result.found > 0)
    throw InternalError("one search found a design where another found none");
  if (certificate)
    result.verdict =
        checked_refusal(parameters.type, parameters.constraints, std::move(*certificate), control);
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
  return checked_refusal(type, {}, std::get<Certificate>(std::move(prepared)), control).certificate;
}

}  // namespace trigon
