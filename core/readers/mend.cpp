#include "core/readers/mend.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

/// NaN gives `least`.
float within(float value, float least, float most) {
    return value > least ? std::min(value, most) : least;
}

glm::vec3 within(glm::vec3 color, float least, float most) {
    return {within(color.r, least, most), within(color.g, least, most), within(color.b, least, most)};
}

/// Returns how many went.
std::uint32_t drop_faces_out_of_range(Polygons& polygons) {
    const auto is_sound = [&](const Corner& corner) { return in_range(polygons.positions[corner.position]); };
    std::vector<std::uint32_t> starts{0};
    for (std::size_t run = 0; run < polygons.runs.size(); ++run) {
        const std::uint32_t first =
            std::exchange(polygons.runs[run].first_face, static_cast<std::uint32_t>(starts.size() - 1));
        for (std::uint32_t face = first; face < polygons.run_end(run); ++face) {
            if (!std::ranges::all_of(polygons.face(face), is_sound)) continue;
            std::uint32_t end = starts.back();
            for (const Corner corner : polygons.face(face))
                polygons.corners[end++] = corner;
            starts.push_back(end);
        }
    }
    const std::uint32_t before = polygons.face_count();
    polygons.corners.resize(starts.back());
    polygons.face_starts = std::move(starts);
    return before - polygons.face_count();
}

void mend_positions(Reading& reading) {
    Polygons& polygons = reading.polygons;
    if (std::ranges::all_of(polygons.positions, in_range)) return;
    if (const std::uint32_t dropped = drop_faces_out_of_range(polygons); dropped > 0)
        reading.leave_out(
            fmt::format("{} face{} with a vertex that is not a finite number", dropped, dropped == 1 ? "" : "s"));
    for (glm::dvec3& position : polygons.positions)
        if (!in_range(position)) position = glm::dvec3(0);
}

void mend_normal(glm::vec3& normal) {
    if (std::abs(glm::dot(normal, normal) - 1) < 1e-6F) return;
    const double length = in_range(normal) ? glm::length(glm::dvec3(normal)) : 0;
    normal = length > 0 ? glm::dvec3(normal) / length : glm::dvec3(0);
}

/// Scanners write colours from 0 to 255, and modellers write black for a layer that was never painted.
void mend_colors(Polygons& polygons, bool may_be_unpainted) {
    if (polygons.colors.empty()) return;
    float brightest = 0;
    for (const glm::vec3 color : polygons.colors)
        brightest = std::max({brightest, color.r, color.g, color.b});
    if (brightest == 0 && may_be_unpainted) return polygons.colors.clear();
    for (glm::vec3& color : polygons.colors)
        color = within(brightest > 2 ? color / 255.0F : color, 0, 1);
    polygons.colors.resize(polygons.positions.size(), glm::vec3(1));
}

void mend_ranges(FaceMaterial& material) {
    using M = MaterialSettings;
    const auto limit = [&](float least, float most, auto... members) {
        for (auto* value : {&(material.settings.*members)...})
            if (*value) *value = within(**value, least, most);
    };
    limit(0, 1000, &M::ambient, &M::diffuse, &M::specular, &M::emission);
    limit(0, 1, &M::roughness, &M::metallic, &M::opacity, &M::occlusion_strength);
    limit(1, 10000, &M::shininess);
    limit(-100, 100, &M::normal_scale, &M::alpha_cutoff);
    for (int column = 0; column < 3; ++column)
        if (!(glm::length(material.uv_transform[column]) < 1e6F)) material.uv_transform = glm::mat3x2(1);
}

} // namespace

void mend_exported_mesh(Reading& reading) {
    mend_positions(reading);
    std::ranges::for_each(reading.polygons.normals, mend_normal);
    for (glm::vec2& uv : reading.polygons.uvs)
        if (!in_range({uv, 0})) uv = glm::vec2(0);
    mend_colors(reading.polygons, !reading.linear_colors);
    std::ranges::for_each(reading.polygons.materials, mend_ranges);
}

void mend_phong_material(MaterialSettings& settings) {
    const glm::vec3 black(0);
    if (settings.ambient == black || settings.ambient == glm::vec3(1)) settings.ambient.reset();
    if (settings.diffuse_map && settings.diffuse == black) settings.diffuse.reset();
    if (settings.specular_map && settings.specular == black) settings.specular.reset();
    if (settings.emission_map && settings.emission == black) settings.emission.reset();
    // By the equation, a shininess of 0 washes the whole surface in the specular colour.
    if (settings.shininess && *settings.shininess <= 0 && !settings.roughness) settings.specular = black;
    // Nobody exports what cannot be seen: such a file has opacity and transparency the wrong way round.
    if (settings.opacity && (*settings.opacity <= 0 || *settings.opacity >= 1)) settings.opacity.reset();
    if (settings.opacity_map && settings.opacity_map == settings.diffuse_map) {
        settings.opacity_map.reset(); // It means the diffuse map's alpha, which counts anyway.
        settings.alpha = settings.opacity ? Alpha::blend : Alpha::cutout;
    }
}

void paint_faces(Polygons& polygons, std::span<const glm::vec3> colors) {
    Tally().add(polygons.corners.size(), polygons.face_count());
    const std::vector<glm::dvec3> shared = std::exchange(polygons.positions, {});
    polygons.colors.clear();
    polygons.is_welded = false;
    for (std::uint32_t face = 0; face < polygons.face_count(); ++face)
        for (Corner& corner : polygons.face(face)) {
            polygons.positions.push_back(shared[corner.position]);
            polygons.colors.push_back(colors[face]);
            corner.position = static_cast<std::uint32_t>(polygons.positions.size() - 1);
        }
}

} // namespace shadelab
