#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <variant>

#include "formats/read/draft.hpp"
#include "formats/table/evidence.hpp"

namespace trigon::reading {

/// A design, which is yet to be numbered, or a record that is ready.
using Item = std::variant<Draft, GeneralRecord>;

/// Reads a file in one way.
class Form {
 public:
  virtual ~Form() = default;

  /// None at the end of the file. Throws Error for text that is not of this form.
  virtual std::optional<Item> next() = 0;
};

/// One way in which a file might be read.
struct Reading {
  InputFormat format;
  Evidence evidence;
  std::function<std::unique_ptr<Form>(Context&)> open;
};

std::unique_ptr<Form> json_form(Context& context);
std::unique_ptr<Form> xml_form(Context& context);
/// Bracketed lists and sets, as in GAP, Python, Sage, MiniZinc and LaTeX.
std::unique_ptr<Form> lists_form(Context& context);
/// Reads what `form` does, but makes one design of lists that are each a round.
std::unique_ptr<Form> with_rounds_joined(std::unique_ptr<Form> form, Context& context);
/// The same, but makes one resolved design of a Latin square and the next, which is its orthogonal mate.
std::unique_ptr<Form> with_mates_joined(std::unique_ptr<Form> form, Context& context);

}  // namespace trigon::reading
