#include "core/glsl/companion.hpp"
#include "core/glsl/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

enum class Role {
    unknown,
    position,
    normal,
    tangent,
    bitangent,
    frame,
    uv,
    color,
    light,
    to_light,
    eye,
    to_eye,
    half,
    facing
};

Role role_of(const Varying& varying) {
    const Words words(varying.name);
    if (varying.type.starts_with("mat")) return Role::frame;
    if (varying.type == "vec2") return Role::uv;
    if (varying.type == "float") return words.has_any({"light", "diffuse", "strength"}) ? Role::facing : Role::unknown;
    if (!varying.type.starts_with("vec") || words.has("shadow")) return Role::unknown;
    if (words.has("light") && words.has("position") && words.has_any({"vertex", "projection"})) return Role::unknown;
    if (words.has_any({"color", "diffuse"})) return Role::color;
    if (words.has("normal")) return Role::normal;
    if (words.has("half")) return Role::half;
    if (words.has("light")) return words.has("position") ? Role::light : Role::to_light;
    if (words.has_any({"eye", "view"})) {
        // three.js hands on the way to the eye under this name.
        if (words.has_any({"direction", "to"}) || varying.name == "vViewPosition") return Role::to_eye;
        if (words.has("tangent") && words.has("position")) return Role::eye;
        if (!words.has_any({"position", "vertex"})) return Role::to_eye;
    }
    if (words.has_any({"uv", "texture"})) return Role::uv;
    if (words.has("position")) return Role::position;
    if (words.has("bitangent")) return Role::bitangent;
    if (words.has("tangent")) return Role::tangent;
    if (words.has_any({"vertex", "world"})) return Role::position;
    // The letters of the textbooks, as in "fN".
    constexpr std::array<std::pair<std::string_view, Role>, 7> letters{{{"n", Role::normal},
                                                                        {"l", Role::to_light},
                                                                        {"e", Role::to_eye},
                                                                        {"h", Role::half},
                                                                        {"p", Role::position},
                                                                        {"t", Role::tangent},
                                                                        {"b", Role::bitangent}}};
    for (const auto& [letter, role] : letters)
        if (words.initials(letter) == letter) return role;
    return Role::unknown;
}

std::vector<Role> roles_of(std::span<const Varying> varyings) {
    std::vector<Role> roles;
    std::ranges::transform(varyings, std::back_inserter(roles), role_of);
    const auto has = [&](Role role) { return std::ranges::count(roles, role) > 0; };
    for (std::size_t i = 0; i < roles.size(); ++i) {
        if (roles[i] != Role::unknown || !varyings[i].type.starts_with("vec") ||
            !Words(varyings[i].name).says_nothing())
            continue;
        roles[i] = !has(Role::normal)                          ? Role::normal
                   : has(Role::to_light) && !has(Role::to_eye) ? Role::to_eye
                   : !has(Role::position)                      ? Role::position
                                                               : Role::color;
    }
    return roles;
}

/// Writes a vertex shader's statements, and declares each input when a statement first needs it.
class VertexWriter {
public:
    VertexWriter(const ShaderText& consumer, bool on_screen) : consumer_(consumer), on_screen_(on_screen) {}

    void assign(const Varying& varying, Role role, Space space) {
        const Words words(varying.name);
        std::string value = value_of(role, space, varying.type);
        const bool is_tangent_space = words.has("tangent") && !is_one_of_roles(role, {Role::tangent, Role::bitangent,
                                                                                      Role::frame, Role::unknown});
        if (is_tangent_space) value = fmt::format("transpose({}) * {}", value_of(Role::frame, space, ""), value);
        const bool is_point =
            is_one_of_roles(role, {Role::position, Role::light, Role::eye, Role::color, Role::tangent});
        if (varying.type == "vec4" && role != Role::unknown)
            value = fmt::format("vec4({}, {})", value, role == Role::uv ? "0.0, 1.0" : is_point ? "1.0" : "0.0");
        if (varying.type == "vec3" && role == Role::uv) value = "vec3(" + value + ", 0.0)";
        if (role == Role::frame && varying.type != "mat3") value = varying.type + '(' + value + ')';
        statements_ += fmt::format("    {} = {};\n", varying.access, value);
    }

    [[nodiscard]] std::string text(const std::string& outputs) {
        const std::string position = "vec4(" + input("in vec3", "a_position") + ", 1.0)";
        std::string clip = position;
        if (!on_screen_) {
            const std::string into_view = matrix_to(Space::view);
            clip = fmt::format("{} * {} * {}", input("uniform mat4", "u_projection"), into_view, position);
        }
        const auto lines = [&](std::string_view storage) {
            std::string group;
            for (const std::string& line : declarations_)
                if (line.starts_with(storage)) group += line;
            return group.empty() ? group : group + '\n';
        };
        return fmt::format("#version {}{}\n// Written by the lab to suit the next stage's inputs.\n\n{}{}{}{}void "
                           "main() {{\n{}    gl_Position = {};\n}}\n",
                           consumer_.version, consumer_.profile == "compatibility" ? " compatibility" : "", lines("in"),
                           lines("uniform"), outputs, outputs.empty() ? "" : "\n", statements_, clip);
    }

private:
    static bool is_one_of_roles(Role role, std::initializer_list<Role> roles) {
        return std::ranges::count(roles, role) > 0;
    }

    std::string input(std::string_view kind, const std::string& wanted) {
        std::string name = unused_name(wanted, consumer_);
        const std::string line = fmt::format("{} {};\n", kind, name);
        if (std::ranges::count(declarations_, line) == 0) declarations_.push_back(line);
        return name;
    }

    std::string matrix_to(Space space) {
        const std::string model = input("uniform mat4", "u_model");
        return space == Space::view ? input("uniform mat4", "u_view") + " * " + model : model;
    }

    /// A point that is given in world space.
    std::string world_point(const std::string& name, Space space) {
        std::string point = input("uniform vec3", name);
        if (space == Space::world) return point;
        const std::string matrix =
            space == Space::view ? input("uniform mat4", "u_view") : "inverse(" + matrix_to(Space::world) + ')';
        return fmt::format("vec3({} * vec4({}, 1.0))", matrix, point);
    }

    std::string along_surface(const std::string& attribute, Space space) {
        const std::string vector = input("in vec3", attribute);
        return space == Space::model ? vector : fmt::format("normalize(mat3({}) * {})", matrix_to(space), vector);
    }

    std::string value_of(Role role, Space space, const std::string& type) {
        const auto of = [&](Role part) { return value_of(part, space, type); };
        switch (role) {
        case Role::position:
            if (space == Space::model) return input("in vec3", "a_position");
            return fmt::format("vec3({} * vec4({}, 1.0))", matrix_to(space), input("in vec3", "a_position"));
        case Role::normal: {
            std::string normal = input("in vec3", "a_normal");
            if (space == Space::model) return normal;
            const std::string to_view = space == Space::view ? "mat3(" + input("uniform mat4", "u_view") + ") * " : "";
            return fmt::format("normalize({}{} * {})", to_view, input("uniform mat3", "u_worldNormalMatrix"), normal);
        }
        case Role::tangent: return along_surface("a_tangent", space);
        case Role::bitangent: return along_surface("a_bitangent", space);
        case Role::frame:
            return fmt::format("mat3({}, {}, {})", of(Role::tangent), of(Role::bitangent), of(Role::normal));
        case Role::uv: return input("in vec2", "a_uv");
        case Role::color: return input("in vec3", "a_color");
        case Role::light: return world_point("u_lightWorldPosition", space);
        case Role::eye: return world_point("u_eyeWorldPosition", space);
        case Role::to_light: return fmt::format("({} - {})", of(Role::light), of(Role::position));
        case Role::to_eye:
            return space == Space::view ? '-' + of(Role::position)
                                        : fmt::format("({} - {})", of(Role::eye), of(Role::position));
        case Role::half:
            return fmt::format("normalize(normalize({}) + normalize({}))", of(Role::to_light), of(Role::to_eye));
        case Role::facing: return fmt::format("max(dot({}, normalize({})), 0.0)", of(Role::normal), of(Role::to_light));
        case Role::unknown: break;
        }
        if (type == "vec4") return "vec4(0.0, 0.0, 0.0, 1.0)";
        return type + (type == "float" ? "(1)" : "(0)");
    }

    const ShaderText& consumer_;
    bool on_screen_;
    std::vector<std::string> declarations_;
    std::string statements_;
};

/// The space that a varying's name states. In "eyeDirection" the word is the subject, unless "space" follows.
std::optional<Space> space_of(const Varying& varying, Role role) {
    const Words words(varying.name);
    const std::optional<Space> space = stated_space(words);
    const bool is_about_eye = role == Role::eye || role == Role::to_eye;
    if (space == Space::view && is_about_eye && varying.name.find("pace") == std::string::npos &&
        varying.name != "vViewPosition")
        return std::nullopt;
    return space;
}

} // namespace

std::string vertex_shader_for(const ShaderText& consumer, bool on_screen) {
    const std::vector<Varying> varyings = varyings_of(consumer, "in");
    std::vector<Role> roles = roles_of(varyings);

    // The varyings that do not state their space go with those that do.
    Space usual = works_in_view_space(consumer) ? Space::view : Space::world;
    for (std::size_t i = 0; i < varyings.size(); ++i)
        if (const std::optional<Space> space = space_of(varyings[i], roles[i])) usual = *space;

    VertexWriter writer(consumer, on_screen);
    for (std::size_t i = 0; i < varyings.size(); ++i)
        writer.assign(varyings[i], roles[i], space_of(varyings[i], roles[i]).value_or(usual));
    if (mentions(consumer.tokens, "gl_TexCoord")) writer.assign({"", "vec4", "gl_TexCoord[0]"}, Role::uv, usual);
    if (mentions(consumer.tokens, "gl_Color")) writer.assign({"", "vec4", "gl_FrontColor"}, Role::color, usual);
    return writer.text(opposite_declarations(consumer, "in"));
}

} // namespace shadelab
