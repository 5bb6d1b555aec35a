#include "core/glsl/lower.hpp"

#include "core/glsl/types.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

std::string as_vec4(const Declaration& output) {
    constexpr std::array padding{", 0, 0, 1", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    return fmt::format("vec4({}{}{})", driver_name(output.name), output.size != nullptr ? "[0]" : "",
                       padding.at(type_named(output.type).rows));
}

/// Turns the stage's colour outputs into plain globals, and returns the expression for the one that is shown.
std::string capture_outputs(const SyntaxTree& tree, Edits& edits) {
    const Declaration* shown = nullptr;
    for (const Declaration& each : tree.declarations) {
        if (!each.is_global || each.storage != "out" || each.name.starts_with("gl_")) continue;
        edits.replace(each.first, each.type_at, "");
        if (shown == nullptr || each.location().value_or(0) < shown->location().value_or(0)) shown = &each;
    }
    // Some drivers let a shader declare an output and then write gl_FragColor.
    std::string built_in = shown == nullptr ? "lab_FragColor" : "";
    for (const Node& node : tree.nodes) {
        if (node.text != "gl_FragColor" && node.text != "gl_FragData") continue;
        edits.replace(node.at, "lab" + node.text.substr(2));
        built_in = node.text == "gl_FragColor" ? "lab_FragColor" : "lab_FragData[0]";
    }
    if (built_in == "lab_FragData[0]") edits.prepend("vec4 lab_FragData[8];");
    if (!built_in.empty()) edits.prepend("vec4 lab_FragColor = vec4(0.0);");
    return shown != nullptr && built_in.empty() ? as_vec4(*shown) : built_in;
}

/// The lab runs the user's main() from one of its own, which decides what leaves the stage.
void wrap_main(const SyntaxTree& tree, Edits& edits, const std::string& declarations, const std::string& ending) {
    rename(tree, edits, [](const Declaration& each) {
        return each.kind == Declaration::Kind::function && each.name == "main" ? "lab_main" : "";
    });
    edits.append(fmt::format("{} void main() {{ lab_main(); {} }}", declarations, ending));
}

void wrap_fragment(const SyntaxTree& tree, Edits& edits, bool guarded, const std::string& result) {
    std::string outputs = "uniform vec4 lab_paint; layout(location = 0) out vec4 lab_out;";
    std::string ending =
        fmt::format("vec4 lab_color = {}; lab_out = {};", capture_outputs(tree, edits),
                    result.empty() ? "vec4(lab_paint.a > 0.0 ? lab_paint.rgb : lab_color.rgb, 1.0)" : result);
    if (guarded) {
        outputs += "layout(location = 1) out vec4 lab_report;";
        ending += "lab_report = lab_over() ? vec4(lab_loop % 256, lab_loop / 256, 255, 255) / 255.0 : vec4(0.0);";
    }
    wrap_main(tree, edits, outputs, ending);
}

/// The stage emits one point if it ran too long, and nothing of its own.
void report_from_geometry(const SyntaxTree& tree, Edits& edits) {
    for (const Node& node : tree.nodes) {
        const bool is_layout = node.parent != nullptr && node.parent->kind == Node::Kind::layout;
        if (is_layout && is_one_of(node.text, {"triangle_strip", "line_strip"})) edits.replace(node.at, "points");
        if (is_layout && node.text == "max_vertices") edits.replace(node.first, node.end, "max_vertices = 1");
        if (is_one_of(node.text, {"EmitVertex", "EndPrimitive", "EmitStreamVertex", "EndStreamPrimitive"}))
            edits.replace(node.first, node.end, "0");
    }
    wrap_main(tree, edits, "out vec2 lab_report;",
              "if (lab_over()) { lab_report = vec2(lab_loop + 1, gl_PrimitiveIDIn); EmitVertex(); }");
}

/// Varyings with a location came with GLSL 410, and lists in braces with 420.
std::vector<std::string> needed_extensions(const ShaderText& shader, int version) {
    std::vector<std::string> needed;
    if (version < 410 && std::ranges::any_of(shader.tree->declarations, [&](const Declaration& each) {
            return each.location() && each.storage != (shader.stage == Stage::vertex     ? "in"
                                                       : shader.stage == Stage::fragment ? "out"
                                                                                         : "");
        }))
        needed.emplace_back("GL_ARB_separate_shader_objects");
    if (version < 420 && shader.version >= 420) needed.emplace_back("GL_ARB_shading_language_420pack");
    if (version < 400 && std::ranges::any_of(shader.tree->declarations, [](const Declaration& each) {
            return each.type.find("CubeArray") != std::string::npos;
        }))
        needed.emplace_back("GL_ARB_texture_cube_map_array");
    return needed;
}

} // namespace

DriverText lower(const GlslProgram& program, const ShaderText& stage, const Compiler& compiler,
                 const LowerOptions& options) {
    // Many shaders ask for the latest version and use nothing of it.
    const int version = stage.version <= 460 ? std::min(stage.version, compiler.version) : stage.version;
    DriverText driver;
    Edits edits(stage.tokens);
    if (!stage.tree->is_cut_short) { // Else the edits would only muddle the driver's message.
        modernize(program, stage, edits);
        lower_subroutines(stage, edits);
        if (stage.starts_at_zero) zero_variables(stage, edits);
        if (options.guard) driver.loops = guard_loops(stage, edits);
        if (version < 400) unroll_sampler_indices(stage, edits);
        if (stage.stage == Stage::fragment)
            wrap_fragment(*stage.tree, edits, !driver.loops.empty(), options.fragment_result);
        else if (options.only_reports && stage.stage == Stage::geometry)
            report_from_geometry(*stage.tree, edits);
        else if (options.only_reports)
            wrap_main(*stage.tree, edits, "out vec2 lab_report;",
                      "lab_report = vec2(lab_over() ? lab_loop + 1 : 0, gl_VertexID);");
    }

    const auto add_line = [&](const std::string& text, Origin origin) {
        driver.text.append(text).push_back('\n');
        driver.lines.push_back(origin);
    };
    if (version != 0) add_line(fmt::format("#version {} {}", version, stage.profile), stage.version_origin);
    for (const std::string& extension : needed_extensions(stage, version))
        if (compiler.extensions.contains(extension)) add_line("#extension " + extension + " : enable", {});
    for (const Directive& directive : stage.directives)
        add_line(directive.text, directive.origin);
    for (const Token& token : edits.result())
        add_line(token.text, token.origin);
    return driver;
}

} // namespace shadelab
