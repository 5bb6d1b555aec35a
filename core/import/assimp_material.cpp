#include "core/import/assimp_material.hpp"

#include "core/readers/mend.hpp"

#include <assimp/scene.h>

#include <cmath>

namespace shadelab {
namespace {

using M = MaterialSettings;

/// Assimp's macros for keys give three arguments.
template <class Value>
std::optional<Value> property(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    Value value{};
    return source.Get(key, type, index, value) == aiReturn_SUCCESS ? std::optional(value) : std::nullopt;
}

std::optional<glm::vec3> color(const aiMaterial& source, const char* key, unsigned type, unsigned index) {
    const auto value = property<aiColor3D>(source, key, type, index);
    return value ? std::optional(glm::vec3(value->r, value->g, value->b)) : std::nullopt;
}

Wrap wrap_of(int mode) {
    if (mode == aiTextureMapMode_Clamp || mode == aiTextureMapMode_Decal) return Wrap::clamp;
    return mode == aiTextureMapMode_Mirror ? Wrap::mirror : Wrap::repeat;
}

MapLayout layout_of(const aiMaterial& source, aiTextureType type) {
    MapLayout layout{.uv_set = static_cast<unsigned>(property<int>(source, AI_MATKEY_UVWSRC(type, 0)).value_or(0)),
                     .wrap_u = wrap_of(property<int>(source, AI_MATKEY_MAPPINGMODE_U(type, 0)).value_or(0)),
                     .wrap_v = wrap_of(property<int>(source, AI_MATKEY_MAPPINGMODE_V(type, 0)).value_or(0))};
    const aiUVTransform moved =
        property<aiUVTransform>(source, AI_MATKEY_UVTRANSFORM(type, 0)).value_or(aiUVTransform());
    // It scales, turns about the map's centre, and shifts.
    const glm::vec2 u(std::cos(moved.mRotation), std::sin(moved.mRotation));
    const glm::vec2 v(-u.y, u.x);
    const glm::vec2 shift(moved.mTranslation.x, moved.mTranslation.y);
    layout.transform = {u * moved.mScaling.x, v * moved.mScaling.y, shift + (1.0F - u - v) / 2.0F};
    return layout;
}

} // namespace

std::optional<std::string> AssimpMaterials::find_image(const char* written) {
    const aiTexture* const texture = scene_.GetEmbeddedTexture(written);
    if (texture == nullptr || texture->mHeight != 0 || texture->mWidth == 0) return reading_.find_map(written);
    std::string& name = embedded_[texture];
    if (name.empty()) name = reading_.embed({reinterpret_cast<const char*>(texture->pcData), texture->mWidth});
    return name;
}

void AssimpMaterials::add_maps(const aiMaterial& source, FileMaterial& material) {
    constexpr std::array<std::pair<aiTextureType, MapMember>, 13> kinds{{
        {aiTextureType_DIFFUSE, &M::diffuse_map},
        {aiTextureType_BASE_COLOR, &M::diffuse_map},
        {aiTextureType_OPACITY, &M::opacity_map},
        {aiTextureType_EMISSIVE, &M::emission_map},
        {aiTextureType_EMISSION_COLOR, &M::emission_map},
        {aiTextureType_SPECULAR, &M::specular_map},
        {aiTextureType_NORMALS, &M::normal_map},
        {aiTextureType_NORMAL_CAMERA, &M::normal_map},
        {aiTextureType_HEIGHT, &M::normal_map},
        {aiTextureType_DIFFUSE_ROUGHNESS, &M::roughness_map},
        {aiTextureType_METALNESS, &M::metallic_map},
        {aiTextureType_AMBIENT_OCCLUSION, &M::occlusion_map},
        {aiTextureType_LIGHTMAP, &M::occlusion_map},
    }};
    for (const auto& [type, slot] : kinds) {
        aiString written;
        if (material.settings.*slot || source.GetTexture(type, 0, &written) != aiReturn_SUCCESS || written.length == 0)
            continue;
        const std::optional<std::string> image = find_image(written.C_Str());
        if (image && type == aiTextureType_HEIGHT && !is_normal_map(*image, reading_))
            reading_.leave_out("height maps");
        else if (image)
            material.add_map(slot, *image, layout_of(source, type), reading_);
    }
}

FileMaterial AssimpMaterials::read(const aiMaterial& source) {
    FileMaterial material;
    // Assimp makes these up for faces that have none.
    const std::string name = source.GetName().C_Str();
    if (name == AI_DEFAULT_MATERIAL_NAME || name == "%%%DEFAULT") return material;

    add_maps(source, material);
    MaterialSettings& settings = material.settings;
    const auto number = [&](auto... key) { return property<float>(source, key...); };
    settings.ambient = color(source, AI_MATKEY_COLOR_AMBIENT);
    settings.specular = color(source, AI_MATKEY_COLOR_SPECULAR);
    if (settings.specular) *settings.specular *= number(AI_MATKEY_SHININESS_STRENGTH).value_or(1);
    settings.shininess = number(AI_MATKEY_SHININESS);
    settings.opacity = number(AI_MATKEY_OPACITY);
    // In these formats a map takes the place of its colour, and is not multiplied by it.
    if (settings.diffuse_map) settings.ambient.reset();
    if (!settings.diffuse_map) settings.diffuse = color(source, AI_MATKEY_COLOR_DIFFUSE);
    if (source.GetTextureCount(aiTextureType_EMISSIVE) + source.GetTextureCount(aiTextureType_EMISSION_COLOR) == 0)
        settings.emission = color(source, AI_MATKEY_COLOR_EMISSIVE);

    // Assimp derives a roughness for any FBX material, so only a base colour or a metalness marks one that has its own.
    if (const auto base = color(source, AI_MATKEY_BASE_COLOR); base || number(AI_MATKEY_METALLIC_FACTOR)) {
        if (base && !settings.diffuse_map) settings.diffuse = base;
        if (!settings.metallic_map) settings.metallic = number(AI_MATKEY_METALLIC_FACTOR);
        if (!settings.roughness_map) settings.roughness = number(AI_MATKEY_ROUGHNESS_FACTOR).value_or(0.5F);
        settings.specular.reset();
        settings.shininess.reset();
    }
    if (property<int>(source, AI_MATKEY_TWOSIDED).value_or(0) != 0) settings.two_sided = true;
    mend_phong_material(settings);
    const std::optional<int> shading = property<int>(source, AI_MATKEY_SHADING_MODEL);
    if (shading == aiShadingMode_Gouraud && !settings.roughness) settings.specular = glm::vec3(0); // It means Lambert.
    return material;
}

} // namespace shadelab
