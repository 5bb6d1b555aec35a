#pragma once

#include <glm/vec2.hpp>

#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace shadelab {

inline constexpr int exit_done = 0;
inline constexpr int exit_bad_input = 1;
inline constexpr int exit_bad_usage = 2;

/// The command line is at fault in a way that only shows once the scene is open.
struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

enum class Subcommand { window, render, check, diff, probe, mark, save, presets };

/// One number of the preset, running from `from` to `to` over the frames.
struct Sweep {
    std::string pointer;
    double from = 0, to = 0;
};

struct Options {
    Subcommand subcommand = Subcommand::window;
    std::vector<std::string> files;
    std::vector<std::string> assignments;
    bool four_ways = false;
    std::string output;
    bool json = false;

    glm::ivec2 size{1280, 720};
    int samples = 4;
    std::optional<int> view; ///< From 1.
    std::string pass;
    std::optional<float> time;

    std::optional<int> frames;
    float frames_per_second = 30;
    std::optional<Sweep> sweep;

    std::optional<glm::ivec2> views;
    std::optional<double> max_rmse;

    glm::ivec2 pixel{0};
    std::string variable;

    std::vector<std::string> answers;
    double timeout = 30;    ///< Seconds for one answer.
    bool is_worker = false; ///< See marking.hpp.
};

/// The options, or else the exit status after help, the version or a usage error has been printed.
[[nodiscard]] std::variant<Options, int> parse_command_line(const std::vector<std::string>& arguments,
                                                            const std::string& version);

} // namespace shadelab
