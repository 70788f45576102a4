#pragma once

#include <limits>
#include <vector>

#include "grooming/climb/board.hpp"
#include "grooming/climb/tariff.hpp"

namespace trigon::grooming {

/// How often the climb does what, in percent.
struct Habits {
  /// Takes an ADM out, and else seeks a wavelength that has both ends of a loose request.
  std::uint32_t drop;
  std::uint32_t insert;
  /// Of the other moves, those that take their second request from another wavelength.
  std::uint32_t steal;

  /// A loose request rises in price once in this many times that it is picked, by at most `most_rise` ADMs.
  std::uint32_t rise_odds;
  double most_rise;
};

/// The moves of the climb. Its energy is the cost of the ADMs plus the price of each loose request. Prices
/// start at the tariff, so that moves between tight wavelengths are free, and loose requests wander until
/// they meet. One that is stuck grows dearer until it forces its way in.
///
/// The main move is Stinson's for triple systems. Two loose requests x-u and x-y name a third, u-y, and x
/// joins the wavelength that carries it. What no longer fits, or no longer pays for its ADM, comes loose.
class Climber {
 public:
  /// Prices are in this many parts of an ADM.
  static constexpr int unit = 4096;

  /// Keeps at least `fewest` of the board's wavelengths in use, since so many are needed.
  Climber(const GroomingProblem& problem, Board& board, std::int64_t fewest, const Tariff& tariff,
          const Habits& habits, support::Random& random)
      : nodes_(problem.nodes),
        factor_(problem.factor),
        ring_(problem.topology == Topology::ring),
        fewest_(fewest),
        habits_(habits),
        most_rise_(static_cast<int>(habits.most_rise * unit)),
        board_(board),
        random_(random),
        prices_(static_cast<std::size_t>(nodes_) * nodes_) {
    for (const auto& [left, right] : list_requests(problem)) {
      // With an odd number of nodes, two links share the toll.
      const int links =
          (crosses(left, right, nodes_ / 2) ? 1 : 0) + (crosses(left, right, (nodes_ + 1) / 2) ? 1 : 0);
      const auto price = static_cast<std::int16_t>(unit * (tariff.price + tariff.toll * links / 2));
      prices_[board.pair(left, right)] = {price, price};
    }
  }

  /// Begins with as much of a grooming as the board has room for.
  void load(const Wavelengths& start) {
    for (std::size_t index = 0; index < start.size() && board_.idle() >= 0; ++index) {
      Shape shape(ring_);
      const auto slot = [&](int node) { return shape.find(node) >= 0 ? shape.find(node) : shape.open(node); };
      for (const auto& [left, right] : start[index]) {
        if (shape.size() + 2 > Shape::slots) break;
        const int i = slot(left);
        toggle(shape, i, slot(right));
      }
      board_.replace(board_.idle(), shape);
    }
  }

  void set_adm_cost(int cost) { adm_cost_ = cost; }

  /// Takes back one part in `parts` of each rise in price.
  void forget(std::uint32_t parts) {
    for (Price& price : prices_) {
      if (price.now != price.first)
        price.now =
            static_cast<std::int16_t>(price.now - (price.now - price.first + random_.below(parts)) / parts);
    }
    for (Shape& shape : board_.shapes()) {
      for (const int i : SlotSet{shape.used}) {
        shape.worth[i] = 0;
        for (const int j : SlotSet{shape.neighbours[i]})
          shape.worth[i] += price(shape.node[i], shape.node[j]);
      }
    }
  }

  /// Tries one move, and keeps it if it raises the energy by at most `allowance`.
  void step(int allowance) {
    const std::uint32_t choice = random_.below(100);
    if (board_.loose().empty() || choice < habits_.drop) {
      drop(allowance);
      return;
    }
    const Board::Loose loose =
        board_.loose()[random_.below(static_cast<std::uint32_t>(board_.loose().size()))];
    if (random_.below(habits_.rise_odds) == 0) raise(loose);
    Move move{loose.left, loose.right};
    if (random_.below(2) == 0) std::swap(move.x, move.u);
    if (board_.in_use() < fewest_ && (ring_ || crosses(loose.left, loose.right, nodes_ / 2))) {
      begin_wavelength(move);
      return;
    }
    if (choice < habits_.drop + habits_.insert) {
      move.host = board_.any_host(move.x, move.u, random_);
    } else {
      aim(move, allowance);
    }
    if (move.host >= 0) grow(move, allowance);
  }

 private:
  struct Price {
    std::int16_t now = 0;
    std::int16_t first = 0;
  };

  /// Puts the loose request x-u on `host`. With a `y`, it puts x-y there too, from `victim` if it is not
  /// loose.
  struct Move {
    int x;
    int u;
    int y = -1;
    int host = -1;
    int victim = -1;
  };

  static bool crosses(int left, int right, int before) { return left < before && right >= before; }
  [[nodiscard]] int price(int a, int b) const { return prices_[board_.pair(a, b)].now; }
  [[nodiscard]] int profit(const Shape& shape) const { return shape.total - adm_cost_ * shape.size(); }
  bool chance(std::uint32_t percent) { return random_.below(100) < percent; }
  int noise() { return static_cast<int>(random_.below(unit / 3)); }

  /// Only the price of a loose request rises, so with one copy the worth of every ADM stays true. With more
  /// it is a little out until forget().
  void raise(const Board::Loose& loose) {
    constexpr int rise = unit / 256;
    Price& price = prices_[board_.pair(loose.left, loose.right)];
    price.now = static_cast<std::int16_t>(std::min(price.now + rise, price.first + most_rise_));
  }

  void toggle(Shape& shape, int i, int j) const { shape.toggle(i, j, price(shape.node[i], shape.node[j])); }

  void remove(Shape& shape, int slot) const {
    for (const int j : SlotSet{shape.neighbours[slot]}) toggle(shape, slot, j);
    shape.worth[slot] = 0;
    shape.close(slot);
  }

  /// What is saved at an ADM if it loses a request of this price, and then no longer pays.
  [[nodiscard]] int saving(const Shape& shape, int slot, int lost) const {
    return std::max(0, adm_cost_ + lost - shape.worth[slot]);
  }

  /// Takes out the ADMs that do not pay, other than those of `kept`.
  void prune(Shape& shape, unsigned kept) const {
    const int least = board_.in_use() > fewest_ ? 0 : 2;
    for (unsigned before = 0; std::exchange(before, shape.used) != shape.used;) {
      for (const int i : SlotSet{shape.used & ~kept}) {
        if (shape.neighbours[i] == 0 || (shape.worth[i] < adm_cost_ && shape.size() > least))
          remove(shape, i);
      }
    }
  }

  void drop(int allowance) {
    const int wavelength =
        static_cast<int>(random_.below(static_cast<std::uint32_t>(board_.shapes().size())));
    const Shape& shape = board_.shapes()[wavelength];
    if (shape.size() < (board_.in_use() > fewest_ ? 1 : 4)) return;
    const int slot = weakest(shape, shape.used, 0);
    if (shape.worth[slot] - adm_cost_ > allowance) return;
    Shape next = shape;
    remove(next, slot);
    prune(next, 0);
    board_.replace(wavelength, next);
  }

  /// The slot of `among` with about the least worth, if those of `favoured` count for more. -1 if none.
  int weakest(const Shape& shape, unsigned among, unsigned favoured) {
    int least = std::numeric_limits<int>::max();
    int found = -1;
    for (const int i : SlotSet{among}) {
      const int worth = shape.worth[i] + noise() + static_cast<int>(favoured >> i & 1) * unit / 2;
      found = worth < least ? i : found;
      least = std::min(least, worth);
    }
    return found;
  }

  /// Puts the loose requests among the nodes of a move on a wavelength of their own.
  void begin_wavelength(const Move& move) {
    Shape shape(ring_);
    for (const int node : {move.x, move.u, move.y}) {
      if (node >= 0) shape.open(node);
    }
    refill(shape, Shape(ring_));
    board_.replace(board_.idle(), shape);
  }

  /// Chooses y and a host. If the whole triangle is loose, it may begin a wavelength instead.
  void aim(Move& move, int allowance) {
    auto& [x, u, y, host, victim] = move;
    if (!chance(habits_.steal)) y = board_.any_loose_neighbour(x, u, random_);
    if (y < 0) {
      y = static_cast<int>(random_.below(nodes_));
      if (y == x || y == u) return;
      if (!board_.is_loose(x, y)) victim = board_.any_owner(x, y, random_);
    }
    // Now and then any wavelength with both ADMs will do.
    host = chance(15) ? board_.any_host(u, y, random_) : board_.any_owner(u, y, random_);
    if (victim == host) victim = -1;
    if (host < 0 && board_.idle() >= 0 && board_.is_loose(x, y) && board_.is_loose(u, y) &&
        3 * adm_cost_ - price(x, u) - price(x, y) - price(u, y) <= allowance) {
      begin_wavelength(move);
    }
  }

  void grow(Move move, int allowance) {
    const Shape& shape = board_.shapes()[move.host];
    int x = shape.find(move.x);
    const int u = shape.find(move.u);
    const int y = move.y < 0 ? u : shape.find(move.y);
    if (x >= 0 && (shape.joined(x, u) || shape.joined(x, y))) return;
    // Most moves end at an estimate, before anything is copied.
    int loss = 0;
    if (move.victim >= 0) {
      const Shape& victim = board_.shapes()[move.victim];
      const int lost = price(move.x, move.y);
      loss = lost - saving(victim, victim.find(move.x), lost) - saving(victim, victim.find(move.y), lost);
    }
    unsigned joining = move.victim >= 0 ? 1U << y : 0;
    for (const int i : SlotSet{shape.used})
      joining |= (board_.is_loose(move.x, shape.node[i]) ? 1U : 0U) << i;
    if (x >= 0) joining &= ~unsigned{shape.neighbours[x]};
    int spare = allowance - loss - (x < 0 ? adm_cost_ : 0);
    for (const int i : SlotSet{joining}) spare += price(move.x, shape.node[i]);
    const int leaving = x < 0 ? weakest(shape, shape.used & ~(1U << u | 1U << y), joining) : -1;
    const bool exchange = leaving >= 0 && spare + adm_cost_ >= shape.worth[leaving];
    if (!exchange && (spare < 0 || (x < 0 && shape.size() == Shape::slots))) return;

    Shape next = shape;
    if (exchange) {
      remove(next, leaving);
      joining &= ~(1U << leaving);
    }
    if (x < 0) x = next.open(move.x);
    for (const int i : SlotSet{joining}) toggle(next, x, i);
    relieve(next, 1U << x | 1U << u);
    prune(next, 1U << x | 1U << u);
    if (profit(next) - profit(shape) - loss + allowance + unit / 4 < 0) return;
    refill(next, shape);
    settle(move, next, move.victim >= 0 && next.joined(x, y), allowance);
  }

  void settle(const Move& move, const Shape& next, bool stolen, int allowance) {
    const int spare = allowance + profit(next) - profit(board_.shapes()[move.host]);
    if (stolen) {
      const Shape& victim = board_.shapes()[move.victim];
      Shape rest = victim;
      toggle(rest, rest.find(move.x), rest.find(move.y));
      prune(rest, 0);
      if (spare + profit(rest) - profit(victim) < 0) return;
      board_.replace(move.victim, rest);
    } else if (spare < 0) {
      return;
    }
    board_.replace(move.host, next);
  }

  /// Takes off cheap requests, but not the one between the slots of `kept`, until the load fits.
  void relieve(Shape& shape, unsigned kept) {
    for (Shape::Span full = shape.overload(factor_); full.from <= full.to; full = shape.overload(factor_)) {
      int least = std::numeric_limits<int>::max();
      std::pair<int, int> cheapest;
      for (const int i : SlotSet{shape.used}) {
        for (const int j : SlotSet{shape.earlier(i)}) {
          const Shape::Span span = shape.span(i, j);
          if (span.from > full.from || span.to <= full.from || (1U << i | 1U << j) == kept) continue;
          const int lost = price(shape.node[i], shape.node[j]);
          int cost = lost + noise() + (span.to > full.to ? 0 : unit / 2);
          for (const int end : {i, j}) cost -= (kept >> end & 1) == 0 ? saving(shape, end, lost) : 0;
          if (cost < least) cheapest = {i, j};
          least = std::min(least, cost);
        }
      }
      toggle(shape, cheapest.first, cheapest.second);
    }
  }

  /// Adds the requests that fit between its ADMs, if they are loose or were on the wavelength `before`.
  void refill(Shape& shape, const Shape& before) const {
    for (const int i : SlotSet{shape.used}) {
      for (const int j : SlotSet{shape.used & ~shape.neighbours[i] & ((1U << i) - 1)}) {
        const bool had =
            before.joined(i, j) && before.node[i] == shape.node[i] && before.node[j] == shape.node[j];
        if ((had || board_.is_loose(shape.node[i], shape.node[j])) &&
            shape.heaviest(shape.span(i, j)) < factor_)
          toggle(shape, i, j);
      }
    }
  }

  int nodes_;
  int factor_;
  bool ring_;
  std::int64_t fewest_;
  Habits habits_;
  int most_rise_;
  int adm_cost_ = unit;
  Board& board_;
  support::Random& random_;
  std::vector<Price> prices_;
};

}  // namespace trigon::grooming
