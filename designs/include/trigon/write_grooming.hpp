#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include <trigon/grooming.hpp>
#include <trigon/write.hpp>

namespace trigon {

struct BoundProof;

/// What may be known about a grooming beyond its wavelengths.
struct GroomingNotes {
  /// A name for each node, or none.
  std::vector<std::string> node_names{};
  /// For the arrangement of a given design, the design's point at each node.
  Permutation order{};
  /// May be null. Only JSON holds it.
  const BoundProof* proof = nullptr;
};

/// Throws Error unless `format` can hold groomings, as text, json, csv and none can.
void require_grooming_format(Format format);

/// Writes a valid grooming. CSV has a header, and then one request a row.
void write_grooming(std::ostream& out, Format format, const Grooming& grooming,
                    const GroomingNotes& notes = {});

/// As in "all-to-all traffic on a path of 7 nodes at factor 2".
std::string describe(const GroomingProblem& problem);

/// The cost of a valid grooming and what is claimed for it, as in "20 ADMs on 6 wavelengths, optimal".
std::string summarize(const Grooming& grooming);

}  // namespace trigon
