#pragma once

#include <array>
#include <cstddef>

namespace shadelab {

enum class Stage { vertex, tess_control, tess_evaluation, geometry, fragment };

inline constexpr std::size_t stage_count = 5;
inline constexpr int tessellation_version = 400;

struct StageNames {
    const char* title;
    const char* extension;
    const char* unit;          ///< What one run of the stage makes.
    const char* limit_uniform; ///< The int that holds the iterations allowed to one run.
};

inline constexpr std::array<StageNames, stage_count> stage_names{{
    {"Vertex", ".vert", "vertex", "lab_vertex_limit"},
    {"Tessellation control", ".tesc", "control point", "lab_control_limit"},
    {"Tessellation evaluation", ".tese", "vertex", "lab_evaluation_limit"},
    {"Geometry", ".geom", "primitive", "lab_geometry_limit"},
    {"Fragment", ".frag", "pixel", "lab_pixel_limit"},
}};

[[nodiscard]] constexpr std::size_t index_of(Stage stage) {
    return static_cast<std::size_t>(stage);
}

[[nodiscard]] constexpr bool is_tessellation(Stage stage) {
    return stage == Stage::tess_control || stage == Stage::tess_evaluation;
}

} // namespace shadelab
