#pragma once

#include "core/mesh/shapes.hpp"
#include "core/scene/scene.hpp"

#include <cmath>
#include <concepts>
#include <cstdint>

// The preset format, declared once: the reader and the writer both walk these lists, in this order.

namespace shadelab {

inline constexpr int preset_format = 1;

enum class StringKind { text, shape, model, shader, image, mesh };

struct FieldRule {
    double min = -1e12;
    double max = 1e12;
    StringKind string = StringKind::text;
    bool omit = false; ///< Leave the key out of a saved file.
};

inline constexpr FieldRule not_negative{.min = 0};
inline constexpr FieldRule fraction{0, 1};
inline constexpr FieldRule stops{-30, 30};

/// Such a value of a uniform keeps every bit. Any other is stored as a float.
[[nodiscard]] inline bool fits_32_bits(double number) {
    return number >= INT32_MIN && number <= UINT32_MAX && number == std::trunc(number);
}

template <class T>
[[nodiscard]] FieldRule unless_default(const T& value, FieldRule rule = {}) {
    rule.omit = value == T();
    return rule;
}

template <class Mesh>
requires std::same_as<Mesh, MeshChoice> || std::same_as<Mesh, MeshOverrides>
void fields(Mesh& mesh, auto& field) {
    const bool has_file = mesh.file != Mesh().file;
    field("shape", mesh.shape, {.string = StringKind::shape, .omit = has_file && mesh.file != std::string()});
    field("file", mesh.file, {.string = StringKind::mesh, .omit = !has_file});
    field("detail", mesh.detail, {min_detail, max_detail});
    field("fit", mesh.fit, {});
    field("normals", mesh.normals, {});
    field("scale", mesh.scale, {});
    field("rotation", mesh.rotation, {});
}

void fields(Camera& camera, auto& field) {
    field("position", camera.position, {});
    field("target", camera.target, {});
    field("fov", camera.fov, {0.01, 179});
    field("frame", camera.frame, unless_default(camera.frame));
}

void fields(Shadow& shadow, auto& field) {
    field("size", shadow.size, {min_shadow_size, max_shadow_size});
    field("bias", shadow.bias, {0, 1000});
    field("softness", shadow.softness, {0, 100});
}

void fields(EnvironmentSettings& environment, auto& field) {
    field("map", environment.map, {.string = StringKind::image});
    field("power", environment.power, not_negative);
    field("rotation", environment.rotation, {});
    field("visible", environment.visible, {});
    field("blur", environment.blur, fraction);
    field("exact", environment.exact, {});
}

void fields(Floor& floor, auto& field) {
    field("y", floor.y, {});
    field("size", floor.size, {1e-9, 1e12});
    field("fit", floor.fit, unless_default(floor.fit));
    field("fade", floor.fade, unless_default(floor.fade));
    field("material", floor.material, {});
}

void fields(Light& light, auto& field) {
    const Light plain;
    const bool distant = light.type == LightType::directional;
    const bool no_cone = light.type != LightType::spot && light.inner == plain.inner && light.outer == plain.outer;
    field("type", light.type, {});
    field("position", light.position, {.omit = distant && light.position == plain.position});
    field("direction", light.direction, {.omit = light.type == LightType::point && light.direction == plain.direction});
    field("color", light.color, not_negative);
    field("specular", light.specular, not_negative);
    field("power", light.power, not_negative);
    field("falloff", light.falloff, {.omit = distant && light.falloff == plain.falloff});
    field("inner", light.inner, {.min = 0, .max = 180, .omit = no_cone});
    field("outer", light.outer, {.min = 0, .max = 180, .omit = no_cone});
    field("shadow", light.shadow, {});
}

void fields(MaterialSettings& material, auto& field) {
    field("ambient", material.ambient, not_negative);
    field("diffuse", material.diffuse, not_negative);
    field("specular", material.specular, not_negative);
    field("emission", material.emission, not_negative);
    field("shininess", material.shininess, not_negative);
    field("roughness", material.roughness, fraction);
    field("metallic", material.metallic, fraction);
    field("opacity", material.opacity, fraction);
    field("alpha", material.alpha, {});
    field("alpha_cutoff", material.alpha_cutoff, fraction);
    field("two_sided", material.two_sided, {});
    field("diffuse_map", material.diffuse_map, {.string = StringKind::image});
    field("specular_map", material.specular_map, {.string = StringKind::image});
    field("normal_map", material.normal_map, {.string = StringKind::image});
    field("emission_map", material.emission_map, {.string = StringKind::image});
    field("occlusion_map", material.occlusion_map, {.string = StringKind::image});
    field("roughness_map", material.roughness_map, {.string = StringKind::image});
    field("metallic_map", material.metallic_map, {.string = StringKind::image});
    field("opacity_map", material.opacity_map, {.string = StringKind::image});
    field("normal_scale", material.normal_scale, {});
    field("occlusion_strength", material.occlusion_strength, fraction);
    field("filter", material.filter, {});
    field("wrap", material.wrap, {});
    field("wrap_v", material.wrap_v, {});
}

void fields(TermSwitches& terms, auto& field) {
    field("ambient", terms.ambient, {});
    field("diffuse", terms.diffuse, {});
    field("specular", terms.specular, {});
}

void fields(RewriteChoice& rewrite, auto& field) {
    field("per_vertex", rewrite.per_vertex, {});
    field("specular", rewrite.specular, {});
}

/// What a view and a pass have in common.
void drawing_fields(View& view, auto& field) {
    constexpr FieldRule shader{.string = StringKind::shader};
    field("label", view.label, unless_default(view.label));
    field("interpolation", view.interpolation, {});
    field("model", view.model, {.string = StringKind::model});
    field("vertex", view.vertex, unless_default(view.vertex, shader));
    field("tess_control", view.tess_control, unless_default(view.tess_control, shader));
    field("tess_evaluation", view.tess_evaluation, unless_default(view.tess_evaluation, shader));
    field("geometry", view.geometry, unless_default(view.geometry, shader));
    field("fragment", view.fragment, unless_default(view.fragment, shader));
    field("common", view.common, unless_default(view.common, shader));
    field("rewrite", view.rewrite, unless_default(view.rewrite));
    field("terms", view.terms, unless_default(view.terms));
    field("show_normals", view.show_normals, unless_default(view.show_normals));
    field("wireframe", view.wireframe, unless_default(view.wireframe));
    field("show_shadow_map", view.show_shadow_map, unless_default(view.show_shadow_map, {0, max_lights}));
    field("srgb", view.srgb, {});
    field("exposure", view.exposure, stops);
    field("tone_map", view.tone_map, {});
    field("environment", view.environment, {});
    field("mesh", view.mesh, unless_default(view.mesh));
    field("lights", view.lights, {0, max_lights});
    field("material", view.material, unless_default(view.material));
    field("back_material", view.back_material, {});
    field("uniforms", view.uniforms, unless_default(view.uniforms, {-3e38, 3e38, StringKind::image}));
    field("bindings", view.bindings, unless_default(view.bindings));
}

void fields(ViewPass& pass, auto& field) {
    field("name", pass.name, {});
    field("scale", pass.scale, {0.001, 8});
    drawing_fields(pass, field);
}

void fields(View& view, auto& field) {
    drawing_fields(view, field);
    field("passes", view.passes, unless_default(view.passes, {0, max_passes}));
}

void fields(Exercise& exercise, auto& field) {
    field("solution", exercise.solution, {});
    field("max_rmse", exercise.max_rmse, {0, 1});
}

void fields(Comparison& compare, auto& field) {
    field("first", compare.first, {1, max_views});
    field("second", compare.second, {1, max_views});
    field("divider", compare.divider, {0, 1});
    field("gain", compare.gain, {0.01, 1000});
}

void fields(Animation& animation, auto& field) {
    field("time", animation.time, {});
    field("playing", animation.playing, {});
    field("turntable", animation.turntable, {});
    field("light_orbit", animation.light_orbit, {});
}

/// All but "shadelab", which comes first, and "sources", which comes last.
void fields(Scene& scene, auto& field) {
    field("title", scene.title, {});
    field("notes", scene.notes, {});
    field("mesh", scene.mesh, {});
    field("camera", scene.camera, {});
    field("background", scene.background, not_negative);
    field("srgb", scene.srgb, {});
    field("exposure", scene.exposure, unless_default(scene.exposure, stops));
    field("tone_map", scene.tone_map, unless_default(scene.tone_map));
    field("ambient", scene.ambient, not_negative);
    field("lights", scene.lights, {0, max_lights});
    field("environment", scene.environment, {});
    field("floor", scene.floor, {});
    field("material", scene.material, {});
    field("back_material", scene.back_material, {});
    field("animation", scene.animation, unless_default(scene.animation));
    field("loop_limit", scene.loop_limit, {.min = 0, .max = 1e9, .omit = scene.loop_limit == default_loop_limit});
    field("layout", scene.layout, {});
    field("columns", scene.columns, unless_default(scene.columns, {0, max_views}));
    field("compare", scene.compare, unless_default(scene.compare));
    field("views", scene.views, {1, max_views});
    field("exercise", scene.exercise, {});
    field("links", scene.shaders.links, unless_default(scene.shaders.links, {.string = StringKind::shader}));
}

/// A struct that is a JSON object in a preset.
template <class T>
concept Record = requires(T value) {
    value.unknown;
};

} // namespace shadelab
