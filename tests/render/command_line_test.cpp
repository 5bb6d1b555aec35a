#include "tests/render/command_line_test.hpp"

#include "core/scene/open.hpp"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using nlohmann::json;
using testing::ContainsRegex;
using testing::HasSubstr;

std::string data(const std::string& name) {
    return source_path("tests/data/" + name);
}

TEST_F(CommandLine, RenderDrawsTheLayoutOrOneViewAlone) {
    const Image layout = render({});
    const Image second = render({"--view", "2"});
    EXPECT_EQ(layout.size, glm::ivec2(160, 120));
    EXPECT_GT(second.at(80, 60).r, second.at(0, 0).r + 40);
    EXPECT_GT(layout.at(40, 60).r, second.at(40, 60).r + 20);
    EXPECT_EQ(second.at(8, 8), second.at(150, 110)) << "a view alone has no label";
}

TEST_F(CommandLine, ShadersInAnyEncodingPaintTheMeshGreen) {
    for (const std::string name : {"bom-crlf", "latin1", "no-break-space"})
        EXPECT_EQ(render({data("glsl/" + name + ".frag")}).at(80, 60), glm::u8vec4(0, 255, 0, 255)) << name;
}

TEST_F(CommandLine, AnObjFromWindowsIsTexturedTheRightWayUp) {
    const Image picture = render({data("obj/windows-paths.obj"), "--set", "/material/specular=[0,0,0]"});
    const auto channels = [&](int x, int y) { return glm::greaterThan(glm::ivec3(picture.at(x, y)), glm::ivec3(60)); };
    EXPECT_EQ(channels(65, 45), glm::bvec3(true, false, false));
    EXPECT_EQ(channels(95, 45), glm::bvec3(false, true, false));
    EXPECT_EQ(channels(65, 75), glm::bvec3(false, false, true));
    EXPECT_EQ(channels(95, 75), glm::bvec3(true, true, false));
}

TEST_F(CommandLine, AFailureExitsWithOneAndLeavesTheOutputAlone) {
    folder.write("old.png", "precious");
    for (const auto& [shader, message] : {std::pair{"include-error", "inner.glsl:3:[0-9]+: error: "},
                                          {"endless-loop", "endless-loop.frag:[0-9]+:[0-9]+: error: .*too long"}})
        for (const char* output : {"old.png", "new.png"}) {
            const Finished finished = shadelab({"render", data("glsl/") + shader + ".frag", "-o", output});
            EXPECT_EQ(finished.status, 1);
            EXPECT_THAT(finished.err, ContainsRegex(message));
        }
    EXPECT_EQ(read_bytes(folder / "old.png"), "precious");
    EXPECT_FALSE(std::filesystem::exists(folder / "new.png"));
    EXPECT_THAT(shadelab({"render", "-o", "a.png", "--size", "16385x1"}).err, HasSubstr("16384"));
}

TEST_F(CommandLine, WrongUsageExitsWithTwo) {
    for (const std::vector<std::string>& arguments :
         std::vector<std::vector<std::string>>{{"render"},
                                               {"render", "-o", "a.png", "--size", "10"},
                                               {"render", "-o", "a.png", "--view", "3"},
                                               {"render", "-o", "model.obj"},
                                               {"check", "--set", "shininess"},
                                               {"probe"},
                                               {"--no-such-flag"}})
        EXPECT_EQ(shadelab(arguments).status, 2) << testing::PrintToString(arguments);
    EXPECT_EQ(json::parse(shadelab({"check", "--json", "--bad"}).out)["ok"], false);
    EXPECT_THAT(shadelab({"--version"}).out, ContainsRegex("^shadelab [0-9]"));
}

TEST_F(CommandLine, CheckReportsTheMeshTheInputsAndTheProblems) {
    const json good = json::parse(shadelab({"check", "--json", data("obj/l-shape-off-origin.obj"),
                                            data("glsl/webgl.vert"), data("glsl/webgl.frag")})
                                      .out);
    EXPECT_EQ(good["ok"], true);
    EXPECT_EQ(good["mesh"]["triangles"], 4);
    EXPECT_NEAR(good["mesh"]["area"].get<double>(), 3, 1e-6);
    EXPECT_EQ(good["views"][0]["dialect"], "webgl1");
    EXPECT_THAT(good["views"][0]["inputs"].dump(),
                HasSubstr(R"({"bound_to":"model_view_projection","name":"u_toClip","type":"mat4"})"));

    const Finished bad = shadelab({"check", "--json", data("obj/index-out-of-range.obj")});
    EXPECT_EQ(bad.status, 1);
    EXPECT_EQ(json::parse(bad.out)["problems"][0]["line"], 5);
    const Finished warned = shadelab({"check", "--json", data("obj/missing-mtl.obj")});
    EXPECT_EQ(warned.status, 0);
    EXPECT_EQ(json::parse(warned.out)["problems"][0]["severity"], "warning");
}

TEST_F(CommandLine, DiffGivesTheNumbersOfTheTwoRenderedViews) {
    const Image a = render({"--view", "1"});
    const Image b = render({"--view", "2"});
    double sum = 0;
    double most = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i)
        for (int channel = 0; channel < 3; ++channel) {
            const double step = std::abs(a.pixels[i][channel] - b.pixels[i][channel]) / 255.0;
            sum += step * step;
            most = std::max(most, step);
        }
    const double rmse = std::sqrt(sum / (3 * 160 * 120));
    ASSERT_GT(rmse, 0.001);

    const json result = json::parse(shadelab({"diff", "--size", "160x120", "--json", "-o", "heat.png"}).out);
    EXPECT_NEAR(result["rmse"].get<double>(), rmse, 1e-9);
    EXPECT_NEAR(result["max"].get<double>(), most, 1e-9);
    EXPECT_NEAR(result["psnr"].get<double>(), -20 * std::log10(rmse), 1e-6);
    EXPECT_NE(image("heat.png").at(0, 0), image("heat.png").at(90, 50));

    EXPECT_EQ(shadelab({"diff", "--size", "160x120", "--max-rmse", "0.001"}).status, 1);
    EXPECT_EQ(shadelab({"diff", "--size", "160x120", "--max-rmse", "0.5"}).status, 0);
    EXPECT_EQ(json::parse(shadelab({"diff", "--size", "16x16", "--views", "2,2", "--json"}).out)["psnr"], nullptr);
}

TEST_F(CommandLine, FramesFollowTheClockOrASweep) {
    const std::vector<std::string> frames{"render", "-o", "f.png", "--size", "160x120", "--frames", "3"};
    const auto with = [](std::vector<std::string> arguments, const std::vector<std::string>& more) {
        arguments.insert(arguments.end(), more.begin(), more.end());
        return arguments;
    };
    ASSERT_EQ(shadelab(with(frames, {"--sweep", "/material/shininess=10:30"})).status, 0);
    EXPECT_EQ(image("f-0002.png"), render({"--set", "/material/shininess=20"}));

    const std::vector<std::string> orbit{"--set", "/animation/light_orbit=30"};
    ASSERT_EQ(shadelab(with(with(frames, orbit), {"--fps", "2"})).status, 0);
    EXPECT_EQ(image("f-0003.png"), render(with(orbit, {"--time", "1"})));
    EXPECT_NE(image("f-0003.png"), image("f-0001.png"));
}

TEST_F(CommandLine, ASavedPresetDrawsTheSameAndSavesToTheSameBytes) {
    const std::string shader = folder.write("ombré/a.frag", read_bytes(data("glsl/latin1.frag")));
    ASSERT_EQ(shadelab({"save", shader, "--set", "/mesh/shape=torus", "-o", "a.json"}).status, 0);
    EXPECT_EQ(render({"a.json"}), render({shader, "--set", "/mesh/shape=torus"}));
    ASSERT_EQ(shadelab({"save", "a.json", "-o", "b.json"}).status, 0);
    EXPECT_EQ(read_bytes(folder / "b.json"), read_bytes(folder / "a.json"));
}

TEST_F(CommandLine, OpeningAPresetWritesNoneOfItsSources) {
    folder.write("deep/a.json", R"({"shadelab": 1, "sources": {"../out.frag": ["x"], "lit.txt": ["x"]}})");
    EXPECT_EQ(shadelab({"check", "deep/a.json"}).status, 0);
    EXPECT_EQ(std::distance(std::filesystem::recursive_directory_iterator(folder.path()), {}), 2);
}

TEST_F(CommandLine, PresetsListsEachNameFirstOnItsLine) {
    std::istringstream lines(shadelab({"presets"}).out);
    std::vector<std::string> names;
    for (std::string line; std::getline(lines, line);)
        names.push_back(line.substr(0, line.find(' ')));
    EXPECT_EQ(names, builtin_presets());
}

} // namespace
} // namespace shadelab::test
