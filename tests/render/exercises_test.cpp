#include "core/exercise/exercise.hpp"
#include "core/exercise/marker.hpp"
#include "core/exercise/variations.hpp"
#include "core/scene/open.hpp"
#include "tests/render/render_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

/// What a learner does to one starting file.
struct Edit {
    std::string file, before, after;
};

class Exercises : public RenderTest {
protected:
    /// Of the exercise's starting shaders with these edits.
    Verdict mark(const std::string& name, const std::vector<Edit>& edits) {
        Marker marker(renderer, load_preset(name, problems), progress);
        Submission answer = marker.unchanged();
        for (const Edit& edit : edits) {
            std::string text = read_shader(answer.shaders, "exercises/" + edit.file);
            answer.shaders.carried["exercises/" + edit.file] =
                text.replace(text.find(edit.before), edit.before.size(), edit.after);
        }
        return marker.mark(answer, progress);
    }

    std::string_view failed_trial(const std::string& name, const std::vector<Edit>& edits) {
        const Verdict verdict = mark(name, edits);
        return verdict.failed_variation ? variations()[*verdict.failed_variation].words : "none";
    }
};

/// Each is worded otherwise than the solution.
std::map<std::string, std::vector<Edit>> right_answers() {
    return {
        {"exercise-01-ambient", {{"ambient.frag", "// Add", "color += u_material.ambient * u_ambient; //"}}},
        {"exercise-02-diffuse",
         {{"diffuse.frag", "// Add",
           "vec3 d = u_lightPosition - v_position; float c = dot(v_normal, d) / length(v_normal) / length(d);"
           "if (c > 0.0) color += c * u_material.diffuse * u_lightColor; //"}}},
        {"exercise-03-dark-side", {{"dark-side.frag", "dot(N, L)", "-dot(N, L)"}}},
        {"exercise-04-phong",
         {{"phong.frag", "// Add",
           "vec3 R = 2.0 * dot(N, L) * N - L; float c = clamp(dot(R, normalize(u_eye - v_position)), 0.0, 1.0);"
           "color += pow(c, u_material.shininess) * u_material.specular * u_lightColor; //"}}},
        {"exercise-05-blinn", {{"blinn.frag", "dot(R, V)", "dot(N, L + V) / length(L + V)"}}},
        {"exercise-06-per-pixel",
         {{"per-pixel.vert", "out vec3 v_color;", "out vec3 place, normal;"},
          {"per-pixel.vert", "v_color = color;", "place = P; normal = N;"},
          {"per-pixel.frag", "in vec3 v_color;", "in vec3 place, normal;"},
          {"per-pixel.frag", "fragColor = vec4(v_color,",
           "vec3 n = normalize(normal), l = normalize(u_lightPosition - place);"
           "float s = pow(max(dot(n, normalize(l + normalize(u_eye - place))), 0.0), u_material.shininess);"
           "fragColor = vec4(u_ambient * u_material.ambient + u_lightColor * "
           "(u_material.diffuse * max(dot(n, l), 0.0) + u_material.specular * s),"}}},
        {"exercise-07-wandering",
         {{"matte.frag", "void main", "uniform mat4 u_view; void main"},
          {"matte.frag", "vec3 L = ", "vec3 L = mat3(u_view) * "}}},
        {"exercise-08-falloff", {{"falloff.frag", "= u_lightColor", "= u_lightColor * pow(length(toLight), -2.0)"}}},
        {"exercise-09-spot",
         {{"spot.frag", "float cone = 1.0;",
           "float t = clamp((-dot(L, u_spotDirection) - u_cosOuter) / (u_cosInner - u_cosOuter), 0.0, 1.0);"
           "float cone = t * t * (3.0 - 2.0 * t);"}}},
        {"exercise-10-stretched",
         {{"stretched.vert", "normalize(mat3(u_model) * a_normal)", "a_normal * inverse(mat3(u_model))"}}},
        {"exercise-13-shadow",
         {{"shadow.frag", "float lit = 1.0;",
           "vec3 p = (clip.xyz + clip.w) / (2.0 * clip.w); float lit = step(p.z - 0.0005, texture(u_shadowMap, "
           "p.xy).x);"}}},
        {"exercise-14-mirror",
         {{"mirror.frag", "vec3 R = N;", "vec3 V = u_eye - v_position; vec3 R = 2.0 * dot(N, V) * N - V;"}}},
        {"exercise-11-texture",
         {{"texture.frag", "if (dot", "color = color * texture(u_diffuseMap, v_uv).xyz; if (dot"}}},
        {"exercise-12-normal-map",
         {{"normal-map.frag", "// Tilt",
           "vec3 m = texture(u_normalMap, v_uv).rgb - 0.5; N = normalize(m.r * T + m.g * B + m.b * N); //"}}},
    };
}

TEST_F(Exercises, EachStartFailsAtOnceAndEachSolutionAndAnotherWordingPass) {
    std::size_t count = 0;
    for (const std::string& name : builtin_presets()) {
        const Scene scene = load_preset(name, problems);
        ASSERT_EQ(scene.exercise.has_value(), is_builtin_exercise(name)) << name;
        if (!scene.exercise) continue;
        ++count;
        EXPECT_EQ(brief_of(scene.notes).tips.size(), 2) << name;

        const Verdict start = mark(name, {});
        EXPECT_EQ(start.failed_variation, 0) << name;
        EXPECT_THAT(start.problems, testing::IsEmpty()) << name;

        // The solution's text, typed into the starting files.
        Marker marker(renderer, scene, progress);
        Submission typed = marker.unchanged();
        for (const auto stage : {&View::vertex, &View::fragment}) {
            std::string text = read_shader(scene.shaders, scene.exercise->solution.*stage);
            if (const std::size_t up = text.find("../"); up != std::string::npos) text.erase(up, 3);
            typed.shaders.carried[scene.views[0].*stage] = text;
        }
        EXPECT_EQ(marker.mark(typed, progress).rmse, 0) << name;

        const Verdict other = mark(name, right_answers().at(name));
        EXPECT_TRUE(other.passed) << name << ": " << other.reason;
    }
    EXPECT_EQ(count, 14);
}

TEST_F(Exercises, WhatIsRightOnlyInTheSceneAsItIsSetFailsTheTrialThatChangesIt) {
    const auto with = [&](const std::string& file, const std::string& before, const std::string& after) {
        std::vector<Edit> edits = right_answers().at("exercise-05-blinn");
        edits.push_back({file, before, after});
        return failed_trial("exercise-05-blinn", edits);
    };
    EXPECT_EQ(with("blinn.frag", "u_lightPosition", "vec3(3, 2.5, 3)"), "with the light moved");
    EXPECT_EQ(with("blinn.frag", "u_eye", "vec3(0, 0, 3.5)"), "with the camera moved");
    EXPECT_EQ(with("mesh.vert", "u_normalMatrix * ", ""), "with the mesh turned and stretched");
    EXPECT_EQ(with("mesh.vert", "u_normalMatrix * ", "mat3(u_model) * "), "with the mesh turned and stretched");
    EXPECT_EQ(with("blinn.frag", "u_material.shininess", "24.0"), "with another material");
    EXPECT_EQ(with("blinn.frag", "u_lightColor", "u_lightColor.b"), "with the light in another colour");
    EXPECT_EQ(with("blinn.frag", "u_ambient", "0.2"), "with more ambient light");
}

TEST_F(Exercises, NearMissesFail) {
    const auto fails = [&](const std::string& name, const Edit& slip) {
        std::vector<Edit> edits = right_answers().at(name);
        edits.push_back(slip);
        return failed_trial(name, edits) != "none";
    };
    EXPECT_TRUE(fails("exercise-01-ambient", {"ambient.frag", "u_material.ambient", "u_material.diffuse"}));
    EXPECT_TRUE(fails("exercise-01-ambient", {"ambient.frag", "* u_ambient", ""}));
    EXPECT_TRUE(fails("exercise-02-diffuse", {"diffuse.frag", "if (c > 0.0)", ""}));
    EXPECT_TRUE(fails("exercise-06-per-pixel", {"per-pixel.frag", "normalize(normal)", "normal"}));
    EXPECT_TRUE(fails("exercise-08-falloff", {"falloff.frag", "-2.0", "-1.0"}));
    EXPECT_TRUE(fails("exercise-09-spot", {"spot.frag", "t * t * (3.0 - 2.0 * t)", "step(0.5, t)"}));
    EXPECT_TRUE(fails("exercise-12-normal-map", {"normal-map.frag", "+ m.g", "- m.g"}));
}

TEST_F(Exercises, TheBuiltInSolutionCannotBeIncluded) {
    const Verdict verdict = mark(
        "exercise-05-blinn", {{"blinn.frag", R"(#include "inputs.glsl")", "#include \"solutions/blinn.frag\"\n#if 0"},
                              {"blinn.frag", "1.0);\n}", "1.0);\n}\n#endif"}});
    EXPECT_FALSE(verdict.passed);
    EXPECT_THAT(verdict.reason, HasSubstr("blinn.frag:2: the included file blinn.frag is part of the solution"));
}

TEST_F(Exercises, ASolutionIsDrawnInTheFirstViewsScene) {
    const Scene scene = scene_with(R"(
        "views": [{"model": "lambert", "mesh": {"shape": "torus"}, "material": {"diffuse": [0, 0.5, 0]},
                   "lights": [{"type": "directional"}]}],
        "exercise": {"solution": {"model": "phong"}})");
    Scene wanted = scene;
    wanted.views[0].model = "phong";
    EXPECT_EQ(draw(solved(scene)), draw(wanted));
    EXPECT_NE(draw(scene), draw(wanted));
}

} // namespace
} // namespace shadelab::test
