#include "core/binding/usage.hpp"

#include "core/binding/symbolic.hpp"
#include "core/glsl/declarations.hpp"

#include <algorithm>
#include <charconv>
#include <deque>
#include <utility>

namespace shadelab {
namespace {

/// Calls are followed as if inlined, which can multiply. Past these limits, what has been seen must do.
constexpr int most_operands = 20'000;
constexpr int deepest = 100;

using Varyings = std::map<std::string, Symbolic>;

int precedence(std::string_view symbol) {
    if (is_one_of(symbol, {"*", "/", "%"})) return 3;
    if (is_one_of(symbol, {"+", "-"})) return 2;
    return is_one_of(symbol, {"<", ">", "<=", ">=", "==", "!=", "&&", "||", "^^", "&", "|", "^", "<<", ">>"}) ? 1 : 0;
}

bool is_swizzle(std::string_view name) {
    return name.size() <= 4 && name.find_first_not_of("xyzwrgbastpq") == std::string_view::npos;
}

/// Of the values that two branches give, the later counts unless only the earlier says anything.
void assign(Symbolic& target, Symbolic value) {
    if (value.operands.empty()) value.operands = std::move(target.operands);
    target = std::move(value);
}

/// Runs one stage on symbolic values, straight from its tokens.
class Tracer {
public:
    Tracer(const ShaderText& stage, Algebra& algebra)
        : stage_(stage.stage), tokens_(stage.tokens), outline_(outline(stage.tokens)), algebra_(algebra) {}

    /// Returns the stage's outputs.
    Varyings run(Varyings inputs) {
        for (const Declaration& variable : outline_.variables)
            if (variable.parent.empty() || is_in_nameless_block(outline_, variable)) declare_global(variable, inputs);
        globals_ = frame_ = variables_.size();
        call("main", {}, {});

        Varyings outputs;
        for (const Declaration& variable : outline_.variables)
            if (const Symbolic* value = variable.storage == "out" ? find(variable.name) : nullptr)
                outputs[link_name(variable)] = *value;
        return outputs;
    }

private:
    /// Blocks are matched between stages by the block's name, not the instance's.
    [[nodiscard]] std::string link_name(const Declaration& variable) const {
        return has_members(outline_, variable.type) ? variable.type : variable.name;
    }

    void declare_global(const Declaration& variable, Varyings& inputs) {
        Symbolic value;
        if (variable.storage == "uniform" || (variable.storage == "in" && stage_ == Stage::vertex)) {
            value = algebra_.input(variable.name + (variable.is_array ? "[]" : ""), variable.type);
        } else if (variable.storage == "in") {
            value = inputs[link_name(variable)];
        } else if (variable.has_initializer && !variable.is_array) {
            at_ = variable.name_at + 2;
            value = expression();
        }
        variables_.emplace_back(variable.name, std::move(value));
    }

    Symbolic* find(std::string_view name) {
        for (std::size_t i = variables_.size(); i-- > 0;)
            if ((i >= frame_ || i < globals_) && variables_[i].first == name) return &variables_[i].second;
        return nullptr;
    }

    [[nodiscard]] std::string_view next(std::size_t ahead = 0) const { return text_at(tokens_, at_ + ahead); }
    [[nodiscard]] bool is_name(std::size_t at) const {
        return at < tokens_.size() && tokens_[at].kind == TokenKind::name;
    }

    bool take(std::string_view text) {
        if (next() != text) return false;
        ++at_;
        return true;
    }

    void skip_indices() {
        while (next() == "[")
            at_ = closing_bracket(tokens_, at_) + 1;
    }

    /// Control flow is passed over, so a body is a flat run of declarations and expressions.
    Symbolic run_body(const Function& function) {
        Symbolic result;
        bool has_result = false;
        for (at_ = function.body; at_ < function.end && operands_ < most_operands;) {
            if (take("return")) {
                Symbolic value = expression();
                if (!has_result || result.operands.empty()) result = std::move(value);
                has_result = true;
            } else if (is_one_of(next(), {"if", "for", "while", "switch"})) {
                at_ += 2;
            } else if (is_one_of(next(), {"{", "}", ")", ";", ",", ":", "else", "do", "case", "const", "highp",
                                          "mediump", "lowp"})) {
                ++at_;
            } else if (is_name(at_) && is_name(at_ + 1)) {
                declare_locals();
            } else {
                expression();
            }
        }
        return result;
    }

    void declare_locals() {
        ++at_;
        do {
            const std::string_view name = next();
            ++at_;
            skip_indices();
            Symbolic value = take("=") ? expression() : Symbolic();
            variables_.emplace_back(name, std::move(value));
        } while (take(","));
    }

    /// The variable or member that the tokens from `first` name, if they name the whole of it.
    Symbolic* place_at(std::size_t first) {
        Symbolic* place = find(text_at(tokens_, first));
        for (std::size_t i = first + 1; place != nullptr;) {
            if (text_at(tokens_, i) == "[") {
                i = closing_bracket(tokens_, i) + 1;
                continue;
            }
            if (text_at(tokens_, i) != ".") break;
            const std::string name(text_at(tokens_, i + 1));
            if (is_member_name(name))
                place = &place->member(name);
            else if (name.size() < 3)
                return nullptr;
            i += 2;
        }
        return place;
    }

    [[nodiscard]] bool is_member_name(const std::string& name) const {
        return !is_swizzle(name) || std::ranges::any_of(outline_.variables, [&](const Declaration& variable) {
            return variable.name == name && !variable.parent.empty();
        });
    }

    Symbolic expression() {
        if (depth_ >= deepest) operands_ = most_operands;
        ++depth_;
        const std::size_t first = at_;
        Symbolic value = operation(1);
        if (take("?")) {
            value = expression();
            take(":");
            assign(value, expression());
        } else if (const std::string_view symbol = next(); is_one_of(symbol, {"=", "+=", "-=", "*=", "/="})) {
            ++at_;
            const Symbolic right = expression();
            value = symbol == "=" ? right : algebra_.binary(symbol.substr(0, 1), value, right);
            if (text_at(tokens_, first) == "gl_Position") algebra_.set_clip_position(value);
            if (Symbolic* place = place_at(first))
                assign(*place, value);
            else if (Symbolic* whole = find(text_at(tokens_, first)))
                whole->depends_on |= value.depends_on;
        }
        --depth_;
        return value;
    }

    Symbolic operation(int lowest) {
        Symbolic left = operand();
        while (precedence(next()) >= lowest) {
            const std::string_view symbol = tokens_[at_++].text;
            left = algebra_.binary(symbol, left, operation(precedence(symbol) + 1));
        }
        return left;
    }

    Symbolic operand() {
        if (++operands_ > most_operands || at_ >= tokens_.size()) {
            at_ = tokens_.size();
            return {};
        }
        bool negated = false;
        for (; is_one_of(next(), {"-", "+", "!", "~", "++", "--"}); ++at_)
            negated = negated != (next() == "-");
        Symbolic value = primary();
        while (is_one_of(next(), {"[", "."}) && at_ + 1 < tokens_.size()) {
            if (take(".")) {
                value = select(std::move(value), tokens_[at_++].text);
                continue;
            }
            if (!value.input.empty() && !value.input.ends_with("[]"))
                value.operands.clear(); // One component of a vector.
            skip_indices();
        }
        if (!take("++")) take("--");
        return negated ? algebra_.negate(std::move(value)) : value;
    }

    Symbolic primary() {
        if (at_ >= tokens_.size() || next() == ";") return {};
        const Token& token = tokens_[at_++];
        if (token == "(") {
            Symbolic value = expression();
            take(")");
            return value;
        }
        if (float number = 0; token.kind == TokenKind::number) {
            std::from_chars(token.text.data(), token.text.data() + token.text.size(), number);
            return {.number = number};
        }
        if (token.kind == TokenKind::name && take("(")) return call_with_arguments(token.text);
        if (const Symbolic* variable = find(token.text)) return *variable;
        if (is_one_of(token.text, {"gl_Vertex", "gl_Normal"})) return algebra_.input(token.text, "vec4");
        if (token.text.starts_with("gl_") && token.text.ends_with("Matrix")) return algebra_.input(token.text, "mat4");
        return {};
    }

    Symbolic select(Symbolic value, const std::string& name) {
        if (!value.input.empty())
            for (const Declaration& member : outline_.variables)
                if (member.parent == value.type && member.name == name)
                    return algebra_.input(value.input + '.' + name + (member.is_array ? "[]" : ""), member.type);
        if (!value.members.empty()) return value.member(name);
        if (name.size() < 3) value.operands.clear();
        return value;
    }

    Symbolic call_with_arguments(const std::string& name) {
        std::vector<Symbolic> arguments;
        std::vector<std::size_t> starts;
        if (next() != ")") do {
                starts.push_back(at_);
                arguments.push_back(expression());
            } while (take(","));
        take(")");
        if (name == "ftransform")
            return algebra_.binary("*", algebra_.input("gl_ModelViewProjectionMatrix", "mat4"),
                                   algebra_.input("gl_Vertex", "vec4"));
        return has_members(outline_, name) ? construct(name, arguments) : call(name, arguments, starts);
    }

    [[nodiscard]] Symbolic construct(const std::string& type, std::span<const Symbolic> arguments) const {
        Symbolic value;
        for (const Declaration& member : outline_.variables)
            if (const std::size_t index = value.members.size(); member.parent == type && index < arguments.size())
                value.member(member.name) = arguments[index];
        return value;
    }

    /// `starts` are where the arguments stand, for those that the function writes to.
    Symbolic call(const std::string& name, std::span<const Symbolic> arguments, std::span<const std::size_t> starts) {
        const auto function = std::ranges::find_if(outline_.functions, [&](const Function& candidate) {
            return candidate.name == name && candidate.parameters.size() == arguments.size();
        });
        // Older GLSL lacks these two, so shaders bring their own.
        if (function == outline_.functions.end() || name == "inverse" || name == "transpose")
            return algebra_.call(name, arguments);

        const std::size_t resume = at_;
        const std::size_t outer_frame = std::exchange(frame_, variables_.size());
        for (std::size_t i = 0; i < arguments.size(); ++i)
            variables_.emplace_back(function->parameters[i].name, arguments[i]);
        Symbolic result = run_body(*function);
        const std::size_t frame = std::exchange(frame_, outer_frame);
        std::vector<Symbolic> parameters;
        for (std::size_t i = 0; i < arguments.size(); ++i)
            parameters.push_back(std::move(variables_[frame + i].second));
        variables_.resize(frame);
        for (std::size_t i = 0; i < arguments.size(); ++i)
            if (Symbolic* place = function->parameters[i].is_output ? place_at(starts[i]) : nullptr)
                *place = std::move(parameters[i]);
        at_ = resume;
        return result;
    }

    Stage stage_;
    const Tokens& tokens_;
    Outline outline_;
    Algebra& algebra_;
    std::deque<std::pair<std::string_view, Symbolic>> variables_;
    std::size_t globals_ = 0, frame_ = 0; ///< The globals end, and the running function's variables start, here.
    std::size_t at_ = 0;
    int operands_ = 0, depth_ = 0;
};

} // namespace

Usage trace_usage(std::span<const ShaderText> stages) {
    Usage usage;
    Algebra algebra(usage);
    Varyings varyings;
    for (const ShaderText& stage : stages)
        varyings = Tracer(stage, algebra).run(std::move(varyings));
    return usage;
}

} // namespace shadelab
