#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trigon/read.hpp>

#include "cli/invocation.hpp"
#include "cli/parsing/syntax.hpp"

namespace trigon::cli {

/// How a command reads files: by --from, which every command has, and by --mod.
struct InputOptions {
  std::optional<int> modulus;
  /// For a command that has --type.
  std::optional<GroupType> type;

  /// Adds --mod.
  void declare(Syntax& syntax);
};

/// `path` is a file or `-`. The reader's warnings go to standard error, and it stops with the invocation.
Reader open_input(Invocation& invocation, const std::string& path, const InputOptions& options = {});

/// Throws Error, naming the place and the faults, unless the record is valid.
void require_valid_input(const DesignRecord& record, const Source& source);
void require_valid_input(const GroomingRecord& record, const Source& source);

/// Notes the type of designs whose groups were inferred, each time that it changes.
class InferredTypes {
 public:
  void report(Invocation& invocation, const DesignRecord& record, const Source& source);

 private:
  std::optional<GroupType> last_;
};

/// The designs of some files, one at a time and each verified. Records of other kinds are passed over.
class DesignInput {
 public:
  DesignInput(Invocation& invocation, std::vector<std::string> paths, InputOptions options = {});

  /// None after the last. Throws Error for an invalid design, and for a file that holds no design.
  std::optional<DesignRecord> next();
  /// The same, but leaves require_valid_input() to the caller, who may run it in parallel.
  std::optional<DesignRecord> next_unverified();
  /// Where the last design came from.
  [[nodiscard]] const Source& source() const { return source_; }

 private:
  Invocation& invocation_;
  std::vector<std::string> paths_;
  InputOptions options_;
  std::size_t opened_ = 0;
  std::optional<Reader> reader_;
  bool found_in_file_ = false;
  Source source_;
  InferredTypes inferred_;
};

/// The one verified design of a file. Throws Error if it holds none, or more.
DesignRecord read_one_design(Invocation& invocation, const std::string& path,
                             const InputOptions& options = {});

/// The blocks of a partial design, on the points of `type`, for --containing.
std::vector<Block> read_partial_design(Invocation& invocation, const std::string& path, const GroupType& type,
                                       const InputOptions& options = {});

}  // namespace trigon::cli
