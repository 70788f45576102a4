#include "symmetry/nauty_turn.hpp"

#include <future>

#include <catch2/catch.hpp>

#include <trigon/error.hpp>

namespace trigon::test {

TEST_CASE("threads take turns at a nauty that is not thread-safe, and can be stopped while they wait") {
  const auto try_for = [](double seconds) {
    return std::async(std::launch::async, [seconds] {
      Control control;
      control.set_timeout(Control::Seconds(seconds));
      return labelling::wait_for_nauty(control).owns_lock();
    });
  };
  std::unique_lock turn = labelling::wait_for_nauty(Control{});
  std::future<bool> patient = try_for(600);
  CHECK_THROWS_AS(try_for(0.03).get(), Stopped);
  turn.unlock();
  CHECK(patient.get());
}

}  // namespace trigon::test
