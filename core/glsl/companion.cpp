#include "core/glsl/companion.hpp"

#include "core/glsl/glsl_program.hpp"
#include "core/glsl/varyings.hpp"
#include "core/glsl/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// An expression of `type` as a vec3.
std::string as_color(const std::string& expression, std::string_view type) {
    if (type == "vec2") return "vec3(" + expression + ", 0.0)";
    return type == "vec3" ? expression : "vec3(" + expression + ')';
}

struct Shown {
    std::string comment, uniforms, body;
};

Shown lit_by_normal(const std::string& normal, const ShaderText& producer) {
    const std::string to_light = unused_name("u_toLight", producer);
    const std::string light = unused_name("u_lightColor", producer);
    const std::string ambient = unused_name("u_ambientLight", producer);
    const std::string diffuse = unused_name("u_diffuseColor", producer);
    return {
        "it lights the normal by Lambert's law",
        fmt::format("uniform vec3 {};\nuniform vec3 {};\nuniform vec3 {};\nuniform vec3 {};\n", to_light, light,
                    ambient, diffuse),
        fmt::format("    float facing = max(dot(normalize({}), {}), 0.0);\n    vec3 shown = {} * ({} + facing * {});\n",
                    normal, to_light, diffuse, ambient, light)};
}

Shown facets() {
    return {"it shades each facet by its slope in depth", "",
            "    float depth = 1.0 / gl_FragCoord.w;\n"
            "    vec3 slope = vec3(dFdx(depth), dFdy(depth), depth / 800.0);\n"
            "    vec3 shown = vec3(0.25 + 0.7 * normalize(slope).z);\n"};
}

Shown choose_what_to_show(const ShaderText& producer, std::span<const Varying> outputs) {
    const auto find = [&](const auto& fits) -> const Varying* {
        const auto found = std::ranges::find_if(outputs, [&](const Varying& output) {
            return (output.type == "float" || output.type.starts_with("vec")) && fits(output, Words(output.name));
        });
        return found == outputs.end() ? nullptr : &*found;
    };
    const auto plain = [](const std::string& comment, const std::string& color) {
        return Shown{comment, "", "    vec3 shown = " + color + ";\n"};
    };
    if (mentions(producer.tokens, "gl_FrontColor")) return plain("it shows the vertices' colours", "gl_Color.rgb");
    if (const Varying* color = find([](const Varying&, const Words& words) {
            return words.has_any({"color", "strength", "diffuse", "steps"}) ||
                   (words.has("light") && words.has_only({"light", "weight", "vertex"}));
        }))
        return plain("it shows " + color->name, as_color(color->access, color->type));
    if (const Varying* normal = find([](const Varying& output, const Words& words) {
            return output.type >= "vec3" &&
                   (words.has("normal") || (words.says_nothing() && words.initials("n") == "n"));
        }))
        return lit_by_normal(as_color(normal->access, normal->type), producer);
    if (const Varying* any = find([](const Varying&, const Words&) { return true; }))
        return plain("it shows " + any->name + " as a colour", "abs(" + as_color(any->access, any->type) + ')');
    return facets();
}

} // namespace

bool can_link(const ShaderText& producer, const ShaderText& consumer) {
    const Outline written = outline(producer.tokens);
    const Outline read = outline(consumer.tokens);
    const bool share_structs = includes_lab_lighting(producer) == includes_lab_lighting(consumer);
    return std::ranges::all_of(read.variables, [&](const Declaration& variable) {
        const Declaration* other = find_global(written, variable.name);
        const bool is_alike = other != nullptr && other->type == variable.type;
        if (variable.storage == "uniform")
            return other == nullptr || (is_alike && (share_structs || !has_members(read, variable.type)));
        return variable.storage != "in" || !is_read(consumer.tokens, variable) || (is_alike && other->storage == "out");
    });
}

bool works_in_view_space(const ShaderText& shader) {
    const Outline declared = outline(shader.tokens);
    for (const Declaration& variable : declared.variables) {
        if (variable.storage != "uniform" && variable.parent.empty()) continue;
        const Words words(variable.name);
        if (variable.storage != "in" && variable.type.starts_with("vec") && words.has_any({"eye", "view"}))
            return words.has("light");
    }
    if (mentions(shader.tokens, "gl_LightSource")) return true;

    // The way to the eye is then "-position" or "normalize(position)".
    const Tokens& tokens = shader.tokens;
    for (const Varying& input : varyings_of(shader.tokens, declared, "in")) {
        if (const Words words(input.name); !words.has_any({"position", "vertex"}) && words.initials("pv").empty())
            continue;
        if (Words(input.name).has_any({"normal", "light", "direction", "color", "uv", "texture"})) continue;
        for (std::size_t i = 4; i < tokens.size(); ++i) {
            if (tokens[i] != input.name) continue;
            const std::size_t start = tokens[i - 1] == "." ? i - 2 : i;
            const std::size_t end = text_at(tokens, i + 1) == "." ? i + 3 : i + 1;
            const bool negated = tokens[start - 1] == "-" && is_one_of(tokens[start - 2].text, {"(", "=", ","});
            const bool unit = tokens[start - 2] == "normalize" && text_at(tokens, end) == ")";
            if (negated || (unit && mentions(tokens, "dot"))) return true;
        }
    }
    return false;
}

std::string fragment_shader_for(const ShaderText& producer) {
    const Outline declared = outline(producer.tokens);
    const Shown shown = choose_what_to_show(producer, varyings_of(producer.tokens, declared, "out"));
    return fmt::format("#version {}{}\n// Written by the lab: {}.\n\n{}\n{}{}out vec4 {};\n\nvoid main() {{\n{}    {} "
                       "= vec4(shown, 1.0);\n}}\n",
                       producer.version, producer.profile == "compatibility" ? " compatibility" : "", shown.comment,
                       opposite_declarations(producer.tokens, declared, "out"), shown.uniforms,
                       shown.uniforms.empty() ? "" : "\n", unused_name("fragColor", producer), shown.body,
                       unused_name("fragColor", producer));
}

std::string unused_name(std::string name, const ShaderText& other) {
    while (mentions(other.tokens, name))
        name.insert(0, "own_");
    return name;
}

} // namespace shadelab
