#include "core/render/surroundings_cache.hpp"

#include "core/gl/texture.hpp"
#include "core/mesh/shapes.hpp"
#include "core/scene/panorama.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace shadelab {
namespace {

/// The first that is still in use and `is_wanted`, or else a new one.
template <class Value>
std::shared_ptr<Value> find_or_make(std::vector<std::weak_ptr<Value>>& known, const auto& is_wanted, const auto& make) {
    std::erase_if(known, [](const std::weak_ptr<Value>& each) { return each.expired(); });
    for (const std::weak_ptr<Value>& each : known)
        if (std::shared_ptr<Value> value = each.lock(); is_wanted(*value)) return value;
    auto value = std::make_shared<Value>(make());
    known.push_back(value);
    return value;
}

std::shared_ptr<GpuMesh> uploaded(Mesh mesh) {
    return std::make_shared<GpuMesh>(std::make_shared<const MeshAsset>(MeshAsset{std::move(mesh)}));
}

} // namespace

std::vector<glm::vec3> FloorPlace::corners() const {
    const glm::vec3 right(size / 2, 0, 0);
    const glm::vec3 front(0, 0, size / 2);
    return {centre - right - front, centre - right + front, centre + right - front, centre + right + front};
}

std::shared_ptr<EnvironmentMaps>
SurroundingsCache::environment(const std::string& name, const std::vector<std::shared_ptr<const ImageAsset>>& images,
                               bool srgb) {
    std::vector<const ImageAsset*> assets;
    std::vector<const TextureImage*> pixels;
    bool is_encoded = false;
    for (const std::shared_ptr<const ImageAsset>& image : images) {
        if (!image->content) return nullptr;
        assets.push_back(image.get());
        pixels.push_back(&*image->content);
        is_encoded = is_encoded || (srgb && !std::holds_alternative<FloatImage>(*pixels.back()));
    }
    const std::tuple key{name, assets, is_encoded};
    if (std::shared_ptr<EnvironmentMaps> found = environments_.find(key)) return found;
    FloatImage panorama = images.empty() ? builtin_panorama(name) : make_panorama(pixels, is_encoded);
    return environments_.add(key, std::make_shared<EnvironmentMaps>(std::move(panorama)));
}

std::shared_ptr<ShadowMaps> SurroundingsCache::shadows(ShadowScene scene) {
    return find_or_make(
        shadows_, [&](const ShadowMaps& maps) { return maps.scene() == scene; },
        [&] { return ShadowMaps(std::move(scene)); });
}

std::shared_ptr<ModelTable> SurroundingsCache::table(PreparedView view) {
    return find_or_make(
        tables_, [&](const ModelTable& table) { return same_picture(table.view, view); },
        [&] { return ModelTable{std::move(view)}; });
}

Bounds SurroundingsCache::bounds(const std::shared_ptr<const MeshAsset>& mesh, const glm::mat4& model) {
    return *bounds_.get({mesh, model}, [&] { return mesh->content ? bounds_of(*mesh->content, model) : Bounds(); });
}

std::shared_ptr<GpuMesh> SurroundingsCache::floor(const FloorPlace& place, int cells, float mesh_radius) {
    const std::tuple key{place, cells, mesh_radius};
    if (std::shared_ptr<GpuMesh> found = floors_.find(key)) return found;
    Mesh mesh = make_shape(cells > 1 ? "grid" : screen_quad_shape, cells, {.fit = false});
    for (glm::vec3& position : mesh.positions)
        position = place.centre + place.size / 2 * glm::vec3(position.x, 0, -position.y);
    std::ranges::fill(mesh.normals, glm::vec3(0, 1, 0));
    mesh.radius = mesh_radius;
    return floors_.add(key, uploaded(std::move(mesh)));
}

std::shared_ptr<GpuMesh> SurroundingsCache::screen_quad() {
    if (!screen_quad_) screen_quad_ = uploaded(make_shape(screen_quad_shape, min_detail));
    return screen_quad_;
}

std::shared_ptr<const GpuTexture> SurroundingsCache::fade() {
    if (fade_) return fade_;
    constexpr int side = 64;
    Image image({side, side});
    for (int y = 0; y < side; ++y)
        for (int x = 0; x < side; ++x) {
            const float inward = 1 - glm::length(glm::vec2(x, y) * (2.0F / (side - 1)) - 1.0F);
            image.at(x, y) = glm::round(255.0F * glm::vec4(1, 1, 1, glm::smoothstep(0.0F, 0.75F, inward)));
        }
    gl::Handle texture = gl::make_texture(image);
    return fade_ = std::make_shared<const GpuTexture>(GpuTexture{
               std::make_shared<const ImageAsset>(ImageAsset{std::move(image)}), std::move(texture), {}, false});
}

} // namespace shadelab
