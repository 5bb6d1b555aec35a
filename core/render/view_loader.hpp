#pragma once

#include "core/draw/prepared_view.hpp"

namespace shadelab {

/// Gets views ready to draw. Meshes and textures stay loaded for as long as a prepared view holds them.
class ViewLoader {
public:
    ViewLoader(Assets& assets, const gl::Driver& driver)
        : assets_(assets), max_texture_side_(driver.max_texture_side), shaders_(driver) {}

    /// What is wrong with the view's files goes into the result's `problems`. Throws `Cancelled` or
    /// `gl::ContextLost`.
    [[nodiscard]] PreparedView prepare(const Scene& scene, std::size_t index, Progress& progress);

    /// Gives `view` another shader, with the textures that it reads.
    void set_shader(PreparedView& view, std::shared_ptr<const Shader> shader);

    [[nodiscard]] ShaderCache& shaders() { return shaders_; }

private:
    /// The sampler's type, the image, and whether it is a shadow map.
    using StandInKey = std::tuple<std::string_view, const ImageAsset*, bool>;

    void load_stand_in(PreparedView& view, const ShaderInput& input, const std::string& image);
    void set_mesh(PreparedView& view, std::shared_ptr<const MeshAsset> asset);
    void load_maps(PreparedView& view);
    const GpuTexture& load_texture(PreparedView& view, const std::string& name);

    Assets& assets_;
    int max_texture_side_;
    ShaderCache shaders_;
    SharedCache<const MeshAsset*, GpuMesh> meshes_;
    SharedCache<const ImageAsset*, const GpuTexture> textures_;
    SharedCache<StandInKey, const GpuTexture> stand_ins_;
};

} // namespace shadelab
