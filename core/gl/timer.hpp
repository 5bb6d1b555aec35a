#pragma once

#include "core/gl/handle.hpp"

#include <vector>

namespace shadelab::gl {

/// Adds up the time that the driver spends between each `start` and `stop`.
class Timer {
public:
    void start();
    void stop();
    /// Waits for the driver.
    [[nodiscard]] double milliseconds() const;

private:
    std::vector<Handle> stamps_;
};

} // namespace shadelab::gl
