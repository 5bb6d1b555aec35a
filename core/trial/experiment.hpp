#pragma once

#include "core/trial/hint.hpp"
#include "core/trial/sites.hpp"

namespace shadelab {

inline constexpr Pose scene_turned{.turn = 115};

/// A dot product's operands at one pixel, beside the truth there.
struct Reading {
    std::size_t pixel;
    Point point;
    std::array<glm::vec3, 2> directions;
    std::array<float, 2> lengths;
    float cosine; ///< Of the angle between them, whatever their lengths.
};

using Readings = std::vector<Reading>;

/// A shader on the stand, with its sites open to view. Everything throws as `Rasterizer::run` does.
class Experiment {
public:
    /// The stand has the instrumented shader, and `original` is the user's. Throws as `trace` does.
    Experiment(Stand stand, const ShaderReport& original)
        : stand_(std::move(stand)), original_(original), lineage_(original, stand_.view.state.view),
          sites_(sites_of(original.glsl)) {}

    [[nodiscard]] const std::vector<Expression>& sites() const { return sites_; }
    /// Nothing if the value's expression is no site.
    [[nodiscard]] std::optional<Site> site_of(const Value& value) const;
    [[nodiscard]] const Lineage& lineage() const { return lineage_; }
    [[nodiscard]] const ShaderReport& original() const { return original_; }
    /// To change its mesh, light or material.
    [[nodiscard]] PreparedView& view() { return stand_.view; }
    [[nodiscard]] const PreparedView& view() const { return stand_.view; }

    [[nodiscard]] FloatImage draw(const Pose& pose, Site site = {}, Intervention intervention = {},
                                  Shown shown = Shown::picture);
    /// Where the site runs, away from the outline.
    [[nodiscard]] Readings read(const Pose& pose, Site site);

    [[nodiscard]] Hint hint_at(const Value& place, std::string code, std::string message, std::string lesson,
                               Evidence evidence) const;

private:
    /// The truth at each pixel, with nothing off the mesh.
    struct Truth {
        Pose pose;
        std::vector<std::optional<Point>> points;
    };

    const Truth& truth_for(const Pose& pose);

    Stand stand_;
    const ShaderReport& original_;
    Lineage lineage_;
    std::vector<Expression> sites_;
    std::vector<Truth> truths_;
};

/// The brightest channel, which may be negative. 0 for NaN.
[[nodiscard]] float level_of(glm::vec4 pixel);
/// The mean level at the readings' pixels.
[[nodiscard]] float level_at(const FloatImage& picture, const Readings& readings);
/// The share of the mesh on which two pictures would look different.
[[nodiscard]] float share_changed(const FloatImage& a, const FloatImage& b, float by = 0.03F);

using Measure = std::function<float(const Reading&)>;

[[nodiscard]] float mean_of(const Readings& readings, const Measure& value);
/// Those whose measure is above 0.
[[nodiscard]] Readings where_positive(Readings readings, const Measure& value);
/// The reading at a pixel, or null.
[[nodiscard]] const Reading* reading_at(const Readings& readings, std::size_t pixel);
/// The mean distance between the cosines of the pixels that both have. Large if they have none.
[[nodiscard]] float change_between(const Readings& a, const Readings& b);
/// The same for the directions of one operand.
[[nodiscard]] float change_between(const Readings& a, const Readings& b, std::size_t operand);

/// A hint at an expression.
[[nodiscard]] Hint hint_at(Expression place, std::string code, std::string message, std::string lesson,
                           Evidence evidence);

} // namespace shadelab
