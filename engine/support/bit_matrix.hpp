#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace trigon::support {

/// Rows of bits, in 64-bit words.
class BitMatrix {
 public:
  BitMatrix(int rows, int columns)
      : words_((columns + 63) / 64), bits_(static_cast<std::size_t>(rows) * words_, 0) {}

  [[nodiscard]] int words() const { return static_cast<int>(words_); }
  [[nodiscard]] std::span<std::uint64_t> row(int index) { return {bits_.data() + index * words_, words_}; }
  [[nodiscard]] std::span<const std::uint64_t> row(int index) const {
    return {bits_.data() + index * words_, words_};
  }

  [[nodiscard]] bool test(int index, unsigned column) const {
    return (row(index)[column / 64] & bit(column)) != 0;
  }
  void set(int index, unsigned column) { row(index)[column / 64] |= bit(column); }
  void reset(int index, unsigned column) { row(index)[column / 64] &= ~bit(column); }
  void flip(int index, unsigned column) { row(index)[column / 64] ^= bit(column); }

 private:
  static std::uint64_t bit(unsigned column) { return std::uint64_t{1} << (column % 64); }

  std::size_t words_;
  std::vector<std::uint64_t> bits_;
};

/// Calls visit(column) for each bit of `bits`, which is the word at `word_index` of its row.
template <typename Visit>
void for_each_bit(std::uint64_t bits, int word_index, Visit&& visit) {
  for (; bits != 0; bits &= bits - 1) visit(word_index * 64 + std::countr_zero(bits));
}

}  // namespace trigon::support
