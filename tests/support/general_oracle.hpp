#pragma once

#include <string>
#include <vector>

#include <trigon/general.hpp>

#include "support/random.hpp"

namespace trigon::test {

/// The question for a type.
Question ask(const std::string& type, int block_size = 3, int index = 1, Role role = Role::decomposition);

/// Every design that answers a small question, sorted, and only the optimal ones of packings and coverings.
/// It tries each number of copies of each block.
std::vector<BlockList> all_answers(const Question& question);

/// The automorphisms of a small host, from all the permutations of its points.
std::vector<Permutation> all_automorphisms(const Host& host);

/// A question small enough for both, of any kind.
Question random_question(support::Random& random);

/// All that is needed to ask the question again.
std::string spell_out(const Question& question);

}  // namespace trigon::test
