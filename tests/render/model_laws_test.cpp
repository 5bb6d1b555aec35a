// Each model names its laws after "// Laws:" in its own file. docs/models.md says what they mean.
#include "core/base/strings.hpp"
#include "core/image/compare.hpp"
#include "core/scene/models.hpp"
#include "tests/render/inspect_test.hpp"

#include <regex>

namespace shadelab::test {
namespace {

using Laws = std::set<std::string>;
using testing::IsEmpty;

std::vector<std::string> model_files() {
    std::vector<std::string> files{"model-template.glsl"};
    for (const std::string& name : builtin_names("shaders/models"))
        files.push_back(model_file(name));
    return files;
}

Laws declared_laws(std::string_view glsl) {
    const std::size_t start = glsl.find("// Laws:");
    if (start == std::string_view::npos) return {};
    const std::string list(glsl.substr(start + 8, glsl.find('.', start) - start - 8));
    const std::regex name("[a-z-]+");
    return {std::sregex_token_iterator(list.begin(), list.end(), name), std::sregex_token_iterator()};
}

float lowest(const Curve& curve) {
    return std::ranges::min(curve, {}, [](glm::vec2 point) { return point.y; }).y;
}

Scene grey(float diffuse, float specular) {
    return {.material = {.diffuse = glm::vec3(diffuse), .specular = glm::vec3(specular)}};
}

/// Over 1 where swapping the light and the eye changes the BRDF by a thousandth.
const std::string asymmetry = "min(L.z, V.z) < 1e-3 ? vec3(0.0) : 1e3 * abs(reflected(L, V) / L.z - "
                              "reflected(V, L) / V.z) / (reflected(L, V) / L.z + 1e-3)";

class LawTest : public InspectTest {
protected:
    /// Those of `laws` that the model does not obey.
    Laws broken(std::string_view glsl, Laws laws) {
        glsl_ = glsl;
        std::erase_if(laws, [&](const std::string& law) { return obeys(law); });
        return laws;
    }

private:
    bool obeys(const std::string& law) {
        if (law == "finite") return is_finite();
        if (law == "visible") return is_visible();
        if (law == "reciprocal") return is_reciprocal();
        if (law == "dark-behind") return is_dark_behind();
        if (law == "at-most-kd-plus-ks") return is_bounded(false);
        if (law == "at-most-all") return is_bounded(true);
        if (law == "matte") return is_matte();
        if (law == "highlight") return has_highlight();
        if (law == "mirror") return is_mirror();
        ADD_FAILURE() << "there is no law called " << law;
        return false;
    }

    bool is_finite() {
        return always(over_all_directions("reflected(L, V)"), [&](const Scene& scene) {
            const Marks found = marks(scene);
            return found.count(Mark::nan) + found.count(Mark::infinite) + found.count(Mark::negative) == 0;
        });
    }

    bool is_visible() { return lowest(energy(settings_of(grey(0.5F, 0.5F)).front())) > 0.1F; }

    bool is_reciprocal() {
        return std::ranges::all_of(settings_of(over_all_directions(asymmetry), 1), [&](Scene scene) {
            // pow() magnifies rounding.
            scene.material.shininess = std::min(scene.material.shininess.value_or(32), 500.0F);
            return is_in_range(scene);
        });
    }

    bool is_dark_behind() {
        return always(over_all_directions("L.z > 0.0 ? vec3(0.0) : 1e9 * reflected(L, V)"),
                      [&](const Scene& scene) { return is_in_range(scene); });
    }

    bool is_bounded(bool for_any_diffuse) {
        return std::ranges::all_of(std::array{0.0F, 0.04F, 0.5F, 1.0F}, [&](float specular) {
            return always(grey(for_any_diffuse ? 1 : 1 - specular, specular),
                          [&](const Scene& scene) { return highest(energy(scene)) <= 1.005F; });
        });
    }

    bool is_matte() {
        const auto from_above = [&](const Scene& scene) { return height_at(energy(scene), 0) / 0.5F; };
        return from_above(settings_of(grey(0.5F, 0)).front()) >= 0.75F &&
               always(grey(0.5F, 0), [&](const Scene& scene) { return from_above(scene) >= 0.6F; });
    }

    bool has_highlight() {
        const Curve curve = lobe(settings_of(grey(0, 0.5F)).front(), 30).highlight;
        const float peak = height_at(curve, 0);
        return peak >= 0.49F && peak > 0.9F * highest(curve) && height_at(curve, -60) < peak / 10;
    }

    bool is_mirror() { return height_at(energy(settings_of(grey(0, 1)).front()), 0) >= 0.8F; }

    bool is_in_range(const Scene& scene) {
        return std::ranges::all_of(marks(scene).counts, [](auto count) { return count == 0; });
    }

    bool always(const Scene& scene, const auto& holds) { return std::ranges::all_of(settings_of(scene), holds); }

    /// `scene` with the model: as it starts, and with the shininess and every slider low, middling and high.
    std::vector<Scene> settings_of(Scene scene, float least_shininess = 0) {
        scene = with_model("own.glsl", glsl_, std::move(scene));
        std::vector<Scene> scenes{scene};
        const PreparedView view = prepare(scene);
        for (const auto& [place, shininess] : {std::pair(0.0F, least_shininess), {0.2F, 5.0F}, {1.0F, 5000.0F}}) {
            scene.material.shininess = shininess;
            for (const ShaderInput& input : view.shader->report->inputs)
                if (const auto range = input.annotation.range)
                    scene.views[0].uniforms[input.name] =
                        std::vector<double>{std::lerp(range->first, range->second, place)};
            scenes.push_back(scene);
        }
        return scenes;
    }

    /// A picture in which each pixel is one pair of directions. `result` is GLSL for its colour.
    static Scene over_all_directions(const std::string& result) {
        return with_fragment(R"(#version 330 core
            #include "lighting.glsl"
            out vec4 color;
            vec3 direction(int n) {
                // Exactly along, across and against the normal, and nearly so.
                const float heights[8] = float[](1.0, 0.99999, 0.8, 0.3, 1e-2, 1e-7, 0.0, -1.0);
                float z = heights[n % 8];
                vec2 turn = n / 8 % 8 == 0 ? vec2(1.0, 0.0) : vec2(cos(float(n / 8)), sin(float(n / 8)));
                return vec3(sqrt(1.0 - z * z) * (n < 64 ? turn : -turn), z);
            }
            vec3 reflected(vec3 L, vec3 V) {
                Terms terms = reflection(Surface(vec3(0, 0, 1), vec3(1, 0, 0), u_material.diffuse, u_material.specular,
                                                 u_material.shininess), L, V);
                return terms.diffuse + terms.specular;
            }
            void main() {
                vec3 L = direction(int(gl_FragCoord.x)), V = direction(int(gl_FragCoord.y));
                color = vec4()" + result +
                                 ", 1.0); }",
                             scene_with(R"("mesh": {"shape": "quad"})"));
    }

    std::string glsl_;
};

const Laws every_law{"finite",      "visible", "reciprocal", "dark-behind", "at-most-kd-plus-ks",
                     "at-most-all", "matte",   "highlight",  "mirror"};

std::string model_returning(std::string_view terms) {
    return fmt::format("Terms reflection(Surface s, vec3 L, vec3 V) {{ return Terms({}); }}", terms);
}

TEST_F(LawTest, AModelThatReturnsBlackBreaksEveryLowerBound) {
    EXPECT_EQ(broken(model_returning("vec3(0.0), vec3(0.0)"), every_law),
              Laws({"visible", "matte", "highlight", "mirror"}));
}

TEST_F(LawTest, AModelThatLosesHalfItsLightBreaksThemToo) {
    std::string dim(builtin_shader("models/phong-normalized.glsl").value());
    dim.insert(dim.find("    if (NdotL"), "s.Kd *= 0.5; s.Ks *= 0.5;\n");
    EXPECT_EQ(broken(dim, declared_laws(dim)), Laws({"matte", "mirror"}));
}

TEST_F(LawTest, EveryOtherLawCanBeBrokenToo) {
    EXPECT_EQ(broken(model_returning("s.Kd * dot(s.N, L), vec3(0.0)"), {"finite", "dark-behind"}),
              Laws({"finite", "dark-behind"}));
    const Laws physical{"reciprocal", "at-most-kd-plus-ks", "at-most-all"};
    for (const char* classic : {"phong", "blinn-phong"})
        EXPECT_EQ(broken(builtin_shader(model_file(classic)).value(), physical), physical);
}

class ModelTest : public LawTest, public testing::WithParamInterface<std::string> {};

TEST_P(ModelTest, ObeysTheLawsThatItDeclares) {
    const std::string_view glsl = builtin_shader(GetParam()).value();
    Laws laws = declared_laws(glsl);
    ASSERT_THAT(laws, testing::Not(IsEmpty()));
    laws.insert({"finite", "visible"});
    EXPECT_THAT(broken(glsl, laws), IsEmpty());
}

TEST_P(ModelTest, GivesOnePictureUnderEveryInterpolationOnAFineMesh) {
    Scene scene = scene_with(R"("mesh": {"detail": 200}, "material": {"shininess": 12})");
    scene.views[0].model = GetParam();
    const Image per_pixel = draw(scene);
    EXPECT_GT(per_pixel.at(75, 50).r, 100);
    for (const auto interpolation : {Interpolation::flat, Interpolation::gouraud, Interpolation::mixed}) {
        scene.views[0].interpolation = interpolation;
        // Toon's steps fall on other pixels.
        EXPECT_LT(measure_difference(draw(scene), per_pixel).rmse, contains(GetParam(), "toon") ? 0.025 : 0.012);
    }
    EXPECT_THAT(problems, testing::IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(All, ModelTest, testing::ValuesIn(model_files()), [](const auto& model) {
    std::string name = file_stem(model.param);
    std::ranges::replace(name, '-', '_');
    return name;
});

} // namespace
} // namespace shadelab::test
