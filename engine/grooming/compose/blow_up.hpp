#pragma once

#include <cstdint>
#include <optional>

#include <trigon/control.hpp>
#include <trigon/grooming.hpp>

namespace trigon::grooming {

/// The first nodes are cut into `cells` runs of `order` nodes, each a copy of the field of that order. A
/// request between two cells then has a difference, and those other than 0 fall into `copies` classes, the
/// cosets of a subgroup. `extra` nodes follow the cells.
struct BlowUp {
  int cells = 0;
  int order = 0;
  int copies = 1;
  int extra = 0;
};

/// Grooms the requests between cells whose difference is not 0. `base` has each pair of cells on `copies`
/// wavelengths. Each of its ADMs gets a node of its cell, such that the copies of a pair have differences in
/// different classes. Then each wavelength is multiplied by the subgroup and shifted by the field. With one
/// copy, that is a transversal design on a proper colouring. Gives nothing if no such nodes are found.
std::optional<Wavelengths> develop(const BlowUp& blow_up, const Wavelengths& base, std::uint64_t seed,
                                   const Control& control);

/// Adds the requests of difference 0, and those of the extra nodes. `layer` is a grooming on the cells and
/// the extra nodes, and is laid once on each element of the field.
void add_layers(Wavelengths& wavelengths, const BlowUp& blow_up, const Wavelengths& layer);

}  // namespace trigon::grooming
