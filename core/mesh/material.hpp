#pragma once

#include <glm/vec3.hpp>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace shadelab {

/// Keys of a preset that this version does not know, each with its value as JSON text. They survive a save.
using UnknownKeys = std::vector<std::pair<std::string, std::string>>;

enum class Filter { mipmap, linear, nearest };
enum class Wrap { repeat, mirror, clamp };

/// A map that wraps otherwise than the rest of its material.
struct MapWrap {
    std::string_view key; ///< That of its `MapSlot`.
    Wrap u = Wrap::repeat, v = Wrap::repeat;

    bool operator==(const MapWrap&) const = default;
};

/// What becomes of a surface's opacity: it is ignored, compared with the cutoff, or blended.
enum class Alpha { opaque, cutout, blend };

/// What one layer (a mesh file, the scene, a view) says about a surface. What it leaves out shows through from below.
/// A map is an absolute path or a built-in texture's name; an empty one removes the map below.
struct MaterialSettings {
    std::optional<glm::vec3> ambient, diffuse, specular, emission;
    std::optional<float> shininess, roughness, metallic, opacity, alpha_cutoff;
    std::optional<std::string> diffuse_map, specular_map, normal_map, emission_map;
    /// Read from red, green and blue, as glTF packs them; a grey image serves for any.
    std::optional<std::string> occlusion_map, roughness_map, metallic_map;
    /// Read from alpha, or from red where the whole image is opaque.
    std::optional<std::string> opacity_map;
    std::optional<float> normal_scale, occlusion_strength;
    std::optional<Alpha> alpha;
    std::optional<bool> two_sided;
    std::optional<Filter> filter;
    std::optional<Wrap> wrap;
    std::optional<Wrap> wrap_v;     ///< Where v wraps otherwise than u.
    std::vector<MapWrap> map_wraps; ///< From a mesh file. A `wrap` in a layer above overrules them.
    UnknownKeys unknown;

    bool operator==(const MaterialSettings&) const = default;
};

/// A surface with every default filled in.
struct Material {
    glm::vec3 ambient{0.8F, 0.3F, 0.2F};
    glm::vec3 diffuse{0.8F, 0.3F, 0.2F};
    glm::vec3 specular{0.5F};
    glm::vec3 emission{0};
    float shininess = 32;
    std::string diffuse_map, specular_map, normal_map;
    Filter filter = Filter::mipmap;
    Wrap wrap = Wrap::repeat, wrap_v = Wrap::repeat;
    std::vector<MapWrap> map_wraps;

    /// Whether it is given by metallic and roughness. Then `diffuse`, `specular` and `shininess` follow from those.
    bool is_metallic_roughness = false;
    bool is_stand_in = true; ///< Those three are made to suit a Phong model, and not glTF's own.
    glm::vec3 base_color{0.8F, 0.3F, 0.2F};
    glm::vec3 base_specular{0.5F}; ///< Ks where it is not a metal.
    float roughness = 0.5F, metallic = 0;
    std::string emission_map, occlusion_map, roughness_map, metallic_map, opacity_map;
    float normal_scale = 1, occlusion_strength = 1;
    Alpha alpha = Alpha::opaque;
    float opacity = 1, alpha_cutoff = 0.5F;
    bool opacity_in_red = false; ///< The opacity map has no alpha of its own.
    bool hides_back = false;

    bool operator==(const Material&) const = default;
};

[[nodiscard]] MaterialSettings overlay(MaterialSettings below, const MaterialSettings& above);

/// The diffuse colour defaults to white where a map or the mesh's vertex colours paint the surface.
/// `for_gltf` is for a model that wants Kd, Ks and the shininess as glTF derives them from metallic and roughness.
[[nodiscard]] Material with_defaults(const MaterialSettings& settings, bool vertex_colors = false,
                                     bool for_gltf = false);

[[nodiscard]] MapWrap wrap_of_map(const Material& material, std::string_view key);

/// One kind of map, in the settings and in the finished material.
struct MapSlot {
    std::string_view key; ///< As a preset spells it.
    std::optional<std::string> MaterialSettings::*setting;
    std::string Material::*image;
};

inline constexpr std::array<MapSlot, 8> map_slots{{
    {"diffuse_map", &MaterialSettings::diffuse_map, &Material::diffuse_map},
    {"specular_map", &MaterialSettings::specular_map, &Material::specular_map},
    {"normal_map", &MaterialSettings::normal_map, &Material::normal_map},
    {"emission_map", &MaterialSettings::emission_map, &Material::emission_map},
    {"occlusion_map", &MaterialSettings::occlusion_map, &Material::occlusion_map},
    {"roughness_map", &MaterialSettings::roughness_map, &Material::roughness_map},
    {"metallic_map", &MaterialSettings::metallic_map, &Material::metallic_map},
    {"opacity_map", &MaterialSettings::opacity_map, &Material::opacity_map},
}};

} // namespace shadelab
