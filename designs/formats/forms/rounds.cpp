#include <unordered_set>
#include <utility>

#include "formats/forms/form.hpp"
#include "formats/read/gatherer.hpp"

namespace trigon::reading {
namespace {

/// Blocks that share no point are never a design of their own.
bool is_round(const Draft& draft) {
  const std::span<const Label> labels = draft.blocks.flat();
  if (draft.blocks.size() < 2 || labels.size() > max_points) return false;
  if (draft.rounds || draft.claims.resolution || draft.claims.avoid.any()) return false;
  if (draft.groups || draft.headed() || draft.points || draft.block_count || draft.first_point) return false;
  return std::unordered_set<Label>(labels.begin(), labels.end()).size() == labels.size();
}

class RoundJoiner : public Form {
 public:
  RoundJoiner(std::unique_ptr<Form> form, Context& context) : form_(std::move(form)), rounds_(context) {}

  std::optional<Item> next() override {
    while (!rounds_.ready()) {
      if (waiting_) return std::exchange(waiting_, std::nullopt);
      std::optional<Item> item = form_->next();
      const Draft* draft = item ? std::get_if<Draft>(&*item) : nullptr;
      if (draft != nullptr && is_round(*draft)) {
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
  Gatherer rounds_;
  std::optional<Item> waiting_;
};

}  // namespace

std::unique_ptr<Form> with_rounds_joined(std::unique_ptr<Form> form, Context& context) {
  // Orbits have been developed by now, and must not be again.
  return context.options.modulus ? std::move(form) : std::make_unique<RoundJoiner>(std::move(form), context);
}

}  // namespace trigon::reading
