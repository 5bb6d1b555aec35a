#include "core/exercise/allowed_files.hpp"

#include "core/exercise/exercise.hpp"
#include "core/os/disk.hpp"
#include "core/scene/models.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::string_view is_solution = "is part of the solution";
constexpr std::string_view is_outside = "lies outside the answer's own folder";

std::set<std::string> files_read(const GlslProgram& program) {
    std::set<std::string> ids;
    for (const ShaderText& stage : program.stages)
        for (const GlslFile& file : stage.files)
            if (!file.id.starts_with(generated_folder)) ids.insert(file.id);
    return ids;
}

std::string real_id(const std::string& id) {
    return is_on_disk(id) ? real_path(id) : id;
}

bool lies_in(const Path& path, const Path& folder) {
    return (path + '/').starts_with(join_path(folder, ""));
}

/// What any shader may include, and the vertex shader that the lab gives to a lone fragment shader.
bool is_library(const std::string& id) {
    const Path folder = parent_folder(id);
    return id == builtin_vertex_shader || (file_extension(id) == ".glsl" && (folder.empty() || folder == "models"));
}

} // namespace

AllowedFiles::AllowedFiles(const Scene& exercise, const GlslProgram& start, const GlslProgram& solution)
    : store_(exercise.shaders), starting_(files_read(start)) {
    const View& start_view = exercise.views.front();
    const View& solution_view = exercise.exercise->solution;
    for (const std::string& id : starting_)
        given_.insert(real_id(id));
    if (start_view.fragment.empty()) given_.insert(builtin_fragment_shader);
    for (const std::string& id : files_read(solution)) {
        const bool is_named = id == solution_view.vertex ||
                              (id == model_file(solution_view.model) && solution_view.model != start_view.model);
        if (is_named || !is_library(id) || store_.carried.contains(id)) secret_.insert(real_id(id));
    }
}

std::string_view AllowedFiles::objection(const Submission& answer, const std::string& id) const {
    const std::string real = real_id(id);
    if (id.starts_with(generated_folder) && !answer.shaders.carried.contains(id)) return {};
    if (given_.contains(real)) return {};
    // A preset that was saved from the exercise carries the solution too.
    if (const auto own = answer.shaders.carried.find(id); own != answer.shaders.carried.end()) {
        const auto original = store_.carried.find(id);
        const bool is_copy = original != store_.carried.end() && original->second == own->second;
        return is_copy && secret_.contains(real) ? is_solution : "";
    }
    // A teacher may keep the solution in a folder of its own, and mark that.
    if (answer.is_folder && id == real && lies_in(id, answer.folder) && !lies_in(store_.folder, answer.folder))
        return {};
    if (secret_.contains(real)) return is_solution;
    if (!is_on_disk(id)) return is_library(id) ? "" : "is built in, and not the answer's own";
    return answer.folder.empty() || lies_in(real, real_path(answer.folder)) ? "" : is_outside;
}

std::optional<Problem> AllowedFiles::find_trespass(const Submission& answer, const GlslProgram& program) const {
    for (const ShaderText& stage : program.stages)
        for (const GlslFile& file : stage.files) {
            const std::string_view why = objection(answer, file.id);
            if (why.empty()) continue;
            const auto inclusion = std::ranges::find(stage.inclusions, file.id, &Inclusion::id);
            if (inclusion == stage.inclusions.end())
                return Problem{.file = file.id, .message = fmt::format("this file {}", why)};
            return stage.problem_at(inclusion->directive,
                                    fmt::format("the included file {} {}", file_name(file.id), why));
        }
    return std::nullopt;
}

} // namespace shadelab
