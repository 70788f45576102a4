#include "file/database.hpp"

#include <algorithm>
#include <cerrno>
#include <new>
#include <system_error>
#include <thread>
#include <utility>

#include <fmt/core.h>
#include <sqlite3.h>

#include <trigon/error.hpp>

#include "file/lock_file.hpp"

namespace trigon::store {
namespace {

/// Our own transactions take well under a second, so a lock held this long is some other program's.
constexpr std::chrono::seconds longest_wait{120};

}  // namespace

Damage::Damage(const std::filesystem::path& path, std::string_view why)
    : Error(fmt::format("the catalog {} is damaged: {}", path.string(), why)), cause(why) {}

void Query::Reset::operator()(sqlite3_stmt* statement) const {
  sqlite3_reset(statement);
  sqlite3_clear_bindings(statement);
}

bool Query::next() {
  const int code = sqlite3_step(statement_.get());
  if (code != SQLITE_ROW && code != SQLITE_DONE) database_.fail(code);
  return code == SQLITE_ROW;
}

bool Query::is_null(int column) const {
  return sqlite3_column_type(statement_.get(), column) == SQLITE_NULL;
}

std::int64_t Query::integer(int column) const {
  return sqlite3_column_int64(statement_.get(), column);
}

std::string_view Query::bytes(int column) const {
  const void* data = sqlite3_column_blob(statement_.get(), column);
  if (data == nullptr) return {};
  return {static_cast<const char*>(data),
          static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column))};
}

std::optional<std::string> Query::optional_text(int column) const {
  return is_null(column) ? std::nullopt : std::optional<std::string>(bytes(column));
}

void Query::bind(std::int64_t value) {
  sqlite3_bind_int64(statement_.get(), ++bound_, value);
}

void Query::bind(std::string_view text) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite's mark for "make a copy"
  const int code = sqlite3_bind_text64(statement_.get(), ++bound_, text.empty() ? "" : text.data(),
                                       text.size(), SQLITE_TRANSIENT, SQLITE_UTF8);
  if (code != SQLITE_OK) database_.fail(code);
}

void Query::bind(Blob blob) {
  const int code = sqlite3_bind_blob64(
      statement_.get(), ++bound_, blob.bytes.empty() ? "" : blob.bytes.data(), blob.bytes.size(), nullptr);
  if (code != SQLITE_OK) database_.fail(code);
}

void Query::bind(const std::optional<std::string>& text) {
  text ? bind(*text) : void(++bound_);
}

Database::Database(std::filesystem::path path, bool create, const Control& control)
    : path_(std::move(path)), control_(control) {
  connect(create, nullptr);
  if (disk_has_locks()) return;
  sqlite3_close(connection_);
  lock_file_ = std::make_unique<LockFile>(path_);
  connect(create, "unix-none");
}

void Database::connect(bool create, const char* file_system) {
  // A reader too asks for write access, to roll back what a killed writer left. The absolute path keeps
  // SQLite from reading a name such as ":memory:" its own way.
  const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (create ? SQLITE_OPEN_CREATE : 0);
  if (sqlite3_open_v2(std::filesystem::absolute(path_).c_str(), &connection_, flags, file_system) !=
      SQLITE_OK) {
    const int cause = sqlite3_system_errno(connection_);
    sqlite3_close(connection_);
    throw Error(fmt::format("cannot open the catalog {}: {}", path_.string(),
                            std::generic_category().message(cause)));
  }
  if (create && sqlite3_db_readonly(connection_, "main") == 1) {
    sqlite3_close(connection_);
    throw Error(fmt::format("cannot write the catalog {}: the file is read-only", path_.string()));
  }
  sqlite3_db_config(connection_, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  sqlite3_db_config(connection_, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  sqlite3_busy_handler(
      connection_,
      [](void* self, int attempts) { return static_cast<Database*>(self)->wait_for_lock(attempts) ? 1 : 0; },
      this);
}

bool Database::disk_has_locks() const {
  sqlite3_file* file = nullptr;
  if (sqlite3_file_control(connection_, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file)) !=
      SQLITE_OK)
    return true;
  // SQLite takes ENOLCK for a lock that is busy, so only errno tells the two apart.
  errno = 0;
  if (file->pMethods->xLock(file, SQLITE_LOCK_SHARED) != SQLITE_OK)
    return errno != ENOLCK && errno != ENOSYS && errno != EOPNOTSUPP && errno != EINVAL;
  file->pMethods->xUnlock(file, SQLITE_LOCK_NONE);
  return true;
}

void Database::lock() {
  for (int attempts = 0; lock_file_ && !lock_file_->try_lock(); ++attempts) {
    if (wait_for_lock(attempts)) continue;
    control_.throw_if_stopped();
    throw Error(fmt::format("the catalog {} is locked by another program; if none is using it, delete {}",
                            path_.string(), lock_file_->path().string()));
  }
}

void Database::unlock() noexcept {
  if (lock_file_) lock_file_->unlock();
}

void Database::tolerate_damage() {
  // This is SQLite's switch for reading such a file. It has no effect in defensive mode.
  sqlite3_db_config(connection_, SQLITE_DBCONFIG_DEFENSIVE, 0, nullptr);
  run_script("PRAGMA query_only = ON; PRAGMA writable_schema = ON");
}

Database::~Database() {
  for (const auto& entry : statements_) sqlite3_finalize(entry.second);
  sqlite3_close(connection_);
}

void Database::run_script(const std::string& sql) {
  if (const int code = sqlite3_exec(connection_, sql.c_str(), nullptr, nullptr, nullptr); code != SQLITE_OK)
    fail(code);
}

std::int64_t Database::last_row() const {
  return sqlite3_last_insert_rowid(connection_);
}

std::int64_t Database::changes() const {
  return sqlite3_changes64(connection_);
}

std::string Database::header(int count) const {
  // Through SQLite's own handle, since closing another would drop every lock that this process has on the
  // file.
  sqlite3_file* file = nullptr;
  sqlite3_int64 size = 0;
  int code = sqlite3_file_control(connection_, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  if (code == SQLITE_OK) code = file->pMethods->xFileSize(file, &size);
  std::error_code ignored;
  // SQLite reports a file of one byte as empty, and would overwrite it.
  if (size == 0 && std::filesystem::file_size(path_, ignored) == 1) size = 1;
  std::string bytes(std::min<sqlite3_int64>(size, count), '\0');
  if (code == SQLITE_OK && size > 0)
    code = file->pMethods->xRead(file, bytes.data(), static_cast<int>(bytes.size()), 0);
  // Another process may just have rolled back the file's creation.
  if (code == SQLITE_IOERR_SHORT_READ) return {};
  if (code != SQLITE_OK) fail(code);
  return bytes;
}

void Database::set_stoppable(bool stoppable) {
  constexpr int steps_between_checks = 10000;
  int (*const stopped)(void*) = [](void* self) {
    return static_cast<Database*>(self)->control_.stopped() ? 1 : 0;
  };
  sqlite3_progress_handler(connection_, steps_between_checks, stoppable ? stopped : nullptr, this);
}

void Database::fail(int code) const {
  const std::string name = path_.string();
  switch (code & 0xff) {
    case SQLITE_NOMEM:
      throw std::bad_alloc();
    case SQLITE_INTERRUPT:
      throw Stopped();
    case SQLITE_BUSY:
      control_.throw_if_stopped();
      throw Error(fmt::format("the catalog {} is locked by another program", name));
    case SQLITE_ERROR:
    case SQLITE_CONSTRAINT:
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
      fail_as_damaged(sqlite3_errmsg(connection_));
    default:
      const int cause = (code & 0xff) == SQLITE_IOERR ? sqlite3_system_errno(connection_) : 0;
      throw Error(fmt::format("cannot use the catalog {}: {}{}", name, sqlite3_errstr(code),
                              cause == 0 ? "" : " (" + std::generic_category().message(cause) + ")"));
  }
}

void Database::fail_as_damaged(std::string_view cause) const {
  throw Damage(path_, cause);
}

sqlite3_stmt* Database::compiled(const char* sql) {
  sqlite3_stmt*& statement = statements_[sql];
  if (statement == nullptr) {
    const int code = sqlite3_prepare_v3(connection_, sql, -1, SQLITE_PREPARE_PERSISTENT, &statement, nullptr);
    if (code != SQLITE_OK) fail(code);
  }
  return statement;
}

bool Database::wait_for_lock(int attempts) {
  const auto now = std::chrono::steady_clock::now();
  if (attempts == 0) waiting_since_ = now;
  // A stopped run still gets a moment to commit what it has finished.
  const auto waited = now - waiting_since_;
  if (waited > longest_wait || (waited > std::chrono::milliseconds(300) && control_.stopped())) return false;
  std::this_thread::sleep_for(std::chrono::milliseconds(std::min(attempts + 1, 5)));
  return true;
}

Transaction::Transaction(Database& database) : database_(database) {
  database_.run("BEGIN IMMEDIATE");
}

Transaction::~Transaction() {
  // If this fails too, the journal stays, and the next to open the file rolls back.
  if (sqlite3_get_autocommit(database_.connection_) == 0)
    sqlite3_exec(database_.connection_, "ROLLBACK", nullptr, nullptr, nullptr);
}

void Transaction::commit() {
  database_.run("COMMIT");
}

}  // namespace trigon::store
