#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/sites.hpp"

namespace shadelab {

/// A dot product's operands at one pixel, beside the truth there.
struct Reading {
    std::size_t pixel;
    Point point;
    std::array<glm::vec3, 2> operands;
    float cosine; ///< Of the angle between them, whatever their lengths.
};

using Readings = std::vector<Reading>;

/// A shader on the stand, with its sites open to view. Everything throws as `Rasterizer::run` does.
class Experiment {
public:
    /// The stand has the instrumented shader, and `original` is the user's.
    Experiment(Stand stand, const ShaderReport& original)
        : stand_(std::move(stand)), original_(original), flow_(original.glsl), sites_(sites_of(original.glsl)) {}

    [[nodiscard]] const std::vector<Expression>& sites() const { return sites_; }
    [[nodiscard]] const DataFlow& flow() const { return flow_; }
    [[nodiscard]] const ShaderReport& original() const { return original_; }
    /// To change its mesh, light or material.
    [[nodiscard]] PreparedView& view() { return stand_.view; }

    [[nodiscard]] FloatImage draw(const Pose& pose, int site = -1, Intervention intervention = {},
                                  Shown shown = Shown::picture);
    /// Where the site runs, away from the outline.
    [[nodiscard]] Readings read(const Pose& pose, int site);

    /// The share of the mesh on which two pictures would look different.
    [[nodiscard]] static float share_changed(const FloatImage& a, const FloatImage& b, float by = 0.03F);
    /// The mean of `value(color)` over the pixels whose N.L lies in a range.
    [[nodiscard]] static float mean_where(const FloatImage& picture, const Pose& pose, float from, float to,
                                          const std::function<float(glm::vec3)>& value);

    static constexpr int side = 40;

private:
    Stand stand_;
    const ShaderReport& original_;
    DataFlow flow_;
    std::vector<Expression> sites_;
};

/// The mean distance between the cosines of the pixels that both have. Large if they have none.
[[nodiscard]] float change_between(const Readings& a, const Readings& b);
[[nodiscard]] float mean_of(const Readings& readings, const std::function<float(const Reading&)>& value);

/// A hint at an expression.
[[nodiscard]] Hint hint_at(Expression place, std::string code, std::string message, std::string lesson,
                           Evidence evidence);

} // namespace shadelab
