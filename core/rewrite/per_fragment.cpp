#include "core/glsl/types.hpp"
#include "core/rewrite/shading.hpp"
#include "core/rewrite/slice.hpp"
#include "core/rewrite/spelling.hpp"
#include "core/rewrite/transplant.hpp"

#include <fmt/core.h>

#include <algorithm>

// The fragment shader gets a copy of the vertex shader, sliced down to its lit outputs. The copy starts from varyings
// that bring the position, the normal and the like, as the vertex shader has placed them.

namespace shadelab {
namespace {

using Kind = Value::Kind;

bool is_normal(const Value& value) {
    return value.traits.normal && value.type == "vec3";
}

/// An attribute that has only been taken to another space. Blending it is what Phong shading does.
bool is_placed(const Value& value) {
    const Value& source = without_copies(value);
    if (source.kind == Kind::attribute) return true;
    if (source.traits.lit) return false;
    if (source.is("*", 2) && type_named(source[0].type).columns > 1) return is_placed(source[1]);
    if (source.is("*", 2) && type_named(source[1].type).columns > 1) return is_placed(source[0]);
    if (source.is("normalize", 1)) return source.traits.normal && is_placed(source[0]);
    if (source.kind != Kind::member && !(source.kind == Kind::apply && source.text.starts_with("vec"))) return false;
    return std::ranges::none_of(source.operands.begin() + 1, source.operands.end(),
                                [](const Value* each) { return each->traits.varies; }) &&
           is_placed(source[0]);
}

/// The last steps by which attributes are placed before the lighting takes them.
Values placed_values(const Flow& flow, const Values& lit) {
    Values placed;
    walk(lit, [&](const Value& value) {
        const bool is_step = value.kind == Kind::apply && !value.text.starts_with("vec") && !value.writes;
        const bool is_here = is_step && flow.can_capture(value) && is_placed(value) &&
                             (value.guard == nullptr || !value.guard->traits.varies);
        if (is_here) placed.push_back(&value);
        return !is_here && value.traits.varies;
    });
    return placed;
}

class FragmentMover {
public:
    FragmentMover(GlslProgram& program, const Flow& flow)
        : vertex_(program.stages.front()), fragment_(program.stages.back()), flow_(flow), names_(program),
          lit_(lit_varyings(flow)), outputs_(ports_of(vertex_, "out")), in_vertex_(vertex_.tokens) {}

    void run() {
        const ShaderText before = vertex_;
        ShaderText copy = fragment_copy();
        const std::string entry = names_.take("lightFragment");

        Edits edits(fragment_.tokens);
        std::string clamps;
        for (const auto& [input, value] : lit_) {
            const std::string& name = moved_.at(feeder_of(input, outputs_)->access);
            if (name == input.access) {
                edits.replace(input.declared->first, input.declared->type_at, "");
                continue;
            }
            replace_port(fragment_, input, name, edits);
            inputs_ += fmt::format("{} {};", input.type, name);
            // OpenGL clamps these on their way.
            if (input.name.ends_with("Color") && input.declared == nullptr)
                clamps += fmt::format("{0} = clamp({0}, 0.0, 1.0);", name);
        }
        declare(fragment_, inputs_, edits);
        fragment_.apply(edits);
        transplant(std::move(copy), fragment_, entry, names_);
        Edits call(fragment_.tokens);
        call.after(fragment_.tree->find_function("main")->value->first, entry + "();" + clamps);
        fragment_.apply(call);

        declare(vertex_, outputs_text_, in_vertex_);
        vertex_.apply(in_vertex_);
        stop_lighting_vertices();
        drop_orphans(vertex_, before);
    }

private:
    /// Returns the expression that reads it.
    std::string add_varying(const std::string& name, const Value& value, bool is_normalized_next) {
        const std::string_view flat = type_named(value.type).scalar == Scalar::real ? "" : "flat";
        outputs_text_ += fmt::format("{} out {} {};", flat, value.type, name);
        inputs_ += fmt::format("{} in {} {};", flat, value.type, name);
        // Blending shortens a normal.
        const bool is_unit = is_normal(value) || value.is("normalize", 1);
        return is_unit && !is_normalized_next ? "normalize(" + name + ')' : name;
    }

    void blend(const Value& value, Edits& in_copy) {
        const Node& node = *value.node;
        const std::string name = names_.take_varying(name_of(value, value.traits.normal ? "normal" : "position"));
        in_copy.replace(node.first, node.end, add_varying(name, value, node.parent->text == "normalize"));
        insert_before(*value.moment->statement, fmt::format("{} = {};", name, in_vertex_.text(node.first, node.end)),
                      in_vertex_);
    }

    /// The fragment shader's own name for it will do, if that is a plain input with a declaration to itself.
    std::string global_for(const Port& input) {
        if (is_declared_alone(fragment_, input)) return input.name;
        return names_.take("lit_" + input.name.substr(input.declared == nullptr ? 3 : 0));
    }

    ShaderText fragment_copy() {
        Values roots;
        std::set<std::string> lit_outputs;
        for (const auto& [input, value] : lit_) {
            const std::string& output = feeder_of(input, outputs_)->access;
            moved_[output] = global_for(input);
            lit_outputs.insert(output);
            roots.push_back(value);
        }
        Edits edits(vertex_.tokens);
        for (const Value* value : placed_values(flow_, roots))
            blend(*value, edits);
        ShaderText copy = vertex_;
        copy.apply(edits);
        slice(copy, lit_outputs);
        demote_outputs(copy, lit_outputs, names_);

        Edits ports(copy.tokens);
        for (const Port& output : ports_of(copy, "out"))
            if (const auto name = moved_.find(output.access); name != moved_.end())
                replace_port(copy, output, name->second, ports);
        pass_attributes(copy, ports);
        copy.apply(ports);
        return copy;
    }

    /// Those that the lighting takes as they come.
    void pass_attributes(const ShaderText& copy, Edits& edits) {
        const std::vector<Definition> definitions = definitions_of(copy);
        const auto is_reached = [&](const Node& node) {
            return std::ranges::any_of(definitions, [&](const Definition& each) {
                return each.is_reached && node.first >= each.first && node.first < each.end;
            });
        };
        std::string passing;
        for (const Port& attribute : ports_of(copy, "in")) {
            if (std::ranges::none_of(copy.tree->nodes,
                                     [&](const Node& node) { return attribute.is_at(node) && is_reached(node); }))
                continue;
            const auto given = std::ranges::find_if(
                flow_.stages[0].inputs, [&](const PortValue& each) { return each.port.name == attribute.name; });
            const std::string name = names_.take_varying(attribute.name);
            replace_port(copy, attribute, add_varying(name, *given->value, false), edits);
            passing += fmt::format("{} = {};", name, attribute.name);
        }
        if (!passing.empty()) in_vertex_.after(vertex_.tree->find_function("main")->value->first, passing);
    }

    void stop_lighting_vertices() {
        std::set<std::string> kept;
        for (const Port& output : ports_of(vertex_, "out"))
            if (!moved_.contains(output.access)) kept.insert(output.access);
        slice(vertex_, kept);
        // An output can go unless the fragment shader still declares it.
        Edits edits(vertex_.tokens);
        const std::vector<Port> inputs = ports_of(fragment_, "in");
        for (const Port& output : ports_of(vertex_, "out")) {
            const auto is_fed = [&](const Port& input) { return feeder_of(input, {&output, 1}) != nullptr; };
            if (moved_.contains(output.access) && is_declared_alone(vertex_, output) &&
                std::ranges::none_of(inputs, is_fed))
                edits.replace(output.declared->first, output.declared->type_at, "");
        }
        vertex_.apply(edits);
    }

    ShaderText& vertex_;
    ShaderText& fragment_;
    const Flow& flow_;
    FreshNames names_;
    std::vector<PortValue> lit_;
    std::vector<Port> outputs_;
    std::map<std::string, std::string> moved_; ///< From each lit output to the fragment shader's global for it.
    Edits in_vertex_;
    std::string outputs_text_, inputs_; ///< Declarations to add to the two stages.
};

} // namespace

std::vector<PortValue> lit_varyings(const Flow& flow) {
    std::unordered_set<const Value*> lit;
    walk(flow.results(), [&](const Value& value) {
        if (value.kind != Kind::varying) return !is_cosine(value) && !value.is("normalize", 1);
        walk({&value}, [&](const Value& source) {
            if (source.traits.lit) lit.insert(&value);
            return source.kind == Kind::varying || source.moment->stage == Stage::geometry;
        });
        return false;
    });
    // Such as the way to the eye in tangent space, which may also shift a look-up.
    walk(cosines_in(flow.results(), Stage::fragment), [&](const Value& value) {
        if (value.type == "vec3") lit.erase(&value);
        return value.kind != Kind::varying;
    });
    std::vector<PortValue> varyings;
    for (const PortValue& input : flow.stages.back().inputs) {
        bool is_lit = false;
        walk({input.value}, [&](const Value& part) {
            is_lit = is_lit || lit.contains(&part);
            return part.kind == Kind::record;
        });
        if (is_lit) varyings.push_back(input);
    }
    return varyings;
}

GlslProgram lit_per_fragment(const GlslProgram& written, const Flow& flow) {
    if (written.stages.size() > 2)
        refuse(written.stages[1], nullptr, "this stage stands between the lighting and the fragments");
    require_movable(written.stages[0]);
    const auto color = [&](std::string_view name) {
        const std::vector<PortValue>& outputs = flow.stages[0].outputs;
        const auto found = std::ranges::find_if(outputs, [&](const PortValue& each) { return each.port.name == name; });
        return found == outputs.end() ? nullptr : found->value;
    };
    const Value* front = color("gl_FrontColor");
    if (const Value* back = color("gl_BackColor"); back != nullptr && front != nullptr && back->id != front->id)
        refuse(written.stages[0], back->node, "back faces are lit on their own, through gl_BackColor");
    GlslProgram program = written;
    FragmentMover(program, flow).run();
    return program;
}

} // namespace shadelab
