#pragma once

#include "core/draw/rasterizer.hpp"
#include "core/trial/hint.hpp"

namespace shadelab {

struct Stand;

/// A shader whose guesses have been changed.
[[nodiscard]] Shader with_settings(const Shader& guessed, const std::vector<Setting>& settings, std::string seen);

/// Lets `prepare` put off the trials, and leave the view provisional until `settle`.
struct Precedent {
    const PreparedView* last = nullptr; ///< The view as it was last drawn. An edit to the same files keeps its choice.
    bool is_held = false;               ///< No shader may run.
    std::shared_ptr<PassPictures> pictures; ///< Of the frame before. Without them, feedback starts from zeros.
};

/// Gets views ready to draw. Meshes and textures stay loaded for as long as a prepared view holds them.
class ViewLoader {
public:
    ViewLoader(Assets& assets, const gl::Driver& driver, Rasterizer& rasterizer)
        : assets_(assets), rasterizer_(rasterizer), max_texture_side_(driver.max_texture_side), shaders_(driver) {}

    /// What is wrong with the view's files goes into the result's `problems`. Throws `Cancelled` or
    /// `gl::ContextLost`.
    [[nodiscard]] PreparedView prepare(const Scene& scene, std::size_t index, Progress& progress,
                                       const Precedent& precedent = {});

    /// Replaces the guessed bindings by those that behave most like lighting. Throws as `prepare` does.
    void settle(PreparedView& view, Progress& progress);

    /// What is wrong with the lighting of the view's own shaders. It may compile. Throws as `prepare` does.
    [[nodiscard]] std::vector<Hint> hints(const PreparedView& shown, Progress& progress);

    /// Gives `view` another shader, with the textures that it reads.
    void set_shader(PreparedView& view, std::shared_ptr<const Shader> shader);

    [[nodiscard]] ShaderCache& shaders() { return shaders_; }

private:
    /// The sampler's type, the image, and whether it is a shadow map.
    using StandInKey = std::tuple<std::string_view, const ImageAsset*, bool>;

    struct Tried {
        std::shared_ptr<const Shader> shader;
        bool is_lit = false;
    };

    /// A view without its passes, or one pass.
    [[nodiscard]] PreparedView prepare_alone(const Scene& scene, const View& drawn, bool is_pass, Progress& progress,
                                             const Precedent& precedent);
    [[nodiscard]] Stand stand_for(const PreparedView& view, std::shared_ptr<const Shader> shader, int detail,
                                  bool with_values, Progress& progress);
    /// Makes the view draw with its `tried` shader.
    void use_tried(PreparedView& view);
    void load_stand_in(PreparedView& view, const ShaderInput& input, const std::string& image);
    void set_mesh(PreparedView& view, std::shared_ptr<const MeshAsset> asset);
    void load_maps(PreparedView& view);
    const GpuTexture& load_texture(PreparedView& view, const std::string& name);

    Assets& assets_;
    Rasterizer& rasterizer_;
    int max_texture_side_;
    ShaderCache shaders_;
    SharedCache<const MeshAsset*, GpuMesh> meshes_;
    SharedCache<const ImageAsset*, const GpuTexture> textures_;
    SharedCache<StandInKey, const GpuTexture> stand_ins_;
    RecentCache<std::pair<std::shared_ptr<const Shader>, std::map<std::string, std::string>>, Tried> tried_{max_views};
    std::map<int, std::shared_ptr<GpuMesh>> spheres_; ///< By detail; held so that they stay loaded.
};

} // namespace shadelab
