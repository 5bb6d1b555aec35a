#include "core/text/symbols.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/syntax.hpp"
#include "core/text/tokens.hpp"

#include <algorithm>

namespace shadelab {
namespace {

constexpr int line_reach = 8;    ///< How many lines a comment is followed for.
constexpr int byte_reach = 2000; ///< How much of a line is searched for one.

/// A longer text is not read again for each key, but only once the cursor leaves its line.
constexpr int most_lines_for_a_key = 400;

bool is_comment(const LineToken& token) {
    return token.kind == TokenKind::comment;
}

std::string_view comment_words(std::string_view comment) {
    if (comment.ends_with("*/")) comment.remove_suffix(2);
    comment.remove_prefix(std::min(comment.size(), comment.find_first_not_of("/*!< \t")));
    return trim(comment);
}

std::string comment_for(const TextBuffer& buffer, int line) {
    const std::vector<LineToken> own = tokens_between(buffer, line, 0, byte_reach);
    if (!own.empty() && is_comment(own.back())) return std::string(comment_words(own.back().text));

    std::vector<std::string_view> lines;
    for (int above = line - 1; above >= std::max(0, line - line_reach); --above) {
        const std::vector<LineToken> tokens = tokens_between(buffer, above, 0, byte_reach);
        if (tokens.size() != 1 || !is_comment(tokens[0])) break;
        if (const std::string_view words = comment_words(tokens[0].text); !words.empty())
            lines.insert(lines.begin(), words);
    }
    return join(lines, " ");
}

/// The tokens with one space wherever the text has any.
std::string spelled(std::span<const Token> tokens) {
    constexpr std::size_t longest = 120;
    std::string text;
    for (std::size_t i = 0; i < std::min(tokens.size(), longest); ++i) {
        const Token& last = tokens[i > 0 ? i - 1 : 0];
        const bool touches = last.origin.line == tokens[i].origin.line &&
                             last.origin.column + std::ssize(last.text) == tokens[i].origin.column;
        text += (i == 0 || touches || last == "(" ? "" : " ") + tokens[i].text;
    }
    return text;
}

/// With a function's parameters, an array's size or a constant's value.
std::string signature_of(const Declaration& declared, std::span<const Token> tokens) {
    if (declared.kind == Declaration::Kind::record)
        return (declared.is_block() ? declared.storage : "struct") + ' ' + declared.name;
    const bool hides_value =
        declared.kind != Declaration::Kind::function && declared.value != nullptr && declared.storage != "const";
    const std::size_t first =
        declared.layout != nullptr ? std::min(declared.layout->end, declared.type_at) : declared.first;
    return spelled(tokens.subspan(first, declared.type_at - first)) + (first < declared.type_at ? " " : "") +
           declared.type + ' ' +
           spelled(tokens.subspan(declared.name_at,
                                  (hides_value ? declared.value->first - 1 : declared.end) - declared.name_at));
}

/// The text is not preprocessed, so both branches of an #if are read.
std::vector<SymbolIndex::Entry> read_symbols(const TextBuffer& buffer) {
    std::vector<SymbolIndex::Entry> entries;
    Tokens tokens;
    std::optional<Origin> open_comment;
    for (Tokens& line : logical_lines(buffer.text(), 0, open_comment)) {
        const int number = line[0].origin.line - 1;
        if (line[0] != "#")
            std::ranges::move(line, std::back_inserter(tokens));
        else if (line.size() > 2 && line[1] == "define")
            entries.push_back(
                {{line[2].text, spelled(line), comment_for(buffer, number)}, number, buffer.line_count()});
    }
    const auto line_of = [&](std::size_t token) {
        return token < tokens.size() ? tokens[token].origin.line - 1 : buffer.line_count();
    };
    const std::shared_ptr<const SyntaxTree> tree = parse(tokens);
    for (const Declaration& each : tree->declarations) {
        if (each.name.empty()) continue;
        const int line = line_of(each.name_at);
        // A function's comment is not about its parameters.
        const bool has_help = each.kind != Declaration::Kind::parameter || line != line_of(each.owner->name_at);
        const bool is_local = each.owner != nullptr && each.owner->kind == Declaration::Kind::function;
        const bool is_member = each.kind == Declaration::Kind::member && !each.is_global;
        const bool is_open = tree->is_cut_short && each.known_until >= tokens.size();
        entries.push_back({{each.name, signature_of(each, tokens), has_help ? comment_for(buffer, line) : ""},
                           line,
                           is_member ? line
                           : is_open ? buffer.line_count()
                                     : line_of(each.known_until - 1),
                           is_local});
    }
    return entries;
}

} // namespace

std::vector<Symbol> declared_symbols(std::string_view text) {
    std::vector<Symbol> symbols;
    for (SymbolIndex::Entry& entry : read_symbols(TextBuffer(text)))
        if (!entry.is_local) symbols.push_back(std::move(entry.symbol));
    return symbols;
}

std::vector<const Symbol*> SymbolIndex::around(const TextBuffer& buffer, int line) {
    const bool can_wait =
        buffer.line_count() > most_lines_for_a_key && line == line_ && buffer.line_count() == line_count_;
    if (revision_ != buffer.revision() && !can_wait) {
        entries_ = read_symbols(buffer);
        revision_ = buffer.revision();
        line_ = line;
        line_count_ = buffer.line_count();
    }
    std::vector<const Symbol*> symbols;
    for (const bool in_scope : {true, false})
        for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry)
            if ((line >= entry->first_line && line <= entry->last_line) == in_scope) symbols.push_back(&entry->symbol);
    return symbols;
}

} // namespace shadelab
