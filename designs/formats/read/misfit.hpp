#pragma once

#include "formats/read/draft.hpp"

namespace trigon::reading {

/// How far a draft is from a design, as a share of its pairs. One that is `unfinished` may lack blocks.
/// Throws Error if its points cannot be numbered.
double misfit_of(const Draft& draft, Context& context, bool unfinished = false);

/// The blocks share no point, and their labels are too large for points: words, read as numbers or names.
bool is_scattered(const Draft& draft, const Context& context);

/// Three blocks on three points, as the rows of a square of order 3 are. Unless the type says otherwise, that
/// is a fair reading: it is a design of index 3.
bool is_one_block_thrice(const Draft& draft, const Context& context);

}  // namespace trigon::reading
