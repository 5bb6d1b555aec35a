#include "core/files/encoding_hint.hpp"

#include "core/base/legacy_encoding.hpp"
#include "core/base/strings.hpp"
#include "core/files/host_file.hpp"
#include "core/os/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace shadelab {
namespace {

/// Enough for every shader and preset, and for the part of an OBJ file that has words in it.
constexpr std::uint64_t most_sampled_bytes = 16U << 20U;

constexpr std::string_view advice = "save it as UTF-8";

struct Suspect {
    std::string_view encoding;
    std::vector<bool> foreign_lines;
};

std::optional<Suspect> examine(const Path& path) {
    std::string bytes;
    try {
        const InputFile file(path, mesh_limit);
        bytes.resize(std::min(file.size(), most_sampled_bytes));
        bytes.resize(file.read(0, bytes));
    } catch (const InputError&) {
        return std::nullopt;
    }
    const std::optional<std::string_view> encoding = guess_legacy_encoding(bytes);
    if (!encoding) return std::nullopt;
    Suspect suspect{*encoding};
    const auto is_foreign = [](unsigned char byte) { return byte >= 0x80 || byte == 0 || byte == 0x1B; };
    for (const std::string_view line : split(bytes, contains(bytes, "\n") ? '\n' : '\r'))
        suspect.foreign_lines.push_back(std::ranges::any_of(line, is_foreign));
    return suspect;
}

} // namespace

void add_encoding_hints(Problems& problems) {
    std::map<Path, std::optional<Suspect>> files;
    for (Problem& problem : problems) {
        if (problem.line < 1 || !is_absolute(problem.file) || contains(problem.message, advice)) continue;
        if (!files.contains(problem.file)) files[problem.file] = examine(host_of(problem.file));
        const std::optional<Suspect>& suspect = files[problem.file];
        if (suspect && problem.line <= std::ssize(suspect->foreign_lines) && suspect->foreign_lines[problem.line - 1])
            problem.message += fmt::format("; the likely cause is the file's encoding, which looks like {}: {}",
                                           suspect->encoding, advice);
    }
}

Problem with_encoding_hint(Problem problem) {
    Problems one{std::move(problem)};
    add_encoding_hints(one);
    return one[0];
}

} // namespace shadelab
