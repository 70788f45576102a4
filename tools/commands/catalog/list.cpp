#include <functional>
#include <set>

#include <fmt/core.h>

#include <trigon/write_grooming.hpp>

#include "cli/command.hpp"
#include "cli/io/saving.hpp"
#include "cli/question/kind_options.hpp"

namespace trigon::cli {
namespace {

GeneralCatalogEntry as_general_entry(const CatalogEntry& entry) {
  return {{Host(entry.type)}, entry.designs, entry.arrangements, entry.refuted, entry.complete};
}

std::string entry_text(const GeneralCatalogEntry& entry) {
  const Question& question = entry.question;
  std::string text =
      question.is_triple_gdd() ? question.host.groups()->type().to_string() : question.to_string();
  text += entry.refuted ? ": none exists"
                        : fmt::format(": {} design{}", entry.designs, entry.designs == 1 ? "" : "s");
  if (entry.best && entry.bound) {
    text += fmt::format(", the best with {} block{} ({})", *entry.best, entry.best == 1 ? "" : "s",
                        entry.best == entry.bound ? "optimal" : fmt::format("the bound is {}", *entry.bound));
  }
  if (entry.complete && !entry.refuted) text += ", completely classified";
  if (entry.arrangements > 0)
    text += fmt::format(", {} arrangement{}", entry.arrangements, entry.arrangements == 1 ? "" : "s");
  return text;
}

JsonLine entry_json(const GeneralCatalogEntry& entry) {
  const Status status = entry.refuted ? Status::none : entry.designs > 0 ? Status::exists : Status::unknown;
  JsonLine json("entry");
  json.add(question_members(entry.question)).add("designs", entry.designs);
  if (entry.question.host.groups() != nullptr) json.add("points", entry.question.points());
  json.add("status", to_string(status))
      .add("complete", entry.complete)
      .add("arrangements", entry.arrangements);
  if (entry.best && entry.bound)
    json.add("best", *entry.best).add("bound", *entry.bound).add("optimal", entry.best == entry.bound);
  return json;
}

void print_grooming_entry(Invocation& invocation, const CatalogGroomingEntry& entry) {
  const GroomingProblem& problem = entry.problem;
  const bool optimal = entry.adms == entry.lower_bound;
  JsonLine json("grooming_entry");
  json.add("topology", to_string(problem.topology)).add("nodes", problem.nodes).add("factor", problem.factor);
  json.add("adms", entry.adms).add("lower_bound", entry.lower_bound).add("optimal", optimal);
  invocation.print_record(
      json, fmt::format("{}: {} ADMs ({})", describe(problem), entry.adms,
                        optimal ? "optimal" : fmt::format("the bound is {}", entry.lower_bound)));
}

class CatalogListCommand : public Command {
 public:
  [[nodiscard]] CommandInfo info() const override {
    return {"catalog list", Topic::catalog, "Say what the catalog holds of each type or graph, or of one",
            "trigon catalog grow --max-points 13 && trigon catalog list"};
  }

  void declare(Syntax& syntax) override {
    syntax.type("[TYPE]", type_, "The group sizes, in any order");
    kind_.declare(syntax);
  }

  ExitStatus run(Invocation& invocation) override {
    const bool one = kind_.graph(invocation) || type_;
    const Catalog catalog = open_catalog(invocation, Catalog::Access::read);
    bool any = false;
    const auto print = [&](const GeneralCatalogEntry& entry) {
      any = true;
      const bool json = invocation.options().format == Format::json;
      invocation.print_record(json ? entry_json(entry).to_string() : "", json ? "" : entry_text(entry));
    };
    std::string subject = kind_.any() ? "of that kind" : "yet";
    if (one) {
      const Question question = kind_.question(invocation, type_);
      subject =
          question.is_triple_gdd() ? "of " + question.host.to_string() : "for a " + question.to_string();
      if (const std::optional<GeneralCatalogEntry> entry = catalog.general_entry(question)) print(*entry);
    } else {
      list_all(catalog, print);
    }
    if (!one && !kind_.any()) {
      for (const CatalogGroomingEntry& entry : catalog.grooming_entries()) {
        any = true;
        print_grooming_entry(invocation, entry);
      }
    }
    if (any) return ExitStatus::done;
    invocation.note(
        fmt::format("The catalog {} has nothing {}.", catalog_path(invocation).string(), subject));
    return one ? ExitStatus::no : ExitStatus::done;
  }

 private:
  [[nodiscard]] bool wanted(const Question& question) const {
    const bool can_avoid = question.block_size == 3 && question.role != Role::covering &&
                           question.host.largest_multiplicity() <= 1;
    return kind_.block_size.value_or(question.block_size) == question.block_size &&
           kind_.index.value_or(question.host.index()) == question.host.index() &&
           kind_.role.value_or(question.role) == question.role &&
           kind_.resolution.value_or(question.resolution) == question.resolution &&
           (can_avoid || !kind_.avoid.any());
  }

  /// Without a type or a graph, the options choose among the entries, and --simple and --avoid narrow each.
  void list_all(const Catalog& catalog, const std::function<void(const GeneralCatalogEntry&)>& print) const {
    std::set<std::string> listed;
    const auto offer = [&](GeneralCatalogEntry&& entry) {
      Question& question = entry.question;
      if (!wanted(question)) return;
      if (!kind_.avoid.any() && (!kind_.simple || question.is_triple_gdd())) return print(entry);
      question.simple = question.simple || kind_.simple;
      question.avoid = {question.avoid.pasch || kind_.avoid.pasch, question.avoid.mitre || kind_.avoid.mitre};
      // The narrower question may have an entry of its own.
      if (!listed.insert(JsonLine().add(question_members(question)).members()).second) return;
      if (const std::optional<GeneralCatalogEntry> narrow = catalog.general_entry(question)) print(*narrow);
    };
    if (wanted({Host(GroupType({1, 1, 1}))}))
      catalog.entries([&](CatalogEntry&& entry) { offer(as_general_entry(entry)); });
    catalog.general_entries(offer);
  }

  KindOptions kind_;
  std::optional<GroupType> type_;
};

const Registration<CatalogListCommand> catalog_list_command;

}  // namespace
}  // namespace trigon::cli
