#include "core/rewrite/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <unordered_map>

namespace shadelab {
namespace {

using Kind = Value::Kind;

/// Nobody would want to read more.
constexpr std::size_t longest_expression = 600;

class Speller {
public:
    explicit Speller(const Moment& moment) : moment_(moment) {}

    std::string spell(const Value& value) {
        if (const auto known = spelt_.find(&value); known != spelt_.end()) return known->second;
        std::string text;
        for (const auto way : {&Speller::as_written, &Speller::by_holder, &Speller::by_operands})
            if (text.empty()) text = (this->*way)(value);
        return spelt_[&value] = text.size() > longest_expression ? "" : text;
    }

private:
    [[nodiscard]] bool is_in_scope(const Declaration& declared) const {
        return (declared.is_global || declared.owner == moment_.function) && declared.is_known_at(moment_.token);
    }

    [[nodiscard]] bool is_visible(const Declaration& declared) const {
        return is_in_scope(declared) && std::ranges::none_of(moment_.variables, [&](const auto& each) {
                   const Declaration& other = *each.first;
                   return other.name == declared.name && other.name_at > declared.name_at && is_in_scope(other);
               });
    }

    std::string operand(const Value& value) { return as_operand(spell(value)); }

    /// The pieces in a row, or nothing if one is missing.
    static std::string joined(std::initializer_list<std::string> pieces) {
        std::string text;
        for (const std::string& piece : pieces) {
            if (piece.empty()) return {};
            text += piece;
        }
        return text;
    }

    std::string call(const std::string& name, const Values& arguments) {
        std::string text = joined({name, "("});
        for (std::size_t i = 0; i < arguments.size(); ++i)
            text = joined({i > 0 ? joined({text, ", "}) : text, spell(*arguments[i])});
        return joined({text, ")"});
    }

    /// The user's own words come first, since they hold for every call and every pass of a loop.
    std::string as_written(const Value& value) {
        if (value.kind == Kind::constant || (value.kind == Kind::uniform && value.text.starts_with("gl_")))
            return value.text;
        if (value.kind != Kind::copy || value.node == nullptr || value.moment->stage != moment_.stage) return {};
        const Node& node = *value.node;
        if (node.kind == Node::Kind::member) return joined({operand(*value.arguments[0]), ".", node.text});
        if (node.kind == Node::Kind::index)
            return joined({operand(*value.arguments[0]), "[", spell(*value.arguments[1]), "]"});
        if (node.kind != Node::Kind::name || node.declared == nullptr) return {};
        const auto held = moment_.variables.find(node.declared);
        return held != moment_.variables.end() && held->second->id == value.id && is_visible(*node.declared) ? node.text
                                                                                                             : "";
    }

    /// How to reach `wanted` within `held`, which `name` stands for.
    static std::string within(const std::string& name, const Declaration& declared, const Value& held,
                              const Value& wanted) {
        const Value& source = without_copies(held);
        const bool brings_it = source.kind == Kind::varying && !source.operands.empty() && source[0].id == wanted.id;
        if ((held.id == wanted.id || brings_it) && (held.type == wanted.type || wanted.type.empty())) return name;
        if (source.kind != Kind::record || declared.record == nullptr || declared.size != nullptr) return {};
        for (std::size_t i = 0; i < std::min(source.operands.size(), declared.record->members.size()); ++i) {
            const Declaration& member = *declared.record->members[i];
            if (std::string path = within(name + '.' + member.name, member, source[i], wanted); !path.empty())
                return path;
        }
        return {};
    }

    std::string by_holder(const Value& value) {
        if (without_copies(value).kind == Kind::constant) return {};
        for (const auto& [declared, held] : moment_.variables)
            if (std::string path = within(declared->name, *declared, *held, value);
                !path.empty() && is_visible(*declared))
                return path;
        return {};
    }

    std::string by_operands(const Value& value) {
        switch (value.kind) {
        case Kind::copy: {
            const std::string inlined = spell(value[0]);
            const std::string called = as_call(value);
            return called.empty() ? inlined : called;
        }
        case Kind::member: return joined({operand(value[0]), ".", value.text});
        case Kind::index: return joined({operand(value[0]), "[", spell(value[1]), "]"});
        case Kind::select: return joined({operand(value[0]), " ? ", operand(value[1]), " : ", operand(value[2])});
        case Kind::apply:
            if (value.text.empty() || value.text == "(") return {};
            if (std::isalpha(static_cast<unsigned char>(value.text[0])) != 0) return call(value.text, value.operands);
            if (value.operands.size() == 1) return joined({value.text, operand(value[0])});
            return joined({operand(value[0]), ' ' + value.text + ' ', operand(value[1])});
        default: return {};
        }
    }

    /// A function gives the same again only if no global has changed since.
    std::string as_call(const Value& value) {
        const Node* node = value.node;
        if (node == nullptr || node->kind != Node::Kind::call || value.writes || value.moment->stage != moment_.stage ||
            node->declared->end > moment_.token)
            return {};
        const bool is_steady = std::ranges::all_of(value.moment->variables, [&](const auto& each) {
            const auto now = moment_.variables.find(each.first);
            return !each.first->is_global || (now != moment_.variables.end() && now->second->id == each.second->id);
        });
        return is_steady ? call(node->text, value.arguments) : "";
    }

    const Moment& moment_;
    std::unordered_map<const Value*, std::string> spelt_;
};

} // namespace

std::string spell(const Value& value, const Moment& moment) {
    return Speller(moment).spell(value);
}

std::string as_operand(const std::string& expression) {
    int depth = 0;
    for (const Token& token : generate(expression)) {
        if (token == "(" || token == "[")
            ++depth;
        else if (token == ")" || token == "]")
            --depth;
        else if (depth == 0 && token.kind == TokenKind::symbol && token != ".")
            return '(' + expression + ')';
    }
    return expression;
}

std::string name_of(const Value& value, const std::string& otherwise) {
    const Node* node = value.node;
    if (node == nullptr) return otherwise;
    if (node->kind == Node::Kind::name) return node->text;
    const Node* parent = node->parent;
    if (parent != nullptr && parent->kind == Node::Kind::variable) return parent->text;
    const bool is_assigned = parent != nullptr && parent->text == "=" && (*parent)[0].declared != nullptr;
    return is_assigned && (*parent)[0].declared->storage != "out" ? (*parent)[0].text : otherwise;
}

} // namespace shadelab
