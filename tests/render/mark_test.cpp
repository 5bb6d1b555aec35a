#include "app/cli/csv.hpp"
#include "app/cli/headless.hpp"
#include "app/workspace/new_exercise.hpp"
#include "core/base/strings.hpp"
#include "core/scene/open.hpp"
#include "tests/render/command_line_test.hpp"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
namespace fs = std::filesystem;

constexpr std::string_view lambert = "u_material.diffuse * max(dot(N, L), 0.0)";

/// `color` is on line 9.
std::string fragment(std::string_view color, std::string_view before_main = "") {
    return R"(#version 330 core
struct Material { vec3 diffuse; }; uniform Material u_material; uniform vec3 u_lightPosition;
in vec3 v_position, v_normal; out vec4 fragColor;
)" + std::string(before_main) +
           R"(
void main() {
    vec3 N = normalize(v_normal);
    vec3 L = normalize(u_lightPosition - v_position);
    fragColor = vec4(
)" + std::string(color) +
           ", 1.0);\n}\n";
}

std::string vertex() {
    return std::string(builtin_shader("lessons/plain.vert").value());
}

/// The exercise is to write Lambert's law in a.frag.
class Mark : public CommandLine {
protected:
    Mark() {
        folder.write("task/a.vert", vertex());
        folder.write("task/a.frag", fragment("u_material.diffuse", "#include \"given.glsl\""));
        folder.write("task/given.glsl", "float lit(vec3 n, vec3 l) { return max(dot(n, l), 0.0); }\n");
        folder.write("task/solution.frag", fragment(lambert));
        folder.write("task/task.json", R"({"shadelab": 1, "views": [{"vertex": "a.vert", "fragment": "a.frag"}],
                                           "exercise": {"solution": {"fragment": "solution.frag"}}})");
    }

    /// With the driver of tests/mock_driver.
    Finished mark(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {program_path(), "mark"});
        const char* const sanitizer = std::getenv("ASAN_OPTIONS");
        return run(arguments, {{{"DISPLAY", std::nullopt},
                                {"LD_PRELOAD", MOCK_DRIVER_PATH},
                                {"ASAN_OPTIONS",
                                 std::string("verify_asan_link_order=0:") + (sanitizer == nullptr ? "" : sanitizer)}},
                               folder.path()});
    }

    /// `reason` is empty for an answer that must pass.
    void expect(const std::string& name, const std::string& reason) { expected.emplace_back(name, reason); }

    void hand_in(const std::string& name, const std::string& text, const std::string& reason) {
        folder.write(name + "/a.frag", text);
        expect(name, reason);
    }

    /// A preset in a folder of its own, with this fragment shader.
    void hand_in_preset(const std::string& name, Json preset, const std::string& text, const std::string& reason) {
        preset["shadelab"] = 1;
        preset["views"][0].emplace("fragment", "mine.frag");
        preset["sources"]["mine.frag"] = split(text, '\n');
        folder.write(name + "/answer.json", preset.dump());
        expect(name + "/answer.json", reason);
    }

    Json mark_expected(std::vector<std::string> arguments) {
        for (const auto& [name, reason] : expected)
            arguments.push_back(name);
        arguments.emplace_back("--json");
        finished = mark(arguments);
        Json answers = Json::parse(finished.out).at("answers");
        EXPECT_EQ(answers.size(), expected.size()) << finished.err;
        for (std::size_t i = 0; i < answers.size(); ++i) {
            const auto& [name, reason] = expected.at(i);
            EXPECT_EQ(answers[i]["name"], name);
            EXPECT_EQ(answers[i]["passed"], reason.empty()) << answers[i];
            EXPECT_THAT(answers[i]["reason"].dump(), HasSubstr(reason.empty() ? "null" : reason)) << name;
        }
        return answers;
    }

    std::vector<std::pair<std::string, std::string>> expected;
    Finished finished;
};

TEST_F(Mark, AClassOfThirtyMixedAnswers) {
    const std::string right = fragment(lambert);
    const std::string wrong = fragment("u_material.diffuse");
    hand_in("broken", fragment("u_material.diffuse * nothing"), "a.frag:9: ");
    hand_in("plain", right, "");
    hand_in("crash", fragment(std::string(lambert) + " + mock_crash", "float mock_crash = 0.0;"),
            "crashed the graphics");
    hand_in("given", fragment("u_material.diffuse * lit(N, L)", "#include \"given.glsl\""), "");
    hand_in("endless", fragment("vec3(f(N.x))", "float f(float x) { while (x < 2.0) x = sin(x); return x; }"), "loop");
    hand_in("helper", fragment("u_material.diffuse * own(N, L)", "#include \"lib/own.glsl\""), "");
    folder.write("helper/lib/own.glsl", "float own(vec3 n, vec3 l) { return clamp(dot(l, n), 0.0, 1.0); }\n");
    hand_in("other-names", R"(#version 120
        varying vec3 n, p;
        void main() { gl_FragColor = gl_FrontMaterial.diffuse *
                          max(0.0, dot(normalize(n), normalize(gl_LightSource[0].position.xyz - p))); })",
            "");
    folder.write("other-names/a.vert", R"(#version 120
        varying vec3 n, p;
        void main() { n = gl_NormalMatrix * gl_Normal; p = vec3(gl_ModelViewMatrix * gl_Vertex);
                      gl_Position = ftransform(); })");
    hand_in("Zoë Müller", "\xEF\xBB\xBF" + right, "");
    hand_in("=1+1", right, "");
    hand_in("untouched", wrong, "as it is set");
    hand_in("reversed", fragment("u_material.diffuse * max(dot(N, -L), 0.0)"), "as it is set");
    hand_in("fixed-colour", fragment("vec3(0.8, 0.3, 0.2) * max(dot(N, L), 0.0)"), "another material");
    // The very picture, worked out from the pixel's place alone.
    hand_in("painted-on", fragment("vec3(0.8, 0.3, 0.2) * max(dot(hit(), normalize(vec3(3, 3, 4) - hit())), 0.0)", R"(
        vec3 hit() { vec3 d = normalize(vec3((gl_FragCoord.xy - vec2(128, 96)) / 96.0 * tan(radians(20.0)), -1));
                     return vec3(0, 0, 4) + d * (-4.0 * d.z - sqrt(max(16.0 * d.z * d.z - 15.0, 0.0))); })"),
            "light moved");
    hand_in("empty", "", "main()");
    expect("absent", "missing");
    folder.write("misnamed/b.frag", right);
    expect("misnamed", "a.frag");
    expect("plain/a.frag", "a folder or a preset");

    hand_in("climbs", "#include \"../task/solution.frag\"\n", "part of the solution");
    hand_in("absolute", "#include \"" + folder / "task/solution.frag" + "\"\n", "part of the solution");
    hand_in("by-name", "#include \"solution.frag\"\n", "cannot find");
    hand_in("neighbour", "#include \"../plain/a.frag\"\n", "outside the answer's own folder");
    hand_in("quotes", "#include \"../private.txt\"\n", "outside the answer's own folder");
    folder.write("private.txt", "#error the private words\n");
    fs::create_directory(folder / "linked");
    fs::create_symlink("../plain/a.frag", folder / "linked/a.frag");
    expect("linked", "outside the answer's own folder");

    hand_in_preset("preset", {}, right, "");
    hand_in_preset("own-scene", Json::parse(R"({"lights": [], "views": [{"mesh": {"shape": "cube"}}]})"), right, "");
    hand_in_preset("lenient", Json::parse(R"({"exercise": {"solution": {"fragment": "mine.frag"}, "max_rmse": 1}})"),
                   wrong, "as it is set");
    hand_in_preset("points", Json::parse(R"({"views": [{"fragment": "../task/solution.frag"}]})"), wrong,
                   "part of the solution");
    hand_in_preset("built-in", Json::parse(R"({"views": [{"fragment": "lit.frag"}]})"), wrong, "built in");
    folder.write("garbled.json", "{\"shadelab\": 1,\n]");
    expect("garbled.json", "garbled.json:2");
    expect("preset", "");
    ASSERT_EQ(expected.size(), 30);

    const Json answers = mark_expected({"task/task.json", "--csv", "marks.csv"});
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(Json::parse(finished.out)["ok"], false);
    EXPECT_EQ(answers[0]["problems"][0]["file"], "broken/a.frag");
    EXPECT_EQ(answers[0]["rmse"], nullptr);
    EXPECT_EQ(answers[1]["rmse"], 0);
    EXPECT_THAT(finished.err, HasSubstr("[30/30] preset\n"));
    EXPECT_THAT(finished.out + finished.err, testing::Not(HasSubstr("private words")));

    const std::string csv = read_bytes(folder / "marks.csv");
    EXPECT_EQ(std::ranges::count(csv, '\n'), 31);
    EXPECT_THAT(csv, HasSubstr("name,passed,rmse,reason,problems,hints\r\n\"broken\",false,,\"a.frag:9: "));
    EXPECT_THAT(csv, HasSubstr("\n\"'=1+1\",true,0.000000,"));
}

TEST_F(Mark, AnAnswerThatHangsTheDriverIsStopped) {
    hand_in("hangs", fragment("vec3(mock_hang)", "float mock_hang = 0.0;"), "stopped after 5 seconds");
    hand_in("plain", fragment(lambert), "");
    mark_expected({"task/task.json", "--timeout", "5"});
}

TEST_F(Mark, TheStatusIsZeroOnlyIfAllPassAndNoAnswerMeansTheStartingShaders) {
    folder.write("plain/a.frag", fragment(lambert));
    finished = mark({"task/task.json", "plain/"});
    EXPECT_EQ(finished.status, 0) << finished.err;
    EXPECT_EQ(finished.out, "pass  0.000000  plain/\n");

    finished = mark({"task/task.json"});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.out, HasSubstr("task/task.json: it differs"));
    EXPECT_EQ(mark({"task/task.json", "--set", "/exercise/max_rmse=1"}).status, 0);
    EXPECT_EQ(mark({}).status, 2);
    EXPECT_EQ(mark({"task/task.json", "--csv", "task/a.frag"}).status, 2);
}

TEST_F(Mark, EachMistakeToBeFoundGetsItsHint) {
    for (const auto& [exercise, code] :
         std::map<std::string, std::string>{{"exercise-03-dark-side", "light-reversed"},
                                            {"exercise-07-wandering", "mixed-spaces"},
                                            {"exercise-10-stretched", "normal-matrix"}}) {
        finished = mark({exercise, "--json"});
        const Json hints = Json::parse(finished.out)["answers"][0]["hints"];
        ASSERT_EQ(hints.size(), 1) << exercise << hints;
        EXPECT_EQ(hints[0]["code"], code);
        EXPECT_THAT(finished.err, HasSubstr(": hint: "));
    }
}

TEST_F(Mark, AFaultOfTheExerciseMarksNobody) {
    folder.write("task/solution.frag", fragment("nothing"));
    folder.write("bare.json", R"({"shadelab": 1, "exercise": {}})");
    for (const auto& [exercise, words] :
         std::map<std::string, std::string>{{"task/task.json", "error: the solution cannot be drawn"},
                                            {"bare.json", R"(needs a "solution")"},
                                            {"01-terms", "not an exercise"}}) {
        finished = mark({exercise, "--json", "--csv", "marks.csv"});
        EXPECT_EQ(finished.status, 1);
        EXPECT_THAT(finished.err, HasSubstr(words));
        EXPECT_EQ(Json::parse(finished.out)["answers"], Json::array());
        EXPECT_FALSE(fs::exists(folder / "marks.csv"));
    }
}

TEST_F(Mark, AFolderMayReplaceAnIncludeOrABuiltInFile) {
    folder.write("task/a.frag", fragment("u_material.diffuse * lit(N, L)", "#include \"given.glsl\""));
    fs::create_directory(folder / "include");
    fs::rename(folder / "task/given.glsl", folder / "include/given.glsl");
    folder.write("task/given.glsl", "float lit(vec3 n, vec3 l) { return 1.0; }\n");
    expect("include", "");
    mark_expected({"task/task.json"});

    expected.clear();
    folder.write("models.json", R"({"shadelab": 1, "views": [{"model": "lambert"}], "exercise": {"solution": {}}})");
    folder.write("model/lambert.glsl", builtin_shader("models/blinn-phong.glsl").value());
    folder.write("borrows/lambert.glsl", "#include \"models/blinn-phong.glsl\"\n");
    folder.write("stage/lit.frag", "oops");
    expect("model", "");
    expect("borrows", "part of the solution");
    expect("stage", "lit.frag:1");
    mark_expected({"models.json"});
}

TEST_F(Mark, AnExerciseThatIsMadeFromASceneStandsAlone) {
    folder.write("task/a.frag", fragment("u_material.diffuse * lit(N, L)", "#include \"given.glsl\""));
    Scene scene{.views = {{}, {.vertex = folder / "task/a.vert", .fragment = folder / "task/a.frag"}}};
    Assets assets;
    Progress progress;
    make_exercise(scene, 1, *Headless(assets).renderer.loader().prepare(scene, 1, progress).shader->report);
    EXPECT_EQ(scene.views.at(0).bindings["u_lightPosition"], "light[0].position");
    folder.write("given/a.frag", scene.shaders.carried.at("start/a.frag"));
    scene.shaders.carried.at("start/a.frag") = fragment("u_material.diffuse", "#include \"given.glsl\"");
    save_preset(scene, folder / "made.json");
    fs::remove_all(folder / "task");

    expect("given", "");
    expect("made.json", "as it is set");
    scene.views[0].fragment = scene.exercise->solution.fragment;
    save_preset(scene, folder / "points.json");
    expect("points.json", "part of the solution");
    mark_expected({"made.json"});
}

TEST(Csv, TextStaysText) {
    EXPECT_EQ(csv_text("ann, \"b\"\r\nc"), R"("ann, ""b""  c")");
    for (const std::string text : {"=A1", "+1", "-x", "@sum", " =A1", "007", "1e5", "3/4", "TRUE"})
        EXPECT_EQ(csv_text(text), "\"'" + text + '"');
    EXPECT_EQ(csv_text("\t=A1"), "\"' =A1\"");
    EXPECT_EQ(csv_text("class/007"), "\"class/007\"");
}

} // namespace
} // namespace shadelab::test
