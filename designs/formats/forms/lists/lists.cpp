// Bracketed lists. A list of triples is a design, a square table is a Latin square, and triples outside any
// list are gathered like lines of blocks. Nothing is evaluated: the names of keys and calls only say which
// list is which.

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/forms/form.hpp"
#include "formats/forms/lists/bracket.hpp"
#include "formats/forms/lists/list_lexer.hpp"
#include "formats/forms/meanings.hpp"
#include "formats/read/gatherer.hpp"
#include "formats/read/header.hpp"
#include "formats/read/misfit.hpp"
#include "formats/table/round_names.hpp"
#include "formats/text/limits.hpp"
#include "formats/text/words.hpp"

namespace trigon::reading {
namespace {

class ListsForm : public Form {
 public:
  explicit ListsForm(Context& context)
      : context_(context), lexer_(context.input), loose_(context), open_(1) {}

  std::optional<Item> next() override {
    // The newest design waits for statements that follow it, such as `design.pointNames := ...`.
    while (!ended_ && finished_.size() < 2 && !loose_.ready()) step();
    if (loose_.ready()) return loose_.take();
    if (finished_.empty()) return std::nullopt;
    Draft draft = std::move(finished_.front());
    finished_.pop_front();
    return draft;
  }

 private:
  [[nodiscard]] bool at_top() const { return open_.size() == 1; }
  [[noreturn]] void fail(std::string_view cause) const { context_.input.fail(lexer_.line(), cause); }

  void step() {
    const Token token = lexer_.next(!at_top());
    Bracket& current = open_.back();
    switch (token) {
      case Token::atom:
      case Token::string:
        return add_atom();
      case Token::open:
        return open();
      case Token::close:
        return close();
      case Token::comma:
        // GAP leaves a hole in a list by leaving out its value.
        if (current.closer == ']' && current.filled_argument < current.argument && current.lists.size() == 0)
          current.atoms.emplace_back();
        if (builds_design(current.kind) && current.argument == 2) read_group_name(current);
        ++current.argument;
        if (current.kind != Bracket::Kind::list || !current.key.empty()) end_value(current);
        return;
      case Token::bar:
        if (!at_top() && !current.atoms.empty())
          add_list(current, std::exchange(current.atoms, {}), lexer_.line());
        return;
      case Token::assign:
        return assign();
      case Token::range:
        in_range_ = !at_top();
        return;
      case Token::comment:
        if (at_top()) read_comment();
        return;
      case Token::line_end:
        return at_top() ? end_line() : void();
      case Token::end:
        if (!at_top()) context_.input.fail(current.line, "a bracket on this line is never closed");
        end_line();
        end_rows();
        loose_.end();
        ended_ = true;
    }
  }

  void add_atom() {
    Bracket& current = open_.back();
    if (std::exchange(in_range_, false) && !current.atoms.empty() && current.role != ListRole::ignored) {
      fill_range(current);
    }
    current.filled_argument = current.argument;
    if (current.atoms.size() == max_line_fields)
      fail(fmt::format("a list passes the limit of {} items", max_line_fields));
    if (at_top() && current.atoms.empty() && !bracket_on_line_ && current.key != "groups" &&
        is_letter(lexer_.text()[0])) {
      in_groups_ = lower_case(lexer_.text()) == "groups";
    }
    current.atoms.push_back(lexer_.text());
    if (at_top() && whole_number(lexer_.text())) ++bare_numbers_;
  }

  /// Adds what lies between the last atom and the present one, in `[1..7]`, or by steps in `[1,4..7]`.
  void fill_range(Bracket& bracket) {
    std::vector<std::string>& atoms = bracket.atoms;
    const std::optional<std::int64_t> low = whole_number(atoms.back());
    const std::optional<std::int64_t> high = whole_number(lexer_.text());
    if (!low || !high || *low < 0 || *high < 0) return;
    const bool stepped = atoms.size() == 2 && bracket.closer == ']' && whole_number(atoms[0]) >= 0;
    const std::int64_t step = stepped ? *low - whole_number(atoms[0]).value_or(0) : 1;
    if (step == 0 || (*high - *low) % step != 0 || (*high - *low) / step < 0)
      fail("the steps of this range miss its end");
    const std::int64_t steps = (*high - *low) / step;
    // A range is the one place where a little text stands for many points.
    if (steps > max_points || (steps >= context_.block_size && (in_ranges_ += steps) > 4 * max_points)) {
      fail(fmt::format("the ranges pass the limit of {} points", max_points));
    }
    if (steps == 0) atoms.pop_back();
    for (std::int64_t i = 1; i < steps; ++i) atoms.push_back(std::to_string(*low + i * step));
  }

  /// The third argument of GAP's BlockDesign may be a variable.
  void read_group_name(Bracket& call) {
    const auto known = call.atoms.empty() ? groups_.end() : groups_.find(lower_case(call.atoms.back()));
    if (known != groups_.end()) call.generators = known->second;
  }

  /// The words that start a line may name a round, as in `Day 1: {0,1,2}`.
  void read_round_name() {
    if (!at_top() || bracket_on_line_ || open_[0].atoms.empty() || open_[0].atoms.size() > max_title_rows)
      return;
    loose_.start_round(round_name_at(fmt::format("{}", fmt::join(open_[0].atoms, " "))));
  }

  /// A list in `design.rounds`, which follows the design. GAP counts from 1.
  void take_places(const Bracket& list) {
    if (finished_.empty()) context_.input.fail(list.line, "these rounds follow no design");
    if (list.atoms.empty()) return;
    Draft& draft = finished_.back();
    if (!draft.rounds) draft.rounds.emplace();
    draft.claims.resolved = true;
    std::vector<std::uint32_t>& round = draft.rounds->emplace_back();
    const int first = draft.first_point.value_or(0);
    for (const std::string& atom : list.atoms) {
      const std::int64_t place = whole_number(atom).value_or(-1);
      if (place < first || std::cmp_greater(place, max_blocks) || ++places_ > 2 * draft.blocks.size())
        context_.input.fail(list.line, fmt::format("{} is not the place of a block", excerpt(atom)));
      round.push_back(static_cast<std::uint32_t>(place - first));
    }
  }

  void assign() {
    read_round_name();
    Bracket& current = open_.back();
    if (!at_top() && current.kind == Bracket::Kind::list) {
      current.kind = Bracket::Kind::record;
      current.lists = {};
    }
    std::string key = current.atoms.empty() ? "?" : lower_case(current.atoms.back());
    if (!current.atoms.empty()) current.atoms.pop_back();
    end_value(current);
    if (at_top()) in_groups_ = key == "groups";
    current.key = std::move(key);
  }

  /// Keeps a number that gives the points, and forgets other loose values.
  static void end_value(Bracket& bracket) {
    if (bracket.kind == Bracket::Kind::wrapper) return;
    if (bracket.kind == Bracket::Kind::grid && bracket.argument == 2 && bracket.atoms.size() > 1 &&
        whole_number(bracket.atoms.back())) {
      bracket.row_width = bracket.atoms.size();
    }
    const bool first_argument = bracket.key.empty() && bracket.argument == 1 && builds_design(bracket.kind);
    if (!bracket.atoms.empty() && (first_argument || bracket.key == "v" || bracket.key == "points")) {
      bracket.draft().points = whole_number(bracket.atoms.front());
    }
    if (const std::int64_t index = bracket.key == "lambd" && !bracket.atoms.empty()
                                       ? whole_number(bracket.atoms.front()).value_or(0)
                                       : 0;
        index > 0 && index <= max_multiplicity) {
      bracket.draft().claims.index = static_cast<int>(index);
    }
    bracket.atoms.clear();
    bracket.key.clear();
  }

  void open() {
    if (open_.size() > max_nesting)
      fail(fmt::format("the lists pass the limit of {} levels of nesting", max_nesting));
    read_round_name();
    Bracket& parent = open_.back();
    const char opener = lexer_.text()[0];
    Bracket child{.closer = opener == '('   ? ')'
                            : opener == '[' ? ']'
                                            : '}',
                  .role = role_of_value(parent, at_top()),
                  .line = lexer_.line()};
    if (lexer_.is_call() && !parent.atoms.empty()) {
      child.kind = kind_of_call(parent.atoms.back());
      if (counts_from_one(parent.atoms.back())) child.draft().first_point = 1;
      if (child.kind == Bracket::Kind::group) child.role = ListRole::cycles;
      parent.atoms.pop_back();
    }
    bracket_on_line_ = true;
    parent.filled_argument = parent.argument;
    open_.push_back(std::move(child));
  }

  void close() {
    if (at_top()) {
      // As in the caption of `1) {0,1,3}`.
      if (lexer_.text() == ")" && !bracket_on_line_) return;
      fail(fmt::format("a {} closes nothing", lexer_.text()));
    }
    Bracket child = std::move(open_.back());
    open_.pop_back();
    if (lexer_.text()[0] != child.closer)
      fail(fmt::format("expected {} but found {}", child.closer, lexer_.text()));
    if (child.role == ListRole::ignored) return;
    if (child.role == ListRole::places) return take_places(child);
    if (child.role == ListRole::cycles) return close_cycles(std::move(child));
    if (child.kind == Bracket::Kind::list || child.kind == Bracket::Kind::wrapper ||
        child.kind == Bracket::Kind::grid) {
      if (child.kind == Bracket::Kind::grid) child.atoms.clear();
      close_list(std::move(child));
    } else if (child.has_blocks) {
      if (child.kind == Bracket::Kind::block_design && child.argument == 2 && child.draft().first_point == 1)
        develop_by_group(child);
      end_value(child);
      child.draft().line = child.line;
      finish(std::move(child.draft()));
    } else if (child.draft().groups && child.kind == Bracket::Kind::record) {
      // With no blocks beside them, these are the groups of people in a round.
      Lists round;
      for (const std::vector<Label>& group : *child.draft().groups) {
        std::vector<std::string> names;
        names.reserve(group.size());
        for (const Label label : group) names.push_back(context_.spelling(label));
        append_list(round, names, context_, child.line);
      }
      finish(table_draft(round, context_, child.line));
    }
  }

  /// Cycles that follow each other with no comma between are one permutation.
  void close_cycles(Bracket child) {
    Bracket& parent = open_.back();
    if (child.kind == Bracket::Kind::group && at_top()) {
      groups_[parent.key] = child.generators.value_or(std::vector<Cycles>{});
    } else if (child.generators || child.kind == Bracket::Kind::group) {
      parent.generators = std::move(child.generators);
    } else if (child.closer == ')') {
      if (!parent.generators) parent.generators.emplace();
      if (std::exchange(parent.cycles_argument, parent.argument) != parent.argument)
        parent.generators->emplace_back();
      std::vector<Label>& cycle = parent.generators->back().emplace_back();
      for (const std::string& atom : child.atoms) cycle.push_back(context_.label(atom, child.line));
    }
  }

  void develop_by_group(Bracket& call) {
    read_group_name(call);
    if (call.generators) {
      call.draft().blocks =
          orbits_of(call.draft().blocks, *call.generators, context_.index > 1, context_, call.line);
    } else if (call.key.empty() &&
               (context_.onto || misfit_of(call.draft(), context_) > 0 || call.draft().blocks.size() < 4)) {
      context_.input.fail(call.line,
                          "nothing is evaluated, so write the group of BlockDesign with its generators, as "
                          "in Group((1,2,3))");
    }
  }

  void close_list(Bracket child) {
    Bracket& parent = open_.back();
    if (child.lists.size() > 0 && !child.atoms.empty() && child.argument > 0) {
      // The last row of a MiniZinc table may have no bar after it.
      if (child.atoms.size() != child.lists.ends[0]) {
        context_.input.fail(child.line,
                            fmt::format("a list of blocks also holds {}", excerpt(child.atoms[0])));
      }
      add_list(child, std::exchange(child.atoms, {}), lexer_.line());
    }
    if (child.role == ListRole::points_or_blocks)
      child.role = child.lists.size() > 0 ? ListRole::blocks : ListRole::points;
    if (child.role == ListRole::blocks && is_block_of_pairs(child.lists, context_))
      child.atoms = name_pairs(std::exchange(child.lists, {}), context_);
    if (child.lists.size() > 0) return take_table(child);
    if (parent.kind == Bracket::Kind::wrapper) {
      parent.atoms = std::move(child.atoms);
    } else if (parent.kind == Bracket::Kind::grid) {
      const std::size_t width = parent.row_width.value_or(square_order(child.atoms.size()).value_or(0));
      if (width == 0 || child.atoms.size() % width != 0) fail("the cells of array2d do not fill its rows");
      for (std::size_t start = 0; start < child.atoms.size(); start += width) {
        append_list(parent.lists, std::span(child.atoms).subspan(start, width), context_, child.line);
      }
    } else if (child.role == ListRole::names) {
      owner().notes.point_names = std::move(child.atoms);
    } else if (child.role == ListRole::points || child.atoms.empty()) {
      if (builds_design(parent.kind) && child.role == ListRole::blocks) parent.has_blocks = true;
    } else if (child.atoms.size() <= 2 && is_one_of(child.atoms[0], {"mod", "modulo"})) {
      return;  // A remark, which detection reads.
    } else if (!at_top()) {
      add_list(parent, child.atoms, child.line);
    } else if (in_groups_) {
      take_loose_group(child);
    } else if (child.role == ListRole::blocks) {
      take_loose_list(child);
    }
  }

  void add_list(Bracket& bracket, const std::vector<std::string>& atoms, std::uint64_t line) {
    if (bracket.role != ListRole::ignored && bracket.kind != Bracket::Kind::record)
      append_list(bracket.lists, atoms, context_, line);
  }

  /// The design that a list other than blocks belongs to.
  Draft& owner() {
    const auto holder = std::find_if(open_.rbegin(), open_.rend() - 1,
                                     [](const Bracket& b) { return b.kind != Bracket::Kind::wrapper; });
    const bool member = holder == open_.rend() - 1 && holder->key.find('.') != std::string::npos;
    return member && !finished_.empty() ? finished_.back() : holder->draft();
  }

  void take_table(const Bracket& table) {
    in_groups_ = false;
    // Papers call the groups G.
    const std::vector<Label>& labels = table.lists.labels;
    const bool groups =
        table.role == ListRole::groups ||
        (at_top() && open_[0].key == "g" && std::set(labels.begin(), labels.end()).size() == labels.size());
    if (groups) owner().groups = table.lists.split();
    if (groups || table.role != ListRole::blocks) return;
    Draft draft = table_draft(table.lists, context_, table.line);
    context_.lines_understood += table.lists.size();
    const auto holder = std::find_if(open_.rbegin(), open_.rend(),
                                     [](const Bracket& b) { return b.kind != Bracket::Kind::wrapper; });
    if (draft.symbols.empty() && !names_rounds(holder->key) &&
        (builds_design(holder->kind) || holder->kind == Bracket::Kind::record)) {
      holder->draft().blocks = std::move(draft.blocks);
      holder->has_blocks = true;
    } else {
      if (const std::string_view name = round_name_at(holder->key); !name.empty())
        draft.marks = {{0, std::string(name)}};
      finish(std::move(draft));
    }
  }

  /// As in `Groups: {0,1}, {2,3}, {4,5}`.
  void take_loose_group(const Bracket& list) {
    if (loose_.blocks() > 0) loose_.end();
    auto& groups = loose_.draft().groups;
    if (!groups) groups.emplace();
    if (groups->size() == max_points) fail(fmt::format("the groups pass the limit of {} points", max_points));
    groups->emplace_back();
    for (const std::string& atom : list.atoms) groups->back().push_back(context_.label(atom, list.line));
  }

  void take_loose_list(const Bracket& list) {
    ++context_.lines_understood;
    if (list.atoms.size() == context_.points_in_block()) {
      end_rows();
      // A line of blocks may be a whole design.
      if (++blocks_on_line_ == 1 && std::exchange(several_on_last_line_, false)) loose_.may_end();
      std::vector<Label> block(list.atoms.size());
      std::ranges::transform(list.atoms, block.begin(),
                             [&](const std::string& atom) { return context_.label(atom, list.line); });
      loose_.add(block, list.line);
    } else if (std::optional<Draft> square = flat_square_draft(list.atoms, context_, list.line)) {
      finish(std::move(*square));
    } else if (open_[0].atoms.empty() || !is_letter(open_[0].atoms.back()[0])) {
      // These can only be the rows of a square, as Sage prints a matrix. But brackets after a word are part
      // of a remark, as in `Fano plane (7 points)`.
      append_list(rows_, list.atoms, context_, list.line);
      const bool marks =
          std::ranges::all_of(list.atoms, [](const std::string& atom) { return atom == "0" || atom == "1"; });
      if ((rows_.size() >= list.atoms.size() && !(marks && list.atoms.size() > 2)) || loose_.blocks() > 0)
        end_rows();
    }
  }

  void end_rows() {
    if (rows_.size() > 0) finish(table_draft(rows_, context_, rows_.odd_line));
    rows_ = {};
  }

  /// What stands before a design at the top level, such as `v = 7` or `groups = ...`, belongs to it.
  void finish(Draft draft) {
    Draft before = std::exchange(open_[0].draft(), {});
    if (!draft.points && draft.symbols.empty()) draft.points = before.points;
    if (!draft.groups) draft.groups = std::move(before.groups);
    if (draft.notes.point_names.empty()) draft.notes = std::move(before.notes);
    if (loose_.blocks() == 0) {
      apply_header(std::exchange(loose_.draft(), context_.new_draft(0)), draft, context_);
    }
    loose_.end();
    while (loose_.ready()) finished_.push_back(*loose_.take());
    finished_.push_back(std::move(draft));
    in_ranges_ = 0;
    places_ = 0;
    context_.input.begin_record();
  }

  void read_comment() {
    loose_.may_end();
    loose_.read_comment(lexer_.text(), lexer_.line());
  }

  void end_line() {
    Bracket& top = open_[0];
    if (!bracket_on_line_) {
      if (bare_numbers_ >= 3 && top.key.empty() && std::cmp_equal(bare_numbers_, top.atoms.size())) {
        fail("this line has no brackets, unlike the rest; a file holds one form");
      }
      loose_.may_end();
      read_round_name();
      if (++lines_without_bracket_ > 1000 && context_.lines_understood == 0)
        fail("no list starts within 1000 lines");
    }
    // A value may start on the line after its name.
    if (bracket_on_line_ || !top.atoms.empty()) end_value(top);
    if (blocks_on_line_ > 0) several_on_last_line_ = blocks_on_line_ > 1;
    bracket_on_line_ = false;
    bare_numbers_ = blocks_on_line_ = 0;
  }

  Context& context_;
  ListLexer lexer_;
  Gatherer loose_;
  /// The first stands for the top level.
  std::vector<Bracket> open_;
  Lists rows_;
  /// The groups that variables hold.
  std::map<std::string, std::vector<Cycles>> groups_;
  std::deque<Draft> finished_;
  std::int64_t in_ranges_ = 0;
  std::size_t places_ = 0;
  std::int64_t lines_without_bracket_ = 0;
  std::int64_t bare_numbers_ = 0;
  std::int64_t blocks_on_line_ = 0;
  bool several_on_last_line_ = false;
  bool bracket_on_line_ = false;
  bool in_range_ = false;
  bool in_groups_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Form> lists_form(Context& context) {
  return std::make_unique<ListsForm>(context);
}

}  // namespace trigon::reading
