#include "core/trial/flat_shaders.hpp"

#include "core/base/strings.hpp"
#include "core/trial/cosines.hpp"
#include "core/trial/places.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

bool is_flat(const Mesh& mesh) {
    return std::ranges::all_of(mesh.normals, [&](const glm::vec3& normal) { return normal == mesh.normals.front(); });
}

bool mentions_any(const GlslProgram& glsl, std::initializer_list<std::string_view> names) {
    return std::ranges::any_of(names, [&](std::string_view name) { return glsl.mentions(name); });
}

/// A shader may also build one, from a tangent or by dividing by the depth.
bool lacks_projection(const PreparedView& view) {
    const ShaderReport& report = *view.shader->report;
    const auto may_project = [&](const ShaderInput& input) {
        const std::string& source = source_of(input, view.state.view);
        return contains(source, "projection") || (source.empty() && input.type.name == "mat4");
    };
    const auto builds = [](const Node& node) { return is_one_of(node.text, {"tan", "/", "/=", "mat4"}); };
    return !report.reads_fixed_state && report.glsl.stages.size() == 2 &&
           std::ranges::none_of(report.inputs, may_project) &&
           std::ranges::none_of(report.glsl.stages.front().tree->nodes, builds);
}

/// Whether the light meets a vector that comes of neither the mesh's normals nor its shape.
bool lights_one_normal(const PreparedView& view) {
    const ShaderReport& report = *view.shader->report;
    if (reads_normals(report) || mentions_any(report.glsl, {"dFdx", "dFdy", "cross"})) return false;
    try {
        const Lineage lineage(report, view.state.view);
        // The normal may be meant to come by an input that nothing writes.
        const auto is_unwritten = [&](const Value& value) { return lineage.is_unwritten(value); };
        if (std::ranges::any_of(lineage.flow().values, is_unwritten)) return false;
        const auto has = [&](const Value& value, const auto& is_wanted) {
            return nearest(value, [&](const Value& each) { return is_wanted(lineage.source_of(each)); }) != nullptr;
        };
        const auto is_aimed = [](std::string_view source) {
            return contains(source, "light") || contains(source, "eye");
        };
        const auto is_cosine = [&](const Value& normal, const Value& light) {
            return has(light, is_place_of_light) && !has(normal, is_aimed) && !lineage.has_position(normal);
        };
        return std::ranges::any_of(lineage.flow().values, [&](const Value& value) {
            return value.is("dot", 2) && lineage.reaches_picture(value) &&
                   (is_cosine(value[0], value[1]) || is_cosine(value[1], value[0]));
        });
    } catch (const InputError&) { // Too much to trace.
        return false;
    }
}

} // namespace

bool reads_normals(const ShaderReport& report) {
    return std::ranges::any_of(report.inputs, is_normal_source, &ShaderInput::bound_to) ||
           report.glsl.mentions("gl_Normal");
}

std::optional<Hint> find_flat_shader(const PreparedView& view) {
    if (is_flat(view.mesh->mesh()) || !view.state.view.bindings.empty()) return std::nullopt;
    const ShaderReport& report = *view.shader->report;
    const auto position = std::ranges::find(report.inputs, "position", &ShaderInput::bound_to);
    if (position != report.inputs.end() && position->type.rows == 2)
        return hint_at(where_placed(report.glsl), "unfed",
                       fmt::format("{} is a vec2, so the shader flattens the mesh. Choose a flat shape, such as the "
                                   "grid, or make it a vec3",
                                   position->name),
                       "10-inflate", Evidence::turn_mesh);
    if (lacks_projection(view))
        return hint_at(where_placed(report.glsl), "unfed",
                       "no projection goes into gl_Position, so the mesh is not seen as the camera would see it, and "
                       "its far side may be drawn in front. Multiply by the view and the projection matrix",
                       "10-inflate", Evidence::orbit_camera);
    if (!lights_one_normal(view)) return std::nullopt;
    if (std::ranges::count(report.inputs, "material.normal_map", &ShaderInput::bound_to) == 0)
        return hint_at(where_lit(report.glsl), "unfed",
                       "the shader reads no normal of the mesh, so it lights all of it as one flat face. Choose a flat "
                       "shape, such as the grid, or take the normal from an attribute",
                       "01-terms", Evidence::turn_mesh);
    if (!view.materials.front().front.normal_map.empty()) return std::nullopt;
    return hint_at(
        where_lit(report.glsl), "unfed",
        "the shader takes its normals from a map alone, and the lab's stand-in is flat. Choose a flat shape, "
        "or give the material a normal map in the mesh's own space",
        "11-bump-mapping", Evidence::turn_mesh);
}

} // namespace shadelab
