#include "core/rewrite/ports.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

struct BuiltInPort {
    std::string_view name, type;
    std::string_view feeder; ///< For a fragment's input.
};

constexpr std::array<BuiltInPort, 10> vertex_inputs{{{"gl_Vertex", "vec4"},
                                                     {"gl_Normal", "vec3"},
                                                     {"gl_Color", "vec4"},
                                                     {"gl_SecondaryColor", "vec4"},
                                                     {"gl_MultiTexCoord0", "vec4"},
                                                     {"gl_MultiTexCoord1", "vec4"},
                                                     {"gl_VertexID", "int"},
                                                     {"gl_InstanceID", "int"},
                                                     {"gl_VertexIndex", "int"},
                                                     {"gl_InstanceIndex", "int"}}};
constexpr std::array<BuiltInPort, 9> vertex_outputs{{{"gl_Position", "vec4"},
                                                     {"gl_PointSize", "float"},
                                                     {"gl_ClipDistance", "float[8]"},
                                                     {"gl_ClipVertex", "vec4"},
                                                     {"gl_FrontColor", "vec4"},
                                                     {"gl_BackColor", "vec4"},
                                                     {"gl_FrontSecondaryColor", "vec4"},
                                                     {"gl_TexCoord", "vec4[8]"},
                                                     {"gl_FogFragCoord", "float"}}};
constexpr std::array<BuiltInPort, 4> fragment_inputs{{{"gl_Color", "vec4", "gl_FrontColor"},
                                                      {"gl_SecondaryColor", "vec4", "gl_FrontSecondaryColor"},
                                                      {"gl_TexCoord", "vec4[8]", "gl_TexCoord"},
                                                      {"gl_FogFragCoord", "float", "gl_FogFragCoord"}}};
constexpr std::array<BuiltInPort, 4> fragment_outputs{
    {{"gl_FragColor", "vec4"}, {"gl_FragData", "vec4[8]"}, {"gl_FragDepth", "float"}, {"gl_FragDepthEXT", "float"}}};

std::span<const BuiltInPort> built_in_ports(Stage stage, std::string_view storage) {
    if (stage == Stage::fragment) return storage == "in" ? fragment_inputs : fragment_outputs;
    if (storage == "out") return vertex_outputs;
    return std::span(vertex_inputs).first(stage == Stage::vertex ? vertex_inputs.size() : 0);
}

std::string block_of(const Port& port) {
    return port.declared != nullptr && port.declared->owner != nullptr ? port.declared->owner->name : "";
}

std::optional<int> location_of(const Port& port) {
    return port.declared != nullptr ? port.declared->location() : std::nullopt;
}

} // namespace

bool Port::is_at(const Node& node) const {
    if (node.kind != Node::Kind::name && node.kind != Node::Kind::member) return false;
    return declared != nullptr ? node.declared == declared : node.kind == Node::Kind::name && node.text == name;
}

std::vector<Port> ports_of(const ShaderText& stage, std::string_view storage) {
    std::vector<Port> ports;
    for (const Declaration& each : stage.tree->declarations) {
        const bool is_member = each.kind == Declaration::Kind::member;
        if ((!is_member && !each.is_global) || each.storage != storage || each.name.starts_with("gl_") ||
            (each.record != nullptr && each.record->is_block()))
            continue;
        const Declaration* instance = is_member ? each.owner->definition : nullptr;
        std::string type = each.type;
        if (each.size != nullptr) type += '[' + Edits(stage.tokens).text(each.size->first, each.size->end) + ']';
        ports.push_back({each.name, (instance != nullptr ? instance->name + '.' : "") + each.name, type, &each});
    }
    for (const BuiltInPort& port : built_in_ports(stage.stage, storage))
        if (mentions(stage.tokens, port.name))
            ports.push_back({std::string(port.name), std::string(port.name), std::string(port.type)});
    return ports;
}

const Port* feeder_of(const Port& input, std::span<const Port> outputs) {
    const auto built_in = std::ranges::find(fragment_inputs, input.name, &BuiltInPort::name);
    const std::string_view name = built_in != fragment_inputs.end() ? built_in->feeder : input.name;
    const auto found = std::ranges::find_if(outputs, [&](const Port& output) {
        if (location_of(input) && location_of(output)) return location_of(input) == location_of(output);
        return output.name == name && block_of(output) == block_of(input);
    });
    return found == outputs.end() ? nullptr : &*found;
}

bool replace_port(const ShaderText& stage, const Port& port, const std::string& glsl, Edits& edits) {
    bool is_used = false;
    for (const Node& node : stage.tree->nodes) {
        if (!port.is_at(node)) continue;
        edits.replace(node.first, node.end, glsl);
        is_used = true;
    }
    return is_used;
}

FreshNames::FreshNames(const GlslProgram& program) {
    for (const ShaderText& stage : program.stages)
        for (const Token& token : stage.tokens)
            if (token.kind == TokenKind::name) taken_.insert(token.text);
}

std::string FreshNames::take(const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; !taken_.insert(name).second; ++number)
        name = wanted + std::to_string(number);
    return name;
}

std::string FreshNames::take_varying(std::string carried) {
    for (const std::string_view prefix : {"gl_", "v_", "a_", "_"})
        if (carried.starts_with(prefix)) carried.erase(0, prefix.size());
    return take("v_" + carried);
}

void declare(const ShaderText& stage, const std::string& glsl, Edits& edits) {
    std::optional<std::size_t> last;
    for (const Declaration& each : stage.tree->declarations) {
        if (each.kind == Declaration::Kind::function && each.value != nullptr)
            return last ? edits.after(*last, glsl) : edits.before(each.first, glsl);
        if (each.is_global && is_one_of(each.storage, {"in", "out"}) && each.owner == nullptr &&
            text_at(stage.tokens, each.end) == ";")
            last = each.end;
    }
}

void before_each_vertex(const ShaderText& stage, const std::string& glsl, Edits& edits) {
    const Node& body = *stage.tree->find_function("main")->value;
    for (const Node& node : stage.tree->nodes) {
        const bool emits = node.kind == Node::Kind::simple && !node.children.empty() && node[0].text == "EmitVertex";
        if (stage.stage == Stage::geometry ? emits : node.text == "return" && body.holds(node.first))
            insert_before(node, glsl, edits);
    }
    if (stage.stage == Stage::vertex) edits.before(body.end - 1, glsl);
}

void insert_before(const Node& statement, const std::string& glsl, Edits& edits) {
    if (statement.parent->kind == Node::Kind::block)
        edits.before(statement.first, glsl);
    else
        edits.wrap(statement, "{ " + glsl, "}");
}

} // namespace shadelab
