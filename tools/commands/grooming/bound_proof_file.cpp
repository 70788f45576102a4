#include "commands/grooming/bound_proof_file.hpp"

#include <fmt/core.h>

#include <trigon/error.hpp>

#include "cli/io/protected_files.hpp"

namespace trigon::cli {

void BoundProofFile::declare(Syntax& syntax) {
  syntax.text("--proof FILE", path_,
              "Write the grooming with a proof of its lower bound, which verify checks");
}

void BoundProofFile::open(const Invocation& invocation, const ProblemOptions& problem) {
  if (!path_) return;
  require_proof_path(*path_, problem.files(), invocation.options());
  file_.emplace(path_);
}

void BoundProofFile::write(Invocation& invocation, Grooming grooming, GroomingNotes notes,
                           const BoundProof& proof) {
  if (!file_) return;
  if (grooming.lower_bound > proof.adms) {
    invocation.warn(fmt::format("the proof in {} reaches {} ADMs, and not the bound of {}", *path_,
                                proof.adms, *grooming.lower_bound));
  }
  grooming.lower_bound = proof.adms;
  grooming.optimal = grooming.adms == proof.adms;
  notes.proof = &proof;
  const auto give_up = [&](std::string_view cause) {
    invocation.wind_down(fmt::format("no proof is written to {}: {}", *path_, cause), ExitStatus::error);
  };
  try {
    const Monitor::Hold in_hand(invocation.monitor());
    std::ostream out(&*file_);
    out.exceptions(std::ios::badbit);
    write_grooming(out, Format::json, grooming, notes);
    file_->commit();
  } catch (const Error& error) {
    give_up(error.what());
  } catch (const ClosedPipe&) {
    give_up("its reader has gone");
  }
}

}  // namespace trigon::cli
