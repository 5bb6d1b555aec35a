#include "app/panels/shader_reads.hpp"

#include "core/base/strings.hpp"
#include "core/draw/shader_cache.hpp"
#include "core/files/shader_store.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Names = std::set<std::string_view>;

/// By name alone, so that each overload and subroutine counts.
Names reachable_functions(const ShaderText& stage) {
    Names reached{"main"};
    const bool has_subroutines = mentions(stage.tokens, "subroutine");
    for (std::size_t known = 0; std::exchange(known, reached.size()) != reached.size();)
        for (const Declaration& each : stage.tree->declarations) {
            if (each.value == nullptr || (each.kind != Declaration::Kind::function && !each.is_global)) continue;
            if (has_subroutines) reached.insert(each.name);
            if (each.kind == Declaration::Kind::function && !reached.contains(each.name)) continue;
            for (std::size_t at = each.value->first; at < each.value->end; ++at)
                if (text_at(stage.tokens, at + 1) == "(") reached.insert(stage.tokens[at].text);
        }
    return reached;
}

/// Whether the stage lights by lighting.glsl, with a model that only ever returns "Terms(..., vec3(0))".
bool is_matte(const ShaderText& stage) {
    const Declaration* model = stage.tree->find_function("reflection");
    if (model == nullptr || model->value == nullptr || !includes_lab_lighting(stage)) return false;
    return std::ranges::all_of(stage.tree->nodes, [&](const Node& node) {
        if (node.text != "return" || !model->value->holds(node.at) || node.children.empty()) return true;
        const Node& terms = node[0];
        if (terms.text != "Terms" || terms.children.size() != 2 || terms[1].text != "vec3") return false;
        return std::ranges::all_of(terms[1].children, [](const Node* number) {
            return is_one_of(number->text, {"0", "0.", "0.0"});
        });
    });
}

/// Each "a.b" in the functions that can run.
std::vector<const Node*> member_reads(const ShaderText& stage) {
    const Names reached = reachable_functions(stage);
    const bool matte = is_matte(stage);
    std::vector<const Node*> reads;
    for (const Node& node : stage.tree->nodes)
        if (node.kind == Node::Kind::member) reads.push_back(&node);
    for (const Declaration& function : stage.tree->declarations) {
        if (function.kind != Declaration::Kind::function || function.value == nullptr) continue;
        const bool runs = reached.contains(function.name);
        const bool drops_specular = matte && function.name == "illuminate";
        std::erase_if(reads, [&](const Node* read) {
            return function.value->holds(read->at) && (!runs || (drops_specular && read->text == "specular"));
        });
    }
    return reads;
}

/// By the names of the struct and the member, which hold across stages. The first is empty if it is not known.
using Member = std::pair<std::string_view, std::string_view>;

Member member_of(const Declaration& member) {
    return {member.owner != nullptr ? std::string_view(member.owner->name) : "", member.name};
}

/// The member that a value goes straight into, as an argument of a struct's constructor.
const Declaration* copied_to(const Node& value) {
    const Node* call = value.parent;
    if (call == nullptr || call->kind != Node::Kind::call || call->declared == nullptr) return nullptr;
    const std::vector<const Declaration*>& members = call->declared->members;
    if (call->declared->kind != Declaration::Kind::record || members.size() != call->children.size()) return nullptr;
    return members[std::ranges::find(call->children, &value) - call->children.begin()];
}

bool is_among(const Declaration& member, const std::set<Member>& members) {
    return members.contains(member_of(member)) || members.contains({"", member.name});
}

/// A copy into another struct is a use only if the copy is used.
std::set<Member> used_members(const std::vector<const Node*>& reads) {
    std::set<Member> used;
    for (std::size_t known = SIZE_MAX; std::exchange(known, used.size()) != used.size();)
        for (const Node* read : reads)
            if (const Declaration* copy = copied_to(*read); copy == nullptr || is_among(*copy, used))
                used.insert(read->declared != nullptr ? member_of(*read->declared) : Member("", read->text));
    return used;
}

/// The declaration of the last member in "lights[0].color". Null for an input that is no member.
const Declaration* declared_member(std::string_view input, const GlslProgram& glsl) {
    std::vector<std::string_view> path = split(input, '.');
    for (std::string_view& step : path)
        step = step.substr(0, step.find('['));
    for (const ShaderText& stage : glsl.stages) {
        const Declaration* at = path.size() > 1 ? stage.tree->find_global(path[0]) : nullptr;
        for (std::size_t i = 1; i < path.size() && at != nullptr; ++i) {
            if (at->record == nullptr) return nullptr;
            const auto found = std::ranges::find(at->record->members, path[i], &Declaration::name);
            at = found != at->record->members.end() ? *found : nullptr;
        }
        if (at != nullptr) return at;
    }
    return nullptr;
}

struct FixedMember {
    std::string_view variable, member, source; ///< The variable is a part of its name, less "Front" or "Back".
};

// As `FixedState` sets them.
constexpr auto fixed_members = std::to_array<FixedMember>({
    {"LightSource", "position", "light.position"},
    {"LightSource", "halfVector", "light.position"},
    {"LightSource", "spotDirection", "light.direction"},
    {"LightSource", "spotCutoff", "light.outer_degrees"},
    {"LightSource", "spotCosCutoff", "light.cos_outer"},
    {"LightSource", "ambient", "light.ambient"},
    {"LightSource", "diffuse", "light.color*brightness"},
    {"LightSource", "specular", "light.specular*brightness"},
    {"LightSource", "constantAttenuation", "light.constant_attenuation"},
    {"LightSource", "quadraticAttenuation", "light.quadratic_attenuation"},
    {"Material", "ambient", "ambient_product"},
    {"Material", "diffuse", "material.diffuse"},
    {"Material", "specular", "material.specular"},
    {"Material", "emission", "material.emission"},
    {"Material", "shininess", "material.shininess"},
    {"LightProduct", "ambient", "ambient_product"},
    {"LightProduct", "diffuse", "light.diffuse_product"},
    {"LightProduct", "specular", "light.specular_product"},
    {"LightModel", "ambient", "ambient"},
    {"LightModelProduct", "sceneColor", "ambient_product"},
    {"LightModelProduct", "sceneColor", "material.emission"},
});

std::vector<Source> fixed_state_of(const ShaderReport& report, const std::vector<const Node*>& reads) {
    std::vector<Source> sources;
    for (const FixedMember& fixed : fixed_members) {
        const auto is_its_variable = [&](const Token& token) {
            return token.text.starts_with("gl_") && token.text.ends_with(fixed.variable);
        };
        const bool is_named = std::ranges::any_of(report.glsl.stages, [&](const ShaderText& stage) {
            return std::ranges::any_of(stage.tokens, is_its_variable);
        });
        if (report.is_fixed_function() && !contains(fixed.variable, "Product") && fixed.variable != "LightModel")
            sources.push_back({.name = fixed.source, .index = every_light});
        for (const Node* read : reads) {
            if (!is_named || read->text != fixed.member || read->declared != nullptr) continue;
            // Under any other name, it may be a copy of any light.
            const std::string& root = root_of(*read).text;
            const bool is_direct = root.starts_with("gl_");
            if (is_direct && !root.ends_with(fixed.variable)) continue;
            const Node& whole = (*read)[0];
            const bool is_indexed = is_direct && whole.kind == Node::Kind::index && whole.children.size() == 2;
            sources.push_back(
                {.name = fixed.source, .index = is_indexed ? whole[1].constant.value_or(every_light) : every_light});
        }
    }
    if (!report.is_fixed_function() && mentions(report.glsl.stages.front().tokens, "gl_Color"))
        sources.push_back({"material.diffuse"});
    return sources;
}

/// To include maps.glsl is to consult its macros, even if the `functions` that test them are never called.
bool heeds(const GlslProgram& glsl, const std::string& macro, std::initializer_list<std::string_view> functions) {
    return std::ranges::any_of(glsl.stages, [&](const ShaderText& stage) {
        if (!stage.consulted_macros.contains(macro)) return false;
        const auto tests_it = [&](const GlslFile& file) {
            return contains(file.text, macro) && file.text != builtin_shader("maps.glsl");
        };
        const Names reached = reachable_functions(stage);
        return std::ranges::any_of(stage.files, tests_it) ||
               std::ranges::any_of(functions, [&](std::string_view name) { return reached.contains(name); });
    });
}

/// The built-in fragment shader always looks up its maps, but may have no use for what it finds.
void drop_wasted_maps(const ShaderText& fragment, ShaderReads& reads) {
    if (fragment.files.empty() || fragment.files.front().text != builtin_shader(builtin_fragment_shader)) return;
    const bool lights_pixels = reachable_functions(fragment).contains("illuminate");
    const Declaration* main = fragment.tree->find_function("main");
    const std::span body = std::span(fragment.tokens).subspan(main->value->first);
    const bool is_mixed = lights_pixels && mentions(body, "v_diffuse");
    const bool matte = is_matte(fragment);
    if (matte) reads.specular_map = false;
    if (!lights_pixels || mentions(body, "dFdx") || (is_mixed && matte)) reads.normal_map = false;
}

} // namespace

ShaderReads reads_of(const ShaderReport& report) {
    const GlslProgram& glsl = report.glsl;
    std::vector<const Node*> members;
    for (const ShaderText& stage : glsl.stages)
        std::ranges::copy(member_reads(stage), std::back_inserter(members));

    ShaderReads reads{.counts_lights = glsl.consults("LAB_LIGHT_COUNT"),
                      .diffuse_map = report.is_fixed_function() || heeds(glsl, "LAB_HAS_DIFFUSE_MAP", {"diffuseMap"}),
                      .specular_map = heeds(glsl, "LAB_HAS_SPECULAR_MAP", {"specularMap"}),
                      .normal_map = heeds(glsl, "LAB_HAS_NORMAL_MAP", {"bumped"}),
                      .srgb = heeds(glsl, "LAB_SRGB", {"toDisplay", "fromDisplay"}),
                      .opacity = heeds(glsl, "LAB_SEE_THROUGH", {"opacityAt"}),
                      .further_maps = heeds(glsl, "LAB_HAS_EMISSION_MAP", {"emissionAt", "opennessAt"})};
    if (!report.is_fixed_function()) drop_wasted_maps(glsl.stages.back(), reads);
    if (report.reads_fixed_state) reads.fixed_state = fixed_state_of(report, members);
    const std::set<Member> used = used_members(members);
    for (const ShaderInput& input : report.inputs)
        if (const Declaration* member = declared_member(input.name, glsl);
            member != nullptr && !is_among(*member, used))
            reads.unread_inputs.insert(input.name);
    return reads;
}

} // namespace shadelab
