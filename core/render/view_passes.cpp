#include "core/base/strings.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/render/view_loader.hpp"
#include "core/scene/passes.hpp"

#include <fmt/core.h>

// The part of `ViewLoader` that joins a view and its passes.

namespace shadelab {
namespace {

/// Empty if the input can read what the source names.
std::string pass_fault(const PreparedView& view, const std::string& text, const ShaderInput& input) {
    const std::vector<ViewPass>& passes = view.state.view.passes;
    const std::optional<PassSource> source = parse_pass_source(text);
    if (!source) return "after a pass's name comes nothing, .1 to .7, or .depth";
    const auto pass = std::ranges::find(passes, source->name, &ViewPass::name);
    if (pass == passes.end()) {
        std::vector<std::string_view> names;
        std::ranges::transform(passes, std::back_inserter(names), &ViewPass::name);
        return names.empty()
                   ? "this view has no passes"
                   : fmt::format(R"(there is no such pass; did you mean "{}"?)", nearest_word(source->name, names));
    }
    if (!can_read_pass(input.type) || (input.type.name != "sampler2D" && !source->is_depth))
        return fmt::format("a {} cannot read that", input.type.name);
    const Shader& writer = *view.passes[pass - passes.begin()].shader;
    if (writer.program && source->output >= writer.outputs)
        return fmt::format("that pass has only {} output{}", writer.outputs, writer.outputs == 1 ? "" : "s");
    return {};
}

Problems reading_problems(const PreparedView& view, const PreparedView& reader) {
    Problems problems;
    const ShaderReport& report = *reader.shader->report;
    for (const auto& [name, source] : reader.state.view.bindings) {
        const auto input = std::ranges::find(report.inputs, name, &ShaderInput::name);
        if (input == report.inputs.end() || !source.starts_with("pass.")) continue;
        if (const std::string fault = pass_fault(view, source, *input); !fault.empty())
            problems.push_back(report.glsl.stages.back().warning_at(
                {}, fmt::format(R"(bindings: "{}" is bound to "{}", but {})", name, source, fault)));
    }
    return problems;
}

} // namespace

PreparedView ViewLoader::prepare(const Scene& scene, std::size_t index, Progress& progress,
                                 const Precedent& precedent) {
    const View& own = scene.views.at(index);
    PreparedView view = prepare_alone(scene, own, false, progress, precedent);
    if (!own.passes.empty()) view.pictures = precedent.pictures ? precedent.pictures : std::make_shared<PassPictures>();
    for (const ViewPass& pass : own.passes) {
        PreparedView& prepared =
            view.passes.emplace_back(prepare_alone(scene, pass, true, progress, {.is_held = precedent.is_held}));
        prepared.pictures = view.pictures;
        prepared.place = view.place++;
        merge(view.problems, prepared.problems);
    }
    for (const PreparedView& pass : view.passes)
        merge(view.problems, reading_problems(view, pass));
    merge(view.problems, reading_problems(view, view));
    return view;
}

} // namespace shadelab
