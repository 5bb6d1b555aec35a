#pragma once

#include "core/render/renderer.hpp"

namespace shadelab {

/// Prepares one view and draws it. Problems are added to `problems`; an error among them is thrown as `InputError`.
[[nodiscard]] Image render_view(Renderer& renderer, const Scene& scene, std::size_t view, const DrawOptions& options,
                                Problems& problems, Progress& progress, std::span<const PreparedView> before = {});

/// The scene's whole layout, with labels if it has several views. Throws like `render_view`.
[[nodiscard]] Image render_layout(Renderer& renderer, const Scene& scene, const DrawOptions& options,
                                  Problems& problems, Progress& progress, std::span<const PreparedView> before = {});

/// Prepares every view, or just one, and adds their problems to `problems`. While the result lives, drawing the scene
/// loads no file again. Given as `before`, it also holds the frame before for passes that are fed back.
[[nodiscard]] std::vector<PreparedView> prepare_views(Renderer& renderer, const Scene& scene,
                                                      std::optional<std::size_t> only, Problems& problems,
                                                      Progress& progress, std::span<const PreparedView> before = {});

} // namespace shadelab
