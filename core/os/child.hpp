#pragma once

#include "core/os/path.hpp"

#include <chrono>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace shadelab {

/// A program whose standard input and output we hold. It does not outlive this object, or this process.
class ChildProcess {
public:
    /// Another run of this program, unless `program` names one. Throws `std::runtime_error`.
    explicit ChildProcess(std::vector<std::string> arguments, const Path& program = "");
    /// The child finds its input ended, and has a moment to leave.
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Does nothing if the child has ended, which the next read shows.
    void write(std::string_view bytes);
    void write_line(std::string_view line) { write(std::string(line) + '\n'); }

    /// Reads what has come, and returns how much: 0 if the child has ended, nothing if the deadline has passed. Not to
    /// be mixed with `read_line`.
    [[nodiscard]] std::optional<std::size_t> read(std::span<char> buffer,
                                                  std::chrono::steady_clock::time_point deadline);

    /// Empty if the child has ended, or the deadline has passed.
    [[nodiscard]] std::optional<std::string> read_line(std::chrono::steady_clock::time_point deadline);

    /// Ends the child if it still runs. Returns how it ended, as in "Segmentation fault" or "exit status 1".
    std::string stop();

    /// What `stop` returns for a program that could not be loaded, and for one that used up its `ration_process` time.
    [[nodiscard]] static std::string failed_start();
    [[nodiscard]] static std::string out_of_time();

private:
    struct Native;
    std::unique_ptr<Native> native_;
    std::string unread_;
    std::string ending_;
};

} // namespace shadelab
