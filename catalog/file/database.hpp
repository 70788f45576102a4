#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <trigon/control.hpp>
#include <trigon/error.hpp>

struct sqlite3;
struct sqlite3_stmt;

namespace trigon::store {

class Database;
class LockFile;

/// The Error for what the file holds, as opposed to a failure to reach it.
class Damage : public Error {
 public:
  Damage(const std::filesystem::path& path, std::string_view why);

  /// The message without the file's name.
  std::string cause;
};

/// Bytes to bind as a BLOB.
struct Blob {
  std::string_view bytes;
};

/// A statement being run. It holds the file's read lock until it is done or destroyed.
class Query {
 public:
  template <typename... Values>
  Query(const Database& database, sqlite3_stmt* statement, const Values&... values)
      : database_(database), statement_(statement) {
    (bind(values), ...);
  }

  /// Moves to the next row. False after the last.
  bool next();

  [[nodiscard]] bool is_null(int column) const;
  [[nodiscard]] std::int64_t integer(int column) const;
  /// Of a TEXT or a BLOB. It holds until next().
  [[nodiscard]] std::string_view bytes(int column) const;
  [[nodiscard]] std::optional<std::string> optional_text(int column) const;

 private:
  struct Reset {
    void operator()(sqlite3_stmt* statement) const;
  };

  void bind(std::int64_t value);
  void bind(std::string_view text);
  void bind(const std::string& text) { bind(std::string_view(text)); }
  void bind(Blob blob);
  void bind(const std::optional<std::string>& text);

  const Database& database_;
  std::unique_ptr<sqlite3_stmt, Reset> statement_;
  int bound_ = 0;
};

/// One connection to SQLite. Every failure is thrown as an Error that names the file.
class Database {
 public:
  /// Opens the file, and reads nothing of it yet.
  Database(std::filesystem::path path, bool create, const Control& control);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  /// Statements run only between these two. They do nothing but on a disk without locks, since elsewhere
  /// SQLite locks the file itself.
  void lock();
  void unlock() noexcept;
  /// From now on, reads what it can of a file that is shorter than its header says, and writes nothing.
  void tolerate_damage();

  /// `sql` is a string literal, which is compiled once. Values are always bound, never spliced in.
  template <typename... Values>
  Query query(const char* sql, const Values&... values) {
    return Query(*this, compiled(sql), values...);
  }
  /// Runs a statement that returns no rows, and returns how many it changed.
  template <typename... Values>
  std::int64_t run(const char* sql, const Values&... values) {
    query(sql, values...).next();
    return changes();
  }
  /// The first column of the first row, if there is one.
  template <typename... Values>
  std::optional<std::int64_t> integer(const char* sql, const Values&... values) {
    Query rows = query(sql, values...);
    return rows.next() && !rows.is_null(0) ? std::optional(rows.integer(0)) : std::nullopt;
  }
  void run_script(const std::string& sql);
  [[nodiscard]] std::int64_t last_row() const;

  /// The first `count` bytes of the file, or all that it has. It takes no lock and touches nothing.
  [[nodiscard]] std::string header(int count) const;
  /// While this is set, a long statement ends with Stopped when the control stops.
  void set_stoppable(bool stoppable);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[noreturn]] void fail(int code) const;
  [[noreturn]] void fail_as_damaged(std::string_view cause) const;

 private:
  friend class Transaction;

  void connect(bool create, const char* file_system);
  [[nodiscard]] bool disk_has_locks() const;
  sqlite3_stmt* compiled(const char* sql);
  [[nodiscard]] std::int64_t changes() const;
  bool wait_for_lock(int attempts);

  std::filesystem::path path_;
  const Control& control_;
  sqlite3* connection_ = nullptr;
  std::unique_ptr<LockFile> lock_file_;
  std::map<const char*, sqlite3_stmt*> statements_;
  std::chrono::steady_clock::time_point waiting_since_;
};

/// Holds the write lock, and undoes its changes unless they are committed.
class Transaction {
 public:
  explicit Transaction(Database& database);
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction();

  /// When this returns, the changes are on the disk.
  void commit();

 private:
  Database& database_;
};

}  // namespace trigon::store
