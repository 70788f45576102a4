#pragma once

#include <trigon/jobs.hpp>

namespace trigon::jobs {

/// The members by which a summary names its job.
JsonLine members_of(const Identity& job);

}  // namespace trigon::jobs
