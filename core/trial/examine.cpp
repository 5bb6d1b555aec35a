#include "core/trial/examine.hpp"

#include "core/base/strings.hpp"
#include "core/trial/look.hpp"
#include "core/trial/mistakes.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// The last node of a stage with this text, or else the stage's file.
Expression last_mention(const ShaderText& stage, std::string_view text) {
    Expression found{&stage};
    for (const Node& node : stage.tree->nodes)
        if (node.text == text && stage.tokens.at(node.at).origin.file == 0) found.node = &node;
    return found;
}

Expression where_lit(const GlslProgram& glsl) {
    const Expression in_vertex = last_mention(glsl.stages.front(), "dot");
    const Expression in_fragment = last_mention(glsl.stages.back(), "dot");
    return in_fragment.node == nullptr && in_vertex.node != nullptr ? in_vertex : in_fragment;
}

/// " The lab could not tell what a and b are..." for the inputs that nothing feeds.
std::string inputs_to_set(const PreparedView& view, bool moving_vertices) {
    constexpr std::size_t most = 5;
    const ShaderReport& report = *view.shader->report;
    std::vector<std::string_view> names;
    for (const ShaderInput& input : report.inputs) {
        const std::string root = input.name.substr(0, input.name.find_first_of(".["));
        const Declaration* in_vertex = report.glsl.stages.front().tree->find_global(root);
        const bool is_first = take_indices(input.name).second == 0;
        if (source_of(input, view.state.view).empty() && is_first && names.size() < most &&
            (!moving_vertices || (in_vertex != nullptr && in_vertex->uses > 0)))
            names.emplace_back(input.name);
    }
    return names.empty()
               ? ""
               : fmt::format(
                     ". Nothing in the scene feeds {}: set {} under Parameters, or bind {} under Shaders and inputs",
                     join(names, ", "), names.size() > 1 ? "them" : "it", names.size() > 1 ? "them" : "it");
}

std::optional<Hint> find_tiny(Examination& examination, const Look& look) {
    const Pass pass{&examination.view, {{96, 54}, default_samples}, glm::vec4(0)};
    const Image picture = examination.stand.rasterizer.run(pass, examination.stand.progress).image;
    const auto covered = std::ranges::count_if(picture.pixels, [](glm::u8vec4 pixel) { return pixel.a > 0; });
    if (covered > 24 || (covered > 0 && look.size > 0.35F)) return std::nullopt;
    const std::string seen =
        covered > 0 ? "the mesh covers only a few pixels" : "no part of the mesh is in the picture";
    const std::string cause =
        look.size > 0.35F ? ". The shader draws a sphere well, so move the camera, or fit the mesh"
        : covered > 0     ? ", because the shader shrinks it. Raise the mesh's scale, or move the camera closer"
                          : ". The shader moves it out of sight, or discards it";
    return hint_at(last_mention(examination.view.shader->report->glsl.stages.front(), "gl_Position"), "tiny",
                   seen + cause + (look.size > 0.35F ? "" : inputs_to_set(examination.view, true)), "10-inflate",
                   Evidence::none);
}

bool is_unlit(const Look& look) {
    return look.is_flat() || look.bright < 0.17F || (look.shade > 0.6F && look.contrast < 0.3F);
}

Hint explain_unlit(Examination& examination, const Look& look) {
    const auto is_shaded = [&](const Pose& pose) {
        Image picture;
        return !is_unlit(glance(examination.stand, pose, picture));
    };
    const std::string_view seen = look.bright < 0.2F  ? "dark all over"
                                  : look.shade > 0.6F ? "washed out"
                                  : look.is_flat()    ? "one flat colour"
                                                      : "lit, but not from where the light is";
    std::string cause = inputs_to_set(examination.view, false);
    if (!look.follows && is_shaded({.turn = 180}))
        cause = ". Its light is fixed behind the mesh: turn the camera round";
    else if (!look.follows && is_shaded({.shift = {-2, -2, -4}}))
        cause = ". Its light is fixed inside the mesh, where it reaches no outer face. Take the light's position from "
                "a uniform such as lightPosition";
    else if (cause.empty())
        cause = ". Probe a pixel to see which value is not what you expect";
    return hint_at(where_lit(examination.view.shader->report->glsl), "unlit",
                   fmt::format("the shader is written to light the mesh, yet the mesh is {}{}", seen, cause),
                   "01-terms", Evidence::orbit_light);
}

/// A fault of the diffuse light spoils the rest, so then nothing else is said.
std::vector<Hint> find_mistakes(Experiment& experiment, const Cosines& cosines, const Look& look,
                                const std::shared_ptr<GpuMesh>& coarse_sphere) {
    std::vector<Hint> hints;
    const auto found = [&](std::optional<Hint> hint) {
        if (hint) hints.push_back(std::move(*hint));
        return hint.has_value();
    };
    const auto find_unnormalized_cosine = [&](const Cosine& diffuse, float tolerance) {
        return found(find_unnormalized(experiment, diffuse, tolerance)) ||
               std::ranges::any_of(cosines.highlights, [&](const Cosine& highlight) {
                   return found(find_unnormalized(experiment, highlight, tolerance));
               });
    };
    if (!cosines.diffuse) {
        found(find_undefined_result(experiment));
        return hints;
    }
    const Cosine& diffuse = *cosines.diffuse;
    if (found(find_wrong_space(experiment, diffuse))) return hints;
    if (look.follows.value_or(0) < 0.3F && found(find_reversed_light(experiment, diffuse))) return hints;
    const bool has_long_vector = find_unnormalized_cosine(diffuse, 0.2F);
    found(find_negative_light(experiment, diffuse));
    const bool is_misplaced = found(find_misplaced_highlight(experiment, cosines));
    found(find_undefined_result(experiment));
    if (!is_plain_lambert(experiment, cosines)) return hints;

    // These show only in other scenes than the plain one.
    found(find_missing_normal_matrix(experiment, diffuse));
    for (const Cosine& highlight : cosines.highlights)
        if (is_misplaced || found(find_highlight_in_shade(experiment, highlight))) break;
    experiment.view().mesh = coarse_sphere;
    if (!has_long_vector && diffuse.call.stage->stage == Stage::fragment)
        found(find_unnormalized(experiment, diffuse, 0.025F));
    return hints;
}

} // namespace

bool is_worth_examining(const ShaderReport& report) {
    const auto is_the_labs = [](const GlslFile& file) {
        return !contains(file.id, "lessons/") && !contains(file.id, "exercises/") &&
               builtin_shader(file.id) == file.text;
    };
    return !report.glsl.on_screen && !std::ranges::all_of(report.glsl.stages, [&](const ShaderText& stage) {
        return std::ranges::all_of(stage.files, is_the_labs);
    });
}

std::vector<Hint> examine(Examination examination) {
    Image picture;
    const Look look = glance(examination.stand, {}, picture);
    if (std::optional<Hint> tiny = find_tiny(examination, look)) return {std::move(*tiny)};
    const ShaderReport& report = *examination.view.shader->report;
    if (!report.guesses.is_lighting || look.size < 0.35F || examination.view.state.lights.empty()) return {};

    std::vector<Hint> hints;
    bool strays_by_design = false;
    if (std::optional<Stand> stand = examination.instrumented()) {
        Experiment experiment(std::move(*stand), report);
        const Cosines cosines = find_cosines(experiment);
        // A headlight ignores the light, and strong bumps blur the way in which a picture follows it.
        strays_by_design = cosines.diffuse ? is_bumped(experiment, *cosines.diffuse) : !cosines.rims.empty();
        hints = find_mistakes(experiment, cosines, look, examination.coarse_sphere);
    }
    const bool is_explained = std::ranges::any_of(hints, [](const Hint& hint) {
        return !is_one_of(hint.code, {"normal-matrix", "highlight-in-shade"}) && hint.evidence != Evidence::coarse_mesh;
    });
    if (is_explained) return hints;

    const bool has_light = std::ranges::any_of(report.inputs, [&](const ShaderInput& input) {
        const std::string& source = source_of(input, examination.view.state.view);
        return contains(source, "[0].position") || contains(source, "[0].to_light");
    });
    const Look tumbling = glance(examination.stand, {.mesh = tumbled()}, picture);
    const float follows = std::min(look.follows.value_or(has_light ? 0 : 1), tumbling.follows.value_or(1));
    if (!is_unlit(look) && !strays_by_design && follows < 0.85F && look.follows &&
        measure_drift(examination.stand, {.mesh = tumbled()}, picture) > 0.04F)
        return {hint_at(where_lit(report.glsl), "mixed-spaces",
                        "the light slides over the mesh when the whole scene turns. The normal, the position and the "
                        "light must be in one space" +
                            inputs_to_set(examination.view, true),
                        "05-point-light", Evidence::orbit_camera)};
    if (is_unlit(look) || (follows < 0.45F && !strays_by_design)) return {explain_unlit(examination, look)};
    return hints;
}

} // namespace shadelab
