#include "core/glsl/types.hpp"
#include "core/rewrite/cuts.hpp"
#include "core/rewrite/shading.hpp"
#include "core/rewrite/slice.hpp"
#include "core/rewrite/spelling.hpp"
#include "core/rewrite/transplant.hpp"

#include <fmt/core.h>

#include <algorithm>

// The stage before gets a copy of the fragment shader, sliced down to the cuts. The fragment shader reads varyings in
// their place, and is sliced down to what is left.

namespace shadelab {
namespace {

/// An output that branches or loops have built up is never read, so it gets a statement that can be cut.
void read_outputs_at_end(ShaderText& fragment, const Flow& flow) {
    const Node& body = *fragment.tree->find_function("main")->value;
    const bool returns = mentions(std::span(fragment.tokens).subspan(body.first, body.end - body.first), "return");
    Edits edits(fragment.tokens);
    for (const auto& [port, value] : flow.stages.back().outputs) {
        const bool is_built_up = value->kind != Value::Kind::copy && value->kind != Value::Kind::update;
        const bool is_by_uniform = value->kind == Value::Kind::select && !(*value)[0].traits.varies;
        if (!returns && is_built_up && !is_by_uniform && value->traits.lit && is_blendable(port.type) &&
            !value->traits.finished)
            edits.before(body.end - 1, fmt::format("{0} = {0};", port.access));
    }
    fragment.apply(edits);
}

/// The look-ups and patterns that `roots` are made of, if `counts` takes them.
NodeSet details_behind(const Values& roots, bool (*counts)(const Value&) = nullptr) {
    NodeSet details;
    walk(roots, [&](const Value& value) {
        if (value.traits.detailed && value.node != nullptr && adds_detail(value) &&
            (counts == nullptr || counts(value)))
            details.insert(value.node);
        return value.traits.detailed;
    });
    return details;
}

/// A look-up by a place or a direction, as that of a shadow is, and not by the mesh's UVs.
bool goes_by_place(const Value& look_up) {
    return std::ranges::none_of(look_up.operands, [](const Value* operand) { return operand->traits.uv; });
}

[[noreturn]] void explain(const ShaderText& fragment, const Value& cosine) {
    const Value* derivative = nullptr;
    walk({&cosine, cosine.guard}, [&](const Value& value) {
        const auto has_it = [](const Value* operand) { return operand->traits.on_screen; };
        if (value.traits.on_screen && std::ranges::none_of(value.operands, has_it)) derivative = &value;
        return value.traits.on_screen;
    });
    if (derivative != nullptr)
        refuse(fragment, derivative->node,
               fmt::format("the lighting needs {}, which only a fragment has", derivative->text));
    refuse(fragment, cosine.node, "this light is worked out several times, each time bound up with a texture");
}

/// What a cut becomes.
struct Carrier {
    Cut cut;
    std::string name;
    std::map<int, std::string> parts; ///< The varying for each map, by the map's id.
    bool has_back = false;            ///< Back faces get varyings of their own.
    bool is_repeat = false;           ///< An earlier cut fills the varyings.
};

class VertexMover {
public:
    VertexMover(GlslProgram& program, const Flow& flow, std::vector<Cut> cuts)
        : flow_(flow), fragment_(program.stages.back()), producer_(program.stages[program.stages.size() - 2]),
          names_(program), front_(names_.take("frontFacing")) {
        std::ranges::sort(cuts, {}, [](const Cut& cut) { return cut.value->node->first; });
        for (const Cut& cut : cuts)
            carriers_.push_back(carrier_for(cut));
    }

    void run() {
        const ShaderText before = fragment_;
        ShaderText copy = vertex_copy();
        const bool runs_once = stand_ins_.empty() && std::ranges::none_of(carriers_, &Carrier::has_back);
        const std::string entry = names_.take("lightVertex");
        const std::string once = runs_once ? entry : names_.take("lightOnce");

        Edits edits(producer_.tokens);
        declare(producer_, declarations("out") + stand_in_declarations(), edits);
        producer_.apply(edits);
        transplant(std::move(copy), producer_, once, names_);
        Edits calls(producer_.tokens);
        if (!runs_once) {
            const Declaration& prototype = *std::ranges::find(producer_.tree->declarations, once, &Declaration::name);
            calls.replace(prototype.name_at, entry);
            calls.append(fmt::format("void {}() {{ {} }}", entry, all_runs(once)));
        }
        before_each_vertex(producer_, entry + "();", calls);
        producer_.apply(calls);

        fragment_.apply(reading_varyings());
        slice(fragment_);
        drop_orphans(fragment_, before);
    }

private:
    Carrier carrier_for(const Cut& cut) {
        const Value& value = *cut.value;
        for (Carrier same : carriers_)
            if (same.cut.value->id == value.id && same.cut.value->guard == nullptr &&
                same.cut.value->type == value.type) {
                same.cut.value = &value;
                same.is_repeat = true;
                return same;
            }
        Carrier carrier{cut, names_.take_varying(name_of(value, "light"))};
        carrier.has_back = value.traits.facing || (value.guard != nullptr && value.guard->traits.facing);
        for (const Value* map : cut.maps) {
            if (!stand_ins_.contains(map->id)) stand_ins_[map->id] = {map->type, names_.take("map")};
            if (!carrier.parts.contains(map->id))
                carrier.parts[map->id] = names_.take(carrier.name + '_' + stand_ins_[map->id].name);
        }
        return carrier;
    }

    /// Calls `visit` with the type and the name of each varying of front faces.
    void each_varying(const std::function<void(const Carrier&, const std::string&)>& visit) const {
        for (const Carrier& carrier : carriers_) {
            if (carrier.is_repeat) continue;
            visit(carrier, carrier.name);
            for (const auto& [id, part] : carrier.parts)
                visit(carrier, part);
        }
    }

    [[nodiscard]] std::string declarations(std::string_view storage) const {
        std::string text;
        each_varying([&](const Carrier& carrier, const std::string& name) {
            text += fmt::format("{} {} {};", storage, carrier.cut.value->type, name);
            if (carrier.has_back) text += fmt::format("{} {} {}_back;", storage, carrier.cut.value->type, name);
        });
        return text;
    }

    [[nodiscard]] std::string stand_in_declarations() const {
        std::string text = std::ranges::any_of(carriers_, &Carrier::has_back) ? "bool " + front_ + " = true;" : "";
        for (const auto& [id, stand_in] : stand_ins_)
            text += fmt::format("{0} {1} = {0}(0.0);", stand_in.type, stand_in.name);
        return text;
    }

    /// A map's part is what the value gains when that map alone is white.
    [[nodiscard]] std::string runs_for_maps(const std::string& once) const {
        const auto set = [](const StandIn& map, int level) {
            return fmt::format("{} = {}({}.0);", map.name, map.type, level);
        };
        std::string text, gains;
        for (const auto& [id, stand_in] : stand_ins_)
            if (id != stand_ins_.begin()->first) text += set(stand_in, 0);
        for (const auto& [id, stand_in] : stand_ins_) {
            text += set(stand_in, 1) + once + "();";
            for (const Carrier& carrier : carriers_) {
                if (carrier.is_repeat || !carrier.parts.contains(id)) continue;
                text += fmt::format("{} = {};", carrier.parts.at(id), carrier.name);
                gains += fmt::format("{} -= {};", carrier.parts.at(id), carrier.name);
            }
            text += set(stand_in, 0);
        }
        return text + once + "();" + gains;
    }

    [[nodiscard]] std::string all_runs(const std::string& once) const {
        std::string backs;
        each_varying([&](const Carrier& carrier, const std::string& name) {
            if (carrier.has_back) backs += fmt::format("{0}_back = {0};", name);
        });
        if (backs.empty()) return runs_for_maps(once);
        return fmt::format("{0} = false; {1} {2} {0} = true; {1}", front_, runs_for_maps(once), backs);
    }

    /// A statement that a cut needs may also make look-ups that it does not.
    void leave_out_detail(Edits& edits) const {
        Values roots;
        for (const Carrier& carrier : carriers_)
            roots.insert(roots.end(), {carrier.cut.value, carrier.cut.value->guard});
        std::unordered_set<const Value*> needed;
        walk(roots, [&](const Value& value) { return needed.insert(&value).second; });
        const auto is_spare = [&](const Value* value) {
            return value->traits.needs_fragment() && !value->traits.lit && !value->writes && !needed.contains(value);
        };
        for (const Node& node : fragment_.tree->nodes)
            if (const Values& values = flow_.at(node); node.kind == Node::Kind::call && is_blendable(node.type) &&
                                                       !values.empty() && std::ranges::all_of(values, is_spare))
                edits.replace(node.first, node.end, node.type + "(1.0)");
    }

    /// The fragment shader with its cuts as outputs, and nothing that they do not need.
    ShaderText vertex_copy() {
        Edits edits(fragment_.tokens);
        for (const Carrier& carrier : carriers_)
            for (const Value* map : carrier.cut.maps)
                edits.replace(map->node->first, map->node->end, stand_ins_.at(map->id).name);
        leave_out_detail(edits);
        std::set<std::string> outputs;
        std::string start;
        for (const Carrier& carrier : carriers_) {
            const Value& value = *carrier.cut.value;
            if (!outputs.insert(carrier.name).second) continue;
            const std::string expression = edits.text(value.node->first, value.node->end);
            insert_before(*value.moment->statement, fmt::format("{} = {};", carrier.name, expression), edits);
            if (value.guard != nullptr) start += fmt::format("{} = {}(0.0);", carrier.name, value.type);
        }
        declare(fragment_, declarations("out"), edits);
        ShaderText copy = fragment_;
        copy.apply(edits);
        slice(copy, outputs);
        demote_outputs(copy, outputs, names_);
        copy.apply(fit_for_vertex(copy, start));
        return copy;
    }

    /// The lighting may run more than once, and must find the globals as they start. Those that start from a varying
    /// must also wait until it has been written.
    [[nodiscard]] static std::string restart_globals(const ShaderText& copy, const Edits& edits) {
        std::set<const Declaration*> varying;
        const auto is_varying = [&](const Node& node) {
            return node.declared != nullptr && (node.declared->storage == "in" || varying.contains(node.declared));
        };
        std::string statements;
        for (const Definition& definition : definitions_of(copy))
            for (const Declaration* each : definition.declared) {
                if (!definition.is_reached || !each->is_global || each->value == nullptr || !each->storage.empty() ||
                    each->kind != Declaration::Kind::variable)
                    continue;
                if (has_part(*each->value, is_varying)) varying.insert(each);
                if (each->writes > 0 || varying.contains(each))
                    statements += fmt::format("{} = {};", each->name, edits.text(each->value->first, each->value->end));
            }
        return statements;
    }

    /// `start` goes at the top of main().
    [[nodiscard]] Edits fit_for_vertex(const ShaderText& copy, std::string start) const {
        Edits edits(copy.tokens);
        const std::vector<Port> outputs = ports_of(producer_, "out");
        for (const Port& input : ports_of(copy, "in")) {
            const Port* feeder = feeder_of(input, outputs);
            replace_port(copy, input, feeder != nullptr ? feeder->access : input.type + "(0)", edits);
        }
        // What is left of these goes into no cut, but it has to compile.
        for (const Node& node : copy.tree->nodes) {
            if (node.declared != nullptr) continue;
            if (node.text == "gl_FrontFacing")
                edits.replace(node.at, std::ranges::any_of(carriers_, &Carrier::has_back) ? front_ : "true");
            if (node.text == "gl_FragCoord") edits.replace(node.at, "vec4(1.0)");
            if (node.text.starts_with("dFd") || node.text.starts_with("fwidth")) edits.replace(node.at, "");
            if (is_one_of(node.text, {"texture", "texture2D", "textureCube"}) && node.children.size() == 3)
                edits.replace(node[1].end, node[2].end, "");
        }
        start += restart_globals(copy, edits);
        if (!start.empty()) edits.after(copy.tree->find_function("main")->value->first, start);
        return edits;
    }

    [[nodiscard]] static std::string blended(const Carrier& carrier) {
        const Value& value = *carrier.cut.value;
        const auto read = [&](const std::string& name) {
            return carrier.has_back ? fmt::format("(gl_FrontFacing ? {0} : {0}_back)", name) : name;
        };
        std::string sum = read(carrier.name);
        for (const auto& [id, part] : carrier.parts) {
            const Value& map = **std::ranges::find(carrier.cut.maps, id, &Value::id);
            std::string factor = as_operand(spell(map, *value.moment));
            if (map.type == "vec4" && value.type == "vec3") factor += ".rgb";
            if (map.type == "vec3" && value.type == "vec4") factor = fmt::format("vec4({}, 0.0)", factor);
            sum += fmt::format(" + {} * {}", factor, read(part));
        }
        return sum;
    }

    [[nodiscard]] Edits reading_varyings() const {
        Edits edits(fragment_.tokens);
        for (const Carrier& carrier : carriers_) {
            const Node& node = *carrier.cut.value->node;
            const Node& parent = *node.parent;
            const bool is_assignment = parent.kind == Node::Kind::assignment;
            if (is_assignment && &parent[0] == &node)
                insert_before(*parent.parent,
                              fmt::format("{} = {};", edits.text(node.first, node.end), blended(carrier)), edits);
            else if (is_assignment || is_one_of(parent.text, {"return", "vec3", "vec4"}) ||
                     parent.kind == Node::Kind::variable)
                edits.replace(node.first, node.end, blended(carrier));
            else
                edits.replace(node.first, node.end, as_operand(blended(carrier)));
        }
        declare(fragment_, declarations("in"), edits);
        return edits;
    }

    /// A global that takes a map's place at the vertices.
    struct StandIn {
        std::string type, name;
    };

    const Flow& flow_;
    ShaderText& fragment_;
    ShaderText& producer_;
    FreshNames names_;
    std::string front_;
    std::vector<Carrier> carriers_;
    std::map<int, StandIn> stand_ins_; ///< By the map's id.
};

void drop_self_assignments(ShaderText& stage) {
    Edits edits(stage.tokens);
    const Node& body = *stage.tree->find_function("main")->value;
    for (const Node* statement : body.children)
        if (const std::size_t at = statement->first;
            statement->end == at + 4 && stage.tokens[at + 1] == "=" && stage.tokens[at] == stage.tokens[at + 2].text)
            edits.replace(at, statement->end, "");
    stage.apply(edits);
}

} // namespace

GlslProgram lit_per_vertex(const GlslProgram& written, const Flow& flow, std::span<const ShaderInput> inputs) {
    require_movable(written.stages.back());
    GlslProgram program = written;
    ShaderText& fragment = program.stages.back();
    read_outputs_at_end(fragment, flow);
    // The values refer to the tree, which the edits replace.
    const std::shared_ptr<const SyntaxTree> tree = fragment.tree;
    for (NodeSet coarse;;) {
        std::optional<Flow> again;
        if (!coarse.empty() || tree != written.stages.back().tree) again = trace(program.stages, inputs, coarse);
        const Flow& current = again ? *again : flow;
        Cuts cuts = choose_cuts(current, false);
        if (cuts.obstacle != nullptr) cuts = choose_cuts(current, true);
        if (cuts.obstacle != nullptr) {
            const std::size_t known = coarse.size();
            coarse.merge(details_behind({cuts.obstacle, cuts.obstacle->guard}));
            if (coarse.size() == known) coarse.merge(details_behind(current.results(), goes_by_place));
            if (coarse.size() == known) explain(fragment, *cuts.obstacle);
            continue;
        }
        if (!coarse.empty())
            program.problems.push_back(fragment.warning_at(
                fragment.tokens[std::ranges::min(coarse, {}, &Node::at)->at].origin,
                "the lighting depends on this map or pattern, so per vertex it is read at the vertices alone, and its "
                "detail is lost"));
        VertexMover(program, current, std::move(cuts.list)).run();
        drop_self_assignments(fragment);
        return program;
    }
}

} // namespace shadelab
