#include "tests/render/render_test.hpp"

#include "core/gl/errors.hpp"
#include "core/render/compose.hpp"
#include "core/scene/preset.hpp"

namespace shadelab::test {

void RenderTest::TearDown() {
    EXPECT_THAT(gl::take_errors(), testing::IsEmpty());
    EXPECT_EQ(StrictDriver::objections(), "");
}

Image RenderTest::draw(const Scene& scene, std::size_t view, glm::ivec2 size, int samples) {
    std::erase_if(problems, [](const Problem& problem) { return problem.severity == Severity::error; });
    return render_view(renderer, scene, view, {size, samples}, problems, progress);
}

PreparedView RenderTest::prepare(const Scene& scene, std::size_t view) {
    return renderer.loader().prepare(scene, view, progress);
}

Scene scene_with(std::string_view keys) {
    Problems warnings;
    Scene scene = parse_preset(R"({"shadelab": 1, )" + std::string(keys) + '}', "test.json", "", warnings);
    EXPECT_THAT(warnings, testing::IsEmpty());
    return scene;
}

} // namespace shadelab::test
