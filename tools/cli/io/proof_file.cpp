#include "cli/io/proof_file.hpp"

#include <new>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/proof.hpp>
#include <trigon/prove.hpp>

#include "cli/io/protected_files.hpp"

namespace trigon::cli {

void ProofFile::declare(Syntax& syntax) {
  syntax.text("--proof FILE", path_,
              "If there is no design, write a proof that verify checks with no search");
}

void ProofFile::open(const Invocation& invocation, const QuestionOptions& options, const Question& question) {
  if (!path_) return;
  if (question.role != Role::decomposition)
    throw Error(
        "--proof shows that there is no decomposition; it cannot prove a packing or covering optimal");
  open(invocation, options.files());
}

void ProofFile::open(const Invocation& invocation, const std::vector<std::string>& inputs) {
  if (!path_) return;
  require_proof_path(*path_, inputs, invocation.options());
  file_.emplace(path_);
}

void ProofFile::write(Invocation& invocation, GeneralVerdict& verdict) {
  if (!file_) return;
  if (verdict.status != Status::none) {
    return invocation.note(
        fmt::format("{}, so no proof is written to {}",
                    verdict.status == Status::exists ? "a design exists" : "the answer is unknown", *path_));
  }
  const auto give_up = [&](std::string_view cause, ExitStatus status) {
    invocation.wind_down(fmt::format("there is no design, but no proof is written to {}: {}", *path_, cause),
                         status);
  };
  try {
    const GeneralVerdict proved = prove(verdict, invocation.control());
    verdict.checked = true;
    const Monitor::Hold in_hand(invocation.monitor());
    std::ostream out(&*file_);
    out.exceptions(std::ios::badbit);
    write_proof(out, proved);
    file_->commit();
    if (const auto& steps = proved.certificate->proof) {
      invocation.note(fmt::format("{} holds a checked LRAT proof in {} step{}", *path_, steps->steps.size(),
                                  steps->steps.size() == 1 ? "" : "s"));
    } else {
      invocation.note(
          fmt::format("{} holds the certificate as JSON, and not LRAT: arithmetic is the proof", *path_));
    }
  } catch (const Stopped&) {
    give_up("stopped before it was made and checked", ExitStatus::undecided);
  } catch (const Error& error) {
    give_up(error.what(), ExitStatus::error);
  } catch (const ClosedPipe&) {
    give_up("its reader has gone", ExitStatus::error);
  } catch (const std::bad_alloc&) {
    give_up("out of memory", ExitStatus::error);
  }
}

}  // namespace trigon::cli
