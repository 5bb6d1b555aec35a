#pragma once

#include "core/render/renderer.hpp"

namespace shadelab {

/// In the alpha of a pixel that no fragment reached. A shader has no reason to compute either number.
inline constexpr float nothing_drawn = -1.2345678e37F;
/// For a rewrite's own use, to say that a fragment has no value.
inline constexpr float no_value = -2.3456789e37F;

/// Runs rewritten shaders into float targets, for the probe, the marks and the plots.
class Inspector {
public:
    explicit Inspector(Renderer& renderer) : renderer_(renderer) {}

    /// The view with its shaders rewritten. Throws `InputError` if it cannot be drawn, before or after.
    [[nodiscard]] PreparedView rewritten(const PreparedView& view, const Rewrite& rewrite);

    /// The view as the built-in shaders draw it.
    [[nodiscard]] PreparedView with_builtin_shaders(const PreparedView& view);

    /// Draws one region of a rewritten view, without anti-aliasing. Throws as `Rasterizer::run` does.
    [[nodiscard]] FloatImage draw(const PreparedView& view, const DrawOptions& options, Rect region, Progress& progress,
                                  LabUniforms uniforms = {});

    /// The same for one pixel; nothing if the mesh does not cover it.
    [[nodiscard]] std::optional<glm::vec4> draw_pixel(const PreparedView& view, const DrawOptions& options,
                                                      glm::ivec2 pixel, Progress& progress, LabUniforms uniforms = {});

    /// A mesh that covers the picture.
    [[nodiscard]] std::shared_ptr<GpuMesh> screen_quad();

private:
    Renderer& renderer_;
    RecentCache<Defines, Shader> builtin_shaders_{8};
    std::shared_ptr<GpuMesh> screen_quad_;
};

/// The view with its colour written as it is, not clamped. Fixed function has clamped it already.
[[nodiscard]] PreparedView unclamped(Inspector& inspector, const PreparedView& view);

/// Throws `InputError` with the view's first error if it cannot be drawn.
void require_drawable(const PreparedView& view);

/// The same, and also if the view has no GLSL because it is the driver's fixed function.
void require_shaders(const PreparedView& view);

/// Whether a stage's main() comes to call this function of lighting.glsl or of the model.
[[nodiscard]] bool calls_lab_function(const GlslProgram& program, std::string_view name);

} // namespace shadelab
