#include "core/glsl/macros.hpp"

#include "core/os/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

namespace shadelab {
namespace {

constexpr std::size_t max_parameters = 127;

/// What ## makes of two tokens.
Token paste(const Token& left, const Token& right, Origin use) {
    Tokens joined = generate(left.text + right.text, left.origin);
    if (joined.size() != 1 || joined[0].text.size() != left.text.size() + right.text.size())
        throw PreprocessError{use, fmt::format("## cannot make one token of {} and {}", left.text, right.text)};
    return std::move(joined[0]);
}

} // namespace

struct Macros::Item {
    Token token;
    bool ends_macro = false; ///< Not a token: the macro that `token` names may expand again from here on.
    bool finished = false;   ///< Was met inside its own expansion, so it never expands.
};

void Macros::define(std::span<const Token> tokens) {
    const Token& name = tokens[0];
    Macro macro;
    std::size_t body = 1;
    const bool bracket_touches_name = text_at(tokens, 1) == "(" && tokens[1].origin.line == name.origin.line &&
                                      tokens[1].origin.column == name.origin.column + std::ssize(name.text);
    if (bracket_touches_name) {
        body = std::ranges::find(tokens, ")", &Token::text) - tokens.begin() + 1;
        if (body > tokens.size()) throw PreprocessError{tokens[1].origin, "the macro's parameters lack a closing )"};
        macro.parameters.emplace();
        for (const Token& parameter : tokens.subspan(2, body - 3))
            if (parameter != ",") macro.parameters->push_back(parameter.text);
        if (macro.parameters->size() > max_parameters)
            throw PreprocessError{name.origin, "the macro has more parameters than the limit of 127"};
    }
    macro.body.assign(tokens.begin() + static_cast<std::int64_t>(body), tokens.end());
    macros_[name.text] = std::move(macro);
}

void Macros::define(const std::string& name, Tokens body) {
    macros_[name] = {std::nullopt, std::move(body)};
}

bool Macros::is_defined(const std::string& name) {
    consulted_.insert(name);
    return macros_.contains(name);
}

Tokens Macros::expand(Tokens tokens) {
    Items items;
    for (Token& token : tokens)
        items.push_back({std::move(token)});
    tokens.clear();
    for (Item& item : rescan(std::move(items), 0))
        tokens.push_back(std::move(item.token));
    return tokens;
}

Macros::Items Macros::rescan(Items items, int depth) {
    Items pending = std::move(items); // A stack: the next item is the last.
    std::ranges::reverse(pending);
    Items done;
    while (!pending.empty()) {
        Item item = std::move(pending.back());
        pending.pop_back();
        const std::string& name = item.token.text;
        if (item.ends_macro) {
            expanding_.erase(name);
            continue;
        }
        if (name == "__LINE__")
            item.token = {TokenKind::number, std::to_string(item.token.origin.line), item.token.origin};
        const auto found = item.token.kind == TokenKind::name ? macros_.find(name) : macros_.end();
        const auto called = [&] {
            const auto next =
                std::find_if(pending.rbegin(), pending.rend(), [](const Item& i) { return !i.ends_macro; });
            return next != pending.rend() && next->token == "(";
        };
        item.finished = item.finished || expanding_.contains(name);
        if (found == macros_.end() || item.finished || (found->second.parameters && !called())) {
            done.push_back(std::move(item));
            continue;
        }

        const Macro& macro = found->second;
        consulted_.insert(name);
        std::vector<Items> arguments;
        if (macro.parameters) arguments = take_arguments(pending, item.token, macro.parameters->size());
        const Items body = substitute(macro, arguments, item.token, depth);
        expanding_.insert(name);
        pending.push_back({item.token, true});
        pending.insert(pending.end(), body.rbegin(), body.rend());
    }
    return done;
}

std::vector<Macros::Items> Macros::take_arguments(Items& pending, const Token& use, std::size_t count) {
    std::vector<Items> arguments(1);
    for (int depth = 0;; pending.pop_back()) {
        if (pending.empty())
            throw PreprocessError{use.origin, fmt::format("the call of macro {} lacks a closing )", use.text)};
        Item& item = pending.back();
        if (item.ends_macro)
            expanding_.erase(item.token.text);
        else if (item.token == ")" && --depth == 0)
            break;
        else if (item.token == "," && depth == 1)
            arguments.emplace_back();
        else if (item.token != "(" || depth++ > 0)
            arguments.back().push_back(std::move(item));
    }
    pending.pop_back();
    if (count == 0 && arguments.size() == 1 && arguments[0].empty()) arguments.clear();
    if (arguments.size() != count)
        throw PreprocessError{use.origin,
                              fmt::format("macro {} takes {} arguments, not {}", use.text, count, arguments.size())};
    return arguments;
}

Macros::Items Macros::substitute(const Macro& macro, const std::vector<Items>& arguments, const Token& use, int depth) {
    if (depth > 64) throw PreprocessError{use.origin, "macro calls are nested deeper than the limit of 64"};
    const auto charge = [&](const Items& items) {
        if (items.empty()) ++produced_bytes_; // Making nothing takes time too.
        for (const Item& item : items)
            produced_bytes_ += item.token.text.size() + 1;
        if (produced_bytes_ > shader_limit.bytes)
            throw PreprocessError{use.origin,
                                  fmt::format("macro {} expands past {}", use.text, shader_limit.description)};
    };

    Items result;
    bool has_left_side = false; // For ##: an empty argument gives it nothing to join to.
    for (std::size_t i = 0; i < macro.body.size(); ++i) {
        const Token& token = macro.body[i];
        if (token == "##") {
            charge({});
            continue;
        }
        const bool joins = text_at(macro.body, i - 1) == "##";
        Items piece{{{token.kind, token.text, use.origin}}};
        for (std::size_t p = 0; p < arguments.size(); ++p)
            if (token == (*macro.parameters)[p]) piece = arguments[p];
        charge(piece);
        const bool is_argument = macro.parameters && std::ranges::count(*macro.parameters, token.text) > 0;
        if (is_argument && !joins && text_at(macro.body, i + 1) != "##") {
            piece = rescan(std::move(piece), depth + 1);
            charge(piece);
        }
        const bool pasted = joins && has_left_side && !piece.empty();
        if (pasted) {
            result.back() = {paste(result.back().token, piece.front().token, use.origin)};
            charge({result.back()});
        }
        has_left_side = !piece.empty() || (joins && has_left_side);
        result.insert(result.end(), piece.begin() + (pasted ? 1 : 0), piece.end());
    }
    return result;
}

} // namespace shadelab
