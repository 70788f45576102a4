#include "formats/text/latex_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "formats/text/decoder.hpp"

namespace trigon::reading {
namespace latex {
namespace {

struct Glyph {
  std::string_view character;
  std::string_view spelling;
};

constexpr auto letters = std::to_array<Glyph>(
    {{"α", R"(\alpha)"},      {"β", R"(\beta)"},     {"γ", R"(\gamma)"}, {"δ", R"(\delta)"},
     {"ε", R"(\varepsilon)"}, {"ϵ", R"(\epsilon)"},  {"ζ", R"(\zeta)"},  {"η", R"(\eta)"},
     {"θ", R"(\theta)"},      {"ϑ", R"(\vartheta)"}, {"ι", R"(\iota)"},  {"κ", R"(\kappa)"},
     {"λ", R"(\lambda)"},     {"μ", R"(\mu)"},       {"ν", R"(\nu)"},    {"ξ", R"(\xi)"},
     {"π", R"(\pi)"},         {"ϖ", R"(\varpi)"},    {"ρ", R"(\rho)"},   {"ϱ", R"(\varrho)"},
     {"σ", R"(\sigma)"},      {"ς", R"(\varsigma)"}, {"τ", R"(\tau)"},   {"υ", R"(\upsilon)"},
     {"φ", R"(\varphi)"},     {"ϕ", R"(\phi)"},      {"χ", R"(\chi)"},   {"ψ", R"(\psi)"},
     {"ω", R"(\omega)"},      {"Γ", R"(\Gamma)"},    {"Δ", R"(\Delta)"}, {"Θ", R"(\Theta)"},
     {"Λ", R"(\Lambda)"},     {"Ξ", R"(\Xi)"},       {"Π", R"(\Pi)"},    {"Σ", R"(\Sigma)"},
     {"Υ", R"(\Upsilon)"},    {"Φ", R"(\Phi)"},      {"Ψ", R"(\Psi)"},   {"Ω", R"(\Omega)"},
     {"∞", R"(\infty)"}});

/// LaTeX has no commands for the Greek letters that look Latin. \mathord tells them from the Latin ones.
constexpr auto math_glyphs = std::to_array<Glyph>({{"Α", R"(\mathord{A})"},
                                                   {"Β", R"(\mathord{B})"},
                                                   {"Ε", R"(\mathord{E})"},
                                                   {"Ζ", R"(\mathord{Z})"},
                                                   {"Η", R"(\mathord{H})"},
                                                   {"Ι", R"(\mathord{I})"},
                                                   {"Κ", R"(\mathord{K})"},
                                                   {"Μ", R"(\mathord{M})"},
                                                   {"Ν", R"(\mathord{N})"},
                                                   {"Ο", R"(\mathord{O})"},
                                                   {"Ρ", R"(\mathord{P})"},
                                                   {"Τ", R"(\mathord{T})"},
                                                   {"Χ", R"(\mathord{X})"},
                                                   {"ο", R"(\mathord{o})"},
                                                   {"ά", R"(\acute{\alpha})"},
                                                   {"έ", R"(\acute{\varepsilon})"},
                                                   {"ή", R"(\acute{\eta})"},
                                                   {"ί", R"(\acute{\iota})"},
                                                   {"ό", R"(\acute{\mathord{o}})"},
                                                   {"ύ", R"(\acute{\upsilon})"},
                                                   {"ώ", R"(\acute{\omega})"},
                                                   {"·", R"(\cdot)"},
                                                   {"•", R"(\bullet)"},
                                                   {"×", R"(\times)"},
                                                   {"±", R"(\pm)"},
                                                   {"∘", R"(\circ)"},
                                                   {"⋆", R"(\star)"},
                                                   {"∅", R"(\emptyset)"},
                                                   {"ℓ", R"(\ell)"},
                                                   {"ℵ", R"(\aleph)"},
                                                   {"†", R"(\dagger)"},
                                                   {"→", R"(\rightarrow)"},
                                                   {"←", R"(\leftarrow)"},
                                                   {"≤", R"(\leq)"},
                                                   {"≥", R"(\geq)"},
                                                   {"…", R"(\ldots)"},
                                                   {"₀", R"(\mathord{{}_0})"},
                                                   {"₁", R"(\mathord{{}_1})"},
                                                   {"₂", R"(\mathord{{}_2})"},
                                                   {"₃", R"(\mathord{{}_3})"},
                                                   {"₄", R"(\mathord{{}_4})"},
                                                   {"₅", R"(\mathord{{}_5})"},
                                                   {"₆", R"(\mathord{{}_6})"},
                                                   {"₇", R"(\mathord{{}_7})"},
                                                   {"₈", R"(\mathord{{}_8})"},
                                                   {"₉", R"(\mathord{{}_9})"}});

constexpr auto text_glyphs = std::to_array<Glyph>({{"\\", R"(\textbackslash)"},
                                                   {"^", R"(\textasciicircum)"},
                                                   {"~", R"(\textasciitilde)"},
                                                   {"<", R"(\textless)"},
                                                   {">", R"(\textgreater)"},
                                                   {"|", R"(\textbar)"},
                                                   {"ß", R"(\ss)"},
                                                   {"æ", R"(\ae)"},
                                                   {"Æ", R"(\AE)"},
                                                   {"œ", R"(\oe)"},
                                                   {"Œ", R"(\OE)"},
                                                   {"ø", R"(\o)"},
                                                   {"Ø", R"(\O)"},
                                                   {"ł", R"(\l)"},
                                                   {"Ł", R"(\L)"},
                                                   {"å", R"(\aa)"},
                                                   {"Å", R"(\AA)"},
                                                   {"ı", R"(\i)"},
                                                   {"–", R"(\textendash)"},
                                                   {"—", R"(\textemdash)"}});

/// Read, and never written.
constexpr auto synonyms = std::to_array<Glyph>({{"*", R"(\ast)"},
                                                {"\\", R"(\backslash)"},
                                                {"…", R"(\dots)"},
                                                {"…", R"(\cdots)"},
                                                {"∅", R"(\varnothing)"},
                                                {"→", R"(\to)"},
                                                {" ", R"(\quad)"},
                                                {" ", R"(\qquad)"}});

struct Accent {
  char command;
  std::string_view bare;
  /// Two bytes for each letter of `bare`.
  std::string_view accented;
};

constexpr auto accents =
    std::to_array<Accent>({{'`', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
                           {'\'', "ACEILNORSUYZaceilnorsuyz", "ÁĆÉÍĹŃÓŔŚÚÝŹáćéíĺńóŕśúýź"},
                           {'^', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
                           {'~', "ANOano", "ÃÑÕãñõ"},
                           {'"', "AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"},
                           {'=', "AEIOUaeiou", "ĀĒĪŌŪāēīōū"},
                           {'.', "EIZez", "ĖİŻėż"},
                           {'c', "CSTcst", "ÇŞŢçşţ"},
                           {'v', "CDENRSTZcdenrstz", "ČĎĚŇŘŠŤŽčďěňřšťž"},
                           {'u', "AGag", "ĂĞăğ"},
                           {'H', "OUou", "ŐŰőű"},
                           {'r', "Uu", "Ůů"}});

/// Commands that change only how text looks.
constexpr auto styles = std::to_array<std::string_view>(
    {"text",     "textbf",       "textit",     "textrm",       "textsf",     "texttt",     "textsc",
     "textsl",   "textup",       "textnormal", "emph",         "underline",  "mathbf",     "mathit",
     "mathrm",   "mathsf",       "mathtt",     "mathbb",       "mathcal",    "boldsymbol", "bm",
     "mbox",     "hbox",         "fbox",       "boxed",        "ensuremath", "bf",         "it",
     "rm",       "sf",           "tt",         "sc",           "em",         "bfseries",   "itshape",
     "ttfamily", "tiny",         "scriptsize", "footnotesize", "small",      "normalsize", "large",
     "Large",    "displaystyle", "textstyle",  "scriptstyle",  "centering",  "hfill",      "strut",
     "relax"});

/// Commands whose first argument is not set.
constexpr auto settings =
    std::to_array<std::string_view>({"color", "textcolor", "cellcolor", "rowcolor", "colorbox", "phantom",
                                     "hphantom", "vphantom", "hspace", "vspace"});

constexpr std::string_view escaped_as_itself = "#$%&_{}";
constexpr std::string_view box_opening = R"(\fbox{U+)";

constexpr bool in_word(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

constexpr bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\n';
}

std::string utf8_of(std::uint32_t code) {
  const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xff80 >> tail | code >> (6 * tail))};
  for (int i = tail - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
  return bytes;
}

std::uint32_t code_of(std::string_view character) {
  std::uint32_t code = static_cast<unsigned char>(character[0]) & 0x7fU >> character.size();
  for (const char byte : character.substr(1)) code = code << 6 | (static_cast<unsigned char>(byte) & 0x3fU);
  return code;
}

std::string spelling_of(std::string_view character) {
  for (const Glyph& glyph : text_glyphs) {
    if (glyph.character == character) return fmt::format("{}{{}}", glyph.spelling);
  }
  if (character.size() == 1) {
    const char letter = character[0];
    if (escaped_as_itself.find(letter) != std::string_view::npos) return {'\\', letter};
    // After ! or ?, it would make a ligature.
    return letter == '`' ? "{`}" : std::string{letter};
  }
  for (const std::span<const Glyph> glyphs : {std::span<const Glyph>(letters), {math_glyphs}}) {
    const auto glyph = std::ranges::find(glyphs, character, &Glyph::character);
    if (glyph != glyphs.end()) return fmt::format(R"(\ensuremath{{{}}})", glyph->spelling);
  }
  for (const Accent& accent : accents) {
    if (const std::size_t at = accent.accented.find(character); at != std::string_view::npos)
      return fmt::format(R"(\{}{{{}}})", accent.command, accent.bare[at / 2]);
  }
  return fmt::format("{}{:04X}}}", box_opening, code_of(character));
}

class Typesetter {
 public:
  explicit Typesetter(std::string_view latex) : rest_(latex) {}

  std::string run() {
    while (!rest_.empty()) {
      const char letter = rest_[0];
      if (letter == '\\') {
        if (!take_glyph() && !take_boxed_code() && !take_accent()) take_command();
        continue;
      }
      rest_.remove_prefix(1);
      if (is_blank(letter) || letter == '~') {
        space_ = true;
      } else if (letter != '$' && letter != '{' && letter != '}') {
        set({&letter, 1});
      }
    }
    return text_;
  }

 private:
  void set(std::string_view text) {
    if (std::exchange(space_, false) && !text_.empty()) text_ += ' ';
    text_ += text;
  }

  /// As in TeX, a command made of letters takes the whole word, and the spaces after it.
  bool take(std::string_view spelling) {
    if (!rest_.starts_with(spelling)) return false;
    const bool word = spelling[0] == '\\' && in_word(spelling.back());
    if (word && rest_.size() > spelling.size() && in_word(rest_[spelling.size()])) return false;
    rest_.remove_prefix(spelling.size());
    while (word && !rest_.empty() && is_blank(rest_[0])) rest_.remove_prefix(1);
    return true;
  }

  /// The group in braces that comes next, with its braces, or nothing.
  std::string_view take_group() {
    std::size_t end = 0;
    for (int depth = 0; end < rest_.size() && (depth > 0 || (end == 0 && rest_[0] == '{')); ++end) {
      depth += rest_[end] == '{' ? 1 : rest_[end] == '}' ? -1 : 0;
      if (rest_[end] == '\\' && end + 1 < rest_.size()) ++end;
    }
    const std::string_view group = rest_.substr(0, end);
    rest_.remove_prefix(end);
    return group;
  }

  bool take_glyph() {
    for (const std::span<const Glyph> glyphs :
         {std::span<const Glyph>(letters), {math_glyphs}, {text_glyphs}, {synonyms}}) {
      for (const auto& [character, spelling] : glyphs) {
        if (!take(spelling)) continue;
        if (character == " ") {
          space_ = true;
        } else {
          set(character);
        }
        return true;
      }
    }
    return false;
  }

  bool take_boxed_code() {
    if (!rest_.starts_with(box_opening)) return false;
    std::uint32_t code = 0;
    const char* end =
        std::from_chars(rest_.data() + box_opening.size(), rest_.data() + rest_.size(), code, 16).ptr;
    const std::string_view after = rest_.substr(end - rest_.data());
    if (code < 0x80 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) || !after.starts_with('}'))
      return false;
    set(utf8_of(code));
    rest_ = after.substr(1);
    return true;
  }

  bool take_accent() {
    const std::string_view start = rest_;
    for (const Accent& accent : accents) {
      if (!take(std::string{'\\', accent.command})) continue;
      const bool braced = take("{");
      for (std::size_t i = 0; i < accent.bare.size(); ++i) {
        if (!take(accent.bare.substr(i, 1)) && !(accent.bare[i] == 'i' && take("\\i"))) continue;
        if (braced && !take("}")) break;
        set(accent.accented.substr(2 * i, 2));
        return true;
      }
      break;
    }
    rest_ = start;
    return false;
  }

  void take_command() {
    std::size_t length = 1;
    while (length < rest_.size() && in_word(rest_[length])) ++length;
    if (length == 1) return take_control_symbol();
    const std::string_view command = rest_.substr(0, length);
    if (std::ranges::count(styles, command.substr(1)) > 0) {
      take(command);
    } else if (std::ranges::count(settings, command.substr(1)) > 0) {
      take(command);
      if (take("[")) rest_.remove_prefix(std::min(rest_.find(']'), rest_.size() - 1) + 1);
      take_group();
    } else {
      set(command);
      rest_.remove_prefix(length);
      while (rest_.starts_with('{')) set(take_group());
    }
  }

  void take_control_symbol() {
    const std::string_view symbol = rest_.substr(1, 1);
    const auto among = [&](std::string_view all) {
      return !symbol.empty() && all.find(symbol) != std::string_view::npos;
    };
    rest_.remove_prefix(1 + symbol.size());
    if (among(escaped_as_itself) || symbol == " " || (among("^~") && take("{}"))) {
      set(symbol);
    } else if (among(",;:\\")) {
      space_ = true;
    } else if (!among("!/-()[]")) {
      set("\\");
      set(symbol);
    }
  }

  std::string_view rest_;
  std::string text_;
  /// A space is owed, if more text follows.
  bool space_ = false;
};

}  // namespace
}  // namespace latex

std::string from_latex(std::string_view latex) {
  return latex::Typesetter(latex).run();
}

std::string to_latex(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    if (static_cast<unsigned char>(text[0]) <= ' ' || text[0] == '\x7f') {
      // TeX drops plain spaces at the ends and in runs.
      result += result.empty() || result.back() == ' ' || text.size() == 1 ? "\\ " : " ";
    } else {
      result += length == 0 ? "?" : latex::spelling_of(text.substr(0, length));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

bool is_latex_letter(std::string_view command) {
  return std::ranges::any_of(latex::letters,
                             [&](const latex::Glyph& glyph) { return glyph.spelling.substr(1) == command; });
}

}  // namespace trigon::reading
