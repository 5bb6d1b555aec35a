#include "core/glsl/variables.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/types.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Node::Kind;

/// What a stage's main() can come to see: its own variables first, then its callees', then the top level's.
std::vector<Declaration> reachable_variables(const SyntaxTree& tree) {
    std::map<const Declaration*, std::vector<Declaration>> by_function;
    std::set<std::string> built_in;
    for (const Declaration& each : tree.declarations)
        if (each.is_global || each.kind <= Declaration::Kind::parameter)
            by_function[each.is_global ? nullptr : each.owner].push_back(each);
    for (const Node& node : tree.nodes)
        if (is_one_of(node.text, {"gl_FragCoord", "gl_FragColor", "gl_FragDepth", "gl_FrontFacing", "gl_Color",
                                  "gl_SecondaryColor"}) &&
            built_in.insert(node.text).second)
            by_function[nullptr].push_back({.name = node.text,
                                            .type = node.type.empty() ? "vec4" : node.type,
                                            .name_at = node.at,
                                            .is_global = true});
    std::vector<const Declaration*> functions = tree.called_from_main();
    functions.push_back(nullptr);
    std::vector<Declaration> variables;
    for (const Declaration* function : functions)
        std::ranges::move(by_function[function], std::back_inserter(variables));
    return variables;
}

/// The variable itself, or else its members.
std::vector<Variable> readable_parts(const ShaderText& shader, const Declaration& variable) {
    const Origin origin = shader.tokens[std::min(variable.name_at, shader.tokens.size() - 1)].origin;
    std::vector<Variable> parts;
    const auto add = [&](const std::string& name, const Declaration& part) {
        const GlslType type = type_named(part.type);
        if (type.rows > 0 && type.columns == 1 && type.scalar != Scalar::sampler && part.size == nullptr &&
            variable.size == nullptr)
            parts.push_back({name, part.type, type.rows, variable.is_global ? "" : variable.owner->name,
                             shader.problem_at(origin, "").file, origin.line});
    };
    if (!variable.name.empty()) add(variable.name, variable);
    if (variable.record != nullptr)
        for (const Declaration* member : variable.record->members)
            add(variable.name + '.' + member->name, *member);
    return parts;
}

/// Finds the places at which one pick is to be copied.
class Capture {
public:
    Capture(const ShaderText& shader, const VariablePick& pick)
        : shader_(shader), pick_(pick), base_(pick.name.substr(0, pick.name.find('.'))),
          all_(reachable_variables(*shader.tree)) {
        for (const Declaration& each : all_)
            if (each.name == base_) namesakes_.push_back(&each);
    }

    [[nodiscard]] bool is_declared() const { return !namesakes_.empty(); }

    Variable place() {
        if (!pick_.file.empty()) file_ = file_index();
        if (pick_.line > 0)
            place_at_line();
        else
            place_throughout();
        const std::vector<Variable> parts = readable_parts(shader_, *variable_);
        if (const auto part = std::ranges::find(parts, pick_.name, &Variable::name); part != parts.end()) return *part;
        fail(parts.empty() ? fmt::format("'{}' is {} {}, and only a scalar or a vector can be shown", base_,
                                         variable_->size != nullptr ? "an array of" : "a", variable_->type)
                           : fmt::format("'{}' cannot be shown, but '{}' can", pick_.name, parts[0].name));
    }

    /// Puts the statement `copy` in its places. A top-level variable needs none: it is read when main() has ended.
    void add_copies(const std::string& copy, Edits& edits) const {
        for (const std::size_t brace : after_braces_)
            edits.after(brace, copy);
        for (const auto& [statement, before, after] : sites_) {
            // The body of an if or a loop needs braces to hold a second statement.
            const bool braces = statement->parent->kind != Kind::block;
            edits.wrap(*statement, (braces ? "{" : "") + (before ? copy : ""),
                       (after ? copy : "") + (braces ? "}" : ""));
        }
        if (!sites_.empty() || !after_braces_.empty()) return;
        rename(*shader_.tree, edits, [](const Declaration& each) { return each.name == "main" ? "lab_observed" : ""; });
        edits.append("void main() { lab_observed(); " + copy + '}');
    }

private:
    [[noreturn]] void fail(std::string message) const {
        throw InputError(shader_.problem_at({file_.value_or(0), pick_.line}, std::move(message)));
    }

    [[nodiscard]] int file_index() const {
        auto file = std::ranges::find(shader_.files, pick_.file, &GlslFile::id);
        if (file == shader_.files.end())
            file = std::ranges::find(shader_.files, file_name(pick_.file),
                                     [](const GlslFile& other) { return file_name(other.id); });
        if (file == shader_.files.end()) throw InputError(pick_.file, "this file is no part of the fragment shader");
        return static_cast<int>(file - shader_.files.begin());
    }

    [[nodiscard]] Origin origin_of(std::size_t token) const {
        return token < shader_.tokens.size() ? shader_.tokens[token].origin : Origin();
    }
    [[nodiscard]] bool on_line(std::size_t token) const {
        return origin_of(token).file == file_.value_or(0) && origin_of(token).line == pick_.line;
    }

    [[nodiscard]] const Declaration* meaning_at(std::size_t token) const {
        const Declaration* innermost = nullptr;
        for (const Declaration* each : namesakes_)
            if (each->is_known_at(token) && (innermost == nullptr || each->end > innermost->end)) innermost = each;
        return innermost;
    }

    /// The start of a for loop is no place for a copy, and neither is that of a switch.
    static bool takes_copies(const Node& node) {
        const Node* parent = node.parent;
        return node.is_statement() && node.kind != Kind::label &&
               (parent == nullptr ? node.kind == Kind::block
                                  : parent->text != "for" || parent->children.back() == &node);
    }

    void add_site(const Node& statement) {
        const bool before = meaning_at(statement.first) == variable_;
        const bool after =
            statement.kind != Kind::jump && meaning_at(statement.end - 1) == variable_ &&
            variable_->known_until >=
                statement.end + (statement.parent != nullptr && statement.parent->kind != Kind::block ? 0 : 1);
        if (statement.kind != Kind::block && (before || after)) sites_.emplace_back(&statement, before, after);
        if (statement.kind == Kind::block && before &&
            (statement.parent == nullptr || statement.parent->text != "switch"))
            after_braces_.push_back(statement.first);
    }

    /// Of the first function's variables with the name, it takes the one that lives longest.
    void place_throughout() {
        for (const Declaration* each : namesakes_)
            if ((!file_ || origin_of(each->name_at).file == *file_) &&
                (variable_ == nullptr ||
                 (each->owner == variable_->owner && each->known_until > variable_->known_until)))
                variable_ = each;
        if (variable_ == nullptr) {
            std::vector<std::string_view> names;
            for (const Declaration& each : all_)
                if (const int file = origin_of(each.name_at).file; file >= 0 && file == file_.value_or(file))
                    names.push_back(each.name);
            const std::string_view nearest = nearest_word(base_, names);
            fail(fmt::format("the fragment shader has no variable '{}'{}", base_,
                             nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest)));
        }
        for (const Node& node : shader_.tree->nodes)
            if (!variable_->is_global && takes_copies(node) && node.end > variable_->end &&
                node.end <= variable_->known_until)
                add_site(node);
    }

    void place_at_line() {
        // The name's last use on the line, or else the line's last token.
        std::optional<std::size_t> last;
        for (std::size_t i = 0; i < shader_.tokens.size(); ++i)
            if (on_line(i) && (!last || shader_.tokens[i] == base_ || shader_.tokens[*last] != base_)) last = i;
        if (!last) fail("no code runs on this line");
        const std::size_t anchor = *last;

        const auto declared =
            std::ranges::find_if(namesakes_, [&](const Declaration* each) { return on_line(each->name_at); });
        const bool runs = std::ranges::any_of(shader_.tree->called_from_main(), [&](const Declaration* function) {
            return function->value->holds(anchor);
        });
        if (!runs && declared == namesakes_.end()) fail("this line is in no function that main() calls");
        variable_ = declared != namesakes_.end() ? *declared : meaning_at(anchor);
        if (variable_ == nullptr) fail(fmt::format("there is no variable '{}' at this line", base_));

        if (runs) {
            const Node& holder = *std::ranges::find_if(
                shader_.tree->nodes, [&](const Node& node) { return takes_copies(node) && node.holds(anchor); });
            // A line with just a block's closing brace stands for the block's end.
            if (holder.kind == Kind::block && anchor + 1 == holder.end)
                after_braces_.push_back(anchor - 1);
            else
                add_site(holder);
        }
        if (!sites_.empty() || !after_braces_.empty() || variable_->is_global) return;
        // A parameter or a loop's counter: its value as the body starts.
        const Node* body = nullptr;
        for (const Node& node : shader_.tree->nodes)
            if (takes_copies(node) && node.end == variable_->known_until && node.first >= variable_->end) body = &node;
        if (body != nullptr && body->kind == Kind::block) after_braces_.push_back(body->first);
        if (body != nullptr && body->kind != Kind::block) sites_.emplace_back(body, true, false);
    }

    const ShaderText& shader_;
    const VariablePick& pick_;
    std::string base_; ///< The name without its member.
    std::vector<Declaration> all_;
    std::vector<const Declaration*> namesakes_;
    std::optional<int> file_;
    const Declaration* variable_ = nullptr;
    std::vector<std::tuple<const Node*, bool, bool>> sites_; ///< A statement, and whether to copy before and after it.
    std::vector<std::size_t> after_braces_;
};

} // namespace

std::vector<Variable> pickable_variables(const GlslProgram& program) {
    std::vector<Variable> variables;
    if (program.stages.empty()) return variables;
    const ShaderText& shader = program.stages.back();
    for (const Declaration& variable : reachable_variables(*shader.tree))
        if (variable.name_at < shader.tokens.size() && shader.tokens[variable.name_at].origin.file >= 0)
            std::ranges::move(readable_parts(shader, variable), std::back_inserter(variables));
    return variables;
}

Variable capture_variable(GlslProgram& program, const VariablePick& pick) {
    ShaderText& shader = program.stages.back();
    // Under Gouraud shading the model is still in the editor, but no pixel runs it.
    Capture capture(shader, pick);
    if (!capture.is_declared() && Capture(program.stages.front(), pick).is_declared())
        throw InputError(shader.problem_at(
            {},
            fmt::format(
                "'{}' is computed for each vertex in this view, and only the fragment shader's variables can be shown",
                pick.name)));

    Variable variable = capture.place();
    std::string padded = variable.name;
    for (int i = variable.components; i < 4; ++i)
        padded += ", 0.0";
    Edits edits(shader.tokens);
    edits.prepend(fmt::format("vec4 {} = vec4(0.0); bool {} = false;", captured_value, captured_flag));
    capture.add_copies(fmt::format("{} = vec4({}); {} = true;", captured_value, padded, captured_flag), edits);
    shader.apply(edits);
    return variable;
}

} // namespace shadelab
