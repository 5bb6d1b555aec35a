#include "app/live/painter.hpp"
#include "app/workspace/pin.hpp"
#include "core/scene/open.hpp"
#include "tests/render/render_test.hpp"

#include <fmt/core.h>
#include <glad/gl.h>

namespace shadelab::test {
namespace {

std::string shader(std::string_view body) {
    return fmt::format("#version 330 core\nuniform float k;\nout vec4 c;\nvoid main() {{ {} }}\n", body);
}

class PainterTest : public RenderTest {
protected:
    RenderResult paint() {
        JobProgress job_progress;
        return painter.paint(job, job_progress, [](const RenderResult&) {});
    }

    void use_shader(std::string_view body) {
        job.scene.views[0].fragment = "a.frag";
        job.scene.shaders.carried["a.frag"] = shader(body);
    }

    Painter painter{renderer};
    RenderJob job{.area = {128, 64}, .samples = 1};
};

TEST_F(PainterTest, OnlyTheViewThatChangedIsDrawnAgain) {
    job.scene.views.resize(3);
    paint();
    ASSERT_EQ(painter.draw_count(), 3);
    job.scene.views[1].interpolation = Interpolation::gouraud;
    job.scene.views[2].label = "a new name";
    job.scene.animation.time = 5;
    paint();
    EXPECT_EQ(painter.draw_count(), 4);
}

TEST_F(PainterTest, AnExactEnvironmentSharpensWhileTheSceneIsStillAndThenRests) {
    job.area = {32, 32};
    job.scene.environment = {.exact = true};
    const RenderResult first = paint();
    EXPECT_LT(first.views[0].exact_samples, 8);
    RenderResult last;
    for (int step = 0; step < 10 && painter.is_sharpening(job); ++step) {
        JobProgress job_progress;
        last = painter.follow_up(job, job_progress);
    }
    EXPECT_FALSE(painter.has_follow_up(job));
    EXPECT_NE(*last.views.at(0).image, *first.views[0].image);
    EXPECT_EQ(*last.views[0].image, draw(job.scene, 0, job.area));

    const int draws = painter.draw_count();
    job.scene.title = "no part of the picture";
    EXPECT_EQ(paint().views[0].exact_samples, converged_samples);
    EXPECT_EQ(painter.draw_count(), draws);
    job.scene.camera.position.x += 1;
    EXPECT_EQ(paint().views[0].exact_samples, first.views[0].exact_samples);
}

TEST_F(PainterTest, AKeptSkyAndFloorGiveTheSamePictureAsNewOnes) {
    job.samples = 4;
    job.scene.environment.emplace();
    job.scene.floor = {.y = -0.5F};
    job.scene.camera.position.y = 2;
    for (int edit = 0; edit < 7; ++edit) {
        use_shader(fmt::format("c = vec4(0.{});", edit % 2 + 1));
        if (edit == 5) job.scene.lights[0].power = 5;
        EXPECT_EQ(*paint().views[0].image, draw(job.scene, 0, job.area, 4)) << edit;
    }
}

TEST_F(PainterTest, ABrokenModelKeepsItsLightFromTheEnvironment) {
    job.scene.environment.emplace();
    const Image good = *paint().views[0].image;
    job.scene.shaders.carried["models/blinn-phong.glsl"] = "oops";
    const RenderResult broken = paint();
    EXPECT_TRUE(broken.views[0].stale);
    EXPECT_EQ(*broken.views[0].image, good);
}

TEST_F(PainterTest, TypingACommentOrAnErrorDrawsNothing) {
    use_shader("c = vec4(1);");
    paint();
    use_shader("c = vec4(1); /* white */");
    EXPECT_FALSE(paint().views[0].stale);
    use_shader("c = vec4(1); oops");
    EXPECT_TRUE(paint().views[0].stale);
    EXPECT_EQ(painter.draw_count(), 1);
}

TEST_F(PainterTest, TheLastGoodShaderFollowsTheCameraButNotIntoAnotherScene) {
    use_shader("c = vec4(1);");
    ASSERT_EQ(paint().views[0].image->at(64, 32).r, 255);
    use_shader("oops");
    job.scene.camera.target = {3, 0, 0};
    EXPECT_LT(paint().views[0].image->at(64, 32).r, 255);
    ++job.opening;
    EXPECT_EQ(paint().views[0].image, nullptr);
}

TEST_F(PainterTest, ALoopThatAValueMadeEndlessRecoversWithTheValue) {
    use_shader("c = vec4(0); while (c.r < 1) c.r += k;");
    job.scene.views[0].uniforms["k"] = std::vector<double>{0.5F};
    ASSERT_FALSE(paint().views[0].stale);
    job.scene.views[0].uniforms["k"] = std::vector<double>{0.0F};
    const RenderResult stuck = paint();
    EXPECT_TRUE(stuck.views[0].stale);
    EXPECT_TRUE(has_errors(stuck.problems));
    EXPECT_EQ(stuck.views[0].image->at(64, 32).r, 255);
    job.scene.views[0].uniforms["k"] = std::vector<double>{0.25F};
    EXPECT_FALSE(has_errors(paint().problems));
}

TEST_F(PainterTest, ADragOverItsBudgetDrawsRoughlyAndReleaseRefines) {
    const Image fine = *paint().views[0].image;
    job.budget_milliseconds = 1e-6F;
    EXPECT_EQ(*paint().views[0].image, fine) << "pressing a button alone must not coarsen the picture";
    job.scene.lights[0].power = 3;
    EXPECT_LT(paint().views[0].image->size.x, fine.size.x);
    job.budget_milliseconds = 0;
    EXPECT_EQ(*paint().views[0].image, draw(job.scene, 0, job.area));
}

TEST_F(PainterTest, ViewsThatAreDrawnAtOnceInADragKeepTheirOwnPictures) {
    job.scene.views.resize(4);
    job.scene.views[1].interpolation = Interpolation::flat;
    job.scene.views[2].wireframe = true;
    job.scene.views[3].terms.specular = false;
    job.samples = 4;
    job.budget_milliseconds = 1e6F;
    for (const float power : {20.0F, 9.0F, 14.0F}) {
        job.scene.lights[0].power = power;
        const RenderResult dragged = paint();
        RenderJob still = job;
        still.budget_milliseconds = 0;
        JobProgress job_progress;
        const RenderResult alone = Painter(renderer).paint(still, job_progress, [](const RenderResult&) {});
        for (std::size_t view = 0; view < 4; ++view)
            EXPECT_EQ(*dragged.views[view].image, *alone.views[view].image) << power << ' ' << view;
    }
}

TEST_F(PainterTest, AHeldJobReportsErrorsAndDrawsNothing) {
    job.held = true;
    EXPECT_EQ(paint().views[0].image, nullptr);
    use_shader("oops");
    EXPECT_TRUE(has_errors(paint().problems));
    EXPECT_EQ(painter.draw_count(), 0);
}

int count_gl_objects() {
    int count = 0;
    for (GLuint name = 1; name < 20'000; ++name)
        for (const auto is : {glIsProgram, glIsShader, glIsBuffer, glIsTexture, glIsFramebuffer, glIsRenderbuffer,
                              glIsVertexArray, glIsQuery})
            count += is(name);
    return count;
}

TEST_F(PainterTest, ReloadsLeaveNoObjectsBehind) {
    job.area = {8, 8};
    const auto reload = [&](int from, int to) {
        for (int i = from; i < to; ++i) {
            use_shader(fmt::format("c = vec4({} / 255.0);", i % 70)); // More than the cache holds.
            job.scene.mesh.detail = 3 + i % 7;
            paint();
        }
        return count_gl_objects();
    };
    const int with_full_caches = reload(0, 70);
    EXPECT_EQ(reload(70, 1120), with_full_caches);
}

TEST_F(PainterTest, TheDrawOfALargeMeshCanBeCancelled) {
    job.scene.mesh.detail = 256;
    JobProgress cancelled;
    cancelled.drawing.cancel();
    EXPECT_THROW(painter.paint(job, cancelled, [](const RenderResult&) {}), Cancelled);
    const Image image = *paint().views[0].image;
    for (const int y : {12, 32, 52})
        EXPECT_GT(image.at(64, y).r, image.at(64, y).b) << "every batch is drawn";
}

TEST_F(PainterTest, APinnedViewNeedsNoFileAndIgnoresEdits) {
    const TempDir folder;
    folder.write("common/tint.glsl", "#include \"lighting.glsl\"\nconst vec3 tint = vec3(0, 1, 0);\n");
    Scene& scene = job.scene;
    scene.views[0].fragment = folder.write(
        "week1/a.frag", "#version 330 core\n#include \"../common/tint.glsl\" // green\nin vec3 v_position, v_normal;\n"
                        "out vec4 c;\nvoid main() {\n"
                        "c = vec4(tint + illuminate(v_position, normalize(v_normal), vec3(1)).specular, 1); }\n");
    const Image before = draw(scene);
    pin_view(scene, 0, prepare(scene).shader->report->glsl);
    std::filesystem::remove_all(folder / "common");
    std::filesystem::remove_all(folder / "week1");
    for (const char* name : {"lit.vert", "lighting.glsl", "models/blinn-phong.glsl"})
        scene.shaders.carried[name] = "broken";
    save_preset(scene, folder / "pinned.json");
    EXPECT_EQ(draw(load_preset(folder / "pinned.json", problems), 1), before);

    scene.views.pop_back();
    drop_unused_pins(scene);
    EXPECT_EQ(scene.shaders.carried.size(), 3);
}

TEST_F(PainterTest, HintsFollowTheTypeOfTheLightAndTheMaterialsMaps) {
    use_shader("c = vec4(k);");
    const auto is_examined_again = [&] {
        paint();
        const bool is_due = painter.has_follow_up(job);
        for (JobProgress job_progress; painter.has_follow_up(job);)
            static_cast<void>(painter.follow_up(job, job_progress));
        return is_due;
    };
    EXPECT_TRUE(is_examined_again());
    job.scene.lights[0].power = 5;
    EXPECT_FALSE(is_examined_again());
    job.scene.lights[0].type = LightType::spot;
    EXPECT_TRUE(is_examined_again());
    job.scene.material.diffuse_map = "checker";
    EXPECT_TRUE(is_examined_again());
}

} // namespace
} // namespace shadelab::test
