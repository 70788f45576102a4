#include "construct/rounds/piece.hpp"

#include <algorithm>
#include <numeric>

namespace trigon::constructing {

Piece::Piece(const Shape& shape, const Control& control) : shape_(shape), control_(&control) {
  const bool frame = shape.resolution == Resolution::frame;
  const std::size_t others = shape.points() - shape.size;
  if (shape.resolution == Resolution::none) {
    rounds_.emplace_back().reserve(shape.rounds_for(static_cast<int>(others)) * shape.points());
    return;
  }
  rounds_.resize(shape.rounds_for(shape.points() - (frame ? 0 : shape.size)));
  for (std::vector<Point>& round : rounds_) round.reserve(frame ? others : shape.points());
}

Piece::Piece(const Shape& shape, const GeneralDesign& design, const Control& control)
    : Piece(shape, control) {
  if (shape.resolution == Resolution::none) add(0, design.blocks.flat());
  std::vector<std::size_t> placed(shape.all_groups());
  for (const std::vector<std::uint32_t>& round : design.rounds) {
    std::vector<bool> met(shape.all_groups());
    for (const std::uint32_t place : round) {
      for (const Point point : design.blocks[place]) met[std::min(point / shape.size, shape.groups)] = true;
    }
    // The rounds of a resolvable design miss no group, and all count as those of the first.
    const auto hole = static_cast<int>((std::ranges::find(met, false) - met.begin()) % std::ssize(met));
    const std::size_t target = shape.rounds_for(hole * shape.size) + placed[hole]++;
    for (const std::uint32_t place : round) add(target, design.blocks[place]);
  }
}

void Piece::count_work(std::size_t points) {
  constexpr std::size_t between_looks = 1 << 20;
  work_ += points + 1;
  if (work_ < between_looks) return;
  work_ = 0;
  control_->throw_if_stopped();
}

void Piece::add(std::size_t round, std::span<const Point> blocks) {
  for (const Point point : blocks) rounds_[round].push_back(point);
  count_work(blocks.size());
}

void Piece::add(std::size_t round, std::span<const Point> blocks, std::span<const Point> map) {
  for (const Point point : blocks) rounds_[round].push_back(map[point]);
  count_work(blocks.size());
}

void Piece::add_rounds(std::size_t to, const Piece& part, std::size_t from, std::size_t count,
                       std::span<const Point> map) {
  for (std::size_t i = 0; i < count; ++i) add(to + i, part.rounds_[from + i], map);
}

void Piece::scramble(support::Random& random) {
  std::vector<int> order(shape_.all_groups());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(std::span(order).first(shape_.groups));
  Permutation map(shape_.points());
  std::vector<std::vector<Point>> moved(rounds_.size());
  for (int group = 0; group < shape_.all_groups(); ++group) {
    const int from = group * shape_.size;
    const int to = order[group] * shape_.size;
    const auto images = std::span(map).subspan(from, shape_.size_of(group));
    std::iota(images.begin(), images.end(), static_cast<Point>(to));
    random.shuffle(images);
    if (shape_.resolution != Resolution::frame) continue;
    const auto own =
        std::span(rounds_).subspan(shape_.rounds_for(from), shape_.rounds_for(shape_.size_of(group)));
    random.shuffle(own);
    std::ranges::move(own, std::span(moved).subspan(shape_.rounds_for(to)).begin());
  }
  if (shape_.resolution == Resolution::frame) {
    rounds_ = std::move(moved);
  } else {
    random.shuffle(rounds_);
  }
  for (std::vector<Point>& round : rounds_) {
    for (Point& point : round) point = map[point];
    count_work(round.size());
  }
}

GeneralDesign Piece::into_design(const Question& question) && {
  const Permutation map =
      inverse(map_onto_runs(*question.host.simplified().groups(), shape_.question().host.groups()->type()));
  std::size_t total = 0;
  for (const std::vector<Point>& round : rounds_) total += round.size();
  std::vector<Point> points;
  points.reserve(total);
  Rounds places;
  for (std::vector<Point>& round : rounds_) {
    std::vector<std::uint32_t>& own = places.emplace_back(round.size() / shape_.block_size);
    std::iota(own.begin(), own.end(), static_cast<std::uint32_t>(points.size() / shape_.block_size));
    for (const Point point : std::exchange(round, {})) points.push_back(map[point]);
    count_work(own.size());
  }
  GeneralDesign design{question, BlockList(shape_.block_size, std::move(points)), {}, std::move(places)};
  design.sort();
  return design;
}

}  // namespace trigon::constructing
