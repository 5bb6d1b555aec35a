#pragma once

#include <string>

namespace shadelab::test {

/// While it lives, it notes each shader that the driver accepts. Mesa lets through much that other drivers refuse.
class StrictDriver {
public:
    StrictDriver();
    ~StrictDriver();
    StrictDriver(const StrictDriver&) = delete;
    StrictDriver& operator=(const StrictDriver&) = delete;

    /// What Khronos's reference compiler has against the shaders since the last call. Empty if they are valid.
    [[nodiscard]] static std::string objections();
};

} // namespace shadelab::test
