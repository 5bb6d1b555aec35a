#include "app/workspace/pin.hpp"

#include "core/base/strings.hpp"
#include "core/scene/passes.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::string_view pin_prefix = "pinned-";

int free_pin_number(const ShaderStore& sources) {
    for (int number = 1;; ++number) {
        const std::string folder = fmt::format("{}{}/", pin_prefix, number);
        const auto next = sources.carried.lower_bound(folder);
        if (next == sources.carried.end() || !next->first.starts_with(folder)) return number;
    }
}

/// The name between the quotes or angle brackets of an #include. Empty if a macro names the file.
std::string included_name(const ShaderText& stage, const Inclusion& inclusion) {
    const std::string_view line = split(stage.files[inclusion.directive.file].text, '\n')[inclusion.directive.line - 1];
    const std::size_t open = line.find_first_of("\"</");
    if (open == std::string_view::npos || line[open] == '/') return {};
    std::string name(line.substr(open + 1, line.find_first_of("\">", open + 1) - open - 1));
    std::ranges::replace(name, '\\', '/');
    return name;
}

/// The stage's own file, with as many of its folders as its includes climb out of.
Path root_name(const ShaderText& stage) {
    const Path root = stage.files[0].id;
    if (!is_on_disk(root)) return root.starts_with(pin_prefix) ? file_name(root) : root;
    Path top = parent_folder(root);
    for (const GlslFile& file : stage.files)
        while (is_on_disk(file.id) && relative_path(file.id, top).starts_with("../"))
            top = parent_folder(top);
    return relative_path(root, top);
}

/// Carries each file where the #include that named it will find it. Returns the id of the stage's own file.
std::string copy_stage(const ShaderText& stage, const Path& folder, ShaderStore& sources, View& view) {
    std::map<std::string, Path> copies{{stage.files[0].id, join_path(folder, root_name(stage))}};
    if (stage.stage == Stage::fragment && !view.common.empty())
        view.common = copies.emplace(view.common, join_path(folder, file_name(view.common))).first->second;
    for (const Inclusion& inclusion : stage.inclusions) {
        const Path beside = parent_folder(copies[stage.files[inclusion.directive.file].id]);
        const std::string name = included_name(stage, inclusion);
        if (name.empty()) view.model = folder + "/models/" + file_name(inclusion.id);
        copies.emplace(inclusion.id, name.empty() ? view.model : normal_path(join_path(beside, name)));
    }
    for (const GlslFile& file : stage.files)
        if (!is_on_disk(copies[file.id])) sources.carried[copies[file.id]] = file.text;
    return copies[stage.files[0].id];
}

} // namespace

View carry_copy(View view, const GlslProgram& program, const Path& folder, ShaderStore& sources) {
    for (const ShaderText& stage : program.stages) {
        if (stage.files.empty() || stage.files[0].id.starts_with("generated/")) continue;
        const std::string id = copy_stage(stage, folder, sources, view);
        view.*stage_keys[index_of(stage.stage)] = id;
    }
    return view;
}

void pin_view(Scene& scene, std::size_t index, const GlslProgram& program, std::span<const GlslProgram> passes) {
    const int number = free_pin_number(scene.shaders);
    View view = scene.views[index];
    view.label = fmt::format("Pinned {}: {}", number, view_label(view));
    for (std::size_t i = 0; i < std::min(view.passes.size(), passes.size()); ++i) {
        View& pass = view.passes[i];
        pass = carry_copy(pass, passes[i], fmt::format("{}{}/pass-{}", pin_prefix, number, i + 1), scene.shaders);
    }
    scene.views.push_back(carry_copy(std::move(view), program, fmt::format("{}{}", pin_prefix, number), scene.shaders));
}

void drop_unused_pins(Scene& scene) {
    std::erase_if(scene.shaders.carried, [&](const auto& file) {
        const std::string& id = file.first;
        if (!id.starts_with(pin_prefix) || !contains(id, "/")) return false;
        const std::string_view folder = std::string_view(id).substr(0, id.find('/') + 1);
        return std::ranges::none_of(views_and_passes(scene), [&](const View* view) {
            return view->model.starts_with(folder) ||
                   std::ranges::any_of(stage_keys, [&](auto key) { return (view->*key).starts_with(folder); });
        });
    });
}

} // namespace shadelab
