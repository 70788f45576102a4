#include "triples/climb/pair_table.hpp"

#include <sys/mman.h>

#include <new>

namespace trigon::triples {
namespace {

/// The climb reads the table at random, so with small pages most reads would miss the TLB too.
void* allocate_on_huge_pages(std::size_t bytes) {
  constexpr std::size_t huge_page = 2 << 20;
  if (bytes < huge_page / 2) return std::malloc(bytes);
  bytes = (bytes + huge_page - 1) / huge_page * huge_page;
  void* memory = std::aligned_alloc(huge_page, bytes);
#ifdef MADV_HUGEPAGE
  if (memory != nullptr) ::madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

}  // namespace

PairTable::PairTable(int points) : row_(points) {
  int cells = 0;
  for (int x = 0; x < points; ++x) {
    row_[x] = cells - (x + 1);
    cells += points - (x + 1);
  }
  cells_.reset(static_cast<Point*>(allocate_on_huge_pages((cells + 1) * sizeof(Point))));
  if (!cells_) throw std::bad_alloc();
  std::fill_n(cells_.get(), cells, barred);
}

std::vector<Block> PairTable::blocks(std::size_t count) const {
  // Each pair writes a block, and only a block's first pair keeps it: a branch here would be a coin toss.
  std::vector<Block> result(count + 1);
  std::size_t size = 0;
  const int points = static_cast<int>(row_.size());
  for (int x = 0; x < points; ++x) {
    const int row = row_[x];
    for (int y = x + 1; y < points; ++y) {
      const Point z = cells_[row + y];
      result[std::min(size, count)] = {static_cast<Point>(x), static_cast<Point>(y), z};
      size += static_cast<std::size_t>(static_cast<unsigned>(z - y) < static_cast<unsigned>(points - y));
    }
  }
  result.resize(std::min(size, count + 1));
  return result;
}

}  // namespace trigon::triples
