#include "core/rewrite/highlights.hpp"
#include "core/rewrite/slice.hpp"
#include "core/rewrite/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

/// Where a dot product's operands are written. For a helper such as saturatedDot(a, b), that is in its call.
struct Site {
    const Value* first = nullptr;
    const Value* second = nullptr;

    [[nodiscard]] const Moment& moment() const { return *first->moment; }
};

bool is_parameter_used_once(const Value& value) {
    const Declaration* declared = value.node->kind == Node::Kind::name ? value.node->declared : nullptr;
    return declared != nullptr && declared->kind == Declaration::Kind::parameter && declared->uses == 1;
}

Site site_of(const Value& dot) {
    Site site{&dot[0], &dot[1]};
    while (is_parameter_used_once(*site.first) && is_parameter_used_once(*site.second))
        site = {&(*site.first)[0], &(*site.second)[0]};
    return site;
}

/// Whether all that reads the dot product keeps it from going below 0.
bool is_clamped(const Flow& flow, const Value& dot) {
    return std::ranges::none_of(flow.values, [&](const Value& user) {
        if (user.kind == Kind::copy || is_one_of(user.text, {"max", "clamp"})) return false;
        return std::ranges::any_of(user.operands, [&](const Value* each) { return &without_copies(*each) == &dot; });
    });
}

/// Normalized, or the mirror image of what is in a normal that is.
bool is_unit_by_design(const Value& vector) {
    const Value& source = without_copies(vector);
    if (source.is("-", 1)) return is_unit_by_design(source[0]);
    if (is_unit(source)) return true;
    const std::optional<Mirror> mirror = as_mirror(source);
    return mirror && is_unit(*mirror->incident.value) && is_unit(*mirror->normal.value);
}

std::string negated(const std::string& vector) {
    const bool is_negation = vector.starts_with('-') && as_operand(vector.substr(1)) == vector.substr(1);
    return is_negation ? vector.substr(1) : '-' + as_operand(vector);
}

std::string added(const std::string& a, const std::string& b) {
    return b.starts_with('-') ? a + " - " + as_operand(negated(b)) : a + " + " + b;
}

class Changer {
public:
    Changer(const GlslProgram& program, const Flow& flow) : program_(program), flow_(flow), names_(program) {
        for (const ShaderText& stage : program.stages)
            edits_.emplace_back(stage.tokens);
    }

    void change(const HighlightCosine& highlight, Highlight wanted) {
        const Site site = site_of(*highlight.dot);
        const std::size_t stage = index_of(site.moment().stage);
        const auto fail = [&](const char* reason) { refuse(program_.stages[stage], site.first->node, reason); };
        if (highlight.to_light.empty()) fail("the shader has the half vector, but not the way to the light");
        const std::string normal = unit({highlight.normal}, site);
        const std::string light = unit(highlight.to_light, site);
        // The half vector mirrors the light into the eye.
        const std::string halfway = highlight.to_eye.empty() ? unit({highlight.halfway}, site) : "";
        const std::string eye =
            halfway.empty() ? unit(highlight.to_eye, site) : fmt::format("reflect({}, {})", negated(light), halfway);
        if (normal.empty() || light.empty() || eye.empty())
            fail("the normal and the ways to the light and the eye are not all known here");

        std::pair<std::string, std::string> operands{normal, "normalize(" + added(light, eye) + ')'};
        if (wanted == Highlight::phong) operands = {fmt::format("reflect({}, {})", negated(light), normal), eye};
        // A vector that the shader leaves long or short makes its highlight brighter or dimmer, and that stays so.
        for (const Value* old : {site.first, site.second})
            if (!is_unit_by_design(*old))
                operands.second = fmt::format("length({}) * {}", written(*old, stage), as_operand(operands.second));
        if (site.first->type == "vec4")
            operands = {"vec4(" + operands.first + ", 0.0)", "vec4(" + operands.second + ", 0.0)"};
        const auto [done, is_new] = done_.emplace(site.first->node, operands);
        if (done->second != operands) fail("this line serves several highlights, which would each need another change");
        changed_.insert(site.first);
        if (!is_new) return;
        edits_[stage].replace(site.first->node->first, site.first->node->end, operands.first);
        edits_[stage].replace(site.second->node->first, site.second->node->end, operands.second);
        // R.V is negative on much of the lit side, where N.H never is.
        if (wanted == Highlight::phong && site.first == &(*highlight.dot)[0] && !is_clamped(flow_, *highlight.dot))
            edits_[stage].wrap(*highlight.dot->node, "max(", ", 1e-4)");
    }

    std::vector<Edits> finish() {
        walk(flow_.results(), [&](const Value& value) {
            const Value* operand = value.is("dot", 2) && value.node != nullptr ? site_of(value).first : nullptr;
            if (operand != nullptr && done_.contains(operand->node) && !changed_.contains(operand))
                refuse(program_.stages[index_of(value.moment->stage)], operand->node,
                       "this line works out other things than the highlight too");
            return true;
        });
        return std::move(edits_);
    }

private:
    [[nodiscard]] std::size_t index_of(Stage stage) const {
        return std::ranges::find(program_.stages, stage, &ShaderText::stage) - program_.stages.begin();
    }

    [[nodiscard]] std::string written(const Value& vector, std::size_t stage) const {
        const std::string text = Edits(program_.stages[stage].tokens).text(vector.node->first, vector.node->end);
        return vector.type == "vec4" ? as_operand(text) + ".xyz" : text;
    }

    /// A vector that only the vertex shader has gets a varying.
    std::string passed_on(const Value& vector, const Site& site) {
        if (program_.stages.size() != 2 || vector.moment->stage != Stage::vertex ||
            site.moment().stage != Stage::fragment)
            return {};
        if (const auto known = varyings_.find(vector.id); known != varyings_.end()) return known->second;
        // At the end of main(), a vector of one pass or one call of several would stand for them all.
        const std::string source = spell(vector, *flow_.stages[0].end);
        if (source.empty() || vector.node == nullptr || flow_.at(*vector.node).size() != 1) return {};
        const std::string name = names_.take_varying(name_of(vector, "direction"));
        declare(program_.stages[0], fmt::format("out {} {};", vector.type, name), edits_[0]);
        declare(program_.stages[1], fmt::format("in {} {};", vector.type, name), edits_[1]);
        before_each_vertex(program_.stages[0], fmt::format("{} = {};", name, source), edits_[0]);
        return varyings_[vector.id] = name;
    }

    /// The sum as a vec3 of length 1. Empty if it cannot be had.
    std::string unit(const std::vector<Direction>& sum, const Site& site) {
        std::string text;
        for (Direction term : sum) {
            while (term.value->is("-", 1))
                term = {term.value->operands[0], !term.is_negated};
            std::string vector = spell(*term.value, site.moment());
            if (vector.empty()) vector = passed_on(*term.value, site);
            if (vector.empty()) return {};
            if (term.value->type == "vec4") vector = as_operand(vector) + ".xyz";
            if (term.is_negated) vector = negated(vector);
            text = text.empty() ? vector : added(text, vector);
        }
        if (text.empty()) return {};
        const Value& only = *sum[0].value;
        const bool is_done = sum.size() == 1 && is_unit(only) && only.type == "vec3" &&
                             (only.moment->stage == site.moment().stage || text.starts_with("normalize("));
        return is_done ? text : "normalize(" + text + ')';
    }

    const GlslProgram& program_;
    const Flow& flow_;
    FreshNames names_;
    std::vector<Edits> edits_; ///< By stage.
    std::map<const Node*, std::pair<std::string, std::string>> done_;
    std::unordered_set<const Value*> changed_;
    std::map<int, std::string> varyings_; ///< By the id of what they carry.
};

} // namespace

std::vector<Edits> change_highlights(const GlslProgram& program, const Flow& flow,
                                     std::span<const HighlightCosine> highlights, Highlight wanted) {
    if (std::ranges::count(highlights, wanted, &HighlightCosine::kind) == std::ssize(highlights)) return {};
    Changer changer(program, flow);
    for (const HighlightCosine& highlight : highlights)
        if (highlight.kind != wanted) changer.change(highlight, wanted);
    return changer.finish();
}

} // namespace shadelab
