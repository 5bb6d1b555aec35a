#pragma once

#include "core/draw/rasterizer.hpp"

// Experiments run on a unit sphere in the default scene, so what each pixel should show is known.

namespace shadelab {

inline constexpr glm::vec3 front_light{3, 3, 4}, side_light{-4.5F, -1.5F, 3.4F}, back_light{4, 0.5F, -4.2F};

/// As the camera sees it, from (0, 0, 4).
struct Pose {
    glm::vec3 light = front_light;
    glm::mat3 mesh{1};
    /// The camera, the light and the mesh all turn about y by this many degrees, which must change no pixel.
    float turn = 0;
    glm::vec3 shift{0}; ///< They all move too.
    glm::vec3 aim{0};   ///< What the camera looks at. Only the mesh's outline is known if that is not its centre.
};

/// A rotation that takes each axis far from every other.
[[nodiscard]] glm::mat3 tumbled();

/// The unit vectors at a point of the mesh, in the camera's frame.
struct Point {
    glm::vec3 normal, to_light, to_eye;
    glm::vec3 carried_normal; ///< What the mesh's own matrix makes of the normal.
};

/// Nothing if the pixel's centre is off the mesh.
[[nodiscard]] std::optional<Point> point_at(const Pose& pose, glm::ivec2 pixel, int side);

/// A shader on the sphere.
struct Stand {
    Rasterizer& rasterizer;
    PreparedView view;
    Progress& progress;

    /// Alpha is 1 on the mesh and 0 off it. The target is like a picture's, for which the driver then has the program
    /// ready. Throws as `Rasterizer::run` does.
    [[nodiscard]] Image draw(const Pose& pose, int side);
    /// Not clamped, and with an alpha of -1 off the mesh.
    [[nodiscard]] FloatImage measure(const Pose& pose, int side, LabUniforms uniforms);
    /// Gives the stand a copy of its shader's inputs, which may then be changed between draws.
    [[nodiscard]] std::vector<ShaderInput>& own_inputs();
    /// Culls back faces from now on, unless the shader shows them. On so few pixels, a draw costs by the triangle.
    void skip_unseen_faces(int side);
};

} // namespace shadelab
