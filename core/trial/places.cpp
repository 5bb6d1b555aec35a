#include "core/trial/places.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/words.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// The last node of a stage's own file that passes, or else the file.
Expression last_of(const ShaderText& stage, const std::function<bool(const Node&)>& test) {
    Expression found{&stage};
    for (const Node& node : stage.tree->nodes)
        if (test(node) && stage.tokens.at(node.at).origin.file == 0) found.node = &node;
    return found;
}

} // namespace

Expression where_lit(const GlslProgram& glsl) {
    const auto is_dot = [](const Node& node) { return node.text == "dot"; };
    const Expression in_vertex = last_of(glsl.stages.front(), is_dot);
    const Expression in_fragment = last_of(glsl.stages.back(), is_dot);
    return in_fragment.node == nullptr && in_vertex.node != nullptr ? in_vertex : in_fragment;
}

Expression where_placed(const GlslProgram& glsl) {
    return last_of(glsl.stages.front(), [](const Node& node) {
        return node.kind == Node::Kind::assignment && root_of(node[0]).text == "gl_Position";
    });
}

Hint hint_about(const GlslProgram& glsl, std::string_view input, std::string message) {
    const std::string_view root = input.substr(0, input.find_first_of(".["));
    for (const ShaderText& stage : glsl.stages)
        if (const Declaration* declared = stage.tree->find_global(root); declared != nullptr && declared->uses > 0)
            return {"unfed", stage.warning_at(stage.tokens[declared->name_at].origin, std::move(message)), "01-terms"};
    return {"unfed", glsl.stages.back().warning_at({}, std::move(message)), "01-terms"};
}

std::string inputs_to_set(const PreparedView& view, bool moving_vertices) {
    constexpr std::size_t most = 5;
    const ShaderReport& report = *view.shader->report;
    // A switch that is off is the likeliest cause, and the trials leave one with an initialiser alone.
    std::vector<const ShaderInput*> inputs;
    for (const ShaderInput& input : report.inputs)
        inputs.push_back(&input);
    std::stable_partition(inputs.begin(), inputs.end(), [](const ShaderInput* input) {
        return input->type.scalar != Scalar::real && input->initial == std::vector{0.0} &&
               Words(input->name).has("enabled");
    });
    std::vector<std::string_view> names;
    for (const ShaderInput* each : inputs) {
        const ShaderInput& input = *each;
        const std::string root = input.name.substr(0, input.name.find_first_of(".["));
        const Declaration* in_vertex = report.glsl.stages.front().tree->find_global(root);
        const bool is_first = take_indices(input.name).second == 0;
        if (source_of(input, view.state.view).empty() && is_first && names.size() < most &&
            (moving_vertices || !Words(input.name).has("bone")) &&
            (!moving_vertices || (in_vertex != nullptr && in_vertex->uses > 0)))
            names.emplace_back(input.name);
    }
    return names.empty()
               ? ""
               : fmt::format(
                     ". Nothing in the scene feeds {}: set {} under Parameters, or bind {} under Shaders and inputs",
                     join(names, ", "), names.size() > 1 ? "them" : "it", names.size() > 1 ? "them" : "it");
}

} // namespace shadelab
