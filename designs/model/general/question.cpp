#include <trigon/general.hpp>

#include <array>

#include <fmt/core.h>

namespace trigon {

std::string_view to_string(Role role) {
  constexpr std::array<std::string_view, 3> names = {"decomposition", "packing", "covering"};
  return names[static_cast<std::size_t>(role)];
}

std::string_view to_string(Resolution resolution) {
  constexpr std::array<std::string_view, 3> names = {"none", "resolvable", "frame"};
  return names[static_cast<std::size_t>(resolution)];
}

std::vector<std::string> Avoided::names() const {
  std::vector<std::string> words;
  if (pasch) words.emplace_back("pasch");
  if (mitre) words.emplace_back("mitre");
  return words;
}

bool Question::is_triple_gdd() const {
  return host.groups() != nullptr && host.index() == 1 && block_size == 3 && role == Role::decomposition &&
         !has_rounds() && !avoid.any();
}

Question Question::underlying() const {
  return {host, block_size, role, simple, containing, automorphisms};
}

Question Question::relabelled(std::span<const Point> permutation) const {
  Question image{host.relabelled(permutation),       block_size, role,       simple,
                 containing.relabelled(permutation), {},         resolution, avoid};
  for (const Permutation& map : automorphisms) {
    Permutation& conjugate = image.automorphisms.emplace_back(map.size());
    for (std::size_t x = 0; x < map.size(); ++x) conjugate[permutation[x]] = permutation[map[x]];
  }
  return image;
}

std::string Question::to_string() const {
  std::string prefix = simple ? "simple " : "";
  if (avoid.pasch) prefix += "Pasch-free ";
  if (avoid.mitre) prefix += "mitre-free ";
  if (resolution == Resolution::resolvable) prefix += "resolvable ";
  if (role == Role::decomposition && host.groups() != nullptr) {
    return fmt::format("{}{}-{} of {}", prefix, block_size, resolution == Resolution::frame ? "frame" : "GDD",
                       host.to_string());
  }
  return fmt::format("{}{} of {} by blocks of size {}", prefix, trigon::to_string(role), host.to_string(),
                     block_size);
}

GeneralDesign GeneralDesign::relabelled(std::span<const Point> permutation) const {
  std::vector<Point> points(blocks.flat().begin(), blocks.flat().end());
  for (Point& point : points) point = permutation[point];
  GeneralDesign image{question.relabelled(permutation), BlockList(blocks.block_size(), std::move(points)),
                      bound, rounds};
  image.sort();
  return image;
}

Question to_question(const GroupType& type, const Constraints& constraints) {
  return {.host = Host(type),
          .containing = BlockList(constraints.containing),
          .automorphisms = constraints.automorphisms};
}

GeneralDesign to_general(const Design& design) {
  return {{Host(design.groups)}, BlockList(design.blocks)};
}

GeneralVerdict to_general(const Verdict& verdict) {
  return {to_question(verdict.type, verdict.constraints), verdict.status, verdict.certificate,
          verdict.checked};
}

std::optional<Design> to_design(const GeneralDesign& design) {
  if (!design.question.is_triple_gdd()) return std::nullopt;
  return Design{*design.question.host.groups(), design.blocks.triples()};
}

std::optional<Verdict> to_verdict(const GeneralVerdict& verdict) {
  const Question& question = verdict.question;
  if (!question.is_triple_gdd()) return std::nullopt;
  const Groups& groups = *question.host.groups();
  std::optional<Certificate> certificate = verdict.certificate;
  const bool by_class = certificate && !certificate->point_classes.empty();
  const bool by_point = question.constrained() || (certificate && certificate->by_point());
  if (by_point && groups != Groups(groups.type())) return std::nullopt;
  if (by_class && certificate->rule == Rule::weights) certificate->rule = Rule::exhaustion;
  return Verdict{groups.type(), verdict.status, std::move(certificate),
                 Constraints{question.containing.triples(), question.automorphisms}, verdict.checked};
}

}  // namespace trigon
