#include "core/rewrite/toggles.hpp"

#include "core/rewrite/highlights.hpp"
#include "core/rewrite/shading.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// `change` works on a copy, so one that gives up halfway spoils nothing.
std::optional<Problem> attempt(GlslProgram& program, const std::string& failure,
                               const std::function<void(GlslProgram&)>& change) {
    try {
        GlslProgram changed = program;
        change(changed);
        program = std::move(changed);
        return std::nullopt;
    } catch (const InputError& error) {
        Problem problem = error.problem();
        problem.message = failure + ": " + problem.message;
        return problem;
    }
}

/// A reason that concerns no one line names the user's own file.
const ShaderText& users_stage(const GlslProgram& program) {
    const std::string& id = program.stages.back().files.front().id;
    return id.starts_with(generated_folder) ? program.stages.front() : program.stages.back();
}

} // namespace

LightingStyle style_of(const GlslProgram& program, std::span<const ShaderInput> inputs) {
    if (patch_size(program) > 0)
        refuse(program.stages[1], nullptr, "the lab does not follow lighting through tessellation");
    const Flow flow = trace(program.stages, inputs);
    const std::vector<HighlightCosine> highlights = find_highlights(flow);
    const auto has = [&](Highlight kind) { return std::ranges::count(highlights, kind, &HighlightCosine::kind) > 0; };
    return {!lit_varyings(flow).empty(), !cosines_in(flow.results(), Stage::fragment).empty(), has(Highlight::phong),
            has(Highlight::blinn)};
}

std::optional<Problem> set_shading(GlslProgram& program, std::span<const ShaderInput> inputs, bool per_vertex) {
    const char* failure = per_vertex ? "cannot light per vertex" : "cannot light per fragment";
    return attempt(program, failure, [&](GlslProgram& changed) {
        const LightingStyle style = style_of(changed, inputs);
        if (!style.per_vertex && !style.per_fragment)
            refuse(users_stage(changed), nullptr,
                   "the lab finds no lighting here, no dot product with the mesh's normal");
        if (per_vertex && style.per_fragment) light_per_vertex(changed, inputs);
        if (!per_vertex && style.per_vertex) light_per_fragment(changed, inputs);
    });
}

std::optional<Problem> set_highlight(GlslProgram& program, std::span<const ShaderInput> inputs, Highlight highlight) {
    const bool is_phong = highlight == Highlight::phong;
    const char* failure = is_phong ? "cannot make the highlight Phong's" : "cannot make the highlight Blinn's";
    return attempt(program, failure, [&](GlslProgram& changed) {
        const LightingStyle style = style_of(changed, inputs);
        if (!style.has_phong && !style.has_blinn)
            refuse(users_stage(changed), nullptr, "the lab finds no highlight here, neither R.V nor N.H");
        if (is_phong ? style.has_blinn : style.has_phong) change_highlights(changed, inputs, highlight);
    });
}

ToggleSurvey survey_toggles(const GlslProgram& program, std::span<const ShaderInput> inputs) {
    const auto tried = [&](const auto& set, auto position) {
        GlslProgram copy = program;
        return set(copy, inputs, position);
    };
    ToggleSurvey survey{.no_per_vertex = tried(set_shading, true),
                        .no_per_fragment = tried(set_shading, false),
                        .no_phong = tried(set_highlight, Highlight::phong),
                        .no_blinn = tried(set_highlight, Highlight::blinn)};
    try {
        survey.written = style_of(program, inputs);
    } catch (const InputError&) { // Each position has given the reason.
    }
    return survey;
}

} // namespace shadelab
