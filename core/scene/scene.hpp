#pragma once

#include "core/files/shader_store.hpp"
#include "core/mesh/material.hpp"
#include "core/mesh/mesh.hpp"
#include "core/scene/camera.hpp"
#include "core/scene/surroundings.hpp"

#include <array>
#include <map>
#include <variant>

// Everything that a preset holds, as one plain value. docs/presets.md describes each field.
// Files are named by id (see `ShaderStore`), so nothing here depends on the working directory.

namespace shadelab {

inline constexpr std::size_t max_lights = 8;
inline constexpr std::size_t max_views = 9;
inline constexpr std::size_t max_passes = 16;

/// Just under the 65,535 iterations after which Mesa's llvmpipe leaves a loop without a word.
inline constexpr int default_loop_limit = 50'000;

enum class Interpolation { flat, gouraud, mixed, phong };
enum class LightType { point, directional, spot };
enum class Falloff { inverse_square, none };
enum class Layout { grid, wipe, difference };

struct Light {
    LightType type = LightType::point;
    glm::vec3 position{3, 3, 4};
    glm::vec3 direction{0, 0, -1}; ///< The way the light travels.
    glm::vec3 color{1};
    std::optional<glm::vec3> specular;
    float power = 24;
    Falloff falloff = Falloff::inverse_square;
    float inner = 20, outer = 30; ///< Half angles of a spot, in degrees.
    std::optional<Shadow> shadow;
    UnknownKeys unknown;

    bool operator==(const Light&) const = default;
};

struct MeshChoice {
    std::string shape = "sphere";
    std::string file; ///< Wins over the shape.
    int detail = 32;
    bool fit = true;
    Normals normals = Normals::automatic;
    glm::vec3 scale{1};
    glm::vec3 rotation{0};
    UnknownKeys unknown;

    bool operator==(const MeshChoice&) const = default;
};

/// The keys of `MeshChoice` that a view sets for itself.
struct MeshOverrides {
    std::optional<std::string> shape, file;
    std::optional<int> detail;
    std::optional<bool> fit;
    std::optional<Normals> normals;
    std::optional<glm::vec3> scale, rotation;
    UnknownKeys unknown;

    bool operator==(const MeshOverrides&) const = default;
};

struct TermSwitches {
    bool ambient = true, diffuse = true, specular = true;
    UnknownKeys unknown;

    bool operator==(const TermSwitches&) const = default;
};

/// A switch, the components of a number, vector or matrix, or an image.
/// Doubles hold every int and uint.
using UniformValue = std::variant<bool, std::vector<double>, std::string>;

enum class Highlight { phong, blinn };

/// The two toggles, for shaders that test no LAB_ macro. What is left out stays as it was written.
struct RewriteChoice {
    std::optional<bool> per_vertex;
    std::optional<Highlight> specular;
    UnknownKeys unknown;

    bool operator==(const RewriteChoice&) const = default;
};

struct ViewPass;

struct View {
    std::string label;
    Interpolation interpolation = Interpolation::phong;
    std::string model = "blinn-phong";
    std::string vertex, geometry, fragment; ///< Empty leaves the choice to the lab.
    std::string common;                     ///< Read before the fragment shader, as Shadertoy's Common tab is.
    std::string tess_control, tess_evaluation;
    RewriteChoice rewrite;
    TermSwitches terms;
    bool show_normals = false;
    bool wireframe = false;
    int show_shadow_map = 0; ///< The light, counted from 1, whose map is shown in a corner.
    std::optional<bool> srgb;
    std::optional<float> exposure;
    std::optional<ToneMap> tone_map;
    std::optional<EnvironmentSettings> environment;
    MeshOverrides mesh;
    std::optional<std::vector<Light>> lights;
    MaterialSettings material;
    std::optional<MaterialSettings> back_material;
    std::map<std::string, UniformValue> uniforms;
    std::map<std::string, std::string> bindings;
    std::vector<ViewPass> passes; ///< Drawn in order before the view itself.
    UnknownKeys unknown;

    bool operator==(const View&) const = default;
};

/// Drawn into textures, for the view and its other passes to read. What it leaves open comes from the scene.
struct ViewPass : View {
    std::string name;
    float scale = 1;

    bool operator==(const ViewPass&) const = default;
};

/// The key that names each stage's file, in the order of the pipeline.
inline constexpr std::array stage_keys{&View::vertex, &View::tess_control, &View::tess_evaluation, &View::geometry,
                                       &View::fragment};

/// What the wipe and difference layouts show.
struct Comparison {
    int first = 1, second = 2; ///< Views, counted from 1.
    float divider = 0.5F;
    float gain = 4;
    UnknownKeys unknown;

    bool operator==(const Comparison&) const = default;
};

struct Animation {
    float time = 0;
    bool playing = false;
    float turntable = 0;   ///< Degrees a second that the mesh turns about y.
    float light_orbit = 0; ///< The same for the lights.
    UnknownKeys unknown;

    bool operator==(const Animation&) const = default;
};

/// Makes the scene a task: the first view holds the starting shaders, and the notes say what to do.
struct Exercise {
    View solution;
    float max_rmse = 0.01F;
    UnknownKeys unknown;

    bool operator==(const Exercise&) const = default;
};

struct Scene {
    std::string title, notes;
    MeshChoice mesh;
    Camera camera;
    glm::vec3 background{0.1F, 0.1F, 0.12F};
    bool srgb = false;
    float exposure = 0; ///< In stops.
    ToneMap tone_map = ToneMap::none;
    glm::vec3 ambient{0.1F};
    std::vector<Light> lights{1};
    std::optional<EnvironmentSettings> environment;
    std::optional<Floor> floor;
    MaterialSettings material;
    std::optional<MaterialSettings> back_material; ///< Makes the surface two-sided.
    Animation animation;
    int loop_limit = default_loop_limit; ///< 0 turns the guard off.
    Layout layout = Layout::grid;
    int columns = 0; ///< 0 picks the number that suits the space.
    Comparison compare;
    std::vector<View> views{1};
    std::optional<Exercise> exercise;
    ShaderStore shaders;
    UnknownKeys unknown;

    bool operator==(const Scene&) const = default;
};

} // namespace shadelab
