#pragma once

#include "core/draw/rasterizer.hpp"

namespace shadelab {

/// Why a picture shows nothing or only black, where the lab can tell. For any other picture, it looks at a few pixels
/// and returns no problem.
[[nodiscard]] Problems diagnose_picture(Rasterizer& rasterizer, ShaderCache& shaders, const PreparedView& view,
                                        const Image& image, Progress& progress);

} // namespace shadelab
