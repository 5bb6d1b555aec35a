#include "core/scene/preset.hpp"

#include "core/scene/assign.hpp"
#include "core/scene/open.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class Preset : public testing::Test {
protected:
    Scene parse(const std::string& keys) {
        return load_preset(folder.write("a.json", R"({"shadelab": 1)" + keys + "}"), warnings);
    }
    std::string refusal(const std::string& keys) {
        return to_string(problem_of([&] { parse(keys); }));
    }
    Scene set(const Scene& scene, const std::vector<std::string>& assignments) {
        return with_assignments(scene, assignments, warnings);
    }

    TempDir folder;
    Problems warnings;
};

// Never change this sample: it stands for the files that users have saved in format 1.
TEST_F(Preset, FormatOneOpensWholeAndIsWrittenBackUnchanged) {
    const std::filesystem::path path = source_path("tests/data/saved/preset-1.json");
    const Scene scene = load_preset(path, warnings);
    EXPECT_THAT(warnings, testing::IsEmpty());
    EXPECT_EQ(scene.mesh.file, source_path("tests/data/obj/bom.obj"));
    EXPECT_EQ(scene.lights.at(2).outer, 35);
    EXPECT_EQ(scene.views.at(1).uniforms.at("glow"), UniformValue(std::vector<double>{0.25F}));
    EXPECT_EQ(scene.views.at(1).bindings.at("sun"), "light[1].to_light");
    EXPECT_THAT(scene.shaders.carried.at("glow.frag"), HasSubstr("uniform float glow;"));
    EXPECT_EQ(format_preset(scene, path.parent_path()), read_bytes(path));
}

TEST_F(Preset, EveryKeyButTheFormatIsOptional) {
    const Scene scene = parse("");
    EXPECT_EQ(scene.camera.position, glm::vec3(0, 0, 4));
    EXPECT_EQ(scene.lights.at(0).power, 24);
    EXPECT_EQ(scene.views.at(0).model, "blinn-phong");
    EXPECT_EQ(with_defaults(scene.material).ambient, glm::vec3(0.8F, 0.3F, 0.2F));
    EXPECT_EQ(parse(R"(, "lights": [{"type": "directional"}])").lights.at(0).power, 1);
    EXPECT_EQ(with_defaults(parse(R"(, "material": {"diffuse_map": "checker"})").material).diffuse, glm::vec3(1));
}

TEST_F(Preset, EveryBuiltInOneOpensCleanlyAndSavesStably) {
    for (const std::string& name : builtin_presets()) {
        const Scene scene = load_preset(name, warnings);
        const std::string text = format_preset(scene, "");
        EXPECT_EQ(parse_preset(text, name, "", warnings), scene) << name;
        EXPECT_FALSE(scene.notes.empty()) << name;
    }
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST_F(Preset, SavedTextIsShortAndItsPathsAreRelative) {
    Scene scene;
    scene.mesh.file = folder / "meshes/théière.obj";
    const std::string text = format_preset(scene, folder / "presets");
    EXPECT_THAT(text, HasSubstr(R"("background": [0.1, 0.1, 0.12])"));
    EXPECT_THAT(text, HasSubstr(R"("../meshes/théière.obj")"));
}

TEST_F(Preset, AnUnknownKeyGetsAHintAndSurvivesASave) {
    const Scene scene = parse(",\n"
                              R"("material": {"shinyness": [1, {"a": null}]})");
    ASSERT_EQ(warnings.size(), 1);
    EXPECT_THAT(to_string(warnings[0]), ContainsRegex(R"(a.json:2:[0-9]+: warning: /material/shinyness.*"shininess")"));
    EXPECT_EQ(parse_preset(format_preset(scene, ""), "", "", warnings).material.unknown, scene.material.unknown);
}

TEST_F(Preset, AWrongTypeOrRangeNamesTheFileAndThePointer) {
    for (const auto& [keys, pointer] : std::initializer_list<std::pair<std::string, std::string>>{
             {R"("lights": [{}, {"power": "high"}])", "/lights/1/power"},
             {R"("mesh": {"detail": 1025})", "/mesh/detail.*1024"},
             {R"("mesh": {"shape": "teapot"})", "/mesh/shape.*torus"},
             {R"("camera": {"position": [0, 0]})", "/camera/position"},
             {R"("camera": {"target": [0, 0, 4]})", "/camera/position"},
             {R"("views": [])", "/views"},
             {R"("views": [{"model": "blin"}])", "/views/0/model.*blinn-phong"},
             {R"("lights": [{}, {}, {}, {}, {}, {}, {}, {}, {}])", "/lights.*8"},
             {R"("sources": {"a/b.frag": [1]})", "/sources/a~1b.frag/0"}})
        EXPECT_THAT(refusal(", " + keys), ContainsRegex("a.json:1:[0-9]+: error: " + pointer));
}

TEST_F(Preset, BrokenNewerAndOversizedFilesAreRefused) {
    EXPECT_THAT(refusal(",\n\n\"title\": \"cut"), HasSubstr("a.json:3:"));
    EXPECT_THAT(refusal(R"(, "a": )" + std::string(64, '[') + std::string(64, ']')), HasSubstr("64"));
    EXPECT_THAT(refusal(std::string(16 << 20, ' ')), HasSubstr("16 MiB"));
    const auto refusal_of = [&](std::string_view text) {
        return problem_of([&] { static_cast<void>(parse_preset(text, "a", "", warnings)); }).message;
    };
    EXPECT_THAT(refusal_of(R"({"shadelab": 2})"), HasSubstr("newer"));
    EXPECT_THAT(refusal_of(R"({"name": "a package"})"), HasSubstr("not a preset"));
}

TEST_F(Preset, CommentsNoBreakSpacesAndOtherEncodingsAreRead) {
    EXPECT_EQ(parse(", // one\r\n /* two */\u00A0\"title\":\u00A0\"a\u00A0// b\"").title, "a\u00A0// b");
    EXPECT_EQ(parse(", \"title\": \"caf\xE9\"").title, "café");
    std::string utf16 = "\xFF\xFE";
    for (const char letter : std::string(R"({"shadelab": 1, "srgb": true})"))
        utf16 += {letter, '\0'};
    EXPECT_TRUE(load_preset(folder.write("b.json", utf16), warnings).srgb);
}

TEST_F(Preset, AFileIsLookedUpInSourcesThenBesideThenBuiltIn) {
    const std::string view = R"(, "views": [{"fragment": "lit.frag"}])";
    const auto text = [](const Scene& scene) { return read_shader(scene.shaders, scene.views[0].fragment); };
    EXPECT_THAT(text(parse(view)), HasSubstr("fragColor"));
    folder.write("lit.frag", "beside");
    EXPECT_EQ(text(parse(view)), "beside");
    EXPECT_EQ(text(parse(view + R"(, "sources": {"lit.frag": ["carried"]})")), "carried");
}

TEST_F(Preset, SetReachesDefaultsAndTakesJsonOrABareWord) {
    const Scene scene = set({}, {"/material/shininess=64", "/views/0/model=phong", "/material/diffuse/1=1",
                                 "/lights/0/position=[1,2,3]", "/title=12 monkeys", "/views/0/uniforms/k=0.5"});
    EXPECT_EQ(scene.material.shininess, 64);
    EXPECT_EQ(scene.material.diffuse, glm::vec3(0.8F, 1, 0.2F));
    EXPECT_EQ(scene.views[0].model, "phong");
    EXPECT_EQ(scene.lights[0].position, glm::vec3(1, 2, 3));
    EXPECT_EQ(scene.title, "12 monkeys");
    EXPECT_EQ(scene.views[0].uniforms.at("k"), UniformValue(std::vector<double>{0.5F}));
    EXPECT_THAT(problem_of([&] { set({}, {"/mesh/detail=2"}); }).message, HasSubstr("/mesh/detail"));
    EXPECT_THAT(problem_of([&] { set({}, {"/views/5/model=phong"}); }).message, HasSubstr("/views/5"));
}

TEST_F(Preset, FilesComeInAnyOrderAndCaseAndAGlslFileTellsItsStage) {
    const std::vector<std::string> files{folder.write("b.glsl", "void main() { gl_FragColor = vec4(1); }"),
                                         folder.write("M.OBJ", ""), folder.write("t.JPG", ""),
                                         folder.write("a.glsl", "void main() { gl_Position = vec4(0); }")};
    const Scene scene = open_files(files, warnings);
    ASSERT_EQ(scene.views.size(), 1);
    EXPECT_EQ(scene.views[0].fragment, files[0]);
    EXPECT_EQ(scene.mesh.file, files[1]);
    EXPECT_EQ(scene.material.diffuse_map, files[2]);
    EXPECT_EQ(scene.views[0].vertex, files[3]);
    EXPECT_EQ(open_files(std::array{folder.write("phong.vert.glsl", "")}, warnings).views[0].fragment, "");
}

} // namespace
} // namespace shadelab::test
