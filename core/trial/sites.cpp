#include "core/trial/sites.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr std::size_t most_sites = 200;

/// When each function is undefined, with room for rounding.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> undefined_when{{
    {"pow", "dot(step(x, T(-1e-3)) + step(abs(x), T(0.0)) * step(y, T(0.0)), T(1.0)) > 0.0"},
    {"sqrt", "dot(step(x, T(-1e-3)), T(1.0)) > 0.0"},
    {"inversesqrt", "dot(step(x, T(0.0)), T(1.0)) > 0.0"},
    {"log", "dot(step(x, T(0.0)), T(1.0)) > 0.0"},
    {"log2", "dot(step(x, T(0.0)), T(1.0)) > 0.0"},
    {"acos", "dot(step(T(1.001), abs(x)), T(1.0)) > 0.0"},
    {"asin", "dot(step(T(1.001), abs(x)), T(1.0)) > 0.0"},
    {"normalize", "dot(x, x) == 0.0"},
}};

constexpr std::string_view common = R"(
    uniform vec4 lab_site; // Which one, what to show, the kind of intervention and its value.
    uniform vec4 lab_run;
    vec4 lab_seen = vec4(0.0);
    float lab_runs = 0.0;
    bool lab_watch(int site, vec3 a, vec3 b) {
        bool here = site == int(lab_site.x);
        bool chosen = here && (lab_runs == lab_run.x || lab_run.x < 0.0);
        lab_runs += float(here);
        lab_seen = chosen ? vec4(lab_site.y == 1.0 ? a : b, 1.0) : lab_seen;
        return chosen;
    }
    vec3 lab_product(int site, vec3 v) { lab_watch(site, v, v); return v; }
    vec4 lab_product(int site, vec4 v) { lab_watch(site, v.xyz, v.xyz); return v; }
    float lab_dot(int site, float a, float b) { return a * b; }
    float lab_dot(int site, vec2 a, vec2 b) { return dot(a, b); }
    float lab_dot(int site, vec3 a, vec3 b) {
        float kind = lab_watch(site, a, b) || lab_site.x < 0.0 ? lab_site.z : 0.0;
        float product = dot(a, b) / (kind == 2.0 ? length(a) * length(b) : 1.0);
        return kind == 1.0 ? lab_site.w : kind == 3.0 && product * lab_site.w < 0.0 ? 0.0 : product;
    }
    float lab_dot(int site, vec4 a, vec4 b) { return lab_dot(site, a.xyz, b.xyz) + a.w * b.w; }
    bool lab_note(int site, bool undefined) {
        bool chosen = undefined && (site == int(lab_site.x) || lab_site.x < 0.0);
        lab_seen = chosen && lab_site.y == 3.0 ? vec4(1.0) : lab_seen;
        return chosen && lab_site.z == 1.0;
    })";

std::string checked_function(std::string_view name, std::string_view test) {
    const bool binary = name == "pow";
    std::string text;
    for (const std::string_view type : {"float", "vec2", "vec3", "vec4"})
        for (const Token& token : generate(fmt::format(
                 "T lab_{0}(int site, T x{1}) {{ return lab_note(site, {2}) ? T(lab_site.w) : {0}(x{3}); }}", name,
                 binary ? ", T y" : "", test, binary ? ", y" : "")))
            text.append(token == "T" ? type : token.text) += ' ';
    return text;
}

/// A constant's value must stay a constant expression.
bool runs_in_a_function(const Node& node) {
    const Node* part = &node;
    for (int up = 0; up < max_nesting && part->parent != nullptr && !part->is_statement(); ++up, part = part->parent)
        if (part->kind == Node::Kind::variable && (part->declared->is_global || part->declared->storage == "const"))
            return false;
    return part->is_statement();
}

bool is_site(const Node& node) {
    if (node.kind == Node::Kind::binary)
        return node.text == "*" && is_one_of(node.type, {"vec3", "vec4"}) &&
               (node[0].type.starts_with("mat") || node[1].type.starts_with("mat"));
    if (node.kind != Node::Kind::call || node.declared != nullptr || node.children.empty() ||
        node[0].type.starts_with('d'))
        return false;
    if (node.text != "dot")
        return std::ranges::count(undefined_when, node.text, &std::pair<std::string_view, std::string_view>::first) > 0;
    if (node.children.size() != 2 || is_one_of(node[0].type, {"float", "vec2"})) return false;
    return node[0].kind != Node::Kind::name || node[0].declared == nullptr || node[0].declared != node[1].declared;
}

void add_sites(const ShaderText& stage, std::vector<Expression>& sites) {
    for (const Node& node : stage.tree->nodes)
        if (is_site(node) && sites.size() < most_sites && runs_in_a_function(node)) sites.push_back({&stage, &node});
}

void instrument(GlslProgram& program) {
    const std::vector<Expression> sites = sites_of(program);
    const bool hands_on = program.stages.size() == 2;
    for (ShaderText& stage : program.stages) {
        if (stage.stage != Stage::fragment && !hands_on) continue;
        Edits edits(stage.tokens);
        std::set<std::string_view> used;
        for (std::size_t i = 0; i < sites.size(); ++i) {
            if (sites[i].stage != &stage) continue;
            const Node& node = *sites[i].node;
            used.insert(node.text);
            if (node.kind == Node::Kind::binary)
                edits.wrap(node, fmt::format("lab_product({},", i), ")");
            else
                edits.replace(node.at, node.at + 2, fmt::format("lab_{}({},", node.text, i));
        }
        edits.prepend(std::string(common));
        for (const auto& [name, test] : undefined_when)
            if (used.contains(name)) edits.prepend(checked_function(name, test));
        if (stage.stage == Stage::fragment) {
            edits.append(hands_on ? "in vec4 lab_seen_before;" : "vec4 lab_seen_before = vec4(0.0);");
        } else {
            rename(*stage.tree, edits,
                   [](const Declaration& each) { return each.name == "main" ? "lab_watched" : ""; });
            edits.append("out vec4 lab_seen_before; void main() { lab_watched(); lab_seen_before = lab_seen; }");
        }
        stage.apply(edits);
    }
}

} // namespace

std::vector<Expression> sites_of(const GlslProgram& program) {
    std::vector<Expression> sites;
    for (const ShaderText& stage : program.stages) // Nothing can be handed on through a geometry shader.
        if (stage.stage == Stage::fragment || program.stages.size() == 2) add_sites(stage, sites);
    return sites;
}

Rewrite instrument_sites() {
    return {"sites", "lab_site.y == 0.0 ? vec4(lab_color.rgb, 1.0) : lab_seen.w > 0.0 ? lab_seen : lab_seen_before",
            instrument};
}

LabUniforms site_uniforms(Site site, Shown shown, Intervention intervention) {
    return {
        {"lab_site", {site.index, static_cast<int>(shown), static_cast<int>(intervention.kind), intervention.value}},
        {"lab_run", {site.run, 0, 0, 0}}};
}

} // namespace shadelab
