#include <trigon/bound_proof.hpp>

#include <algorithm>
#include <charconv>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <trigon/error.hpp>

namespace trigon {
namespace bound_json {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(std::string_view key, std::string_view expected) {
  throw Error(fmt::format("in the proof, \"{}\" must be {}", key, expected));
}

const Json& member(const Json& object, const char* key) {
  const auto found = object.find(key);
  if (found == object.end()) refuse(key, "given");
  return *found;
}

const Json& list(const Json& object, const char* key) {
  if (!member(object, key).is_array()) refuse(key, "a list");
  return member(object, key);
}

std::int64_t whole(const Json& value, const char* key) {
  constexpr std::uint64_t most = std::uint64_t{1} << 53;
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() > most)
    refuse(key, "written in whole numbers from 0 to 2^53");
  return value.get<std::int64_t>();
}

std::int64_t number(const Json& object, const char* key) {
  return whole(member(object, key), key);
}

std::vector<std::int64_t> numbers(const Json& object, const char* key) {
  std::vector<std::int64_t> values;
  for (const Json& value : list(object, key)) values.push_back(whole(value, key));
  return values;
}

void append_steps(const Json& line, std::vector<std::int32_t>& steps) {
  constexpr std::string_view expected = "a list of strings of whole numbers, with spaces between them";
  if (!line.is_string()) refuse("steps", expected);
  const auto& text = line.get_ref<const std::string&>();
  for (std::size_t at = 0; (at = text.find_first_not_of(' ', at)) != std::string::npos;) {
    const auto [end, error] = std::from_chars(&text[at], text.data() + text.size(), steps.emplace_back());
    at = end - text.data();
    if (error != std::errc{} || (at < text.size() && text[at] != ' ')) refuse("steps", expected);
  }
}

}  // namespace
}  // namespace bound_json

std::string bound_proof_json(const BoundProof& proof) {
  // Strings keep millions of steps small in any JSON reader's memory.
  constexpr std::size_t steps_in_string = 10'000;
  std::string json = fmt::format(R"({{"adms":{})", proof.adms);
  if (const auto& prices = proof.prices) {
    json +=
        fmt::format(R"(,"prices":{{"unit":{},"requests":[{}],"nodes":[{}],"wavelength":{}}})", prices->unit,
                    fmt::join(prices->requests, ","), fmt::join(prices->nodes, ","), prices->wavelength);
  }
  json += R"(,"totals":[)";
  for (const auto& [adms, steps] : proof.totals) {
    json += fmt::format(R"({}{{"adms":{},"steps":[)", json.back() == '[' ? "" : ",", adms);
    for (std::size_t first = 0; first < steps.size(); first += steps_in_string) {
      const auto part = std::span(steps).subspan(first, std::min(steps_in_string, steps.size() - first));
      json += fmt::format(R"({}"{}")", first == 0 ? "" : ",", fmt::join(part, " "));
    }
    json += "]}";
  }
  return json + "]}";
}

BoundProof parse_bound_proof(std::string_view json) {
  using namespace bound_json;
  const Json object = Json::parse(json, nullptr, /*allow_exceptions=*/false);
  if (!object.is_object()) throw Error("a proof must be a JSON object");
  BoundProof proof{number(object, "adms")};
  if (object.contains("prices")) {
    const Json& prices = member(object, "prices");
    proof.prices = {number(prices, "unit"), numbers(prices, "requests"), numbers(prices, "nodes"),
                    number(prices, "wavelength")};
  }
  if (!object.contains("totals")) return proof;
  for (const Json& total : list(object, "totals")) {
    proof.totals.push_back({number(total, "adms")});
    for (const Json& line : list(total, "steps")) append_steps(line, proof.totals.back().steps);
  }
  return proof;
}

}  // namespace trigon
