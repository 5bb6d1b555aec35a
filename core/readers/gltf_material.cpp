#include "core/readers/gltf_material.hpp"

#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

using M = MaterialSettings;

Wrap wrap_of(const JsonValue& mode) {
    constexpr std::uint64_t clamp_to_edge = 33071;
    constexpr std::uint64_t mirrored_repeat = 33648;
    const std::uint64_t number = mode.whole_number(0);
    return number == clamp_to_edge ? Wrap::clamp : number == mirrored_repeat ? Wrap::mirror : Wrap::repeat;
}

/// glTF's v runs down the image, and ours runs up. The UVs are flipped as they are read, so this works on flipped ones.
glm::mat3x2 transform_of(const JsonValue& transform) {
    const glm::vec2 offset = transform["offset"].numbers(glm::vec2(0));
    const glm::vec2 scale = transform["scale"].numbers(glm::vec2(1));
    const auto angle = static_cast<float>(transform["rotation"].number(0));
    const glm::vec2 along_u = scale.x * glm::vec2(std::cos(angle), std::sin(angle));
    const glm::vec2 along_v = scale.y * glm::vec2(-std::sin(angle), std::cos(angle));
    return {along_u, along_v, glm::vec2(offset.x, 1 - offset.y) - along_v};
}

class GltfMaterialReader {
public:
    GltfMaterialReader(GltfFile& file, Reading& reading) : file_(file), reading_(reading) {}

    FileMaterial read(const JsonValue& material) {
        if (const JsonValue older = material.extension("KHR_materials_pbrSpecularGlossiness"))
            read_specular_glossiness(older);
        else
            read_metallic_roughness(material["pbrMetallicRoughness"]);
        if (add_map(&M::normal_map, material["normalTexture"]))
            settings_.normal_scale = material["normalTexture"]["scale"].number(1);

        const double strength = material.extension("KHR_materials_emissive_strength")["emissiveStrength"].number(1);
        settings_.emission = material["emissiveFactor"].numbers(glm::dvec3(0)) * strength;
        if (!add_map(&M::emission_map, material["emissiveTexture"]) && material["emissiveTexture"])
            settings_.emission = glm::vec3(0); // Else all of it would glow.
        if (add_map(&M::occlusion_map, material["occlusionTexture"]))
            settings_.occlusion_strength = material["occlusionTexture"]["strength"].number(1);

        settings_.two_sided = material["doubleSided"].is_true();
        read_alpha(material);
        return result_;
    }

private:
    void read_color(const JsonValue& factor, const JsonValue& map) {
        const glm::vec4 color = factor.numbers(glm::vec4(1));
        settings_.diffuse = color;
        settings_.opacity = color.a;
        add_map(&M::diffuse_map, map);
    }

    void read_metallic_roughness(const JsonValue& values) {
        read_color(values["baseColorFactor"], values["baseColorTexture"]);
        settings_.metallic = values["metallicFactor"].number(1);
        settings_.roughness = values["roughnessFactor"].number(1);
        if (add_map(&M::roughness_map, values["metallicRoughnessTexture"]))
            add_map(&M::metallic_map, values["metallicRoughnessTexture"]);
        else if (values["metallicRoughnessTexture"])
            settings_.metallic = 0; // Without its map nobody knows where the metal is.
    }

    void read_specular_glossiness(const JsonValue& values) {
        read_color(values["diffuseFactor"], values["diffuseTexture"]);
        settings_.specular = values["specularFactor"].numbers(glm::vec3(1));
        settings_.metallic = 0;
        double glossiness = values["glossinessFactor"].number(1);
        if (add_map(&M::specular_map, values["specularGlossinessTexture"])) {
            glossiness *= 0.6; // For the map's alpha, which is not read.
            reading_.leave_out("glossiness maps");
        }
        settings_.roughness = 1 - glossiness;
    }

    void read_alpha(const JsonValue& material) {
        const std::string_view mode = material["alphaMode"].text();
        settings_.alpha = mode == "BLEND" ? Alpha::blend : mode == "MASK" ? Alpha::cutout : Alpha::opaque;
        if (mode == "MASK") settings_.alpha_cutoff = material["alphaCutoff"].number(0.5);
        if (settings_.alpha == Alpha::opaque) settings_.opacity = 1;

        // Nothing is refracted, but glass should at least not hide what is behind it.
        const JsonValue glass = material.extension("KHR_materials_transmission");
        const double transmission = glass["transmissionFactor"].number(0);
        if (transmission <= 0 || glass["transmissionTexture"] || settings_.alpha == Alpha::cutout) return;
        settings_.alpha = Alpha::blend;
        settings_.opacity = settings_.opacity.value_or(1) * (1 - 0.7 * transmission);
    }

    /// Returns whether the material now has that map.
    bool add_map(MapMember slot, const JsonValue& use) {
        if (!use) return false;
        const JsonValue texture = file_.item("textures", use["index"]);
        const JsonValue webp = texture.extension("EXT_texture_webp")["source"];
        if (!webp && !texture["source"]) {
            reading_.leave_out("textures with no image that the lab can decode, such as KTX2");
            return false;
        }
        const std::optional<std::string> image = file_.image(webp ? webp : texture["source"]);
        if (!image) return false;

        const JsonValue transform = use.extension("KHR_texture_transform");
        MapLayout layout{transform["texCoord"].whole_number(use["texCoord"].whole_number(0)), transform_of(transform)};
        if (texture["sampler"]) {
            constexpr std::uint64_t nearest = 9728;
            const JsonValue sampler = file_.item("samplers", texture["sampler"]);
            layout.wrap_u = wrap_of(sampler["wrapS"]);
            layout.wrap_v = wrap_of(sampler["wrapT"]);
            if (!result_.uv_set && sampler["magFilter"].whole_number(0) == nearest) settings_.filter = Filter::nearest;
        }
        return result_.add_map(slot, *image, layout, reading_);
    }

    GltfFile& file_;
    Reading& reading_;
    FileMaterial result_;
    MaterialSettings& settings_ = result_.settings;
};

} // namespace

FileMaterial read_gltf_material(GltfFile& file, const JsonValue& material, Reading& reading) {
    return GltfMaterialReader(file, reading).read(material);
}

} // namespace shadelab
