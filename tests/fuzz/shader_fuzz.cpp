// Everything that reads a shader before the driver does: includes, macros, dialects, the guard, bindings, the probe.
#include "core/base/decode.hpp"
#include "core/binding/bindings.hpp"
#include "core/glsl/brdf.hpp"
#include "core/glsl/driver_log.hpp"
#include "core/glsl/sampler_arrays.hpp"
#include "core/glsl/variables.hpp"
#include "core/render/lab_macros.hpp"
#include "core/text/symbols.hpp"
#include "tests/fuzz/fuzz.hpp"

#include <algorithm>

namespace {

using namespace shadelab;

/// Stands in for the driver's list.
std::vector<ShaderInput> declared_inputs(const GlslProgram& program) {
    std::vector<ShaderInput> inputs;
    for (const ShaderText& stage : program.stages)
        for (const auto& [name, variable] : stage.tree->globals) {
            const bool is_attribute = stage.stage == Stage::vertex && variable->storage == "in";
            const GlslType type = type_named(variable->type);
            if (type.rows > 0 && (is_attribute || variable->storage == "uniform"))
                inputs.push_back({variable->name, type, is_attribute});
        }
    return inputs;
}

void read_program(const ShaderChoice& choice, const ShaderStore& sources) {
    GlslProgram program = assemble_program(choice, sources);
    if (has_errors(program.problems)) return;
    if (auto shortened = with_fewer_samplers(program, {{.message = "Too many samplers"}})) program = *shortened;
    std::vector<ShaderInput> inputs = declared_inputs(program);
    bind_inputs(program, inputs);
    for (const ShaderText& stage : program.stages) {
        for (const Node& node : stage.tree->nodes)
            fuzz::require(node.first <= node.end && node.end <= stage.tokens.size(), "a node lies within the text");
        const DriverText text = lower(program, stage, {}, {.only_reports = stage.tokens.size() % 2 == 0});
        fuzz::require(std::ranges::count(text.text, '\n') <= std::ssize(text.lines), "every line has an origin");
    }
    if (const std::vector<Variable> variables = pickable_variables(program); !variables.empty()) {
        capture_variable(program, {variables.back().name});
        capture_variable(program, {variables.front().name, "", variables.back().line});
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text = decode_text(fuzz::as_text(data, size)).text;
    const std::size_t end = std::min(text.find('\f'), text.size()); // What follows a form feed is the include.
    const ShaderStore sources{{{"main.glsl", text.substr(0, end)}, {"inner.glsl", text.substr(end)}}};
    ShaderChoice choice{.defines = lab_macros({}, {})};
    (text.find("EmitVertex") < end    ? choice.geometry
     : text.find("gl_Position") < end ? choice.vertex
                                      : choice.fragment) = "main.glsl";
    static_cast<void>(parse_driver_log(text, true));
    static_cast<void>(declared_symbols(text));
    try {
        read_program(choice, sources);
        static_cast<void>(brdf_to_glsl(text, "main.brdf"));
    } catch (const InputError&) {
    }
    return 0;
}
