#pragma once

#include "core/draw/prepared_view.hpp"
#include "core/gl/target.hpp"

namespace shadelab {

inline constexpr int default_samples = 4;

struct DrawOptions {
    glm::ivec2 size{1280, 720};
    int samples = default_samples;
    glm::vec4 mouse{0}; ///< In pixels from the bottom left: where it is, then where it was pressed.

    bool operator==(const DrawOptions&) const = default;
};

/// The values of uniforms that the lab has added to a shader. Their names start with "lab_".
using LabUniforms = std::map<std::string, glm::vec4>;

enum class Primitives { surface, wireframe, normals };

/// Stands in for the camera.
struct Lens {
    glm::mat4 view{1}, projection{1};
};

/// One trip of a mesh through a program. Pictures, probes, plots and trials are all lists of these.
struct Pass {
    const PreparedView* view = nullptr; ///< The mesh, the program and all that feeds it.
    gl::TargetFormat target;
    std::optional<glm::vec4> clear; ///< Without it, the pass draws over the one before.
    std::optional<Rect> region;     ///< Without it, the whole target.
    Primitives primitives = Primitives::surface;
    glm::vec4 mouse{0};
    LabUniforms lab_uniforms;
    bool is_timed = false;
    bool is_whole = false; ///< With the sky and the floor, and with what is see-through blended.
    std::optional<Lens> lens;
    const gl::Target* into = nullptr; ///< Where the picture stays for later passes; then it is not read back.
};

/// Whether the view's fragment shader, or that of its floor, reports on its loops.
[[nodiscard]] bool is_guarded(const PreparedView& view);

/// The passes that make a view's picture.
[[nodiscard]] std::vector<Pass> passes_of(const PreparedView& view, const DrawOptions& options);

} // namespace shadelab
