#include "core/files/programs.hpp"

#include "core/base/numbers.hpp"
#include "core/base/problem.hpp"
#include "core/base/strings.hpp"
#include "core/extract/hosted.hpp"
#include "core/files/file_kind.hpp"
#include "core/files/shader_search.hpp"
#include "core/files/shader_store.hpp"
#include "core/os/disk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace shadelab {
namespace {

using extract::Single;
using extract::StageKind;

void put(ShaderSet& program, const FileShaders& shaders, std::size_t index) {
    const Single& single = shaders.singles[index];
    const std::string& id = shaders.places[index].id;
    (single.stage == StageKind::vertex            ? program.vertex
     : single.stage == StageKind::tess_control    ? program.tess_control
     : single.stage == StageKind::tess_evaluation ? program.tess_evaluation
     : single.stage == StageKind::geometry        ? program.geometry
                                                  : program.fragment) = id;
    program.seems_lit = program.seems_lit || single.clues.words.contains("dot");
}

bool has_stage(const FileShaders& shaders, StageKind stage) {
    return std::ranges::count(shaders.singles, stage, &Single::stage) > 0;
}

std::vector<ShaderSet> paired(const FileShaders& shaders) {
    std::vector<ShaderSet> programs;
    for (const extract::Match& match : extract::pair_stages(shaders.singles)) {
        const Single& lead = shaders.singles[match.fragment.value_or(match.vertex.value_or(0))];
        ShaderSet& program = programs.emplace_back();
        const bool has_letters = match.name.find_first_not_of("-0123456789") != std::string::npos;
        program.name = has_letters ? join_path(lead.folder, match.name) : lead.folder;
        for (const std::optional<std::size_t>& index :
             {match.vertex, match.tess_control, match.tess_evaluation, match.geometry, match.fragment})
            if (index) put(program, shaders, *index);
    }
    return programs;
}

/// What has no name goes by its number, and so does the second of a name.
std::vector<ShaderSet> numbered(std::vector<ShaderSet> programs) {
    std::set<std::string> names;
    for (std::size_t i = 0; i < programs.size(); ++i)
        if (programs[i].name.empty() || !names.insert(programs[i].name).second)
            programs[i].name = std::to_string(i + 1);
    return programs;
}

std::vector<ShaderSet> programs_of_file(const FileShaders& shaders) {
    if (shaders.is_model) return {{.model = shaders.path}};
    std::vector<ShaderSet> programs = paired(shaders);
    if (programs.empty() && shaders.singles.size() == 1 &&
        (!has_stage(shaders, StageKind::other) || kind_of_file(shaders.path) == FileKind::glsl))
        put(programs.emplace_back(), shaders, 0);
    if (programs.empty())
        throw InputError(shaders.path, "it holds no vertex or fragment shader, and by its extension it is no preset "
                                       "(.json), mesh (such as .obj or .glb) or image (such as .png or .jpg)");
    return numbered(std::move(programs));
}

/// A file with both stages pairs its own. The rest look for partners all over the folder.
std::vector<ShaderSet> programs_of_folder(const Path& folder, Progress& progress) {
    std::vector<ShaderSet> hosted;
    FileShaders pool;
    for (FileShaders& file : shaders_in_folder(folder, progress)) {
        const Path place = relative_path(file.path, folder);
        if (has_stage(file, StageKind::vertex) && has_stage(file, StageKind::fragment)) {
            std::vector<ShaderSet> own = numbered(paired(file));
            for (ShaderSet& program : own)
                program.name = own.size() == 1 ? place : place + '#' + program.name;
            std::ranges::move(own, std::back_inserter(hosted));
            continue;
        }
        for (Single& single : file.singles) {
            single.folder = parent_folder(place);
            if (file.singles.size() == 1) single.name = file_stem(place);
        }
        std::ranges::move(file.singles, std::back_inserter(pool.singles));
        std::ranges::move(file.places, std::back_inserter(pool.places));
    }
    std::vector<ShaderSet> programs = paired(pool);
    std::ranges::move(hosted, std::back_inserter(programs));
    if (programs.empty()) throw InputError(folder, "there is no vertex or fragment shader in this folder");
    return numbered(std::move(programs));
}

/// 0 if it is not a number.
int number_of(std::string_view text) {
    int number = 0;
    return read_number(text, number) ? number : 0;
}

/// The shader with this key, or the one that L120 lies in.
std::optional<ShaderSet> named_shader(const FileShaders& shaders, const std::string& name) {
    const int line = name.starts_with('L') ? number_of(name.substr(1)) : 0;
    std::string key = extract::as_key(name);
    for (std::size_t i = 0; i < shaders.singles.size() && line > 0; ++i)
        if (shaders.places[i].first_line <= line + 1) key = shaders.singles[i].name; // Its name may be a line above.
    std::optional<ShaderSet> program;
    for (std::size_t i = 0; i < shaders.singles.size(); ++i)
        if (shaders.singles[i].name == key && shaders.singles[i].stage != StageKind::other)
            put(program ? *program : program.emplace(), shaders, i);
    return program;
}

} // namespace

Path path_of_argument(const std::string& argument) {
    if (path_exists(argument)) return argument;
    for (std::size_t mark = argument.find('#'); mark != std::string::npos; mark = argument.find('#', mark + 1))
        if (Path path = argument.substr(0, mark); path_exists(path)) return path;
    return argument;
}

std::vector<ShaderSet> find_programs(const std::string& argument, Progress& progress) {
    const Path path = path_of_argument(argument);
    if (kind_of_file(path) == FileKind::model) return {{.model = disk_id(path)}};
    const FileShaders shaders = is_folder(path) ? FileShaders() : shaders_in_file(disk_id(path));
    std::vector<ShaderSet> programs =
        is_folder(path) ? programs_of_folder(real_path(path), progress) : programs_of_file(shaders);
    if (path == argument) return programs;

    const std::string name = argument.substr(path.size() + 1);
    if (const int number = number_of(name); number > 0 && number <= std::ssize(programs)) return {programs[number - 1]};
    if (const auto found = std::ranges::find(programs, name, &ShaderSet::name); found != programs.end())
        return {*found};
    if (const std::optional<ShaderSet> shader = named_shader(shaders, name)) return {*shader};
    throw InputError(disk_id(path), fmt::format(R"(it has no program or shader called "{}"; its programs are {})", name,
                                                list_names(programs)));
}

const ShaderSet& usual_program(const std::vector<ShaderSet>& programs) {
    const auto lit = std::ranges::find_if(programs, &ShaderSet::seems_lit);
    return lit != programs.end() ? *lit : programs.at(0);
}

std::string list_names(const std::vector<ShaderSet>& programs) {
    constexpr std::size_t most_listed = 40;
    std::string names;
    for (std::size_t i = 0; i < std::min(programs.size(), most_listed); ++i)
        names += (i > 0 ? ", #" : "#") + programs[i].name;
    return programs.size() > most_listed ? fmt::format("{} and so on to #{}", names, programs.size()) : names;
}

} // namespace shadelab
