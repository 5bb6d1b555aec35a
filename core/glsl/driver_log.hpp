#pragma once

#include "core/glsl/lower.hpp"

namespace shadelab {

struct LogEntry {
    int line = 0; ///< In the text that the driver was given; 0 if it names none.
    Severity severity = Severity::error;
    std::string message;

    bool operator==(const LogEntry&) const = default;
};

/// Reads the logs of Mesa, NVIDIA, AMD, Intel, Apple and ANGLE. A line in no known shape is kept whole, as an error if
/// the step `failed` and else as a warning.
[[nodiscard]] std::vector<LogEntry> parse_driver_log(std::string_view log, bool failed);

/// The compile log's entries at the places where the user wrote them. `lines` is from the `DriverText`.
[[nodiscard]] Problems compile_problems(const ShaderText& shader, std::span<const Origin> lines,
                                        std::span<const LogEntry> log);

/// Link logs have no lines, so each entry goes to where the name that it quotes first stands.
[[nodiscard]] Problems link_problems(std::span<const ShaderText> stages, std::span<const LogEntry> log);

} // namespace shadelab
