#include "app/live/painter.hpp"
#include "tests/render/trials_test.hpp"

// Lights that are constants in the text.

namespace shadelab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FixedLights : public Trials {
protected:
    static std::string phong(std::string_view light) {
        return fmt::format(
            "#version 330\nin vec3 place, facing; out vec4 c; uniform vec3 eye, lightPos; void main() {{"
            "vec3 n = normalize(facing), l = normalize({} - place), v = normalize(eye - place);"
            "c = vec4(0.1 + 0.6 * max(dot(n, l), 0.0) + 0.3 * pow(max(dot(v, reflect(-l, n)), 0.0), 30.0)); }}",
            light);
    }

    int largest_difference(const Scene& a, const Scene& b) {
        const Image first = draw(a), second = draw(b);
        int largest = 0;
        for (int y = 40; y < 88; ++y)
            for (int x = 40; x < 88; ++x)
                largest = std::max(largest, std::abs(first.at(x, y).r - second.at(x, y).r));
        return largest;
    }
};

TEST_F(FixedLights, OneAtTheOriginShinesFromWhereTheScenesLightIs) {
    Scene fixed = scene_of(phong("vec3(0)")), free = scene_of(phong("lightPos"));
    fixed.lights[0].position = free.lights[0].position = {5, -1, 2};
    EXPECT_LE(largest_difference(fixed, free), 1);
    EXPECT_THAT(codes(fixed), ElementsAre(HasSubstr("put the world's origin at the scene's light")));
}

TEST_F(FixedLights, OneOffCentreInTheMeshLightsItToo) {
    expect_lit(scene_of(phong("vec3(0.4)")));
}

TEST_F(FixedLights, OneOutsideTheMeshStaysWhereTheTextHasIt) {
    Scene free = scene_of(phong("lightPos"));
    for (const glm::vec3 place : {glm::vec3(2, 1, 1), glm::vec3(0, 0, -1.8F)}) {
        free.lights[0].position = place;
        const std::string light = fmt::format("vec3({}, {}, {})", place.x, place.y, place.z);
        EXPECT_LE(largest_difference(scene_of(phong(light)), free), 1) << light;
    }
}

TEST_F(FixedLights, ABindingOfTheModelMatrixLeavesTheMeshWhereItIs) {
    Scene scene = scene_of(phong("vec3(0)"));
    for (const ShaderInput& input : prepare(scene).shader->report->inputs)
        if (input.bound_to == "model") scene.views[0].bindings[input.name] = "model";
    EXPECT_LT(draw(scene).at(64, 64).r, 40);
    EXPECT_THAT(codes(scene), ElementsAre(HasSubstr("Its light is fixed inside the mesh")));
}

TEST_F(FixedLights, AnEditThatTakesOneOutOfTheMeshPutsTheMeshBack) {
    Painter painter(renderer);
    JobProgress job_progress;
    const auto is_moved = [&](std::string_view light) {
        const RenderJob job{.scene = scene_of(phong(light)), .area = {32, 32}};
        RenderResult result = painter.paint(job, job_progress, [](const RenderResult&) {});
        if (painter.has_follow_up(job)) result = painter.follow_up(job, job_progress);
        return std::ranges::any_of(result.views[0].shown->inputs, &ShaderInput::centres_on_light);
    };
    EXPECT_TRUE(is_moved("vec3(0)"));
    EXPECT_FALSE(is_moved("vec3(0, 9, 9)"));
}

} // namespace
} // namespace shadelab::test
