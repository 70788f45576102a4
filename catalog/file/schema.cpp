#include "file/schema.hpp"

#include <mutex>

#include <fmt/core.h>

#include <trigon/error.hpp>
#include <trigon/isomorphism.hpp>

namespace trigon::store {
namespace {

/// "TRIG", in the file's header.
constexpr std::int64_t application_id = 0x54524947;
constexpr std::int64_t format_version = 2;

// docs/catalog.md describes the tables. Any change needs a new format_version.

constexpr std::string_view tables_of_version_1 = R"(
CREATE TABLE meta (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE origins (
  id INTEGER PRIMARY KEY,
  method TEXT NOT NULL,
  seed TEXT,
  file TEXT,
  version TEXT NOT NULL);
CREATE INDEX origins_by_value ON origins (method, seed, file);
CREATE TABLE types (
  id INTEGER PRIMARY KEY,
  points INTEGER NOT NULL,
  type TEXT NOT NULL,
  designs INTEGER NOT NULL DEFAULT 0,
  UNIQUE (points, type));
CREATE TABLE designs (
  id INTEGER PRIMARY KEY,
  type_id INTEGER NOT NULL REFERENCES types,
  origin_id INTEGER NOT NULL REFERENCES origins,
  fingerprint INTEGER NOT NULL,
  key TEXT,
  automorphisms TEXT,
  blocks BLOB NOT NULL,
  UNIQUE (type_id, fingerprint, key));
CREATE INDEX designs_by_type ON designs (type_id);
CREATE TRIGGER design_added AFTER INSERT ON designs
  BEGIN UPDATE types SET designs = designs + 1 WHERE id = new.type_id; END;
CREATE TRIGGER design_removed AFTER DELETE ON designs
  BEGIN UPDATE types SET designs = designs - 1 WHERE id = old.type_id; END;
CREATE TABLE certificates (
  type_id INTEGER PRIMARY KEY REFERENCES types,
  origin_id INTEGER NOT NULL REFERENCES origins,
  verdict TEXT NOT NULL);
CREATE TABLE classifications (
  type_id INTEGER NOT NULL REFERENCES types,
  origin_id INTEGER NOT NULL REFERENCES origins,
  version TEXT NOT NULL,
  shards INTEGER NOT NULL,
  shard INTEGER NOT NULL,
  classes INTEGER NOT NULL,
  PRIMARY KEY (type_id, version, shards, shard)) WITHOUT ROWID;
CREATE TABLE arrangements (
  id INTEGER PRIMARY KEY,
  type_id INTEGER NOT NULL REFERENCES types,
  origin_id INTEGER NOT NULL REFERENCES origins,
  path_order TEXT NOT NULL,
  adms INTEGER NOT NULL,
  digest TEXT NOT NULL,
  grooming TEXT NOT NULL,
  UNIQUE (type_id, path_order, adms, digest));
CREATE VIEW entries AS
  SELECT id, points, type, designs,
    (SELECT count(*) FROM arrangements WHERE type_id = types.id) AS arrangements,
    EXISTS (SELECT 1 FROM certificates WHERE type_id = types.id) AS refuted,
    EXISTS (SELECT 1 FROM classifications WHERE type_id = types.id GROUP BY version, shards
            HAVING count(*) = shards AND sum(classes) = types.designs) AS complete
  FROM types;
)";

/// These are terse so that the whole schema stays on the first page of the file. On any other it would be one
/// more thing whose loss leaves nothing to salvage.
constexpr std::string_view tables_of_version_2 =
    "CREATE TABLE graphs(id INTEGER PRIMARY KEY,fingerprint,points,edges);"
    "CREATE INDEX graph_index ON graphs(fingerprint);"
    "CREATE TABLE questions(id INTEGER PRIMARY KEY,points,type,graph_id,block_size,lambda,role,"
    "UNIQUE(points,type,graph_id,block_size,lambda,role));"
    "CREATE TABLE answers(id INTEGER PRIMARY KEY,question_id,origin_id,simple,size,key,automorphisms,blocks,"
    "UNIQUE(question_id,size,key));"
    "CREATE INDEX answer_index ON answers(question_id,size);"
    "CREATE TABLE proofs(id INTEGER PRIMARY KEY,question_id,origin_id,simple,bound,certificate,"
    "UNIQUE(question_id,simple));"
    "CREATE TABLE surveys(question_id,simple,size,version,job,shards,shard,origin_id,classes,"
    "PRIMARY KEY(question_id,simple,size,version,job,shards,shard))WITHOUT ROWID;";

void require_ours(const Database& database, std::int64_t application, std::int64_t format) {
  const std::string name = database.path().string();
  if (application != application_id) {
    throw Error(fmt::format("{} is an SQLite file, but not a trigon catalog; it is left as it is", name));
  }
  if (format > format_version) {
    throw Error(
        fmt::format("the catalog {} has format version {}, which is newer than this program's {}; it needs a "
                    "newer trigon",
                    name, format, format_version));
  }
  if (format < 1) database.fail_as_damaged(fmt::format("it has the unknown format version {}", format));
}

constexpr int header_size = 100;

std::int64_t big_endian(std::string_view bytes) {
  std::int64_t value = 0;
  for (const char byte : bytes) value = value * 256 + static_cast<unsigned char>(byte);
  return value;
}

/// Reads the header before SQLite does, which might recover or checkpoint a file that is not ours.
void inspect_header(const Database& database) {
  const std::string header = database.header(header_size);
  if (header.empty()) return;
  if (!header.starts_with(std::string_view("SQLite format 3\0", 16))) {
    throw Error(fmt::format("{} is not a trigon catalog, or its start is damaged; it is left as it is",
                            database.path().string()));
  }
  if (header.size() < header_size) database.fail_as_damaged("it is cut short");
  require_ours(database, big_endian(header.substr(68, 4)), big_endian(header.substr(60, 4)));
}

bool is_blank(Database& database) {
  return database.integer("SELECT count(*) FROM sqlite_schema") == 0 &&
         database.integer("PRAGMA application_id") == 0;
}

void create_tables(Database& database) {
  Transaction transaction(database);
  if (!is_blank(database)) return;  // Another process came first.
  database.run_script(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = 1; {}", application_id,
                                  tables_of_version_1));
  upgrade(database);
  database.run("INSERT INTO meta VALUES ('canonical_version', ?)", std::int64_t{canonical_version});
  transaction.commit();
}

/// False if there is nothing at `path`.
bool prepare_path(const std::filesystem::path& path, bool writing) {
  if (path.empty()) throw Error("the path of the catalog is empty");
  std::error_code error;
  const std::filesystem::file_status status = std::filesystem::status(path, error);
  if (std::filesystem::is_regular_file(status)) return true;
  if (std::filesystem::exists(status))
    throw Error(fmt::format("the catalog {} is not a regular file", path.string()));
  if (status.type() == std::filesystem::file_type::not_found) {
    error.clear();
    if (writing && path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);
  }
  if (error) throw Error(fmt::format("cannot open the catalog {}: {}", path.string(), error.message()));
  return false;
}

/// False if there is only reading to do and nothing to read.
bool make_ready(Database& database, bool writing) {
  // The rollback journal, unlike a write-ahead log, works on a cluster's shared disk, and lets readers create
  // no file.
  database.run_script(writing ? "PRAGMA synchronous = EXTRA; PRAGMA cache_size = -65536"
                              : "PRAGMA query_only = ON");
  if (is_blank(database)) {
    if (!writing) return false;
    create_tables(database);
  }
  require_ours(database, database.integer("PRAGMA application_id").value_or(0),
               database.integer("PRAGMA user_version").value_or(0));
  require_whole(database);
  const std::optional<std::int64_t> keys =
      database.integer("SELECT value FROM meta WHERE name = 'canonical_version'");
  if (!keys) database.fail_as_damaged("it does not give the version of its keys");
  if (*keys != canonical_version) {
    throw Error(fmt::format(
        "the catalog {} has keys of version {}, and this program makes version {}; it needs a newer trigon",
        database.path().string(), *keys, canonical_version));
  }
  // Damage shows when a page is read. A file that takes only a moment to read is looked over first.
  const std::uintmax_t most_bytes = std::uintmax_t{writing ? 64U : 2U} << 20;
  if (std::filesystem::file_size(database.path()) <= most_bytes) require_sound(database, false);
  return true;
}

}  // namespace

std::unique_ptr<Database> open_database(const std::filesystem::path& path, Catalog::Access access,
                                        const Control& control) {
  const bool writing = access == Catalog::Access::write;
  if (!prepare_path(path, writing) && !writing) return nullptr;
  auto database = std::make_unique<Database>(path, writing, control);
  std::unique_lock lock(*database);
  inspect_header(*database);
  bool has_tables = false;
  if (access == Catalog::Access::salvage) {
    // Keys are not copied from such a catalog, so their version does not matter.
    database->tolerate_damage();
    has_tables = !is_blank(*database);
  } else {
    try {
      has_tables = make_ready(*database, writing);
    } catch (const Damage& damage) {
      database->fail_as_damaged(damage.cause +
                                "; it is left as it is, and \"trigon catalog merge\" can copy "
                                "what is intact into a new catalog");
    }
  }
  lock.unlock();
  if (!has_tables) return nullptr;
  return database;
}

bool is_upgraded(Database& database) {
  const std::int64_t format = database.integer("PRAGMA user_version").value_or(0);
  require_ours(database, application_id, format);
  return format == format_version;
}

void upgrade(Database& database) {
  if (is_upgraded(database)) return;
  database.run_script(fmt::format("{} PRAGMA user_version = {}", tables_of_version_2, format_version));
}

bool has_groomings(Database& database) {
  return is_upgraded(database) && database.integer("SELECT 1 FROM sqlite_schema WHERE name = 'groomings'");
}

void make_room_for_groomings(Database& database) {
  upgrade(database);
  // The first page has no room left for an index, and the table has just one row for each problem.
  database.run_script(
      "CREATE TABLE IF NOT EXISTS groomings(id INTEGER PRIMARY KEY,"
      "origin_id,topology,factor,nodes,adms,bound,wavelengths,proof)");
}

void require_whole(Database& database) {
  // An unfinished query holds the read lock, so that no writer changes the length meanwhile.
  Query reading = database.query("SELECT 1 FROM sqlite_schema");
  reading.next();
  const std::string header = database.header(header_size);
  if (header.size() < header_size) database.fail_as_damaged("it is cut short");
  const std::int64_t page_size = big_endian(header.substr(16, 2));
  const std::int64_t length = (page_size == 1 ? 65536 : page_size) * big_endian(header.substr(28, 4));
  const std::int64_t missing =
      length - static_cast<std::int64_t>(std::filesystem::file_size(database.path()));
  if (missing > 0)
    database.fail_as_damaged(fmt::format("it is cut short by {} of its {} bytes", missing, length));
}

void require_sound(Database& database, bool indexes) {
  Query result = database.query(indexes ? "PRAGMA integrity_check(1)" : "PRAGMA quick_check(1)");
  if (!result.next() || result.bytes(0) == "ok") return;
  const std::string_view cause = result.bytes(0);
  database.fail_as_damaged(cause.substr(cause.rfind('\n') + 1));
}

}  // namespace trigon::store
