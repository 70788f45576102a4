#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <trigon/big_int.hpp>
#include <trigon/catalog_grooming.hpp>
#include <trigon/control.hpp>
#include <trigon/design.hpp>
#include <trigon/general.hpp>
#include <trigon/grooming.hpp>
#include <trigon/shard.hpp>
#include <trigon/verdict.hpp>
#include <trigon/version.hpp>

namespace trigon {

/// Where an item came from.
struct Origin {
  /// Such as "climb", "classify" or "import".
  std::string method;
  std::optional<std::uint64_t> seed{};
  /// For an import, the file.
  std::string file{};
  std::string program_version{version()};

  friend bool operator==(const Origin&, const Origin&) = default;
};

struct CatalogDesign {
  Design design;
  /// The order of its automorphism group, where that has been computed.
  std::optional<BigInt> automorphisms{};
};

/// A finished classification of a type under no constraints, or one finished shard of it.
struct CatalogClassification {
  GroupType type;
  std::uint64_t classes = 0;
  Shard shard{};
};

struct GeneralCatalogDesign {
  GeneralDesign design;
  /// The order of its full automorphism group, where that has been computed.
  std::optional<BigInt> automorphisms{};
};

/// No packing that answers the question has more blocks, or no covering fewer.
struct CatalogBound {
  Question question;
  std::int64_t blocks = 0;

  friend bool operator==(const CatalogBound&, const CatalogBound&) = default;
};

/// The design's bound, unless it may rest on given blocks or a prescribed group.
std::optional<CatalogBound> storable_bound(const GeneralDesign& design);

/// A finished classify_general() with no given blocks or group, or one finished shard of it.
struct GeneralCatalogClassification {
  Question question;
  std::uint64_t classes = 0;
  Shard shard{};
  /// The blocks in each of the packings or coverings.
  std::optional<std::int64_t> optimum{};
  /// Shards add up only if this agrees. If empty, it is made from the question as it is written.
  std::string job{};
};

/// Items of one origin, to be stored together.
struct CatalogBatch {
  Origin origin;
  std::vector<CatalogDesign> designs{};
  /// Verdicts of Status::none, under no constraints.
  std::vector<Verdict> certificates{};
  /// Groomings that are arrangements of their `type`.
  std::vector<Grooming> arrangements{};
  /// They count only once the catalog holds that many classes.
  std::vector<CatalogClassification> classifications{};
  /// Designs on up to this many points get their automorphism groups computed. Others do only when their
  /// fingerprints collide.
  int compute_groups_up_to = 0;
  /// Their given blocks and prescribed groups are not kept. Each one's storable_bound() is. A packing or
  /// covering that is exact is stored as a decomposition, and a graph that is a type as that type. Rounds
  /// are part of a design, and only a decomposition may have them.
  std::vector<GeneralCatalogDesign> general_designs{};
  /// These three have no given blocks or group. What rests on `simple` is kept for simple designs alone.
  std::vector<GeneralVerdict> general_certificates{};
  std::vector<CatalogBound> bounds{};
  std::vector<GeneralCatalogClassification> general_classifications{};
  /// Each supersedes a stored one with more ADMs, and its proof one of a lower bound. Its own claims are not
  /// kept.
  std::vector<CatalogGrooming> groomings{};
};

/// What has been committed.
struct CatalogTally {
  std::uint64_t designs = 0;
  std::uint64_t certificates = 0;
  std::uint64_t arrangements = 0;
  /// Items that were there already. A design is if an isomorph of it is.
  std::uint64_t known = 0;
  /// Certificates of exhaustion, and bounds, that the verifier could not confirm within its budget. They are
  /// not stored.
  std::uint64_t unproved = 0;
  /// Items of a merged catalog that did not verify or could not be read. Damage may hide more.
  std::uint64_t left = 0;
  /// Bounds on packings, coverings and groomings that are better than counting gives, and than those stored
  /// before.
  std::uint64_t bounds = 0;
  /// Groomings that are the first for their problem, or better than the one before.
  std::uint64_t groomings = 0;
};

/// What the catalog holds of one type.
struct CatalogEntry {
  /// Largest groups first.
  GroupType type;
  std::uint64_t designs = 0;
  std::uint64_t arrangements = 0;
  /// A certificate shows that there is no design.
  bool refuted = false;
  /// Every isomorphism class is here.
  bool complete = false;
};

/// What the catalog holds of one question.
struct GeneralCatalogEntry {
  /// A type has its largest groups first, and a graph is labelled as it was first stored.
  Question question;
  std::uint64_t designs = 0;
  /// Only triples at index 1 have any.
  std::uint64_t arrangements = 0;
  bool refuted = false;
  /// Every isomorphism class is here, or every class of optimal packings or coverings.
  bool complete = false;
  /// The blocks in the best packing or covering here, and the best bound on them.
  std::optional<std::int64_t> best{};
  std::optional<std::int64_t> bound{};
};

struct CatalogCheck {
  std::uint64_t designs = 0;
  /// Stored bounds count among these.
  std::uint64_t certificates = 0;
  std::uint64_t arrangements = 0;
  std::uint64_t faults = 0;
  std::uint64_t groomings = 0;
};

/// Designs, one for each isomorphism class, with certificates and groomings, in one SQLite file. All is
/// verified on the way in and again on the way out. A damaged, foreign or newer file makes any function throw
/// Error. Threads may share a Catalog, and processes a file. A file of format version 1 is upgraded by the
/// first add() of an item that it cannot hold.
class Catalog {
 public:
  enum class Access : std::uint8_t {
    /// Creates nothing. A file that does not exist is an empty catalog.
    read,
    /// Creates the file and its folder if need be.
    write,
    /// As `read`, but a damaged file opens too, as the source of a merge().
    salvage
  };

  /// $TRIGON_CATALOG, or else trigon/catalog.sqlite in the XDG data folder. Throws Error if there is neither.
  static std::filesystem::path default_path();

  /// `control` may be null, and else must outlive the catalog. It sets the threads, and ends long work and
  /// waits for other processes by throwing Stopped.
  Catalog(const std::filesystem::path& path, Access access, const Control* control = nullptr);
  Catalog(Catalog&&) noexcept;
  Catalog& operator=(Catalog&&) noexcept;
  ~Catalog();

  /// Stores what is new. Throws Error, storing nothing, if an item is invalid. `tally` grows at each commit,
  /// so it is true after an exception too. Small designs are stored even after the control has stopped.
  void add(CatalogBatch batch, CatalogTally& tally);
  /// Adds all that `other` holds. Throws Error at the first damage to it.
  void merge(const Catalog& other, CatalogTally& tally);
  /// Adds each item of `other` that can be read and still verifies, and tells `report` of the damage and of
  /// what it leaves.
  void merge(const Catalog& other, CatalogTally& tally,
             const std::function<void(const std::string&)>& report);

  /// The first design stored. Its groups are runs in the order of `type`, and its blocks are sorted.
  [[nodiscard]] std::optional<CatalogDesign> design(const GroupType& type) const;
  /// Each design of the type in that form, oldest first, until `visit` returns false.
  void designs(const GroupType& type, const std::function<bool(CatalogDesign&&)>& visit) const;
  [[nodiscard]] std::optional<Verdict> certificate(const GroupType& type) const;
  /// Each arrangement of the groups in this very order, fewest ADMs first, until `visit` returns false.
  /// A stored one that does not verify is passed over, and throws Error once the others are visited.
  void arrangements(const GroupType& type, const std::function<bool(Grooming&&)>& visit) const;

  [[nodiscard]] std::optional<CatalogEntry> entry(const GroupType& type) const;
  /// Each type with `least_points` to `most_points` points, by increasing number of points.
  void entries(const std::function<void(CatalogEntry&&)>& visit, int least_points = 1,
               int most_points = max_points) const;

  // These take any question, triples at index 1 too, and find a graph under any labelling. Each throws Error
  // if the question is not well formed, or has given blocks or a prescribed group.

  /// The best packing or covering, and of equals the first stored. It answers `question`, on its points, with
  /// sorted blocks. A packing or covering has the best bound that the verifier confirms.
  [[nodiscard]] std::optional<GeneralCatalogDesign> general_design(const Question& question) const;
  /// Each design in that form and order, until `visit` returns false.
  void general_designs(const Question& question,
                       const std::function<bool(GeneralCatalogDesign&&)>& visit) const;
  [[nodiscard]] std::optional<GeneralVerdict> general_certificate(const Question& question) const;
  [[nodiscard]] std::optional<GeneralCatalogEntry> general_entry(const Question& question) const;
  /// Each stored question that entries() does not give, by increasing number of points. One with `simple` or
  /// `avoid` is among them if it has a certificate, bound or classification of its own.
  void general_entries(const std::function<void(GeneralCatalogEntry&&)>& visit) const;

  /// The best grooming of all-to-all traffic here, with the best bound that the verifier confirms.
  [[nodiscard]] std::optional<CatalogGrooming> grooming(Topology topology, int nodes, int factor) const;
  /// By topology, factor and nodes. Nothing is verified.
  [[nodiscard]] std::vector<CatalogGroomingEntry> grooming_entries() const;

  /// Verifies every row, and tells `report` of each fault.
  CatalogCheck check(const std::function<void(const std::string&)>& report) const;

  struct State;

 private:
  std::unique_ptr<State> state_;
};

}  // namespace trigon
