#include <unordered_set>
#include <utility>

#include "formats/forms/form.hpp"
#include "formats/read/gatherer.hpp"

namespace trigon::reading {
namespace {

/// Blocks that share no point are never a design of their own. Nor, unless it may be sparse, are those in
/// which some point comes only once; if most do, that is a round with a fault.
bool is_round(const Draft& draft, const Context& context) {
  const std::span<const Label> labels = draft.blocks.flat();
  if (draft.blocks.size() < 2 || labels.size() > max_points) return false;
  if (draft.rounds || draft.claims.resolution || draft.claims.avoid.any()) return false;
  if (draft.groups || draft.headed() || draft.points || draft.block_count || draft.first_point) return false;
  const std::size_t points = std::unordered_set<Label>(labels.begin(), labels.end()).size();
  const bool doubtful = context.may_be_sparse(draft) && draft.marks.empty() && !context.options.resolution;
  return points == labels.size() || (!doubtful && 3 * points >= 2 * labels.size() && draft.blocks.size() > 2);
}

class RoundJoiner : public Form {
 public:
  RoundJoiner(std::unique_ptr<Form> form, Context& context)
      : form_(std::move(form)), context_(context), rounds_(context) {}

  std::optional<Item> next() override {
    while (!rounds_.ready()) {
      if (waiting_) return std::exchange(waiting_, std::nullopt);
      std::optional<Item> item = form_->next();
      const Draft* draft = item ? std::get_if<Draft>(&*item) : nullptr;
      if (draft != nullptr && is_round(*draft, context_)) {
        rounds_.mark_round(draft->marks.empty() ? "" : draft->marks[0].name);
        for (const std::span<const Label> block : draft->blocks) rounds_.add(block, draft->line);
        rounds_.may_end();
        continue;
      }
      if (rounds_.blocks() == 0) return item;
      rounds_.end();
      waiting_ = std::move(item);
    }
    return rounds_.take();
  }

 private:
  std::unique_ptr<Form> form_;
  const Context& context_;
  Gatherer rounds_;
  std::optional<Item> waiting_;
};

class MateJoiner : public Form {
 public:
  MateJoiner(std::unique_ptr<Form> form, const Context& context)
      : form_(std::move(form)), context_(context) {}

  std::optional<Item> next() override {
    std::optional<Item> item = form_->next();
    Draft* square = item ? std::get_if<Draft>(&*item) : nullptr;
    const std::optional<Item> second =
        square != nullptr && !square->symbols.empty() ? form_->next() : std::nullopt;
    if (!second) return item;
    const Draft* mate = std::get_if<Draft>(&*second);
    const std::size_t order = square->symbols.size();
    if (mate == nullptr || mate->symbols.size() != order)
      context_.input.fail(square->line,
                          "the rounds of a Latin square are given by the next, which must have its order");
    // The round of a cell is its symbol in the mate. One that the mate leaves empty is in none.
    const auto cell_of = [&](std::span<const Label> block) { return block[0] * order + block[1] - order; };
    std::vector<std::size_t> round_of(order * order, order);
    for (const auto block : mate->blocks) round_of[cell_of(block)] = block[2] - 2 * order;
    Rounds& rounds = square->rounds.emplace(order + 1);
    for (std::uint32_t place = 0; const auto block : square->blocks)
      rounds[round_of[cell_of(block)]].push_back(place++);
    rounds.pop_back();
    for (const std::string& symbol : mate->symbols)
      square->marks.push_back({0, "the mate's symbol " + symbol});
    return item;
  }

 private:
  std::unique_ptr<Form> form_;
  const Context& context_;
};

}  // namespace

std::unique_ptr<Form> with_rounds_joined(std::unique_ptr<Form> form, Context& context) {
  // Orbits have been developed by now, and must not be again.
  return context.options.modulus ? std::move(form) : std::make_unique<RoundJoiner>(std::move(form), context);
}

std::unique_ptr<Form> with_mates_joined(std::unique_ptr<Form> form, Context& context) {
  // A trial weighs each square by itself.
  if (context.options.resolution != Resolution::resolvable || context.muted || context.onto) return form;
  return std::make_unique<MateJoiner>(std::move(form), context);
}

}  // namespace trigon::reading
