#pragma once

#include "core/glsl/variables.hpp"
#include "core/image/image.hpp"
#include "core/inspect/fwd.hpp"

namespace shadelab {

struct VariableValue {
    Variable variable;
    /// Not clamped; a bool is 0 or 1. Empty if the pixel is off the mesh, or the shader did not get to the place there.
    std::vector<float> value;

    bool operator==(const VariableValue&) const = default;
};

/// The numbers that a picture shows as darkest and as brightest.
struct ValueRange {
    float low = 0, high = 1;

    bool operator==(const ValueRange&) const = default;
};

/// A scalar is shown in `heat_color`s, and a vector's x, y and z as red, green and blue. NaN and infinity have the
/// colours of their marks, and hatching shows where the shader did not get to the place.
struct VariablePicture {
    Variable variable;
    Image image;
    ValueRange range;  ///< What was mapped.
    ValueRange extent; ///< The least and the greatest finite value in the picture.
};

// Both throw `InputError` or `Cancelled`.

[[nodiscard]] VariableValue read_variable(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                                          const VariablePick& pick, glm::ivec2 pixel, Progress& progress);

/// Without a `range`, it takes 0 to 1 or -1 to 1 if the values suit, and else their extent.
[[nodiscard]] VariablePicture draw_variable(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                                            const VariablePick& pick, std::optional<ValueRange> range,
                                            Progress& progress);

} // namespace shadelab
