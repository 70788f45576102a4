#include <trigon/proof.hpp>
#include <trigon/write.hpp>

#include "formats/forms/lrat.hpp"
#include "formats/write/printer.hpp"

namespace trigon {

void write_proof(std::ostream& out, const GeneralVerdict& verdict) {
  // Whoever reads a proof checks it for themselves.
  const std::string claim = to_json(GeneralVerdict{verdict.question, verdict.status, verdict.certificate});
  if (!verdict.certificate || !verdict.certificate->proof) {
    out << claim << '\n';
    return;
  }
  writing::Printer printer(out);
  printer << reading::proof_title << ' ' << reading::proof_version << "\nc " << claim << '\n';
  for (const auto& [number, literals, hints] : verdict.certificate->proof->steps) {
    printer << number << ' ';
    for (const int literal : literals) printer << literal << ' ';
    printer << "0 ";
    for (const int hint : hints) printer << hint << ' ';
    printer << "0\n";
  }
  printer.flush();
}

}  // namespace trigon
