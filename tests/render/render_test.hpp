#pragma once

#include "app/cli/headless.hpp"
#include "tests/render/strict_driver.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {

/// A test with an OpenGL context and no display.
class RenderTest : public testing::Test {
protected:
    /// Fails on any OpenGL error that is left, and on any GLSL that is not valid by the specification.
    void TearDown() override;

    /// Throws `InputError` if the view cannot be drawn. Warnings are added to `problems`.
    [[nodiscard]] Image draw(const Scene& scene, std::size_t view = 0, glm::ivec2 size = {128, 128}, int samples = 1);
    [[nodiscard]] PreparedView prepare(const Scene& scene, std::size_t view = 0);

    Assets assets;
    Headless headless{assets};
    StrictDriver strict;
    Renderer& renderer = headless.renderer;
    Progress progress;
    Problems problems;
};

/// The default scene with these keys of a preset set, as in `scene_with(R"("mesh": {"shape": "cube"})")`.
[[nodiscard]] Scene scene_with(std::string_view keys);

} // namespace shadelab::test
