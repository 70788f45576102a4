#include "grooming/ring/ring_start.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/verify_general.hpp>

#include "construct/transversals.hpp"
#include "grooming/ring/ring_planner.hpp"
#include "grooming/search/improve.hpp"
#include "grooming/tidy.hpp"
#include "search/find/budgeted.hpp"

namespace trigon::grooming {
namespace ring {
namespace {

/// The densest wavelength is a triangle at factor 3, that or a square at 4, K4 less a request at 5, and K4 at
/// 6 and 7.
constexpr std::array<Style, 5> styles = {{{3, 3, {1, 1}, 14, 0, 20'000},
                                          {4, 3, {1, 2}, 16, 1, 20'000},
                                          {5, 3, {5, 5}, 29, 9, 100'000},
                                          {6, 4, {1, 1}, 18, 7, 5'000},
                                          {7, 4, {1, 1}, 18, 7, 5'000}}};

/// Gets the ingredients of the most hopeful plan, and plans again while they fall short.
class Gatherer {
 public:
  Gatherer(const Style& style, RingPlanner& planner, Stock& stock, Ingredients* ingredients,
           const Supply& supply)
      : style_(style),
        planner_(planner),
        stock_(stock),
        ingredients_(ingredients),
        supply_(ingredients, supply.seed(), supply.control()) {}

  /// Throws Stopped.
  void run(Piece whole) {
    constexpr int most_plans = 40;
    constexpr std::uint64_t most_wasted = 200'000;
    for (int plans = 0; plans < most_plans && planner_.replan(true); ++plans) {
      const int misses = misses_;
      const bool complete = get_masters(whole);
      if (complete) get_pieces(whole);
      if (misses_ == misses || (complete && wasted_ > most_wasted)) return;
      supply_.control().throw_if_stopped();
    }
  }

 private:
  bool get_masters(Piece piece) {
    const Recipe& recipe = planner_.plan(piece)->recipe;
    if (recipe.method == Recipe::Method::design && !stock_.masters.contains(recipe.master)) {
      Stock::Master master = find_master(recipe.master.type());
      if (stock_.masters.emplace(recipe.master, std::move(master)).first->second.blocks.empty()) {
        ++misses_;
        return false;
      }
    }
    return std::ranges::all_of(recipe.parts(piece),
                               [&](const Part& part) { return part.copies == 0 || get_masters(part.piece); });
  }

  Stock::Master find_master(const GroupType& type) {
    constexpr int turns = 5;
    if (style_.block_size == 3) {
      BlockList triples(supply_.blocks(type, 0));
      return {std::move(triples), supply_.steps().back()};
    }
    const Question question{Host(type), style_.block_size};
    std::optional<GeneralDesign> design =
        ingredients_ != nullptr ? ingredients_->general_design(question) : std::nullopt;
    std::string_view source = "from the catalog";
    if (design) design->question = question;
    if (!design || !verify_design(*design).valid()) {
      design = finding::settle_in_turns(question, supply_.seed(), turns, supply_.control()).design;
      if (!design) return {};
      const bool saved = ingredients_ != nullptr && ingredients_->keep_general(*design, supply_.seed());
      source = saved ? "found by search, and saved" : "found by search";
    }
    design->sort();
    return {std::move(design->blocks), fmt::format("{}: {}", question.to_string(), source)};
  }

  void get_pieces(Piece piece) {
    const Recipe& recipe = planner_.plan(piece)->recipe;
    if (recipe.method == Recipe::Method::search && !stock_.pieces.contains(piece)) search(piece);
    for (const auto& [part, copies] : recipe.parts(piece)) {
      if (copies > 0) get_pieces(part);
    }
  }

  void search(Piece piece) {
    const GroomingProblem problem = piece.problem(style_.factor);
    const std::span<const Request> requests = *problem.requests;
    Wavelengths start;
    for (std::size_t first = 0; first < requests.size(); first += style_.factor) {
      start.push_back(requests.subspan(first, std::min<std::size_t>(style_.factor, requests.size() - first)));
    }
    constexpr std::uint64_t most_work = 4'000'000'000;
    const std::uint64_t squared = requests.size() * requests.size();
    const ImproveParameters parameters{.work = std::min(most_work, style_.work * squared),
                                       .target = planner_.bound(piece),
                                       .seed = supply_.seed()};
    Wavelengths found = improve(problem, std::move(start), parameters, supply_.control());
    const std::int64_t adms = count_adms(problem, found);
    // The flaws of a search that was cut short would be in every copy of the piece.
    if (adms > parameters.target) supply_.control().throw_if_stopped();
    stock_.pieces.emplace(piece, Stock::Searched{std::move(found), adms});
    if (adms == parameters.target) return;
    ++misses_;
    wasted_ += squared;
  }

  const Style& style_;
  RingPlanner& planner_;
  Stock& stock_;
  Ingredients* ingredients_;
  /// Its own, so that the explanation leaves out the ingredients of plans that were dropped.
  Supply supply_;
  int misses_ = 0;
  /// The squared requests of the pieces that missed their bounds.
  std::uint64_t wasted_ = 0;
};

/// Follows a plan whose ingredients are all in stock. Each piece is built and explained once.
class Assembler {
 public:
  Assembler(RingPlanner& planner, const Stock& stock, Supply& supply)
      : planner_(planner), stock_(stock), supply_(supply) {}

  Wavelengths build(Piece piece, int depth) {
    const RingPlan& plan = *planner_.plan(piece);
    const Recipe& recipe = plan.recipe;
    explain(piece, plan, depth);
    if (recipe.method == Recipe::Method::search) return stock_.pieces.at(piece).wavelengths;
    std::size_t wavelengths = 0;
    std::size_t requests = 0;
    for (const auto& [part, copies] : recipe.parts(piece)) {
      if (copies == 0) continue;
      if (!built_.contains(part)) built_.emplace(part, build(part, depth + 1));
      wavelengths += copies * built_.at(part).size();
      requests += copies * built_.at(part).requests().size();
    }
    Wavelengths result;
    result.reserve(wavelengths, requests);
    add_blocks(result, recipe);
    if (piece.run == 1) add_groups(result, piece, recipe);
    return result;
  }

 private:
  void explain(Piece piece, const RingPlan& plan, int depth) {
    const Recipe& recipe = plan.recipe;
    if (recipe.method == Recipe::Method::search) {
      if (stock_.pieces.at(piece).wavelengths.size() == 1) return;
      supply_.record(depth, fmt::format("{}: {} ADMs, by local search", piece.to_string(), plan.adms));
      return;
    }
    const bool design = recipe.method == Recipe::Method::design;
    std::string line =
        fmt::format("{}: {} ADMs, from a {} of type {}", piece.to_string(), plan.adms,
                    design ? "design" : "transversal design", recipe.master.type().to_string());
    if (recipe.weight > 1) line += fmt::format(" with {} nodes for each point", recipe.weight);
    if (recipe.shared > 0) line += fmt::format(", and {} more that its groups share", recipe.shared);
    supply_.record(depth, line);
    if (design) supply_.record(depth + 1, stock_.masters.at(recipe.master).source);
  }

  void add_blocks(Wavelengths& result, const Recipe& recipe) {
    std::vector<Node> nodes(recipe.block_piece(recipe.block_size + 1).nodes);
    const auto add = [&](const Wavelengths& fill, const auto& block) {
      std::size_t filled = 0;
      for (const int point : block) {
        const int first = recipe.master.place(point) * recipe.weight;
        for (int node = first; node < first + recipe.weight; ++node)
          nodes[filled++] = static_cast<Node>(node);
      }
      copy(result, fill, nodes);
    };
    if (recipe.method == Recipe::Method::design) {
      const Wavelengths& fill = built_.at(recipe.block_piece(recipe.block_size));
      for (const std::span<const Point> block : stock_.masters.at(recipe.master).blocks) add(fill, block);
      return;
    }
    const int order = recipe.master.size;
    const constructing::Transversals transversals(order);
    std::vector<int> points(recipe.block_size + 1);
    for (int line = 0; line < order * order; ++line) {
      transversals.line(line / order, line % order, points);
      const int size = recipe.block_size + (points.back() < recipe.master.last ? 1 : 0);
      for (int group = 0; group <= recipe.block_size; ++group) points[group] += group * order;
      add(built_.at(recipe.block_piece(size)), std::span(points).first(size));
    }
  }

  void add_groups(Wavelengths& result, Piece piece, const Recipe& recipe) {
    const int length = recipe.master.size * recipe.weight;
    for (int group = 0; group <= recipe.master.count; ++group) {
      const Piece fill = group < recipe.master.count ? recipe.group_piece() : recipe.last_piece(piece);
      if (fill.empty()) continue;
      std::vector<Node> nodes(fill.nodes);
      const auto shared = nodes.end() - recipe.shared;
      std::iota(nodes.begin(), shared, static_cast<Node>(group * length));
      std::iota(shared, nodes.end(), static_cast<Node>(piece.nodes - recipe.shared));
      copy(result, built_.at(fill), nodes);
    }
  }

  /// Moves node i of `fill` to nodes[i].
  static void copy(Wavelengths& result, const Wavelengths& fill, std::span<const Node> nodes) {
    std::array<Request, styles.back().factor> moved;
    for (std::size_t index = 0; index < fill.size(); ++index) {
      std::size_t size = 0;
      for (const auto& [left, right] : fill[index]) {
        moved[size++] = {std::min(nodes[left], nodes[right]), std::max(nodes[left], nodes[right])};
      }
      result.push_back(std::span(moved).first(size));
    }
  }

  RingPlanner& planner_;
  const Stock& stock_;
  Supply& supply_;
  std::map<Piece, Wavelengths> built_;
};

}  // namespace
}  // namespace ring

std::optional<Wavelengths> ring_start(const GroomingProblem& problem, Ingredients* ingredients,
                                      Supply& supply) {
  const auto* style = std::ranges::find(ring::styles, problem.factor, &ring::Style::factor);
  if (problem.topology != Topology::ring || problem.requests || style == ring::styles.end())
    return std::nullopt;
  const ring::Piece whole{problem.nodes};
  ring::Stock stock;
  ring::RingPlanner planner(*style, problem.nodes, stock);
  try {
    ring::Gatherer(*style, planner, stock, ingredients, supply).run(whole);
  } catch (const Stopped&) {
    supply.record(0, "the search for ingredients was stopped");
  }
  if (!planner.replan(false)) return std::nullopt;
  return ring::Assembler(planner, stock, supply).build(whole, 0);
}

}  // namespace trigon::grooming
