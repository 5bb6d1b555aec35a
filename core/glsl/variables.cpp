#include "core/glsl/variables.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/scopes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {
namespace {

/// 0 unless the type is a scalar or a vector.
int components_of(std::string_view type) {
    if (is_one_of(type, {"float", "int", "uint", "bool", "double"})) return 1;
    const bool is_vector = is_one_of(type.substr(0, type.size() - 1), {"vec", "ivec", "uvec", "bvec", "dvec"});
    return is_vector && type.back() >= '2' && type.back() <= '4' ? type.back() - '0' : 0;
}

/// The variable itself, or else its members.
std::vector<Variable> readable_parts(const ShaderText& shader, const Scopes& scopes, const ScopedVariable& variable) {
    const Origin origin = shader.tokens[variable.name_at].origin;
    std::vector<Variable> parts;
    if (variable.is_array) return parts;
    const auto add = [&](const std::string& name, const std::string& type) {
        if (const int components = components_of(type); components > 0)
            parts.push_back(
                {name, type, components, variable.function, shader.problem_at(origin, "").file, origin.line});
    };
    add(variable.name, variable.type);
    for (const Declaration& member : scopes.members)
        if (member.parent == variable.type && !member.is_array) add(variable.name + '.' + member.name, member.type);
    return parts;
}

std::string without_member(const std::string& name) {
    return name.substr(0, name.find('.'));
}

bool declares(const ShaderText& shader, const std::string& name) {
    const Scopes scopes = scopes_of(shader.tokens);
    return std::ranges::count(scopes.variables, without_member(name), &ScopedVariable::name) > 0;
}

/// Finds the places at which one pick is to be copied.
class Capture {
public:
    Capture(const ShaderText& shader, const VariablePick& pick)
        : shader_(shader), pick_(pick), base_(without_member(pick.name)), scopes_(scopes_of(shader.tokens)) {
        if (!pick.file.empty()) file_ = file_index();
        if (pick.line > 0)
            place_at_line();
        else
            place_throughout(first_declared());
    }

    [[nodiscard]] Variable variable() const {
        const std::vector<Variable> parts = readable_parts(shader_, scopes_, *variable_);
        if (const auto part = std::ranges::find(parts, pick_.name, &Variable::name); part != parts.end()) return *part;
        fail(parts.empty() ? fmt::format("'{}' is {} {}, and only a scalar or a vector can be shown", base_,
                                         variable_->is_array ? "an array of" : "a", variable_->type)
                           : fmt::format("'{}' cannot be shown, but '{}' can", pick_.name, parts[0].name));
    }

    /// The stage's tokens with the statement `copy` in its places.
    [[nodiscard]] Tokens with_copies(const std::string& copy) const {
        std::multimap<std::size_t, std::string> additions; // Those at one place keep their order.
        for (const Site& site : sites_) {
            if (site.statement.kind == Statement::Kind::block) {
                additions.emplace(site.statement.first + 1, copy);
                continue;
            }
            // The body of an if or a loop needs braces to hold a second statement.
            const bool braces = site.statement.governed;
            additions.emplace(site.statement.first, (braces ? "{" : "") + (site.before ? copy : ""));
            additions.emplace(site.statement.end, (site.after ? copy : "") + (braces ? "}" : ""));
        }
        Tokens tokens;
        auto addition = additions.begin();
        for (std::size_t i = 0; i < shader_.tokens.size(); ++i) {
            for (; addition != additions.end() && addition->first == i; ++addition)
                append(tokens, addition->second);
            tokens.push_back(shader_.tokens[i]);
        }
        if (sites_.empty()) {
            rename(tokens, "main", "lab_observed");
            append(tokens, "void main() { lab_observed(); " + copy + '}');
        }
        return tokens;
    }

private:
    /// For a block, the place is just inside its opening brace.
    struct Site {
        Statement statement;
        bool before = false, after = false;
    };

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

    [[nodiscard]] bool on_line(std::size_t token) const {
        const Origin origin = shader_.tokens[token].origin;
        return origin.file == file_.value_or(0) && origin.line == pick_.line;
    }

    [[nodiscard]] bool knows_variable(std::size_t token) const { return scopes_.resolve(base_, token) == variable_; }

    [[nodiscard]] const ScopedVariable& first_declared() const {
        std::vector<std::string_view> names;
        for (const ScopedVariable& variable : scopes_.variables) {
            const int file = shader_.tokens[variable.name_at].origin.file;
            if (file_ && file != *file_) continue;
            if (variable.name == base_) return *outermost_like(variable);
            if (file >= 0) names.push_back(variable.name);
        }
        const std::string_view nearest = nearest_word(base_, names);
        fail(fmt::format("the fragment shader has no variable '{}'{}", base_,
                         nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest)));
    }

    /// Of a function's variables with one name, the one that lives longest.
    [[nodiscard]] const ScopedVariable* outermost_like(const ScopedVariable& first) const {
        const ScopedVariable* outermost = &first;
        for (const ScopedVariable& other : scopes_.variables)
            if (other.name == first.name && other.function == first.function && other.end > outermost->end)
                outermost = &other;
        return outermost;
    }

    void add_site(const Statement& statement) {
        // Nothing may stand before a switch's first label.
        if (statement.kind == Statement::Kind::block &&
            is_one_of(text_at(shader_.tokens, statement.first + 1), {"case", "default"}))
            return;
        const bool before = knows_variable(statement.first);
        const bool after = statement.kind != Statement::Kind::jump && knows_variable(statement.end - 1) &&
                           variable_->end > statement.end - (statement.governed ? 1 : 0);
        if (before || (after && statement.kind != Statement::Kind::block)) sites_.push_back({statement, before, after});
    }

    /// A top-level variable needs no site: it is read when main() has ended.
    void place_throughout(const ScopedVariable& variable) {
        variable_ = &variable;
        if (variable.function.empty()) return;
        for (const Statement& statement : scopes_.statements)
            if (statement.end > variable.from && statement.end <= variable.end) add_site(statement);
    }

    void place_at_line() {
        // The name's last use on the line, or else the line's last token.
        std::optional<std::size_t> anchor;
        for (std::size_t i = 0; i < shader_.tokens.size(); ++i)
            if (on_line(i) && (!anchor || shader_.tokens[i] == base_ || shader_.tokens[*anchor] != base_)) anchor = i;
        if (!anchor) fail("no code runs on this line");

        const auto declared = std::ranges::find_if(scopes_.variables, [&](const ScopedVariable& other) {
            return other.name == base_ && on_line(other.name_at);
        });
        const auto holder =
            std::ranges::find_if(scopes_.statements, [&](const Statement& other) { return other.holds(*anchor); });
        variable_ = declared != scopes_.variables.end() ? &*declared : scopes_.resolve(base_, *anchor);
        const bool is_declared_here = declared != scopes_.variables.end();
        if (holder == scopes_.statements.end() && !is_declared_here)
            fail("this line is in no function that main() calls");
        if (variable_ == nullptr) fail(fmt::format("there is no variable '{}' at this line", base_));

        if (holder != scopes_.statements.end()) add_site(closed_by(*holder, *anchor));
        if (!sites_.empty() || variable_->function.empty()) return;
        // A parameter or a loop's counter: its value as the body starts.
        for (const Statement& body : scopes_.statements)
            if (body.end == variable_->end && body.first >= variable_->from) sites_ = {{body, true, false}};
    }

    /// A line with just a block's closing brace stands for the block's end.
    [[nodiscard]] Statement closed_by(const Statement& holder, std::size_t anchor) const {
        if (holder.kind != Statement::Kind::block || anchor + 1 != holder.end) return holder;
        return {Statement::Kind::jump, anchor, anchor};
    }

    const ShaderText& shader_;
    const VariablePick& pick_;
    std::string base_; ///< The name without its member.
    Scopes scopes_;
    std::optional<int> file_;
    const ScopedVariable* variable_ = nullptr;
    std::vector<Site> sites_;
};

} // namespace

std::vector<Variable> pickable_variables(const GlslProgram& program) {
    std::vector<Variable> variables;
    if (program.stages.empty()) return variables;
    const ShaderText& shader = program.stages.back();
    const Scopes scopes = scopes_of(shader.tokens);
    for (const ScopedVariable& variable : scopes.variables)
        if (shader.tokens[variable.name_at].origin.file >= 0)
            std::ranges::move(readable_parts(shader, scopes, variable), std::back_inserter(variables));
    return variables;
}

Variable capture_variable(GlslProgram& program, const VariablePick& pick) {
    ShaderText& shader = program.stages.back();
    // Under Gouraud shading the model is still in the editor, but no pixel runs it.
    if (!declares(shader, pick.name) && declares(program.stages.front(), pick.name))
        throw InputError(shader.problem_at(
            {},
            fmt::format(
                "'{}' is computed for each vertex in this view, and only the fragment shader's variables can be shown",
                pick.name)));

    const Capture capture(shader, pick);
    Variable variable = capture.variable();
    std::string padded = variable.name;
    for (int i = variable.components; i < 4; ++i)
        padded += ", 0.0";
    shader.tokens =
        capture.with_copies(fmt::format("{} = vec4({}); {} = true;", captured_value, padded, captured_flag));
    prepend(shader.tokens, fmt::format("vec4 {} = vec4(0.0); bool {} = false;", captured_value, captured_flag));
    return variable;
}

} // namespace shadelab
