#pragma once

#include "core/inspect/inspector.hpp"
#include "core/inspect/marks.hpp"
#include "core/inspect/match.hpp"
#include "core/inspect/plots.hpp"
#include "core/inspect/probe.hpp"
#include "core/inspect/variable.hpp"
#include "tests/render/render_test.hpp"

#include <fmt/core.h>
#include <glm/glm.hpp>

namespace shadelab::test {

/// Matches a glm::vec3 whose every component is within `tolerance` of the expected one.
MATCHER_P2(CloseTo, expected, tolerance,
           fmt::format("is within {} of ({}, {}, {})", tolerance, expected.x, expected.y, expected.z)) {
    *result_listener << fmt::format("it is ({}, {}, {})", arg.x, arg.y, arg.z);
    return glm::all(glm::lessThanEqual(glm::abs(arg - expected), glm::vec3(tolerance)));
}

class InspectTest : public RenderTest {
protected:
    [[nodiscard]] Probe probe(const Scene& scene, glm::ivec2 pixel, std::size_t view = 0) {
        return probe_pixel(inspector, prepare(scene, view), options, pixel, progress);
    }
    [[nodiscard]] std::vector<float> read(const Scene& scene, const VariablePick& pick, glm::ivec2 pixel) {
        return read_variable(inspector, prepare(scene), options, pick, pixel, progress).value;
    }
    [[nodiscard]] Marks marks(const Scene& scene, std::size_t view = 0) {
        return draw_marks(inspector, prepare(scene, view), options, progress);
    }
    [[nodiscard]] Lobe lobe(const Scene& scene, float incidence, std::size_t view = 0) {
        return plot_lobe(inspector, prepare(scene, view), incidence, progress);
    }
    [[nodiscard]] Curve energy(const Scene& scene, std::size_t view = 0) {
        return plot_energy(inspector, prepare(scene, view), progress);
    }
    /// Fits `view` to the first one.
    [[nodiscard]] HighlightMatch match(const Scene& scene, std::size_t view = 1) {
        return match_highlight(inspector, prepare(scene, view), prepare(scene, 0), 0, progress);
    }

    Inspector inspector{renderer};
    DrawOptions options{{128, 128}, 1};
};

[[nodiscard]] inline float highest(const Curve& curve) {
    return std::ranges::max(curve, {}, [](glm::vec2 point) { return point.y; }).y;
}

/// The curve at the sample nearest to `x`.
[[nodiscard]] inline float height_at(const Curve& curve, float x) {
    return std::ranges::min(curve, {}, [&](glm::vec2 point) { return std::abs(point.x - x); }).y;
}

/// The scene with `glsl` as the fragment shader of its first view.
[[nodiscard]] inline Scene with_fragment(std::string glsl, Scene scene = {}) {
    scene.shaders.carried["own.frag"] = std::move(glsl);
    scene.views[0].fragment = "own.frag";
    return scene;
}

/// The same for a model. The file's name tells GLSL from a .brdf file.
[[nodiscard]] inline Scene with_model(const std::string& file, std::string text, Scene scene = {}) {
    scene.shaders.carried[file] = std::move(text);
    scene.views[0].model = file;
    return scene;
}

} // namespace shadelab::test
