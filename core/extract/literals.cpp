#include "core/extract/literals.hpp"

#include "core/base/strings.hpp"
#include "core/extract/gaps.hpp"
#include "core/extract/string_values.hpp"
#include "core/extract/stringify.hpp"

#include <algorithm>

namespace shadelab::extract {
namespace {

using Kind = HostToken::Kind;

std::size_t count_mains(std::string_view text) {
    return contains(text, "main") ? read_clues(text).mains.size() : 0;
}

/// "N" of "this.N", "str(N)" or "N.toString()".
std::string_view variable_in(std::string_view expression) {
    expression = trim(expression);
    for (const std::string_view call : {"std::to_string(", "to_string(", "str(", "String(", "("})
        if (expression.starts_with(call) && expression.ends_with(')'))
            expression = expression.substr(call.size(), expression.size() - call.size() - 1);
    for (const std::string_view owner : {"this.", "self."})
        if (expression.starts_with(owner)) expression.remove_prefix(owner.size());
    if (expression.ends_with(".toString()")) expression.remove_suffix(11);
    return expression;
}

class LiteralReader {
public:
    LiteralReader(std::string_view source, Language language, std::size_t& budget)
        : code_(source, language), macros_(code_), budget_(budget) {}

    std::vector<Piece> run() && {
        for (std::size_t at = 0; at < code_.size();) {
            const std::size_t start = at;
            if (code_[at].kind == Kind::word && code_[at + 1] == "+=") {
                extend(at);
            } else if (code_[at].kind == Kind::word && code_[at + 1] == "=") {
                assign(at++);
            } else if (std::optional<Value> list = read_list(at)) {
                keep(std::move(*list), start);
            } else if (starts_sum(at)) {
                keep(read_sum(at), start);
            } else {
                ++at;
            }
        }
        std::vector<Piece> pieces;
        for (Found& found : found_)
            if (!found.is_part) pieces.push_back(std::move(found.piece));
        return pieces;
    }

private:
    struct Value {
        Piece piece;
        std::vector<std::size_t> parts; ///< The strings that were pasted into it.
        bool adds_code = false;         ///< Something besides a shader among them looks like GLSL.
    };

    struct Found {
        Piece piece;
        std::string_view indent;
        bool has_main = false;
        bool is_part = false;
    };

    [[nodiscard]] bool string_at(std::size_t at) const { return strings_.contains(code_[at].text); }

    [[nodiscard]] bool starts_string(std::size_t at) const {
        if (code_.reads(at + 1, {".", "join"})) return false; // Python's separator.
        return code_[at].kind == Kind::string || (string_at(at) && code_[at - 1] != "define") || macros_.is_call(at);
    }

    /// A variable alone is only another name for its string.
    [[nodiscard]] bool starts_sum(std::size_t at) const {
        if (starts_string(at)) return !string_at(at) || next_operand(at + 1);
        if (code_[at].kind != Kind::word) return false;
        const bool is_macro =
            code_.language() == Language::c && code_[at - 1] == "=" && code_[at + 1].kind == Kind::string;
        const std::size_t end = code_[at + 1] == "(" ? code_.closer(at + 1) + 1 : at + 1;
        return is_macro ||
               (code_[end] == "+" && code_[end + 1].kind == Kind::string && !is_among(code_[at].text, "return"));
    }

    /// Where the next operand starts, if the sum goes on at this token.
    [[nodiscard]] std::optional<std::size_t> next_operand(std::size_t at) const {
        if (code_[at] == "+" || code_[at] == "<<") return at + 1;
        if (code_.reads(at, {")", ".", "append", "("})) return at + 4;
        if (code_.language() == Language::c) {
            if (code_[at] == "@" && code_[at + 1].kind == Kind::string) return at + 1;
            const bool is_macro = code_[at].kind == Kind::word && code_[at + 1].kind == Kind::string;
            if (starts_string(at) || (is_macro && code_[at] != "return")) return at;
        }
        const bool same_statement = !code_[at].starts_line || code_.depth(at) > 0;
        if (code_.language() == Language::python && code_[at].kind == Kind::string && same_statement) return at;
        return std::nullopt;
    }

    void paste(Value& value, std::string_view expression) {
        TracedText& traced = value.piece.traced;
        const std::string_view name = variable_in(expression);
        if (const auto number = numbers_.find(name); number != numbers_.end())
            return traced.write(number->second, expression.data());
        const auto string = strings_.find(name);
        if (string == strings_.end() || found_[string->second].piece.traced.text.size() > budget_)
            return add_gap(traced, expression);
        const Found& part = found_[string->second];
        budget_ -= part.piece.traced.text.size();
        if (part.has_main || contains(part.piece.traced.text, "\n"))
            traced.append(part.piece.traced);
        else
            traced.write(part.piece.traced.text, expression.data());
        value.parts.push_back(string->second);
        value.adds_code = value.adds_code || (!part.has_main && looks_like_code(part.piece.traced.text));
    }

    static bool looks_like_code(std::string_view text) { return contains(text, ";") || trim(text).starts_with('#'); }

    void read_operand(Value& value, std::size_t& at) {
        const std::size_t first = at;
        if (HostToken literal = code_[at]; literal.kind == Kind::string) {
            if (code_.language() == Language::python && code_.reads(at + 1, {".", "format"}))
                literal.fields = HostToken::Fields::braces;
            ++at;
            add_string_value(value.piece.traced, literal,
                             [&](TracedText&, std::string_view field) { paste(value, field); });
            value.adds_code = value.adds_code || looks_like_code(literal.body);
        } else if (macros_.is_call(at) && budget_ > 0) {
            const std::size_t before = value.piece.traced.text.size();
            macros_.expand(value.piece.traced, at);
            budget_ -= std::min(budget_, value.piece.traced.text.size() - before);
            at = code_.closer(at + 1) + 1;
        } else {
            const bool is_alone =
                code_[at].kind == Kind::word && (starts_string(at + 1) || (string_at(at) && code_[at + 1] != "."));
            at = is_alone ? at + 1 : code_.end_of_operand(at);
            if (at > first) paste(value, code_.source(first, at - 1));
        }
    }

    /// Operands that are added to each other, or just stand side by side.
    Value read_sum(std::size_t& at) {
        const std::size_t first = at;
        Value value;
        read_operand(value, at);
        while (const std::optional<std::size_t> next = next_operand(at))
            read_operand(value, at = *next);

        std::string_view body = code_[first].body;
        if (code_[first].has_escapes && body.starts_with("\\\n")) body.remove_prefix(2);
        const bool is_plain = at == first + 1 && code_[first].kind == Kind::string && value.piece.traced.text == body;
        if (is_plain && contains(body, "main")) value.piece = verbatim_piece(body);
        return value;
    }

    /// The token of the string that joins the list which opens at `open`, in JavaScript, Python or Java.
    [[nodiscard]] std::optional<std::size_t> separator_of(std::size_t open) const {
        if (code_[open] == "[" && code_.reads(code_.closer(open) + 1, {".", "join", "("}))
            return code_.closer(open) + 4;
        if (code_.reads(open - 3, {".", "join", "("}) && code_[open - 4].kind == Kind::string) return open - 4;
        if (code_.reads(open - 3, {"String", ".", "join"})) return open + 1;
        return std::nullopt;
    }

    /// A list that is joined, or whose items are the lines of one shader, as glShaderSource takes them.
    std::optional<Value> read_list(std::size_t& open) {
        const std::size_t end = code_.closer(open);
        if (end == open) return std::nullopt;
        const std::optional<std::size_t> joined_by = separator_of(open);
        if (joined_by ? code_[*joined_by].kind != Kind::string : code_[open] == "(") return std::nullopt;
        const std::string_view separator = !joined_by ? ""
                                           : contains(code_[*joined_by].body, "\\n")
                                               ? "\n"
                                               : code_[*joined_by].body.substr(0, 8);

        Value list;
        TracedText& traced = list.piece.traced;
        std::size_t items = 0;
        for (std::size_t at = joined_by == open + 1 ? open + 3 : open + 1; at < end; ++at, ++items) {
            const bool after_a_line = traced.text.empty() || contains("\n;{}", {&traced.text.back(), 1});
            if (!joined_by && !(starts_string(at) && after_a_line)) return std::nullopt;
            const Value item = read_sum(at);
            if (at != end && code_[at] != ",") return std::nullopt;
            traced.append(item.piece.traced);
            traced.write(separator, code_[at - 1].text.data() + code_[at - 1].text.size() - 1);
            list.parts.insert(list.parts.end(), item.parts.begin(), item.parts.end());
            list.adds_code = list.adds_code || item.adds_code;
        }
        if (items < 2 || count_mains(traced.text) > 1) return std::nullopt;
        open = end + 1;
        return list;
    }

    void keep(Value value, std::size_t start) {
        const bool is_separated = code_.reads(start - 3, {".", "join", "("});
        const HostCode::Target target = code_.target(is_separated ? start - 4 : start);
        value.piece.name = target.name;
        value.piece.start = code_[start].text.data();
        const std::size_t mains = count_mains(value.piece.traced.text);
        for (const std::size_t index : value.parts) {
            if (!found_[index].has_main) continue;
            // A shader in a message, as in log("failed: " + source), is not another shader.
            if (!value.adds_code || mains > 1) return;
            if (value.piece.name.empty()) value.piece.name = found_[index].piece.name;
        }
        for (const std::size_t index : value.parts)
            found_[index].is_part = true;
        if (!target.gets_value && mains == 0 && !contains(value.piece.traced.text, ";")) return;
        if (target.gets_value) strings_[target.name] = found_.size();
        found_.push_back({std::move(value.piece), code_.indent(start), mains > 0});
    }

    /// `name = ...`. A number is remembered only if it is meant not to change.
    void assign(std::size_t at) {
        const std::string_view name = code_[at].text;
        if (code_[at + 2] != name) strings_.erase(name);
        numbers_.erase(name);
        const auto is_constant = [&](std::size_t back) {
            return is_among(code_[at - back].text, "const constexpr final");
        };
        const bool in_capitals = std::ranges::none_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
        const bool is_alone = code_[at + 3] == ";" || code_[at + 3] == "," || code_[at + 3].starts_line;
        if (code_[at + 2].kind == Kind::number && is_alone && (in_capitals || is_constant(1) || is_constant(2)))
            numbers_[name] = code_[at + 2].text.substr(0, 32);
    }

    /// `name += ...`. One that is indented further, or follows an `if`, may never run, or run many times.
    void extend(std::size_t& at) {
        const std::size_t name = at;
        at += 2;
        numbers_.erase(code_[name].text);
        if (!string_at(name)) return;
        const std::size_t index = strings_.at(code_[name].text);
        const Value more = read_sum(at);
        Found& found = found_[index];
        const std::size_t first = code_[name - 1] == "." ? name - 2 : name;
        if (code_.indent(name) == found.indent && (code_[first].starts_line || code_[first - 1] == ";"))
            found.piece.traced.append(more.piece.traced);
        else
            add_gap(found.piece.traced, code_.source(name, std::min(at, code_.size()) - 1));
        found.piece.own_text.reset();
        found.has_main = found.has_main || count_mains(more.piece.traced.text) > 0;
    }

    HostCode code_;
    Stringifiers macros_;
    std::size_t& budget_;
    std::vector<Found> found_;
    std::map<std::string_view, std::size_t> strings_; ///< Which of `found_` each variable holds by now.
    std::map<std::string_view, std::string_view> numbers_;
};

} // namespace

std::vector<Piece> literal_pieces(std::string_view source, Language language, std::size_t& budget) {
    return LiteralReader(source, language, budget).run();
}

} // namespace shadelab::extract
