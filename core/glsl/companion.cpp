#include "core/glsl/companion.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/glsl_program.hpp"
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

/// A declaration up to `end` as a person would type it, with "in" and "out" exchanged.
std::string mirrored_line(const ShaderText& shader, const Declaration& declared, std::size_t end) {
    std::string text;
    for (std::size_t i = declared.first; i < end;
         i = i == declared.type_at ? std::max(declared.name_at, i + 1) : i + 1) {
        const std::string& word = shader.tokens[i].text;
        const bool touches =
            text.empty() || is_one_of(word, {"(", ")", "[", "]", ","}) || contains("([", {&text.back(), 1});
        text += (touches ? "" : " ") + (word == "in" ? "out" : word == "out" ? "in" : word);
    }
    return text;
}

bool is_per_vertex(const ShaderText& shader, std::string_view storage) {
    return shader.stage != Stage::vertex && shader.stage != Stage::fragment && storage == "in";
}

/// The way to the eye in view space is "-position" or "normalize(position)".
bool gives_way_to_eye(const Node& position, bool has_dot) {
    const Node* use = position.parent;
    if (use != nullptr && use->kind == Node::Kind::member) use = use->parent;
    if (use == nullptr || use->text != "-") return use != nullptr && use->text == "normalize" && has_dot;
    return use->kind == Node::Kind::unary;
}

} // namespace

std::vector<Varying> varyings_of(const ShaderText& shader, std::string_view storage) {
    std::vector<Varying> varyings;
    for (const Declaration& each : shader.tree->declarations) {
        const bool is_member = each.kind == Declaration::Kind::member;
        if ((!is_member && !each.is_global) || each.storage != storage || each.name.starts_with("gl_") ||
            each.record != nullptr || each.uses == 0 ||
            (each.size != nullptr && (is_member || !is_per_vertex(shader, storage))))
            continue;
        const Declaration* instance = is_member ? each.owner->definition : nullptr;
        varyings.push_back({each.name, each.type, (instance != nullptr ? instance->name + '.' : "") + each.name});
    }
    return varyings;
}

std::string opposite_declarations(const ShaderText& shader, std::string_view storage) {
    std::string text;
    for (const Declaration& each : shader.tree->declarations) {
        if (each.storage != storage || each.owner != nullptr || each.name.starts_with("gl_")) continue;
        if (each.record == nullptr)
            text += mirrored_line(shader, each, is_per_vertex(shader, storage) ? each.name_at + 1 : each.end) + ";\n";
        if (!each.is_block()) continue;
        text += mirrored_line(shader, each, each.name_at + 1) + " {\n";
        for (const Declaration* member : each.members)
            text += "    " + mirrored_line(shader, *member, member->end) + ";\n";
        text += each.definition == nullptr ? "};\n" : "} " + each.definition->name + ";\n";
    }
    return text;
}

bool can_link(const ShaderText& producer, const ShaderText& consumer) {
    const bool share_structs = includes_lab_lighting(producer) == includes_lab_lighting(consumer);
    return std::ranges::all_of(consumer.tree->declarations, [&](const Declaration& read) {
        if (!read.is_global) return true;
        const Declaration* other = producer.tree->find_global(read.name);
        const bool is_alike = other != nullptr && other->type == read.type;
        if (read.storage == "uniform")
            return other == nullptr || (is_alike && (share_structs || read.record == nullptr));
        return read.storage != "in" || read.uses == 0 || (is_alike && other->storage == "out");
    });
}

bool works_in_view_space(const ShaderText& shader) {
    for (const Declaration& each : shader.tree->declarations) {
        if (each.is_block() && each.storage == "in" && contains(to_lower(each.name), "space"))
            if (const std::optional<Space> stated = stated_space(Words(each.name))) return stated == Space::view;
        const bool is_uniform =
            each.storage == "uniform" || (each.kind == Declaration::Kind::member && each.storage != "in");
        if (const Words words(is_uniform && each.type.starts_with("vec") ? each.name : "");
            words.has_any({"eye", "view"}))
            return words.has("light");
    }
    const bool has_dot = mentions(shader.tokens, "dot");
    return std::ranges::any_of(shader.tree->nodes, [&](const Node& node) {
        const Declaration* input = node.declared;
        if (input == nullptr || input->storage != "in" || input->kind == Declaration::Kind::parameter ||
            input->record != nullptr || !gives_way_to_eye(node, has_dot))
            return node.text == "gl_LightSource";
        const Words words(node.text);
        return (words.has_any({"position", "vertex"}) || !words.initials("pv").empty()) &&
               !words.has_any({"normal", "light", "direction", "color", "uv", "texture"});
    });
}

std::string fragment_shader_for(const ShaderText& producer) {
    const Shown shown = choose_what_to_show(producer, varyings_of(producer, "out"));
    return fmt::format("#version {}{}\n// Written by the lab: {}.\n\n{}\n{}{}out vec4 {};\n\nvoid main() {{\n{}    {} "
                       "= vec4(shown, 1.0);\n}}\n",
                       producer.version, producer.profile == "compatibility" ? " compatibility" : "", shown.comment,
                       opposite_declarations(producer, "out"), shown.uniforms, shown.uniforms.empty() ? "" : "\n",
                       unused_name("fragColor", producer), shown.body, unused_name("fragColor", producer));
}

std::string unused_name(std::string name, const ShaderText& other) {
    while (mentions(other.tokens, name))
        name.insert(0, "own_");
    return name;
}

} // namespace shadelab
