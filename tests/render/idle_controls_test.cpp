#include "app/panels/idle_controls.hpp"
#include "core/scene/models.hpp"
#include "tests/render/inspect_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

struct Change {
    Knob knob;
    const char* name;
    void (*apply)(Scene&, Light&);
};

// clang-format off
const auto changes = std::to_array<Change>({
    {Knob::position, "position", [](Scene&, Light& light) { light.position += glm::vec3(-1, 0.5F, 1); }},
    {Knob::direction, "direction", [](Scene&, Light& light) { light.direction.x += 4; }},
    {Knob::color, "colour", [](Scene&, Light& light) { light.color = {0.2F, 0.1F, 0.3F}; }},
    {Knob::highlight, "highlight", [](Scene&, Light& light) { light.specular = {0.2F, 0, 0}; }},
    {Knob::power, "power", [](Scene&, Light& light) { light.power /= 3; }},
    {Knob::falloff, "falloff", [](Scene&, Light& light) { light.falloff = Falloff::none; }},
    {Knob::cone, "cone", [](Scene&, Light& light) { light.inner = 2, light.outer = 4; }},
    {Knob::shininess, "shininess", [](Scene& scene, Light&) { scene.material.shininess = 3; }},
    {Knob::ambient, "Ka", [](Scene& scene, Light&) { scene.material.ambient = {0, 1, 1}; }},
    {Knob::diffuse, "Kd", [](Scene& scene, Light&) { scene.material.diffuse = {0, 1, 1}; }},
    {Knob::specular, "Ks", [](Scene& scene, Light&) { scene.material.specular = {0, 0, 1}; }},
    {Knob::emission, "emission", [](Scene& scene, Light&) { scene.material.emission = {0, 0.5F, 0}; }},
    {Knob::diffuse_map, "colour map", [](Scene& scene, Light&) { scene.material.diffuse_map = "flat-normal"; }},
    {Knob::specular_map, "gloss map", [](Scene& scene, Light&) { scene.material.specular_map = "flat-normal"; }},
    {Knob::normal_map, "bump map", [](Scene& scene, Light&) { scene.material.normal_map = "white"; }},
    {Knob::ambient_light, "ambient light", [](Scene& scene, Light&) { scene.ambient = {0.5F, 0.6F, 0.7F}; }},
    {Knob::srgb, "sRGB", [](Scene& scene, Light&) { scene.srgb = true; }},
    {Knob::ambient_term, "ambient term", [](Scene& scene, Light&) { scene.views[0].terms.ambient ^= true; }},
    {Knob::diffuse_term, "diffuse term", [](Scene& scene, Light&) { scene.views[0].terms.diffuse ^= true; }},
    {Knob::specular_term, "specular term", [](Scene& scene, Light&) { scene.views[0].terms.specular ^= true; }},
});
// clang-format on

/// Whether the panel has a control for it.
bool is_offered(Knob knob, const Light& light) {
    if (knob == Knob::position || knob == Knob::falloff) return light.type != LightType::directional;
    if (knob == Knob::direction) return light.type != LightType::point;
    return knob != Knob::cone || light.type == LightType::spot;
}

Scene lit_by(LightType type) {
    Scene scene = scene_with(R"("mesh": {"detail": 12}, "material": {"diffuse": [0.6, 0.3, 0.2], "shininess": 12})");
    scene.lights[0] = {.type = type, .direction = {-3, -3, -4}, .power = type == LightType::directional ? 0.8F : 20};
    return scene;
}

Scene in_style(const std::string& style, Scene scene) {
    scene.views[0].vertex = source_path("tests/data/styles/" + style + ".vert");
    scene.views[0].fragment = source_path("tests/data/styles/" + style + ".frag");
    return scene;
}

class Idle : public RenderTest {
protected:
    IdleControls idle_for(const Scene& scene) {
        RenderResult result;
        for (std::size_t i = 0; i < scene.views.size(); ++i) {
            const PreparedView view = prepare(scene, i);
            result.views.push_back({.report = view.shader->report, .stale = !view.can_draw()});
        }
        IdleControls idle;
        idle.update(result);
        return idle;
    }

    /// A greyed control changes no pixel, and a live one does.
    void expect_pictures_agree(const Scene& scene, std::size_t light = 0) {
        const IdleControls idle = idle_for(scene);
        const Image before = draw(scene, 0, {48, 48});
        for (const Change& change : changes) {
            if (!is_offered(change.knob, scene.lights[light])) continue;
            Scene changed = scene;
            change.apply(changed, changed.lights[light]);
            const Image after = draw(changed, 0, {48, 48});
            EXPECT_EQ(idle.why_for_light(change.knob, scene, 0, light).empty(), after.pixels != before.pixels)
                << change.name << " of light " << light + 1 << ", of type "
                << static_cast<int>(scene.lights[light].type);
        }
    }
};

TEST_F(Idle, TheBuiltInModelsAgreeWithTheirPictures) {
    for (const std::string& model : builtin_models()) {
        SCOPED_TRACE(model);
        Scene scene = lit_by(LightType::spot);
        scene.views[0].model = model;
        expect_pictures_agree(scene);
    }
}

TEST_F(Idle, EachInterpolationAgreesWithItsPictures) {
    for (const Interpolation interpolation : {Interpolation::flat, Interpolation::gouraud, Interpolation::mixed}) {
        SCOPED_TRACE(static_cast<int>(interpolation));
        Scene scene = lit_by(LightType::point);
        scene.views[0].interpolation = interpolation;
        expect_pictures_agree(scene);
    }
}

TEST_F(Idle, OtherPeoplesShadersAgreeWithTheirPictures) {
    for (const char* style : {"eye-space-blocks", "fixed-state", "french", "german", "model-space-sun", "spanish",
                              "spot-in-degrees", "structs", "three"}) {
        SCOPED_TRACE(style);
        for (const LightType type : {LightType::point, LightType::directional, LightType::spot})
            // That shader takes a direction for a point inside the mesh, and is dark whatever is changed.
            if (type != LightType::directional || std::string_view(style) != "eye-space-blocks")
                expect_pictures_agree(in_style(style, lit_by(type)));
        Scene two = in_style(style, lit_by(LightType::point));
        two.lights.push_back({.position = {-3, 1, 4}, .power = 8});
        expect_pictures_agree(two, 1);
    }
}

TEST_F(Idle, ALightThatIsFixedInTheMeshCanBeMovedAndNoMore) {
    Scene scene = lit_by(LightType::point);
    scene.views[0].vertex = source_path("tests/data/strangers/plain.vert");
    scene.views[0].fragment = source_path("tests/data/strangers/light-inside.frag");
    EXPECT_THAT(idle_for(scene).why_for_handle(scene, 0, 0), IsEmpty());
    expect_pictures_agree(scene);
}

TEST_F(Idle, ABareFixedAmbientColourCarriesTheAmbientLight) {
    expect_pictures_agree(
        with_fragment("void main() { gl_FragColor = gl_FrontMaterial.ambient; }", lit_by(LightType::point)));
}

TEST_F(Idle, AShaderThatReadsNothingHasNoLiveControl) {
    const Scene scene = with_fragment("void main() { gl_FragColor = vec4(1); }");
    const IdleControls idle = idle_for(scene);
    for (const Change& change : changes)
        EXPECT_THAT(idle.why_in_view(change.knob, scene, 0), HasSubstr("do not use")) << change.name;
    EXPECT_THAT(idle.why_for_handle(scene, 0, 0), HasSubstr("position"));
    EXPECT_THAT(idle.why_for_new_light(scene, 0), HasSubstr("further light"));
}

TEST_F(Idle, NothingIsGreyAtFirstOrWhileTheTextIsBroken) {
    for (const Scene& scene : {Scene(), with_fragment("void main() { oops }")}) {
        const IdleControls idle = idle_for(scene);
        for (const Change& change : changes)
            EXPECT_THAT(idle.why_in_view(change.knob, scene, 0), IsEmpty()) << change.name;
        EXPECT_THAT(idle.why_for_new_light(scene, 0), IsEmpty());
    }
}

TEST_F(Idle, ASharedLightIsLiveIfAnyViewThatHasItReadsIt) {
    Scene scene = with_fragment("void main() { gl_FragColor = vec4(1); }");
    scene.views.emplace_back();
    const IdleControls idle = idle_for(scene);
    EXPECT_THAT(idle.why_for_light(Knob::power, scene, 0, 0), IsEmpty());
    scene.views[1].lights = scene.lights;
    EXPECT_THAT(idle.why_for_light(Knob::power, scene, 0, 0), HasSubstr("power"));
    EXPECT_THAT(idle.why_for_light(Knob::power, scene, 1, 0), IsEmpty());
}

TEST_F(Idle, TheUsersBindingsAndSwitchesCount) {
    Scene scene = with_fragment("uniform vec3 glow = vec3(1); void main() { gl_FragColor = vec4(glow, 1); }");
    const IdleControls idle = idle_for(scene);
    EXPECT_THAT(idle.why_in_view(Knob::specular, scene, 0), HasSubstr("specular colour"));
    scene.views[0].bindings["glow"] = "material.specular";
    EXPECT_THAT(idle.why_in_view(Knob::specular, scene, 0), IsEmpty());
    scene.views[0].terms.specular = false;
    EXPECT_THAT(idle.why_in_view(Knob::specular, scene, 0), HasSubstr("switched off"));
    EXPECT_THAT(idle.why_in_view(Knob::specular_term, scene, 0), IsEmpty());
}

} // namespace
} // namespace shadelab::test
