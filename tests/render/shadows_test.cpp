#include "core/image/compare.hpp"
#include "tests/render/inspect_test.hpp"

#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/intersect.hpp>

namespace shadelab::test {
namespace {

using glm::vec3;
using testing::HasSubstr;

constexpr int traced_side = 56;

/// The mesh and the floor of a scene as triangles in the world, for rays to hit.
class Rays {
public:
    Rays(const PreparedView& view, const Floor& floor) {
        const Mesh& mesh = view.mesh->mesh();
        for (const std::uint32_t index : mesh.indices)
            corners_.emplace_back(view.state.model_matrix * glm::vec4(mesh.positions[index], 1));
        for (const glm::vec2 corner : {glm::vec2(-1, -1), {-1, 1}, {1, 1}, {-1, -1}, {1, 1}, {1, -1}})
            corners_.emplace_back(corner.x * floor.size / 2, floor.y, corner.y * floor.size / 2);
    }

    struct Hit {
        float distance = INFINITY;
        vec3 normal{0};
    };

    [[nodiscard]] Hit cast(vec3 from, vec3 way) const {
        Hit hit;
        for (std::size_t i = 0; i < corners_.size(); i += 3) {
            const vec3* const c = &corners_[i];
            glm::vec2 place;
            float distance = 0;
            if (glm::intersectRayTriangle(from, way, c[0], c[1], c[2], place, distance) && distance > 1e-3F &&
                distance < hit.distance)
                hit = {distance, glm::normalize(glm::cross(c[1] - c[0], c[2] - c[0]))};
        }
        return hit;
    }

private:
    std::vector<vec3> corners_;
};

enum class Seen { unsure, lit, shadowed };

struct Tally {
    int lit = 0, shadowed = 0; ///< By the rays.
    int acne = 0, leaks = 0;   ///< Where the picture says otherwise.
};

class ShadowTest : public InspectTest {
protected:
    static Scene stage(const std::string& light) {
        return scene_with(R"("mesh": {"shape": "letter-f", "rotation": [0, 25, 0]}, "ambient": [0, 0, 0],
            "camera": {"position": [0.8, 2.4, 3.6], "target": [0, -0.4, 0]}, "background": [0, 0, 0],
            "material": {"diffuse": [1, 1, 1], "specular": [0, 0, 0]},
            "floor": {"y": -0.8, "size": 7, "material": {"diffuse": [1, 1, 1]}}, "lights": [)" +
                          light + "]");
    }

    /// What rays say of each pixel that faces the first light.
    Raster<Seen> trace(const Scene& scene) {
        const PreparedView view = prepare(scene);
        const Rays rays(view, scene.floor.value_or(Floor()));
        const Light& light = scene.lights[0];
        Raster<Seen> seen({traced_side, traced_side}, Seen::unsure);
        for (int y = 0; y < traced_side; ++y)
            for (int x = 0; x < traced_side; ++x) {
                const glm::vec2 across = (glm::vec2(x, y) + 0.5F) / static_cast<float>(traced_side) - 0.5F;
                const vec3 eye = scene.camera.position;
                const vec3 way = glm::normalize(from_view_plane(scene.camera, {across.x, -across.y, 1}) - eye);
                const Rays::Hit hit = rays.cast(eye, way);
                if (std::isinf(hit.distance)) continue;
                const vec3 point = eye + hit.distance * way;
                const vec3 to_light =
                    light.type == LightType::directional ? -100.0F * light.direction : light.position - point;
                if (glm::dot(hit.normal, glm::normalize(to_light)) < 0.1F) continue;
                seen.at(x, y) = rays.cast(point, glm::normalize(to_light)).distance < glm::length(to_light)
                                    ? Seen::shadowed
                                    : Seen::lit;
            }
        return seen;
    }

    /// Pixels at a shadow's edge are left out.
    Tally compare(const Scene& scene, const Raster<Seen>& seen) {
        Scene without = scene;
        without.lights[0].shadow.reset();
        const Image full = draw(without, 0, {traced_side, traced_side});
        const Image drawn = draw(scene, 0, {traced_side, traced_side});
        Tally tally;
        for (int y = 1; y + 1 < traced_side; ++y)
            for (int x = 1; x + 1 < traced_side; ++x) {
                const Seen here = seen.at(x, y);
                const Seen other = here == Seen::lit ? Seen::shadowed : Seen::lit;
                if (here == Seen::unsure || full.at(x, y).r < 20 || seen.at(x - 1, y) == other ||
                    seen.at(x + 1, y) == other || seen.at(x, y - 1) == other || seen.at(x, y + 1) == other)
                    continue;
                ++(here == Seen::lit ? tally.lit : tally.shadowed);
                if (here == Seen::lit && drawn.at(x, y).r < full.at(x, y).r - 2) ++tally.acne;
                if (here == Seen::shadowed && drawn.at(x, y).r > 2) ++tally.leaks;
            }
        return tally;
    }

    void expect_agreement(const Scene& scene, const Raster<Seen>& seen) {
        const Tally tally = compare(scene, seen);
        EXPECT_GT(tally.lit, 400);
        EXPECT_GT(tally.shadowed, 25);
        EXPECT_EQ(tally.acne, 0);
        EXPECT_EQ(tally.leaks, 0);
    }

    static constexpr const char* sun =
        R"({"type": "directional", "direction": [1, -1.1, 0.5], "power": 1, "shadow": true})";
    static constexpr const char* lamp = R"({"position": [-2, 3, -1.5], "power": 1, "falloff": "none", "shadow": true})";
};

TEST_F(ShadowTest, EveryKindOfLightAgreesWithRays) {
    for (const char* light :
         {sun, lamp,
          R"({"type": "spot", "position": [2, 2.5, -1.5], "direction": [-2, -2.8, 1.5], "power": 12, "shadow": true})",
          R"({"position": [0.1, 0.3, -0.6], "power": 1, "falloff": "none", "shadow": {"size": 1024}})",
          R"({"type": "directional", "direction": [1, -0.25, 0.8], "power": 2, "shadow": true})"}) {
        SCOPED_TRACE(light);
        expect_agreement(stage(light), trace(stage(light)));
    }
}

TEST_F(ShadowTest, TheDefaultsSuitAnyScale) {
    for (const float scale : {1e-3F, 1e3F}) {
        Scene scene = stage(lamp);
        const Image expected = draw(scene);
        for (vec3* place : {&scene.mesh.scale, &scene.camera.position, &scene.camera.target, &scene.lights[0].position})
            *place *= scale;
        scene.floor = {-0.8F * scale, 7 * scale, false, false, {.diffuse = vec3(1)}};
        EXPECT_LT(measure_difference(draw(scene), expected).rmse, 0.004) << scale;
    }
}

TEST_F(ShadowTest, TheBiasCanShowBothFaults) {
    Scene scene = stage(sun);
    const Raster<Seen> seen = trace(scene);
    scene.lights[0].shadow = {.size = 256, .bias = 0};
    EXPECT_GT(compare(scene, seen).acne, 100);
    scene.lights[0].shadow = {.size = 256, .bias = 100};
    EXPECT_GT(compare(scene, seen).leaks, 10);
}

TEST_F(ShadowTest, EachLightHasItsOwnMapAtItsOwnSize) {
    Scene both = stage(lamp);
    both.lights[0].color = {1, 0, 0};
    both.lights[0].shadow = {.size = 128};
    const Image red = draw(both);
    both.lights.insert(both.lights.begin(),
                       {.position = {0.1F, 0.3F, -0.6F}, .color = {0, 1, 0}, .shadow = Shadow{.size = 512}});
    both.lights.insert(both.lights.begin(), {.color = {0, 0, 1}});
    Image image = draw(both);
    for (glm::u8vec4& pixel : image.pixels)
        pixel.g = pixel.b = 0;
    EXPECT_LT(measure_difference(image, red).rmse, 0.005);
}

TEST_F(ShadowTest, TheFloorShadesTheMeshFromALightBelow) {
    for (const char* light : {R"({"type": "directional", "direction": [0, 0.3, -1], "power": 1, "shadow": true})",
                              R"({"position": [0, -3, 3], "shadow": true})"}) {
        Scene scene = stage(light);
        scene.floor = {.y = -1, .size = 30};
        EXPECT_EQ(std::ranges::max(draw(scene).pixels, {}, [](glm::u8vec4 pixel) { return pixel.r; }).r, 0);
        scene.floor.reset();
        EXPECT_GT(std::ranges::max(draw(scene).pixels, {}, [](glm::u8vec4 pixel) { return pixel.r; }).r, 100);
    }
}

TEST_F(ShadowTest, OtherPeoplesSamplersAgreeWithRays) {
    const std::string vertex = R"(#version 330 core
        in vec3 position, normal; uniform mat4 model, view, projection; out vec3 worldPos, worldNormal;
        void main() {
            worldPos = vec3(model * vec4(position, 1.0)); worldNormal = mat3(model) * normal;
            gl_Position = projection * view * vec4(worldPos, 1.0);
        })";
    const std::array<std::pair<const char*, const char*>, 4> lookups{{
        {"uniform sampler2D shadowMap; uniform mat4 lightSpaceMatrix;",
         "vec4 c = lightSpaceMatrix * vec4(worldPos, 1.0); vec3 p = c.xyz / c.w * 0.5 + 0.5;"
         "lit = float(p.z <= texture(shadowMap, p.xy).r);"},
        {"uniform sampler2DShadow depthTexture; uniform mat4 shadowMatrix;",
         "lit = textureProj(depthTexture, shadowMatrix * vec4(worldPos, 1.0));"},
        {"uniform samplerCube depthMap; uniform float far_plane;",
         "vec3 d = worldPos - lightPos; lit = float(length(d) - 0.02 <= far_plane * texture(depthMap, d).r);"},
        {"uniform samplerCubeShadow shadowCube; uniform float farPlane;",
         "vec3 d = worldPos - lightPos; lit = texture(shadowCube, vec4(d, (length(d) - 0.02) / farPlane));"},
    }};
    Scene scene = stage(lamp);
    scene.lights[0].shadow = {.size = 768};
    const Raster<Seen> seen = trace(scene);
    scene.shaders.carried["own.vert"] = vertex;
    scene.views[0].vertex = "own.vert";
    for (const auto& [inputs, lookup] : lookups) {
        SCOPED_TRACE(inputs);
        expect_agreement(with_fragment(fmt::format(R"(#version 330 core
            uniform vec3 lightPos; {} in vec3 worldPos, worldNormal; out vec4 color;
            void main() {{
                float lit; {}
                color = vec4(lit * max(dot(normalize(worldNormal), normalize(lightPos - worldPos)), 0.0));
            }})",
                                                   inputs, lookup),
                                       scene),
                         seen);
    }
}

TEST_F(ShadowTest, ACubeMapServesUnderADirectionalLight) {
    const Scene scene = stage(R"({"type": "directional", "direction": [0.4, -1, -0.6], "power": 1, "shadow": true})");
    const Image by_cube = draw(with_fragment(R"(#version 330 core
        uniform vec3 lightPos; uniform samplerCube depthMap; uniform float far_plane;
        in vec3 worldPos, worldNormal; out vec4 color;
        void main() {
            vec3 d = worldPos - lightPos;
            float lit = float(length(d) - 0.05 <= far_plane * texture(depthMap, d).r);
            color = vec4(lit * max(dot(normalize(worldNormal), normalize(-d)), 0.0));
        })",
                                             scene));
    const Image built_in = draw(scene);
    const auto share_of_dark = [&](bool where_built_in_is) {
        float all = 0, dark = 0;
        for (int y = 64; y < 112; ++y) // The floor fills these rows.
            for (int x = 16; x < 112; ++x) {
                if ((built_in.at(x, y).r < 10) != where_built_in_is) continue;
                all += 1;
                dark += by_cube.at(x, y).r < 10 ? 1.0F : 0.0F;
            }
        return dark / all;
    };
    EXPECT_GT(share_of_dark(true), 0.7F);
    EXPECT_LT(share_of_dark(false), 0.1F);
}

TEST_F(ShadowTest, AShadowFollowsTheUsersVertexShaderAndTheMaterialsHoles) {
    Scene scene = stage(R"({"type": "directional", "direction": [0, -1, 0], "power": 1, "shadow": true})");
    scene.mesh = {.shape = "sphere"};
    scene.floor = {.y = -2};
    scene.camera = {{0, -1.5F, 3}, {1.15F, -2, 0}};
    const auto is_lit = [&] {
        const Probe point = probe(scene, {64, 64});
        EXPECT_TRUE(point.is_floor);
        return point.lights.at(0).diffuse.r > 0.1F;
    };
    EXPECT_TRUE(is_lit());
    scene.views[0].vertex = "lessons/inflate.vert";
    scene.views[0].uniforms["amount"] = std::vector{0.3};
    EXPECT_FALSE(is_lit());

    scene.views[0] = {};
    scene.camera.target.x = 0;
    EXPECT_FALSE(is_lit());
    scene.material.opacity_map = "black";
    EXPECT_TRUE(is_lit());
}

TEST_F(ShadowTest, TheMapCanBeLookedAt) {
    Scene scene = stage(sun);
    scene.mesh.shape = "sphere";
    scene.views[0].show_shadow_map = 1;
    const Image image = draw(scene, 0, {200, 200});
    EXPECT_LT(image.at(165, 165).r, 10);
    EXPECT_GT(image.at(135, 135).r, 100);
}

TEST_F(ShadowTest, MapsPastTheLimitAreRefused) {
    const Scene scene = stage(R"({"position": [0, 0, 0], "shadow": {"size": 8192}})");
    EXPECT_THAT([&] { static_cast<void>(draw(scene)); }, testing::ThrowsMessage<InputError>(HasSubstr("1 GiB")));
}

} // namespace
} // namespace shadelab::test
