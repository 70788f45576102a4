#pragma once

// The limits on input, which docs/formats.md states. A file may hold any number of records.

#include <cstddef>
#include <cstdint>

#include <trigon/group_type.hpp>

namespace trigon::reading {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// A grooming on max_points nodes takes 2.6 GB as JSON.
inline constexpr std::uint64_t max_record_bytes = 4096 * mebibyte;
/// XML is parsed whole, in about ten times its size.
inline constexpr std::size_t max_xml_bytes = 256 * mebibyte;
inline constexpr std::size_t max_graph_bytes = 256 * mebibyte;
/// For the forms that are read line by line. JSON, XML and bracketed lists have no limit on lines.
inline constexpr std::size_t max_line_bytes = 64 * mebibyte;
inline constexpr std::size_t max_line_fields = 4 * mebibyte;
/// The first lines of a file, on which its possible readings are tried.
inline constexpr std::size_t max_detection_bytes = 256 * mebibyte;
/// Titles and headers above a table.
inline constexpr std::size_t max_title_rows = 30;
inline constexpr std::size_t max_json_value_bytes = mebibyte;
inline constexpr std::size_t max_name_bytes = 1000;
inline constexpr std::size_t max_nesting = 64;
inline constexpr std::size_t max_pairs = std::size_t{max_points} * (max_points - 1) / 2;
inline constexpr std::size_t max_blocks = max_pairs / 3;

}  // namespace trigon::reading
