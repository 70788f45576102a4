#pragma once

// Items on their way in: verified, and in the form of their rows.

#include <cstdint>
#include <optional>
#include <string>

#include <trigon/catalog.hpp>

namespace trigon::store {

/// A type with its largest groups first, as `types` has it.
struct TypeName {
  std::int64_t points = 0;
  std::string text;

  TypeName() = default;
  explicit TypeName(const GroupType& type) : points(type.points()), text(type.sorted().to_string()) {}
};

struct PreparedDesign {
  TypeName type;
  std::int64_t fingerprint = 0;
  std::optional<std::string> key;
  std::optional<std::string> automorphisms;
  std::string blocks;
};

struct PreparedCertificate {
  TypeName type;
  /// Empty if the verifier could not decide.
  std::string json;
};

struct PreparedArrangement {
  TypeName type;
  std::string path_order;
  std::int64_t adms = 0;
  std::string digest;
  /// JSON, or packed wavelengths where that would be too long.
  std::string grooming;
};

// Each throws Error for an invalid item.
PreparedDesign prepare(CatalogDesign item);
PreparedCertificate prepare(Verdict verdict, const Control& control);
PreparedArrangement prepare(Grooming grooming);

/// Replaces the claims of a grooming that has `adms` ADMs by those that can be proved.
void make_claims(Grooming& grooming, std::int64_t adms);

/// Fills in the key and the order of the automorphism group. `control` stops only the large designs.
void canonise(PreparedDesign& prepared, const Control& control);

}  // namespace trigon::store
