#include "core/image/compare.hpp"
#include "tests/render/command_line_test.hpp"
#include "tests/render/render_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

constexpr const char* pass_on = "#version 400 core\nin vec3 aPos;\nout vec3 corner;\nvoid main() { corner = aPos; }\n";
constexpr const char* white = "#version 400 core\nout vec4 color;\nvoid main() { color = vec4(1.0); }\n";

/// In both stages, `body` is on line 6.
std::string control(const std::string& body) {
    return "#version 400 core\nlayout(vertices = 3) out;\nin vec3 corner[]; out vec3 point[];\n"
           "void main() {\nfloat level = 1.0;\n" +
           body +
           "\npoint[gl_InvocationID] = corner[gl_InvocationID];\ngl_TessLevelInner[0] = level;\n"
           "gl_TessLevelOuter[0] = gl_TessLevelOuter[1] = gl_TessLevelOuter[2] = level;\n}\n";
}

std::string evaluation(const std::string& body) {
    return "#version 400 core\nlayout(triangles) in;\nin vec3 point[]; uniform mat4 MVP;\nvoid main() {\n"
           "vec3 p = mat3(point[0], point[1], point[2]) * gl_TessCoord;\n" +
           body + "\ngl_Position = MVP * vec4(p, 1.0);\n}\n";
}

class Tessellation : public RenderTest {
protected:
    static Scene coarse(const std::string& in_control, const std::string& in_evaluation) {
        Scene scene = scene_with(R"("mesh": {"detail": 4}, "background": [0, 0, 0], "views": [{"vertex": "a.vert",
            "tess_control": "a.tesc", "tess_evaluation": "a.tese", "fragment": "a.frag"}])");
        scene.shaders.carried = {{"a.vert", pass_on},
                                 {"a.tesc", control(in_control)},
                                 {"a.tese", evaluation(in_evaluation)},
                                 {"a.frag", white}};
        return scene;
    }

    double white_pixels(const Scene& scene) {
        return static_cast<double>(std::ranges::count(draw(scene).pixels, glm::u8vec4(255)));
    }
};

TEST_F(Tessellation, ACoarseMeshIsBlownUpIntoTheUnitSphere) {
    // Seen from 4 away, its outline has a radius of tan(asin(1/4)) / tan(20 degrees) of half the picture.
    const double disc = 3.14159 * std::pow(64 * 0.25820 / 0.36397, 2);
    EXPECT_NEAR(white_pixels(coarse("level = 16.0;", "p = normalize(p);")), disc, 0.01 * disc);
    EXPECT_LT(white_pixels(coarse("", "p = normalize(p);")), 0.9 * disc);
    EXPECT_THAT(problems, testing::IsEmpty());
}

TEST_F(Tessellation, TheWireframeShowsTheNewTriangles) {
    const auto lines = [&](const std::string& level) {
        Scene scene = coarse(level, "");
        const double filled = white_pixels(scene);
        scene.views[0].wireframe = true;
        return filled - white_pixels(scene);
    };
    EXPECT_GT(lines("level = 6.0;"), 3 * lines(""));
}

TEST_F(Tessellation, ErrorsAndEndlessLoopsNameTheirStage) {
    for (const auto& [scene, file] : {std::pair{coarse("level = nothing;", ""), "a.tesc"},
                                      {coarse("", "p = nothing;"), "a.tese"},
                                      {coarse("while (corner[0].x < 9.0) level += 1.0;", ""), "a.tesc"},
                                      {coarse("", "while (p.x < 9.0) p.y += 1.0;"), "a.tese"}}) {
        const Problem problem = problem_of([&, &broken = scene] { static_cast<void>(draw(broken)); });
        EXPECT_EQ(file_name(problem.file), file) << problem.message;
        EXPECT_EQ(problem.line, 6);
    }
}

class TessellationFiles : public CommandLine {
protected:
    TessellationFiles() {
        folder.write("a.vert", pass_on);
        folder.write("a.tesc", control("level = 4.0;"));
        folder.write("a.tese", evaluation("p *= 0.5;"));
        folder.write("a.frag", white);
    }
};

TEST_F(TessellationFiles, OpenByTheirExtensionsOrAsAFolder) {
    const Image picture = render({"a.frag", "a.tese", "a.vert", "a.tesc"});
    EXPECT_EQ(picture.at(80, 60), glm::u8vec4(255));
    EXPECT_NE(picture.at(80, 30), glm::u8vec4(255));
    EXPECT_TRUE(render({"."}) == picture);
}

TEST_F(TessellationFiles, ADriverWithoutItSaysSo) {
    const Finished finished = run({program_path(), "check", "a.vert", "a.tesc", "a.tese", "a.frag"},
                                  {{{"GALLIUM_DRIVER", "softpipe"}}, folder.path()});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, HasSubstr("tessellation needs OpenGL 4.0"));
}

} // namespace
} // namespace shadelab::test
