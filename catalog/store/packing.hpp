#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trigon/design.hpp>
#include <trigon/grooming.hpp>

namespace trigon::store {

/// With its blocks sorted, each block of a design starts with the least pair not yet covered. So only the
/// third points are kept: one byte each up to 256 points, and else two, low byte first. `design` must be
/// valid, with sorted blocks, and groups that are runs.
std::string pack(const Design& design);

/// None if the bytes cannot be blocks of the type. What is returned has yet to be verified.
std::optional<Design> unpack(const GroupType& type, std::string_view bytes);

/// A heading, and then four bytes for each request: its two nodes, low byte first. The top bit of the last
/// byte ends a wavelength. So all-to-all traffic on max_points nodes fits in one value of SQLite.
std::string pack(const Wavelengths& wavelengths);
bool is_packed(std::string_view bytes);
/// None if the bytes cannot be wavelengths. What is returned has yet to be verified.
std::optional<Wavelengths> unpack_wavelengths(std::string_view bytes);

/// The design with sorted blocks, and its groups as runs in the order of `type`.
Design on_runs(Design design, const GroupType& type);

}  // namespace trigon::store
