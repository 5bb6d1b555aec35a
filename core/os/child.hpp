#pragma once

#include "core/os/descriptor.hpp"

#include <chrono>
#include <optional>
#include <string_view>
#include <vector>

namespace shadelab {

/// Another run of this program, whose standard input and output carry lines of text. It does not outlive this object,
/// or this process.
class ChildProcess {
public:
    /// Throws `std::runtime_error`.
    explicit ChildProcess(std::vector<std::string> arguments);
    /// The child finds its input ended, and has a moment to leave.
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Does nothing if the child has ended, which the next read shows.
    void write_line(std::string_view line);

    /// Empty if the child has ended, or the deadline has passed.
    [[nodiscard]] std::optional<std::string> read_line(std::chrono::steady_clock::time_point deadline);

    /// Ends the child if it still runs. Returns how it ended, as in "Segmentation fault" or "exit status 1".
    std::string stop();

private:
    std::optional<Descriptor> channel_;
    int id_ = -1;
    std::string unread_;
    std::string ending_;
};

} // namespace shadelab
