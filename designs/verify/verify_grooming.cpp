#include <trigon/verify_grooming.hpp>

#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trigon/error.hpp>

#include "model/arguments.hpp"
#include "model/grooming/node_name.hpp"

namespace trigon {
namespace {

Request lower_end_first(Request request) {
  return {std::min(request.left, request.right), std::max(request.left, request.right)};
}

/// Calls `visit` with each well-formed request, and records the others.
template <typename Visit>
void for_each_carried(const Grooming& grooming, GroomingFaults& faults, Visit&& visit) {
  for (const Request written : grooming.wavelengths.requests()) {
    const Request request = lower_end_first(written);
    if (request.left == request.right || request.right >= grooming.problem.nodes) {
      faults.malformed_requests.add(written);
    } else {
      visit(request);
    }
  }
}

/// Each pair has a bit above the diagonal for being carried, and one below it for being repeated. So 10,000
/// nodes take 12 MB.
void check_all_to_all(const Grooming& grooming, GroomingFaults& faults) {
  const int nodes = grooming.problem.nodes;
  const std::size_t row = (nodes + 63) / 64;
  std::vector<std::uint64_t> carried(row * nodes, 0);
  const auto word = [&](int left, int right) -> std::uint64_t& { return carried[left * row + right / 64]; };
  const auto bit = [](int right) { return std::uint64_t{1} << (right % 64); };
  std::int64_t distinct = 0;
  for_each_carried(grooming, faults, [&](Request request) {
    std::uint64_t& bits = word(request.left, request.right);
    if ((bits & bit(request.right)) == 0) {
      bits |= bit(request.right);
      ++distinct;
    } else if ((word(request.right, request.left) & bit(request.left)) == 0) {
      word(request.right, request.left) |= bit(request.left);
      faults.repeated_requests.add(request);
    }
  });
  const std::uint64_t missing = request_count(grooming.problem) - distinct;
  const std::uint64_t to_list = std::min<std::uint64_t>(missing, Faults<Request>::max_listed);
  for (Node left = 0; left < nodes && faults.missing_requests.count < to_list; ++left) {
    for (Node right = left; ++right < nodes;) {
      if ((word(left, right) & bit(right)) == 0) faults.missing_requests.add({left, right});
    }
  }
  faults.missing_requests.count = missing;
}

void check_listed_traffic(const Grooming& grooming, GroomingFaults& faults) {
  const std::vector<Request> asked = list_requests(grooming.problem);
  std::vector<Request> carried;
  carried.reserve(grooming.wavelengths.requests().size());
  for_each_carried(grooming, faults, [&](Request request) { carried.push_back(request); });
  std::ranges::sort(carried);
  auto next = asked.begin();
  Request last_fault;
  for (const Request request : carried) {
    while (next != asked.end() && *next < request) faults.missing_requests.add(*next++);
    if (next != asked.end() && *next == request) {
      ++next;
    } else if (std::exchange(last_fault, request) == request) {
      continue;
    } else if (next != asked.begin() && next[-1] == request) {
      faults.repeated_requests.add(request);
    } else {
      faults.unwanted_requests.add(request);
    }
  }
  while (next != asked.end()) faults.missing_requests.add(*next++);
}

/// The load rises only at the left end of a request, so only the links that start there need a look. This
/// takes quadratic time, and beats sorting on the few requests that most wavelengths have.
bool small_wavelength_fits(std::span<const Request> wavelength, int factor) {
  for (const Request first : wavelength) {
    const Node link = lower_end_first(first).left;
    int load = 0;
    for (const Request other : wavelength) load += (other.left <= link) != (other.right <= link) ? 1 : 0;
    if (load > factor) return false;
  }
  return true;
}

Overload heaviest_link(std::span<const Request> wavelength, std::vector<std::uint32_t>& events) {
  // At one node, the requests that end there sort before those that start.
  events.clear();
  for (const Request written : wavelength) {
    const Request request = lower_end_first(written);
    events.push_back(2U * request.left + 1);
    events.push_back(2U * request.right);
  }
  std::ranges::sort(events);
  Overload heaviest;
  std::int64_t load = 0;
  for (const std::uint32_t event : events) {
    load += event % 2 == 1 ? 1 : -1;
    if (load > heaviest.load) heaviest = {.load = load, .link = static_cast<Node>(event / 2)};
  }
  return heaviest;
}

void check_loads(const Grooming& grooming, GroomingFaults& faults) {
  constexpr std::size_t small = 32;
  const int factor = grooming.problem.factor;
  std::vector<std::uint32_t> events;
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    const std::span<const Request> wavelength = grooming.wavelengths[index];
    if (std::ssize(wavelength) <= factor) continue;
    if (grooming.problem.topology == Topology::ring) {
      faults.overloads.add({.wavelength = index, .load = std::ssize(wavelength)});
    } else if (wavelength.size() > small || !small_wavelength_fits(wavelength, factor)) {
      const Overload heaviest = heaviest_link(wavelength, events);
      if (heaviest.load > factor) faults.overloads.add({index, heaviest.load, heaviest.link});
    }
  }
}

/// An arrangement carries each pair once. So if the requests between groups split, wavelength by wavelength,
/// into triangles, those are the blocks of a design of the type. At factor 2 a triangle fills the links under
/// it, so its requests are neighbours in sorted order.
std::optional<std::string> why_no_arrangement(const Grooming& grooming, const GroupType& type) {
  const GroomingProblem& problem = grooming.problem;
  if (type.points() != problem.nodes)
    return fmt::format("the type has {} points, but there are {} nodes", type.points(), problem.nodes);
  if (problem.topology != Topology::path || problem.factor != 2)
    return "an arrangement is on the path at factor 2";
  if (problem.requests) {
    const std::vector<Request> asked = list_requests(problem);
    if (std::ssize(asked) != request_count({.nodes = problem.nodes}) ||
        std::ranges::adjacent_find(asked) != asked.end()) {
      return "an arrangement carries all-to-all traffic";
    }
  }
  const Groups groups(type);
  std::vector<Request> between;
  for (std::size_t index = 0; index < grooming.wavelengths.size(); ++index) {
    between.clear();
    for (const Request written : grooming.wavelengths[index]) {
      const Request request = lower_end_first(written);
      if (request.right < problem.nodes && groups.group_of(request.left) != groups.group_of(request.right))
        between.push_back(request);
    }
    if (!std::ranges::is_sorted(between)) std::ranges::sort(between);
    for (std::size_t i = 0; i < between.size(); i += 3) {
      if (i + 2 < between.size() && between[i + 1].left == between[i].left &&
          between[i + 2] == Request{between[i].right, between[i + 1].right}) {
        continue;
      }
      return fmt::format("on wavelength {}, the requests between groups are not whole blocks", index);
    }
  }
  return std::nullopt;
}

template <typename Item, typename Name>
void describe_grooming_faults(std::vector<std::string>& lines, const Faults<Item>& faults,
                              std::string_view noun, std::string_view fault, const Name& name) {
  if (faults.count == 0) return;
  std::vector<std::string> items;
  items.reserve(faults.listed.size() + 1);
  for (const Item& item : faults.listed) items.push_back(name(item));
  if (faults.count > items.size()) items.push_back(fmt::format("and {} more", faults.count - items.size()));
  lines.push_back(fmt::format("{} {}: {}", wording::counted(static_cast<std::int64_t>(faults.count), noun),
                              fault, fmt::join(items, ", ")));
}

}  // namespace

std::vector<std::int64_t> adms_by_node(const Grooming& grooming) {
  const int nodes = grooming.problem.nodes;
  arguments::require_node_count(nodes);
  std::vector<std::int64_t> adms(nodes, 0);
  std::vector<std::uint32_t> last_wavelength(nodes, 0);
  for (std::uint32_t number = 1; number <= grooming.wavelengths.size(); ++number) {
    for (const Request request : grooming.wavelengths[number - 1]) {
      for (const Node node : {request.left, request.right}) {
        if (node >= nodes) continue;
        adms[node] += last_wavelength[node] != number ? 1 : 0;
        last_wavelength[node] = number;
      }
    }
  }
  return adms;
}

GroomingFaults verify(const Grooming& grooming) {
  require_well_formed(grooming.problem);
  GroomingFaults faults;
  if (grooming.problem.requests) {
    check_listed_traffic(grooming, faults);
  } else {
    check_all_to_all(grooming, faults);
  }
  check_loads(grooming, faults);
  const std::vector<std::int64_t> adms = adms_by_node(grooming);
  faults.adms = std::accumulate(adms.begin(), adms.end(), std::int64_t{0});
  if (grooming.adms && *grooming.adms != faults.adms) faults.false_adms = grooming.adms;
  if (grooming.lower_bound && *grooming.lower_bound > faults.adms) {
    faults.false_lower_bound = grooming.lower_bound;
  }
  if (const auto cause = grooming.type ? why_no_arrangement(grooming, *grooming.type) : std::nullopt)
    faults.false_type = fmt::format("not an arrangement of type {}: {}", grooming.type->to_string(), *cause);
  return faults;
}

std::vector<std::string> describe(const GroomingFaults& faults, std::span<const std::string> names) {
  const auto pair_name = [&](Request request) {
    return wording::node_name(request.left, names) + "-" + wording::node_name(request.right, names);
  };
  const auto overload_name = [&](const Overload& overload) {
    std::string text = fmt::format("wavelength {} has load {}", overload.wavelength, overload.load);
    if (overload.link)
      text += " on link " + pair_name({*overload.link, static_cast<Node>(*overload.link + 1)});
    return text;
  };
  std::vector<std::string> lines;
  describe_grooming_faults(lines, faults.malformed_requests, "request",
                           "not between two nodes of the network", pair_name);
  describe_grooming_faults(lines, faults.repeated_requests, "request", "repeated", pair_name);
  describe_grooming_faults(lines, faults.unwanted_requests, "request", "not in the traffic", pair_name);
  describe_grooming_faults(lines, faults.missing_requests, "request", "missing", pair_name);
  describe_grooming_faults(lines, faults.overloads, "wavelength", "overloaded", overload_name);
  if (faults.false_adms) {
    lines.push_back(
        fmt::format("the claim is {} ADMs, but the wavelengths need {}", *faults.false_adms, faults.adms));
  }
  if (faults.false_lower_bound) {
    lines.push_back(fmt::format("the claimed lower bound, {}, is above the {} ADMs in use",
                                *faults.false_lower_bound, faults.adms));
  }
  if (faults.false_type) lines.push_back(*faults.false_type);
  return lines;
}

std::int64_t require_valid(const Grooming& grooming) {
  const GroomingFaults faults = verify(grooming);
  if (!faults.valid()) {
    throw InternalError(fmt::format("a grooming failed verification: {}", fmt::join(describe(faults), "; ")));
  }
  return faults.adms;
}

}  // namespace trigon
