#include "core/glsl/fixed_state.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/dialect.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// Of lights, texture coordinates and so on.
constexpr int count = 8;

struct BuiltIn {
    std::string_view storage, type;
};

const std::map<std::string_view, BuiltIn>& built_ins() {
    static const auto table = [] {
        std::map<std::string_view, BuiltIn> names;
        for (const TableRow& row : read_table("core/glsl/fixed_state.txt"))
            for (const std::string_view name : cell_words(row[2]))
                names[name] = {row[0], row[1]};
        return names;
    }();
    return table;
}

bool is_color(std::string_view name) {
    return name.ends_with("Color");
}

/// A fragment's gl_Color is the front colour of the stage before, unless the back has its own.
bool is_passed_on(const GlslProgram& program, std::string_view varying) {
    return program.mentions(varying) ||
           (varying.starts_with("gl_Front") &&
            mentions(program.stages.back().tokens, "gl_" + std::string(varying.substr(8))));
}

/// Varyings are scarce, so gl_TexCoord is only as long as it must be.
int texture_coordinates(const GlslProgram& program) {
    int length = 1;
    for (const ShaderText& stage : program.stages)
        for (const Node& node : stage.tree->nodes)
            if (node.kind == Node::Kind::index && node[0].text == "gl_TexCoord")
                length = std::max(length, std::min(node[1].constant.value_or(count), count - 1) + 1);
    return length;
}

/// Blocks are matched by their name, so the same members can go through every stage.
void declare_varyings(const GlslProgram& program, const ShaderText& shader, Edits& edits) {
    std::string members, clamps;
    for (const auto& [name, built_in] : built_ins()) {
        if (built_in.storage != "varying" || !is_passed_on(program, name)) continue;
        members += built_in.type == "vec4[]" ? fmt::format("vec4 lab_{}[{}];", name, texture_coordinates(program))
                                             : fmt::format("{} lab_{};", built_in.type, name);
        if (is_color(name)) clamps += fmt::format("lab_{0} = clamp(lab_{0}, 0.0, 1.0);", name);
    }
    if (members.empty()) return;
    const Stage stage = shader.stage;
    if (stage != Stage::vertex)
        edits.prepend(fmt::format("in lab_Fixed {{ {} }} {};", members, stage == Stage::fragment ? "" : "lab_gl_in[]"));
    if (stage != Stage::fragment)
        edits.prepend(
            fmt::format("out lab_Fixed {{ {} }} {};", members, stage == Stage::tess_control ? "lab_gl_out[]" : ""));

    // Old OpenGL clamps colours before it interpolates them.
    if (clamps.empty() || stage != program.stages[program.stages.size() - 2].stage) return;
    if (stage == Stage::geometry) {
        edits.prepend("void lab_emit() {" + clamps + "EmitVertex(); }");
        for (const Node& node : shader.tree->nodes)
            if (node.text == "EmitVertex") edits.replace(node.at, "lab_emit");
        return;
    }
    rename(*shader.tree, edits, [](const Declaration& each) {
        return each.kind == Declaration::Kind::function && each.name == "main" ? "lab_unclamped" : "";
    });
    edits.append("void main() { lab_unclamped();" + clamps + '}');
}

void declare_inputs(const std::set<std::string_view>& used, Stage stage, Edits& edits) {
    std::set<std::string_view> structs;
    std::string inputs;
    for (const std::string_view name : used) {
        const auto [storage, type] = built_ins().at(name);
        const std::string_view element = type.substr(0, type.find('['));
        const bool is_struct = type.starts_with("gl_");
        if (storage == "struct" || is_struct) structs.insert(is_struct ? element : name);
        if (storage == "const") inputs += fmt::format("const int lab_{} = {};", name, count);
        if (storage == "uniform" || (storage == "in" && stage == Stage::vertex))
            inputs += fmt::format("{} {}{} lab_{}{};", storage, is_struct ? "lab_" : "", element, name,
                                  type.substr(element.size()));
    }
    for (const std::string_view name : structs)
        edits.prepend(fmt::format("struct lab_{} {{ {} }};", name, built_ins().at(name).type));
    if (!inputs.empty()) edits.prepend(inputs);
}

std::string fragment_color(const GlslProgram& program, std::string_view name) {
    const std::string color(name.substr(3));
    return program.mentions("gl_BackColor") && program.mentions("gl_Back" + color)
               ? fmt::format("(gl_FrontFacing ? lab_gl_Front{0} : lab_gl_Back{0})", color)
               : "lab_gl_Front" + color;
}

} // namespace

ShaderText for_core_profile(const GlslProgram& program, ShaderText stage) {
    if (stage.profile == "compatibility") stage.profile.clear();
    Edits edits(stage.tokens);
    std::set<std::string_view> used;
    for (std::size_t i = 0; i < stage.tokens.size(); ++i) {
        const std::string& text = stage.tokens[i].text;
        const auto found = built_ins().find(text);
        if (text == "ftransform") {
            used.insert({"gl_ModelViewProjectionMatrix", "gl_Vertex"});
            edits.replace(i, "lab_ftransform");
        } else if (found != built_ins().end()) {
            used.insert(found->first);
            const bool is_interpolated = stage.stage == Stage::fragment && found->second.storage == "in";
            edits.replace(i, is_interpolated && is_color(text) ? fragment_color(program, text) : "lab_" + text);
        }
    }
    for (const Node& node : stage.tree->nodes)
        if (node.kind == Node::Kind::member && used.contains(node.text))
            edits.replace(root_of(node).at, "lab_" + root_of(node).text);
    for (const Declaration& each : stage.tree->declarations)
        if (used.contains(each.name)) edits.replace(each.first, each.end + 1, "");

    declare_inputs(used, stage.stage, edits);
    declare_varyings(program, stage, edits);
    if (mentions(stage.tokens, "ftransform"))
        edits.prepend("vec4 lab_ftransform() { return lab_gl_ModelViewProjectionMatrix * lab_gl_Vertex; }");
    if (!edits.empty()) stage.apply(edits);
    return stage;
}

} // namespace shadelab
