#pragma once

#include "core/binding/sources.hpp"
#include "core/draw/rasterizer.hpp"
#include "core/draw/shadow_lens.hpp"

namespace shadelab {

/// All that shadow maps depend on. The camera is no part of it, and nor is how anything is lit.
struct ShadowScene {
    std::vector<PreparedView> casters;
    ShadowStage stage;
    std::vector<Light> lights; ///< Only their places and their shadows are set.

    bool operator==(const ShadowScene& other) const;

    /// The width of the layers that hold all lights' maps.
    [[nodiscard]] int side() const;
    /// For the number of lights, that gives how many layers there are.
    [[nodiscard]] int first_layer(std::size_t light) const;
};

/// The depths that a scene's lights see. Each map is drawn when a shader first asks for it, and then kept.
class ShadowMaps {
public:
    explicit ShadowMaps(ShadowScene scene) : scene_(std::move(scene)) {}

    [[nodiscard]] const ShadowScene& scene() const { return scene_; }

    /// Draws the maps that the view's samplers read. Throws as `Rasterizer::run` does.
    void draw_for(const PreparedView& reader, Rasterizer& rasterizer, Progress& progress);

    /// False if no such map has been drawn.
    [[nodiscard]] bool bind(const Source& source, const GlslType& sampler, int unit) const;

private:
    /// The light, and the type of the sampler. Whether depths are compared is a state of the texture.
    using Key = std::pair<std::size_t, std::string_view>;

    [[nodiscard]] std::optional<Key> key_of(const Source& source, const GlslType& sampler) const;
    void draw(const ShadowLens& lens, const gl::Target& target, Rasterizer& rasterizer, Progress& progress) const;
    [[nodiscard]] gl::Handle draw_layers(Rasterizer& rasterizer, Progress& progress) const;
    [[nodiscard]] gl::Handle draw_flat(const Light& light, Rasterizer& rasterizer, Progress& progress) const;
    [[nodiscard]] gl::Handle draw_cube(const Light& light, Rasterizer& rasterizer, Progress& progress) const;

    ShadowScene scene_;
    std::map<Key, gl::Handle> maps_;
};

} // namespace shadelab
