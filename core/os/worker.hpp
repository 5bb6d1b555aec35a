#pragma once

#include "core/os/descriptor.hpp"

#include <cstdint>
#include <span>

// For a program that runs as a `ChildProcess`.

namespace shadelab {

/// Takes over standard input and output, so that what a library prints goes nowhere. The process ends if its parent
/// stops listening.
class ParentChannel {
public:
    ParentChannel();

    void read(std::span<char> bytes) const;
    void write(std::span<const char> bytes) const;

private:
    Descriptor input_, output_;
};

/// From now on, the system ends this process after so much processor time, and refuses it more than so much further
/// memory. It leaves no core file.
void ration_process(std::uint64_t seconds, std::uint64_t bytes);

} // namespace shadelab
