#include "core/render/diagnosis.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <algorithm>

namespace shadelab {
namespace {

enum class Content { nothing, black, something };

/// Anti-aliasing leaves every shade between black and the background round a black mesh.
Content content_of(const Image& image, glm::vec3 background) {
    const glm::vec3 clear = glm::round(glm::clamp(background, 0.0F, 1.0F) * 255.0F);
    const glm::u8vec4 untouched(clear, 255);
    const float brightest = std::max({clear.r, clear.g, clear.b, 1.0F});
    bool has_black = false, has_shade = false;
    // From the middle row on, since that is where the mesh usually is.
    for (int row = 0; row < image.size.y; ++row) {
        const glm::u8vec4* pixel = &image.at(0, (row + image.size.y / 2) % image.size.y);
        for (const glm::u8vec4* end = pixel + image.size.x; pixel != end; ++pixel) {
            if (*pixel == untouched) continue;
            const glm::vec3 color(*pixel);
            const float share = std::max({color.r, color.g, color.b}) / brightest;
            if (share > 1 || glm::distance(color, share * clear) > 2) return Content::something;
            (share == 0 ? has_black : has_shade) = true;
        }
    }
    return has_black ? Content::black : has_shade ? Content::something : Content::nothing;
}

/// At the first place where a stage names `word`, or else in the stage's file.
Problem warn_at(const ShaderText& stage, std::string_view word, std::string message) {
    const auto token = std::ranges::find(stage.tokens, word, &Token::text);
    return stage.warning_at(token == stage.tokens.end() ? Origin() : token->origin, std::move(message));
}

std::optional<Problem> find_missing_position(const PreparedView& view) {
    const ShaderReport& report = *view.shader->report;
    const ShaderText& vertex = report.glsl.stages.front();
    if (!report.glsl.mentions("gl_Position"))
        return warn_at(vertex, "main", "the picture is empty: the vertex shader never writes gl_Position");
    const auto is_position = [&](const ShaderInput& input) { return source_of(input, view.state.view) == "position"; };
    if (std::ranges::any_of(report.inputs, is_position) || report.glsl.mentions("gl_Vertex") ||
        report.glsl.mentions("ftransform"))
        return std::nullopt;
    return warn_at(vertex, "gl_Position", R"(the picture is empty: no attribute is bound to "position")");
}

std::optional<Problem> find_zero_matrix(const PreparedView& view, std::string_view symptom) {
    const ShaderReport& report = *view.shader->report;
    for (const ShaderInput& input : report.inputs) {
        if (input.type.columns == 1 || !source_of(input, view.state.view).empty()) continue;
        const UniformValue value = user_value(input, view.state.view);
        const auto* numbers = std::get_if<std::vector<double>>(&value);
        if (numbers == nullptr || std::ranges::any_of(*numbers, [](double number) { return number != 0; })) continue;
        const std::string name = input.name.substr(0, input.name.find_first_of(".["));
        const std::vector<ShaderText>& stages = report.glsl.stages;
        return warn_at(mentions(stages.front().tokens, name) ? stages.front() : stages.back(), name,
                       fmt::format(R"(the picture is {}: the matrix "{}" is all zeros; bind it or give it a value)",
                                   symptom, input.name));
    }
    return std::nullopt;
}

/// Draws a small picture again, white where the colour is NaN and red where it is not.
bool is_all_nan(Rasterizer& rasterizer, ShaderCache& shaders, PreparedView view, glm::ivec2 size, Progress& progress) {
    view.shader = shaders.rewrite_once(*view.shader, {"nan", "vec4(1.0, vec2(any(isnan(lab_color.rgb))), 1.0)"});
    if (!view.shader->program) return false;
    const Pass pass{&view, {glm::max(size * 48 / std::max(size.x, size.y), 1)}, glm::vec4(0, 0, 0, 1)};
    const Image image = rasterizer.run(pass, progress).image;
    return std::ranges::count(image.pixels, glm::u8vec4(255)) > 0 &&
           std::ranges::count(image.pixels, glm::u8vec4(255, 0, 0, 255)) == 0;
}

/// Whether a mesh from a file shows hardly anything but the unlit backs of its faces.
bool faces_away(const PreparedView& view) {
    constexpr std::size_t most_triangles = 2000;
    if (view.state.mesh.file.empty() || view.shader->report->is_two_sided ||
        std::ranges::any_of(view.materials, [](const PartMaterials& part) { return part.back.has_value(); }))
        return false;
    const Mesh& mesh = view.mesh->mesh();
    const glm::vec3 eye = glm::inverse(view.state.model_matrix) * glm::vec4(view.state.camera.position, 1);
    if (glm::length(eye) < mesh.radius) return false;
    float front = 0, back = 0;
    float outline = 0, imbalance = 0, volume = 0; // Of the faces as they are projected along the line of sight.
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3 * (mesh.indices.size() / (3 * most_triangles) + 1)) {
        const auto corner = [&](std::size_t k) { return mesh.positions[mesh.indices[i + k]] / mesh.radius; };
        const float area = glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0)));
        const float facing = glm::dot(mesh.normals[mesh.indices[i]], glm::normalize(eye / mesh.radius - corner(0)));
        (facing > 0 ? front : back) += area * std::abs(facing);
        const float projected = area * glm::dot(mesh.normals[mesh.indices[i]], glm::normalize(eye));
        outline += std::abs(projected);
        imbalance += projected;
        volume += projected * glm::dot(corner(0) + corner(1) + corner(2), glm::normalize(eye)) / 3;
    }
    // A closed mesh has as much front as back. It is inside out if the backs are the nearer.
    const bool is_inside_out = std::abs(imbalance) < 0.1F * outline && volume < -0.03F * outline;
    return back > 50 * front || (is_inside_out && !view.materials.front().front.hides_back);
}

} // namespace

Problems diagnose_picture(Rasterizer& rasterizer, ShaderCache& shaders, const PreparedView& view, const Image& image,
                          Progress& progress) {
    if (view.shader->report->is_fixed_function() || view.mesh->mesh().measures.triangles == 0) return {};
    const Content content = content_of(image, view.state.background);
    if (faces_away(view))
        return {warning(view.state.mesh.file, "its faces point away from the camera; look from the other side, or make "
                                              "the material two-sided")};
    if (content == Content::something) return {};
    if (const auto problem = content == Content::nothing ? find_missing_position(view) : std::nullopt)
        return {*problem};
    if (const auto problem = find_zero_matrix(view, content == Content::nothing ? "empty" : "black")) return {*problem};

    const ShaderText& fragment = view.shader->report->glsl.stages.back();
    const bool could_hide_black = glm::length(view.state.background) < 0.5F / 255;
    if ((content == Content::black || could_hide_black) && is_all_nan(rasterizer, shaders, view, image.size, progress))
        return {warn_at(fragment, "main",
                        "the picture is black: every pixel's colour is NaN; look for normalize() of a zero vector, "
                        "0 / 0, or pow() or sqrt() of a negative number")};
    if (content == Content::nothing && mentions(fragment.tokens, "discard"))
        return {warn_at(fragment, "discard", "the picture is empty: every pixel may have been discarded here")};
    return {};
}

} // namespace shadelab
