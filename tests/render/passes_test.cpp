#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "core/scene/preset.hpp"
#include "tests/render/command_line_test.hpp"
#include "tests/render/render_test.hpp"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using glm::u8vec4;
using testing::HasSubstr;

/// A shader on the whole view, which reads `picture` at `uv`. `body` is on line 7.
std::string screen_shader(const std::string& body) {
    return "#version 330 core\nuniform sampler2D picture;\nuniform vec2 u_resolution;\nout vec4 color;\n"
           "void main() {\nvec2 uv = gl_FragCoord.xy / u_resolution;\n" +
           body + "\n}\n";
}

class Passes : public RenderTest {
protected:
    /// "last.frag" reads `source`, after a pass "first" with these further keys.
    static Scene two_steps(const std::string& first, const std::string& last, const std::string& source = "pass.first",
                           const std::string& keys = "") {
        Scene scene = scene_with(R"("views": [{"fragment": "last.frag", "bindings": {"picture": ")" + source +
                                 R"("}, "passes": [{"name": "first", "fragment": "first.frag")" + keys + "}]}]");
        scene.shaders.carried = {{"first.frag", first}, {"last.frag", screen_shader(last)}};
        return scene;
    }

    /// The built-in shaders' sphere as the first pass.
    static Scene after_sphere(const std::string& last, const std::string& source) {
        Scene scene = two_steps("", last, source);
        scene.views[0].passes[0].fragment.clear();
        return scene;
    }

    u8vec4 centre(const Scene& scene) { return draw(scene).at(64, 64); }

    static constexpr const char* copy = "color = texture(picture, uv);";
};

TEST_F(Passes, ACopyOfAPassIsThePictureItself) {
    EXPECT_LE(measure_difference(draw(after_sphere(copy, "pass.first")), draw(Scene())).max, 1.01 / 255);
    EXPECT_THAT(problems, testing::IsEmpty());
}

TEST_F(Passes, ValuesAreNotClamped) {
    EXPECT_EQ(centre(two_steps(screen_shader("color = vec4(1000.0, -2.0, 0.0001, uv.x);"),
                               "color = texture(picture, uv) * vec4(0.0002, -0.2, 6000.0, 1.0);")),
              u8vec4(51, 102, 153, 255));
}

TEST_F(Passes, ScaleSetsTheTextureAndTheResolution) {
    EXPECT_EQ(
        centre(two_steps(screen_shader("color = vec4(u_resolution, 0.0, 1.0);"),
                         "color = vec4(texture(picture, uv).x, textureSize(picture, 0).y, u_resolution.x, 1) / 255.0;",
                         "pass.first", R"(, "scale": 0.25)")),
        u8vec4(32, 32, 128, 255));
}

TEST_F(Passes, EachOutputIsASourceWithOrWithoutTheLoopGuard) {
    const std::string loop = "float x = 0.0; while (x < gl_FragCoord.x) x += 50.0; x = step(0.0, x);";
    for (const std::string& start : {std::string("float x = 1.0;"), loop})
        for (const std::string& first :
             {"#version 330 core\nlayout(location = 2) out vec3 c;\nlayout(location = 0) out vec4 a;\n"
              "layout(location = 1) out vec4 b;\nvoid main() {" +
                  start + "a = vec4(x); b = vec4(x); c = vec3(0, x, 0); }",
              "#version 120\nvoid main() {" + start +
                  "gl_FragData[0] = gl_FragData[1] = vec4(x); gl_FragData[2] = vec4(0, x, 0, 1); }"})
            EXPECT_EQ(centre(two_steps(first, copy, "pass.first.2")), u8vec4(0, 255, 0, 255)) << first;
}

TEST_F(Passes, DepthIsNearerOnTheMesh) {
    const Image depth = draw(after_sphere("color = vec4(texture(picture, uv).r < 1.0);", "pass.first.depth"));
    EXPECT_EQ(depth.at(64, 64).r, 255);
    EXPECT_EQ(depth.at(2, 2).r, 0);
}

TEST_F(Passes, FeedbackStartsFromZerosAndStepsOncePerMoment) {
    Scene scene = two_steps(screen_shader("color = texture(picture, uv) + 0.2;"), copy, "pass.first",
                            R"(, "bindings": {"picture": "pass.first"})");
    const PreparedView start = prepare(scene);
    const auto at = [&](float time) {
        scene.animation.time = time;
        const PreparedView view = renderer.loader().prepare(scene, 0, progress, {.pictures = start.pictures});
        return int{renderer.draw(view, {{16, 16}, 1}, progress).image.at(8, 8).r};
    };
    EXPECT_EQ(at(0), 51);
    EXPECT_EQ(at(1), 102);
    EXPECT_EQ(at(1), 102) << "a redraw of the same moment is no new frame";
    EXPECT_EQ(at(2), 153);
    EXPECT_EQ(at(0), 51) << "going back starts over";
}

TEST_F(Passes, AnErrorOrAnEndlessLoopNamesThePassesFile) {
    for (const std::string body : {"color = nothing;", "while (uv.x > 0.0) color += 1.0;"}) {
        const Problem problem = problem_of([&] { static_cast<void>(draw(two_steps(screen_shader(body), copy))); });
        EXPECT_EQ(file_name(problem.file), "first.frag");
        EXPECT_EQ(problem.line, 7);
    }
}

TEST_F(Passes, ASourceThatIsNotThereIsExplained) {
    for (const auto& [source, message] : {std::pair{"pass.frist", R"(did you mean "first")"},
                                          {"pass.first.3", "only 1 output"},
                                          {"pass.first.colour", ".1 to .7, or .depth"}}) {
        problems.clear();
        static_cast<void>(draw(after_sphere(copy, source)));
        EXPECT_THAT(problems, testing::Contains(testing::Field(&Problem::message, HasSubstr(message))));
    }
}

TEST_F(Passes, TheyAreSavedAndNamesAndCountsAreChecked) {
    const Scene scene = two_steps(screen_shader(copy), copy, "pass.first", R"(, "scale": 0.5, "wireframe": true)");
    EXPECT_TRUE(parse_preset(format_preset(scene, ""), "a.json", "", problems).views == scene.views);

    const auto refusal = [](const std::string& passes) {
        return problem_of([&] { static_cast<void>(scene_with(R"("views": [{"passes": [)" + passes + "]}]")); }).message;
    };
    EXPECT_THAT(refusal(R"({"name": "a"}, {"name": "a"})"), HasSubstr("two passes"));
    EXPECT_THAT(refusal(R"({"name": "a.b"})"), HasSubstr("full stop"));
    std::string many = R"({"name": "p"})";
    for (int i = 0; i < 16; ++i)
        many += R"(, {"name": "p)" + std::to_string(i) + R"("})";
    EXPECT_THAT(refusal(many), HasSubstr("16"));
}

class Shadertoy : public CommandLine {
protected:
    static std::string tab(const std::string& color) {
        return "void mainImage(out vec4 c, in vec2 p) {\n    c = " + color + ";\n}\n";
    }

    /// A counts frames, B doubles A, and the image shows both. `type` and `path` are the keys that exporters differ in.
    static nlohmann::json shader(const char* type, const char* path) {
        const auto input = [&](int channel, const char* id) {
            return nlohmann::json{{"id", id}, {"channel", channel}, {type, "buffer"}, {path, "/media/previz/x.png"}};
        };
        const auto pass = [](const char* name, const char* kind, const std::string& code, const char* id,
                             const std::vector<nlohmann::json>& inputs) {
            return nlohmann::json{{"name", name},
                                  {"type", kind},
                                  {"code", code},
                                  {"inputs", inputs},
                                  {"outputs", nlohmann::json::array({{{"id", id}, {"channel", 0}}})}};
        };
        return {{"info", {{"name", "Counter"}}},
                {"renderpass",
                 {pass("Image", "image", tab("vec4(AT(iChannel3).r, AT(iChannel1).r, float(iFrame) * 0.2, 1)"), "i",
                       {input(3, "a"), input(1, "b")}),
                  pass("Buffer B", "buffer", tab("2.0 * AT(iChannel0)"), "b", {input(0, "a")}),
                  pass("Common", "common", common, "c", {}),
                  pass("Buffer A", "buffer", tab("AT(iChannel2) + 0.08"), "a", {input(2, "a")})}}};
    }

    u8vec4 third_frame(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {"render", "-o", "f.png", "--size", "16x16", "--frames", "3"});
        const Finished finished = shadelab(arguments);
        EXPECT_EQ(finished.status, 0) << finished.err;
        return image("f-0003.png").at(8, 8);
    }

    static constexpr const char* common = "#define AT(channel) texelFetch(channel, ivec2(p), 0)\n";
};

TEST_F(Shadertoy, AnExportRunsWithItsBuffersAndSurvivesASave) {
    folder.write("site.json", shader("type", "filepath").dump(1));
    folder.write("api.json", nlohmann::json{{"Shader", shader("ctype", "src")}}.dump());
    ASSERT_EQ(shadelab({"save", "site.json", "-o", "saved.json"}).status, 0);
    for (const std::string file : {"site.json", "api.json", "saved.json"})
        EXPECT_EQ(third_frame({file}), u8vec4(61, 122, 102, 255)) << file;
    EXPECT_EQ(third_frame({"site.json", "--pass", "buffer-b"}).b, 122);
}

TEST_F(Shadertoy, LooseFilesRunToo) {
    folder.write("common.glsl", common);
    folder.write("BufferA.glsl", tab("AT(iChannel0) + 0.08"));
    folder.write("image.glsl", tab("vec4(AT(iChannel0).r, 0, 0, 1)"));
    EXPECT_EQ(third_frame({"image.glsl", "BufferA.glsl", "common.glsl"}), u8vec4(61, 0, 0, 255));
}

TEST_F(Shadertoy, TheProbeReadsAPassUnclamped) {
    nlohmann::json json = shader("type", "filepath");
    json["renderpass"][1]["code"] = "void mainImage(out vec4 c, in vec2 p) {\nfloat big = 100.0 * AT(iChannel0).r;\n"
                                    "c = vec4(big);\n}";
    folder.write("toy.json", json.dump());
    const Finished probe =
        shadelab({"probe", "toy.json", "--pass", "buffer-b", "--pixel", "3,3", "--variable", "big", "--json"});
    ASSERT_EQ(probe.status, 0) << probe.err;
    EXPECT_THAT(nlohmann::json::parse(probe.out)["value"].dump(), testing::ContainsRegex(R"(^\[?(8|7\.9999))"));
}

TEST_F(Shadertoy, AnExportIsNeverOverwrittenAndItsFaultsHaveAPlace) {
    nlohmann::json json = shader("type", "filepath");
    const std::string text = json.dump(1);
    folder.write("toy.json", text);
    EXPECT_EQ(shadelab({"save", "toy.json", "-o", "toy.json"}).status, 1);
    EXPECT_EQ(read_bytes(folder / "toy.json"), text);

    json["renderpass"][0]["inputs"][0]["type"] = "webcam";
    folder.write("toy.json", json.dump(1));
    EXPECT_THAT(shadelab({"check", "toy.json"}).err, testing::ContainsRegex("toy.json:[0-9]+:.*no webcam input"));
    json["renderpass"].erase(0);
    folder.write("toy.json", json.dump(1));
    EXPECT_THAT(shadelab({"check", "toy.json"}).err, testing::ContainsRegex("toy.json:[0-9]+:.*no Image tab"));
}

} // namespace
} // namespace shadelab::test
