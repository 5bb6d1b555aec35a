#include "core/files/shader_search.hpp"

#include "core/base/problem.hpp"
#include "core/base/strings.hpp"
#include "core/extract/hosted.hpp"
#include "core/files/file_kind.hpp"
#include "core/files/host_file.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"

#include <algorithm>
#include <deque>

namespace shadelab {
namespace {

using extract::StageKind;

constexpr std::size_t most_files = 20'000;
constexpr std::uint64_t most_bytes = 256U << 20U;

StageKind stage_of(FileKind kind) {
    if (kind == FileKind::vertex) return StageKind::vertex;
    if (kind == FileKind::tess_control) return StageKind::tess_control;
    if (kind == FileKind::tess_evaluation) return StageKind::tess_evaluation;
    if (kind == FileKind::geometry) return StageKind::geometry;
    return kind == FileKind::fragment ? StageKind::fragment : StageKind::unknown;
}

void add_hosted(FileShaders& found, std::string_view text) {
    const char* counted = text.data();
    int line = 1;
    for (const extract::HostedShader& shader : extract::find_hosted(text, found.path)) {
        const char* const start = shader.piece.start;
        line +=
            static_cast<int>(start >= counted ? std::count(counted, start, '\n') : -std::count(start, counted, '\n'));
        counted = start;
        for (const StageKind stage : shader.stages) {
            found.singles.push_back({"", shader.key, stage, extract::read_clues(shader.piece.traced.text)});
            found.places.push_back({hosted_id(found.path, shader.key), line});
        }
        if (found.singles.size() > most_found_shaders)
            throw InputError(found.path, "it passes the limit of 2000 shaders");
    }
}

void add_whole(FileShaders& found, std::string_view text) {
    const FileKind kind = kind_of_file(found.path);
    const extract::Clues clues = extract::read_clues(text);
    const auto uses = [&](const char* word) { return clues.words.contains(word); };
    std::set<StageKind> stages{stage_of(kind)};
    // Some give both stages the extension that their editor colours.
    if (kind == FileKind::vertex && !uses("gl_Position") &&
        stage_by_name(file_stem(found.path) + ".glsl") == FileKind::fragment)
        stages = {StageKind::fragment};
    if (stage_of(kind) == StageKind::unknown) {
        const bool is_glsl = kind == FileKind::glsl;
        found.is_model = uses("reflection") && !uses("main") && !uses("mainImage") && (is_glsl || uses("Terms"));
        if (found.is_model || (!is_glsl && (!clues.is_glsl || clues.mains.empty()))) return;
        // Only the name of a .glsl file comes before its content.
        stages = extract::stages_of(text, is_glsl ? stage_of(stage_by_name(found.path)) : StageKind::unknown,
                                    is_glsl ? "" : file_name(found.path));
    }
    for (const StageKind stage : stages) {
        found.singles.push_back({"", file_stem(found.path), stage, clues});
        found.places.push_back({found.path});
    }
}

bool may_hold_shaders(const FolderEntry& entry) {
    const FileKind kind = kind_of_file("./" + entry.name);
    const bool is_text = kind == FileKind::unknown || kind == FileKind::glsl || stage_of(kind) != StageKind::unknown;
    return is_text && entry.size > 0 && entry.size <= shader_limit.bytes && !entry.name.ends_with('~') &&
           !extract::is_among(file_extension(entry.name), ".md .rst .pdf .bak .orig");
}

/// An include has no main(), and is no stage whatever it is called.
bool has_stages(const FileShaders& file) {
    return std::ranges::any_of(file.singles, [](const extract::Single& single) { return !single.clues.mains.empty(); });
}

} // namespace

FileShaders shaders_in_file(const Path& path) {
    FileShaders found{path};
    const std::string text = read_text_file(path, shader_limit).text;
    if (contains(text, "main")) add_hosted(found, text);
    if (found.singles.empty()) add_whole(found, text);
    return found;
}

std::vector<FileShaders> shaders_in_folder(const Path& folder, Progress& progress) {
    std::vector<FileShaders> files;
    std::set<Path> seen{folder};
    std::size_t entries = 0;
    std::size_t shaders = 0;
    std::uint64_t bytes = 0;
    const auto passing_over = [](const auto& read) {
        try {
            return read();
        } catch (const InputError&) {
            return decltype(read())();
        }
    };
    for (std::deque<Path> rest{folder}; !rest.empty(); rest.pop_front())
        for (const FolderEntry& entry :
             entries == 0 ? list_folder(folder) : passing_over([&] { return list_folder(rest[0]); })) {
            progress.report(static_cast<float>(seen.size() - rest.size()) / static_cast<float>(seen.size()));
            if (++entries > most_files || bytes > most_bytes || shaders > most_found_shaders)
                throw InputError(folder, "a search of this folder passes the limit of 20,000 files, 256 MiB or 2000 "
                                         "shaders; open one inside it");
            const Path path = join_path(rest[0], entry.name);
            if (entry.name.starts_with('.') || entry.name == "node_modules") continue;
            if (entry.is_folder && real_path(path) == path && seen.insert(path).second) rest.push_back(path);
            if (!may_hold_shaders(entry)) continue;
            bytes += entry.size;
            FileShaders file = passing_over([&] { return shaders_in_file(path); });
            shaders += file.singles.size();
            if (has_stages(file)) files.push_back(std::move(file));
        }
    return files;
}

} // namespace shadelab
