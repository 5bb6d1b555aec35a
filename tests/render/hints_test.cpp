#include "core/scene/open.hpp"
#include "tests/render/inspect_test.hpp"

// Each classic mistake goes into right shaders of several styles, and must be found at its line.

namespace shadelab::test {
namespace {

using testing::IsEmpty;

/// Each line that a mistake can change is marked by a slot, "<name>", which the style fills when it is right.
struct Habits {
    const char *name, *vertex, *fragment;
    std::map<std::string, std::string> right;
};

const std::vector<Habits>& styles() {
    static const std::vector<Habits> all{
        {"world",
         R"(#version 330
            in vec3 aPos; in vec3 aNormal; uniform mat4 model, view, projection; out vec3 P, Nv;
            void main() {
                P = vec3(model * vec4(aPos, 1));
                Nv = <normal>;
                gl_Position = projection * view * vec4(P, 1);
            })",
         R"(#version 330
            in vec3 P, Nv; uniform vec3 lightPos, viewPos, lightColor; uniform float shininess; out vec4 c;
            void main() {
                vec3 N = normalize(Nv);
                vec3 L = <light>;
                vec3 V = normalize(viewPos - P);
                float d = <diffuse>;
                vec3 R = <mirror>;
                float s = <specular>;
                c = vec4(vec3(0.1) + lightColor * (0.7 * d + 0.5 * s), 1);
            })",
         {{"normal", "transpose(inverse(mat3(model))) * aNormal"},
          {"light", "normalize(lightPos - P)"},
          {"diffuse", "max(dot(N, L), 0.0)"},
          {"mirror", "reflect(-L, N)"},
          {"specular", "d > 0.0 ? pow(max(dot(R, V), 0.0), shininess) : 0.0"}}},
        {"eye_space_functions",
         R"(attribute vec3 aPos, aNormal; uniform mat4 modelView, projection; uniform mat3 normalMatrix; varying vec3 P, Nv;
            void main() {
                P = (modelView * vec4(aPos, 1.0)).xyz;
                Nv = <normal>;
                gl_Position = projection * vec4(P, 1.0);
            })",
         R"(precision mediump float; varying vec3 P, Nv;
            struct Lamp { vec3 position, color; }; uniform Lamp lamp; uniform float shininess;
            vec3 shade(vec3 N, vec3 L, vec3 V) {
                float d = <diffuse>;
                vec3 R = <mirror>;
                float s = <specular>;
                return lamp.color * (0.7 * d + 0.5 * s);
            }
            void main() {
                vec3 lightPos = lamp.position;
                vec3 toLamp = <light>;
                gl_FragColor = vec4(0.1 + shade(normalize(Nv), toLamp, normalize(-P)), 1.0);
            })",
         {{"normal", "normalMatrix * aNormal"},
          {"light", "normalize(lightPos - P)"},
          {"diffuse", "clamp(dot(L, N), 0.0, 1.0)"},
          {"mirror", "normalize(L + V)"},
          {"specular", "d > 0.0 ? pow(max(dot(N, R), 0.0), shininess) : 0.0"}}},
        {"legacy_per_vertex",
         R"(varying vec4 shade;
            void main() {
                vec3 P = vec3(gl_ModelViewMatrix * gl_Vertex), lightPos = gl_LightSource[0].position.xyz;
                vec3 N = normalize(<normal>);
                vec3 L = <light>;
                vec3 V = normalize(-P);
                float d = <diffuse>;
                vec3 R = <mirror>;
                float s = <specular>;
                shade = 0.1 + gl_LightSource[0].diffuse * (0.7 * d + 0.5 * s);
                gl_Position = ftransform();
            })",
         "varying vec4 shade; void main() { gl_FragColor = shade; }",
         {{"normal", "gl_NormalMatrix * gl_Normal"},
          {"light", "normalize(lightPos - P)"},
          {"diffuse", "max(0.0, dot(N, L))"},
          {"mirror", "reflect(-L, N)"},
          {"specular", "d > 0.0 ? pow(max(dot(R, V), 0.0), gl_FrontMaterial.shininess) : 0.0"}}},
    };
    return all;
}

struct Mistake {
    const char *code, *slot;
    std::array<const char*, 3> wrong; ///< For each style.
};

constexpr std::array mistakes{
    Mistake{
        "light-reversed", "light", {"normalize(P - lightPos)", "normalize(P - lightPos)", "-normalize(lightPos - P)"}},
    Mistake{"mixed-spaces", "normal", {"transpose(inverse(mat3(view * model))) * aNormal", "", ""}},
    Mistake{"normal-not-turned", "normal", {"aNormal", "aNormal", "gl_Normal"}},
    Mistake{"normal-matrix",
            "normal",
            {"mat3(model) * aNormal", "(modelView * vec4(aNormal, 0.0)).xyz", "mat3(gl_ModelViewMatrix) * gl_Normal"}},
    Mistake{"not-normalized", "light", {"lightPos - P", "lightPos - P", "lightPos - P"}},
    Mistake{"negative-light", "diffuse", {"dot(N, L)", "dot(L, N)", "dot(N, L)"}},
    Mistake{"highlight-in-shade",
            "specular",
            {"pow(max(dot(R, V), 0.0), shininess)", "pow(max(dot(N, R), 0.0), shininess)",
             "pow(max(dot(R, V), 0.0), gl_FrontMaterial.shininess)"}},
    Mistake{"highlight-misplaced", "mirror", {"reflect(L, N)", "normalize(L - V)", "reflect(N, -L)"}},
    Mistake{"undefined-result",
            "specular",
            {"d > 0.0 ? pow(dot(R, V), shininess) : 0.0", "pow(max(dot(N, R), 0.0), shininess) * sqrt(d - 0.3)",
             "d > 0.0 ? pow(dot(R, V), 8.0) : 0.0"}},
    Mistake{"unlit", "diffuse", {"1.5 + max(dot(N, L), 0.0)", "2.0 + max(dot(L, N), 0.0)", ""}},
};

class Hints : public RenderTest {
protected:
    /// With one slot filled otherwise. `place` gets the file and the line of that slot.
    static Scene scene_of(const Habits& style, const std::string& slot, const std::string& text,
                          std::string* place = nullptr) {
        Scene scene{.views = {{.vertex = "a.vert", .fragment = "a.frag"}}};
        scene.shaders.carried = {{"a.vert", style.vertex}, {"a.frag", style.fragment}};
        for (auto& [file, glsl] : scene.shaders.carried)
            for (const auto& [name, right] : style.right) {
                const std::size_t at = glsl.find('<' + name + '>');
                if (at == std::string::npos) continue;
                if (name == slot && place != nullptr)
                    *place = fmt::format("{}:{}", file, 1 + std::ranges::count(glsl.substr(0, at), '\n'));
                glsl.replace(at, name.size() + 2, name == slot ? text : right);
            }
        return scene;
    }

    using Edit = std::pair<std::string, std::string>;

    /// Replaces a text where it first stands, and returns the file and the line of that.
    static std::string edit(Scene& scene, const Edit& change) {
        for (auto& [file, glsl] : scene.shaders.carried)
            if (const std::size_t at = glsl.find(change.first); at != std::string::npos) {
                glsl.replace(at, change.first.size(), change.second);
                return fmt::format("{}:{}", file, 1 + std::ranges::count(glsl.substr(0, at), '\n'));
            }
        ADD_FAILURE() << "no shader has " << change.first;
        return {};
    }

    /// A right style, in another wording.
    static Scene reworded(std::size_t style, const std::vector<Edit>& changes = {}) {
        Scene scene = scene_of(styles().at(style), "", "");
        for (const Edit& change : changes)
            edit(scene, change);
        return scene;
    }

    void expect_hint(Scene scene, const Edit& mistake, const std::string& code) {
        const std::string place = edit(scene, mistake);
        EXPECT_THAT(hints_of(scene), testing::Contains(code + ' ' + place)) << mistake.second;
    }

    std::vector<std::string> hints_of(const Scene& scene, std::size_t view = 0) {
        const PreparedView prepared = prepare(scene, view);
        EXPECT_TRUE(prepared.can_draw());
        std::vector<std::string> found;
        for (const Hint& hint : renderer.hints(prepared, progress)) {
            found.push_back(fmt::format("{} {}:{}", hint.code, hint.place.file, hint.place.line));
            EXPECT_THAT(builtin_presets(), testing::Contains(hint.lesson));
        }
        return found;
    }
};

class Mutants : public Hints, public testing::WithParamInterface<std::size_t> {};

INSTANTIATE_TEST_SUITE_P(All, Mutants, testing::Range<std::size_t>(0, mistakes.size()));

TEST_P(Mutants, GetTheirCodeAtTheirLine) {
    const Mistake& mistake = mistakes[GetParam()];
    for (std::size_t i = 0; i < styles().size(); ++i) {
        if (*mistake.wrong[i] == '\0') continue;
        std::string place;
        const Scene scene = scene_of(styles()[i], mistake.slot, mistake.wrong[i], &place);
        const std::string wanted = mistake.code + (mistake.code == std::string("unlit") ? "" : ' ' + place);
        EXPECT_THAT(hints_of(scene), testing::Contains(testing::StartsWith(wanted))) << styles()[i].name;
    }
}

TEST_F(Hints, RightShadersHaveNone) {
    for (const Habits& style : styles())
        EXPECT_THAT(hints_of(scene_of(style, "", "")), IsEmpty()) << style.name;
}

TEST_F(Hints, ANormalThatIsOnlyBlendedIsNotOfUnitLength) {
    Scene scene = scene_of(styles()[0], "", "");
    std::string& text = scene.shaders.carried["a.frag"];
    text.replace(text.find("normalize(Nv)"), 13, "Nv");
    EXPECT_THAT(hints_of(scene), testing::ElementsAre("not-normalized a.frag:4"));
}

TEST_F(Hints, MixedSpacesAreBlamedOnTheOneThatDiffers) {
    const Scene world = reworded(0, {{"projection * view * vec4(P, 1)", "projection * view * model * vec4(aPos, 1)"}});
    expect_hint(world, {"vec3(model * vec4(aPos, 1))", "aPos"}, "mixed-spaces");
    expect_hint(world, {"vec3(model * vec4(aPos, 1))", "vec3(view * model * vec4(aPos, 1))"}, "mixed-spaces");
    expect_hint(reworded(2), {"vec3(gl_ModelViewMatrix * gl_Vertex)", "gl_Vertex.xyz"}, "mixed-spaces");
    expect_hint(reworded(0), {"vec3(model * vec4(aPos, 1))", "aPos"}, "mixed-spaces");
    expect_hint(world, {"transpose(inverse(mat3(model))) * aNormal", "vec3(view * model * vec4(aNormal, 1))"},
                "mixed-spaces");
    const Scene in_view = reworded(1, {{"modelView, projection", "model, view, projection"},
                                       {"modelView *", "view * model *"},
                                       {"normalMatrix * aNormal", "mat3(view * model) * aNormal"}});
    expect_hint(in_view, {"mat3(view * model)", "mat3(view * view * model)"}, "mixed-spaces");
}

TEST_F(Hints, ANegativeLightEatsTheOthers) {
    const Scene lamps =
        reworded(0, {{"void main() {\n                vec3 N",
                      "float lamp(vec3 n, vec3 l) { return max(dot(n, l), 0.0); }\nvoid main() { vec3 N"},
                     {"vec3(0.1) + lightColor * (0.7 * d + 0.5 * s)",
                      "vec3(max(lamp(N, vec3(0.6, 0, 0.8)) + lamp(N, vec3(-0.6, 0, -0.8)), 0.2))"}});
    EXPECT_THAT(hints_of(lamps), IsEmpty());
    expect_hint(lamps, {"max(dot(n, l), 0.0)", "dot(n, l)"}, "negative-light");
}

TEST_F(Hints, AMissingNormalizeIsShownWhereTheVectorGetsItsName) {
    const Scene steps =
        reworded(0, {{"vec3 L = normalize(lightPos - P);", "vec3 way = lightPos - P;\nvec3 L = normalize(way);"}});
    expect_hint(steps, {"normalize(way)", "way"}, "not-normalized");
    const Scene branches =
        reworded(0, {{"vec3 L = normalize(lightPos - P);",
                      "vec3 L;\nif (shininess < 0.0) L = normalize(lightPos);\nelse L = normalize(lightPos - P);"}});
    expect_hint(branches, {"normalize(lightPos - P)", "lightPos - P"}, "not-normalized");
}

TEST_F(Hints, AMatrixThatOnlyTheNormalGoesThroughIsTheHostsAffair) {
    for (const char* source : {"model", ""}) {
        Scene scene = reworded(
            0, {{"model, view", "model, modelKt, view"}, {"transpose(inverse(mat3(model)))", "mat3(modelKt)"}});
        scene.views[0].bindings["modelKt"] = source;
        EXPECT_THAT(hints_of(scene), testing::Each(testing::Not(testing::StartsWith("normal-")))) << source;
    }
}

TEST_F(Hints, AWrongSpaceHidesNeitherAReversedNorALongVector) {
    Scene scene = reworded(0);
    scene.views[0].bindings["lightPos"] = "light[0].position@model";
    expect_hint(scene, {"lightPos - P", "P - lightPos"}, "light-reversed");
    expect_hint(scene, {"normalize(lightPos - P)", "lightPos - P"}, "not-normalized");
}

TEST_F(Hints, ADirectionalLightDoesNotFollowAStrayNormal) {
    const Scene scene = reworded(0, {{"vec3 lightPos,", "vec3 lightDir,"}, {"lightPos - P", "-lightDir"}});
    EXPECT_THAT(hints_of(scene), IsEmpty());
    expect_hint(scene, {"transpose(inverse(mat3(model))) * aNormal", "aNormal"}, "normal-not-turned");
    expect_hint(scene, {"mat3(model)", "mat3(view * model)"}, "mixed-spaces");
}

TEST_F(Hints, TwoUndefinedResultsDoNotHideEachOther) {
    expect_hint(reworded(0),
                {"d > 0.0 ? pow(max(dot(R, V), 0.0), shininess) : 0.0",
                 "d * (pow(dot(R, V), shininess) + pow(dot(R, V), 0.5 * shininess))"},
                "undefined-result");
}

TEST_F(Hints, AFixedLightMayGoWithTheMesh) {
    EXPECT_THAT(
        hints_of(reworded(2, {{"gl_LightSource[0].position.xyz", "vec3(gl_ModelViewMatrix * vec4(3, 4, 6, 1))"}})),
        IsEmpty());
}

TEST_F(Hints, AStylisedShaderIsToldOnlyOfWhatSpoilsItsPicture) {
    for (const Edit& style : {Edit{"normalize(Nv)", "normalize(gl_FrontFacing ? Nv : -Nv)"},
                              {"max(dot(N, L), 0.0)", "0.5 * dot(N, L) + 0.5"}}) {
        const Scene scene =
            reworded(0, {style, {"transpose(inverse(mat3(model)))", "mat3(model)"}, {"d > 0.0 ?", "true ?"}});
        EXPECT_THAT(hints_of(scene), IsEmpty()) << style.second;
        expect_hint(scene, {"reflect(-L, N)", "reflect(L, N)"}, "highlight-misplaced");
        expect_hint(scene, {"normalize(lightPos - P)", "lightPos - P"}, "not-normalized");
    }
}

TEST_F(Hints, ATinyMeshIsBlamedOnWhatSetsThePosition) {
    const Scene scene = reworded(0, {{"vec4(P, 1);", "vec4(P, 1);\nfloat depth = gl_Position.z;"}});
    expect_hint(scene, {"vec4(P, 1)", "vec4(0.001 * P, 1)"}, "tiny");
}

TEST_F(Hints, ALightThatIsFixedInTheTextIsExaminedToo) {
    const Scene fixed = reworded(0, {{"uniform vec3 lightPos,", "const vec3 lightPos = vec3(2, 4, 5); uniform vec3"}});
    EXPECT_THAT(hints_of(fixed), IsEmpty());
    expect_hint(fixed, {"lightPos - P", "P - lightPos"}, "light-reversed");
    expect_hint(fixed, {"transpose(inverse(mat3(model))) * aNormal", "aNormal"}, "normal-not-turned");
    expect_hint(fixed, {"transpose(inverse(mat3(model)))", "mat3(model)"}, "normal-matrix");
    expect_hint(fixed, {"normalize(lightPos - P)", "lightPos - P"}, "not-normalized");
    expect_hint(fixed, {"max(dot(N, L), 0.0)", "dot(N, L)"}, "negative-light");
    expect_hint(fixed, {"reflect(-L, N)", "reflect(L, N)"}, "highlight-misplaced");
}

TEST_F(Hints, LightingInTangentSpaceIsExaminedToo) {
    const Scene tangent = reworded(
        0, {{"vec3 N = normalize(Nv);", "vec3 Z = normalize(Nv), X = normalize(cross(vec3(0.01, 1, 0), Z));\n"
                                        "mat3 frame = transpose(mat3(X, cross(Z, X), Z)); vec3 N = frame * Z;"},
            {"normalize(lightPos - P)", "frame * normalize(lightPos - P)"},
            {"normalize(viewPos - P)", "frame * normalize(viewPos - P)"}});
    EXPECT_THAT(hints_of(tangent), IsEmpty());
    expect_hint(tangent, {"lightPos - P", "P - lightPos"}, "light-reversed");
    expect_hint(tangent, {"transpose(inverse(mat3(model))) * aNormal", "aNormal"}, "normal-not-turned");
    expect_hint(tangent, {"transpose(inverse(mat3(model)))", "mat3(model)"}, "normal-matrix");
}

TEST_F(Hints, ShadersThatBreakTheLawsOnPurposeHaveNone) {
    for (const char* diffuse :
         {"floor(max(dot(N, L), 0.0) * 4.0) / 4.0", "max(dot(N, L), 0.0) + pow(1.0 - max(dot(N, V), 0.0), 3.0)",
          "max((dot(N, L) + 0.4) / 1.4, 0.0)", "pow(0.5 * dot(N, L) + 0.5, 2.0)", "0.5 * dot(N, L) + 0.5",
          "abs(dot(N, L))", "max(dot(N, V), 0.0)"})
        EXPECT_THAT(hints_of(scene_of(styles()[0], "diffuse", diffuse)), IsEmpty()) << diffuse;
}

TEST_F(Hints, AShaderThatDoesNotTryToLightHasNone) {
    for (const std::string color : {"0.0, 1.0, 0.0", "0.0", "normalize(v_normal)"})
        EXPECT_THAT(
            hints_of(with_fragment("in vec3 v_normal; void main() { gl_FragColor.rgb = vec3(" + color + "); }")),
            IsEmpty())
            << color;
}

TEST_F(Hints, EditedCopiesOfTheBuiltInModelsHaveNone) {
    for (const std::string& model : builtin_names("shaders/models"))
        EXPECT_THAT(
            hints_of(with_model("copy.glsl", std::string(builtin_shader("models/" + model + ".glsl").value_or("")))),
            IsEmpty())
            << model;
}

TEST_F(Hints, OfTheLessonsAreOnlyForViewsThatAreWrongOnPurpose) {
    std::vector<std::string> found;
    for (const std::string& name : builtin_presets()) {
        const Scene scene = load_preset(name, problems);
        for (std::size_t view = 0; view < scene.views.size() && !scene.exercise; ++view)
            for (const std::string& hint : hints_of(scene, view))
                found.push_back(fmt::format("{} {} {}", name.substr(0, 2), view + 1, hint.substr(0, hint.find(' '))));
    }
    EXPECT_THAT(found, testing::ElementsAre("04 1 normal-matrix", "08 1 negative-light", "08 2 highlight-in-shade",
                                            "08 3 undefined-result"));
}

TEST_F(Hints, AMirrorVectorThatMeetsTheNormalIsMisplaced) {
    expect_hint(scene_of(styles()[0], "", ""), {"dot(R, V)", "dot(R, N)"}, "highlight-misplaced");
}

TEST_F(Hints, AShaderThatRoundsItsColourIsAToonShader) {
    EXPECT_THAT(hints_of(reworded(0, {{"normalize(Nv)", "Nv"},
                                      {"0.5 * s), 1);", "0.5 * s), 1); c = floor(3.0 * c) / 3.0;"},
                                      {"shininess) : 0.0", "2.0) : 0.0"}})),
                IsEmpty());
}

TEST_F(Hints, ANormalThatIsTurnedTwiceIsNotSaidToStay) {
    expect_hint(reworded(0), {"transpose(inverse(mat3(model))) * aNormal", "mat3(model) * (mat3(model) * aNormal)"},
                "mixed-spaces");
}

TEST_F(Hints, ACoolSideMayBeBrighterThanTheWarmOne) {
    EXPECT_THAT(hints_of(reworded(0, {{"vec3(0.1) + lightColor * (0.7 * d + 0.5 * s)",
                                       "mix(vec3(0, 0.3, 0.9), vec3(0.7, 0.5, 0.1), 0.5 + 0.5 * dot(N, L))"}})),
                IsEmpty());
}

} // namespace
} // namespace shadelab::test
