#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>

#include <trigon/design.hpp>
#include <trigon/general.hpp>
#include <trigon/grooming.hpp>

namespace trigon {

/// The most requests, or blocks, in a drawing.
inline constexpr std::int64_t max_drawn = 200'000;

/// An SVG of a valid grooming: a band for each wavelength under the nodes, with its requests, ADMs and
/// merges. Node i is called names[i], or i where `names` is empty. Throws Error past max_drawn.
void draw(std::ostream& out, const Grooming& grooming, std::span<const std::string> names = {});

/// An SVG of a valid design: the points in a row, group by group, and under them a line for each block.
void draw(std::ostream& out, const Design& design, std::span<const std::string> names = {});
/// The same for any design. Each round has a band of its own.
void draw(std::ostream& out, const GeneralDesign& design, std::span<const std::string> names = {});

}  // namespace trigon
