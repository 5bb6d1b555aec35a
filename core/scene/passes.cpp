#include "core/scene/passes.hpp"

#include "core/base/strings.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

constexpr std::string_view prefix = "pass.";

bool reads(const std::string& source, std::string_view name) {
    const std::optional<PassSource> parsed = parse_pass_source(source);
    return parsed && parsed->name == name;
}

} // namespace

std::optional<PassSource> parse_pass_source(std::string_view text) {
    if (!text.starts_with(prefix)) return std::nullopt;
    const std::vector<std::string_view> parts = split(text.substr(prefix.size()), '.');
    if (parts.size() == 1) return PassSource{parts[0]};
    if (parts.size() != 2) return std::nullopt;
    if (parts[1] == "depth") return PassSource{.name = parts[0], .is_depth = true};
    if (parts[1].size() != 1 || parts[1][0] < '0' || parts[1][0] > '7') return std::nullopt;
    return PassSource{parts[0], parts[1][0] - '0'};
}

bool is_fed_back(std::span<const ViewPass> passes, std::size_t index) {
    return std::ranges::any_of(passes.first(index + 1), [&](const ViewPass& reader) {
        return std::ranges::any_of(reader.bindings,
                                   [&](const auto& binding) { return reads(binding.second, passes[index].name); });
    });
}

std::string pass_name_fault(const View& view, std::size_t index) {
    const std::string& name = view.passes[index].name;
    if (name.empty()) return R"(a pass needs a "name")";
    if (contains(name, ".")) return "a pass's name cannot hold a full stop";
    const auto earlier = std::span(view.passes).first(index);
    if (std::ranges::count(earlier, name, &ViewPass::name) > 0)
        return fmt::format(R"(two passes are called "{}")", name);
    return {};
}

void rename_pass(View& view, std::size_t index, const std::string& name) {
    const std::string old = std::exchange(view.passes[index].name, name);
    const auto follow = [&](View& reader) {
        for (auto& [input, source] : reader.bindings)
            if (reads(source, old)) source.replace(prefix.size(), old.size(), name);
    };
    follow(view);
    std::ranges::for_each(view.passes, follow);
}

std::vector<const View*> views_and_passes(const Scene& scene) {
    std::vector<const View*> all;
    for (const View& view : scene.views) {
        all.push_back(&view);
        for (const View& pass : view.passes)
            all.push_back(&pass);
    }
    return all;
}

std::set<std::string> shader_files(const Scene& scene) {
    std::set<std::string> files;
    for (const View* view : views_and_passes(scene)) {
        files.insert({view->model, view->common});
        for (const auto key : stage_keys)
            files.insert(view->*key);
    }
    return files;
}

std::set<std::string> mesh_files(const Scene& scene) {
    std::set<std::string> files;
    for (const View* view : views_and_passes(scene))
        files.insert(overlay(scene.mesh, view->mesh).file);
    return files;
}

} // namespace shadelab
