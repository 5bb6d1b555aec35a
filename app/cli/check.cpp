#include "app/cli/headless.hpp"
#include "app/cli/hint_json.hpp"
#include "app/cli/subcommands.hpp"
#include "core/render/compose.hpp"
#include "core/rewrite/changes.hpp"
#include "core/rewrite/toggles.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

JsonObject describe(const MeshMeasures& mesh) {
    return {{"triangles", mesh.triangles},
            {"area", mesh.area},
            {"min", {mesh.min.x, mesh.min.y, mesh.min.z}},
            {"max", {mesh.max.x, mesh.max.y, mesh.max.z}}};
}

/// How the shaders light as they are written, and what the view's `rewrite` has changed in them.
JsonObject describe_rewrite(const Shader& shader) {
    const ShaderReport& written = shader.report->as_written();
    if (!shader.program || written.is_fixed_function()) return nullptr;
    LightingStyle style;
    try {
        style = style_of(written.glsl, written.inputs);
    } catch (const InputError&) { // It matters only to a rewrite, which gives the reason.
    }
    const auto pick = [](bool a, bool b, std::array<const char*, 4> words) {
        return words.at((a ? 1 : 0) + (b ? 2 : 0));
    };
    return {{"shading", pick(style.per_vertex, style.per_fragment, {"none", "gouraud", "phong", "mixed"})},
            {"specular", pick(style.has_phong, style.has_blinn, {"none", "phong", "blinn", "both"})},
            {"changes", to_string(changes_between(written.glsl, shader.report->glsl))}};
}

JsonObject describe(const PreparedView& view) {
    JsonObject inputs = JsonObject::array();
    for (const ShaderInput& input : view.shader->report->inputs) {
        const std::string& source = source_of(input, view.state.view);
        inputs.push_back({{"name", input.name},
                          {"type", input.type.name},
                          {"bound_to", source.empty() ? JsonObject() : JsonObject(source)}});
    }
    JsonObject json{{"dialect", view.shader->report->glsl.dialect},
                    {"inputs", inputs},
                    {"written", describe_rewrite(*view.shader)}};
    for (std::size_t i = 0; i < view.passes.size(); ++i) {
        json["passes"].push_back(describe(view.passes[i]));
        json["passes"].back()["name"] = view.state.view.passes[i].name;
    }
    return json;
}

} // namespace

void run_check(const Options& options, Problems& problems, JsonObject& result) {
    const Scene scene = open_scene(options, problems);
    Assets assets;
    Progress progress;
    Headless headless(assets);
    const std::vector<PreparedView> views = prepare_views(headless.renderer, scene, std::nullopt, problems, progress);
    if (views[0].mesh) result["mesh"] = describe(views[0].mesh->mesh().measures);
    std::vector<Hint> told;
    for (const PreparedView& view : views) {
        result["views"].push_back(describe(view));
        try { // Some faults, such as an endless loop, show only in a draw.
            if (view.can_draw()) merge(problems, headless.renderer.draw(view, {{320, 180}}, progress).warnings);
        } catch (const InputError& error) {
            merge(problems, {error.problem()});
            continue;
        }
        for (const Hint& hint : headless.renderer.hints(view, progress)) {
            if (std::ranges::count(told, hint) == 0) fmt::print(stderr, "{}\n", to_string(told.emplace_back(hint)));
            result["hints"].push_back(describe_hint(hint, static_cast<std::size_t>(&view - views.data())));
        }
    }
    if (!options.json && !has_errors(problems))
        fmt::print("ok: {} triangles, {} view{}\n", views[0].mesh->mesh().measures.triangles, views.size(),
                   views.size() == 1 ? "" : "s");
}

} // namespace shadelab
