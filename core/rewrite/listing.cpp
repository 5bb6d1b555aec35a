#include "core/rewrite/listing.hpp"

#include "core/base/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

/// A line of a file that holds code.
struct SourceLine {
    std::vector<std::string_view> words;
    std::string_view code;               ///< From the first word to the last.
    std::string_view remark;             ///< The comment after it.
    std::vector<std::string_view> above; ///< The comments before it, with an empty one for a blank line.
};

std::map<int, SourceLine> source_lines(std::string_view text) {
    std::map<int, SourceLine> lines;
    std::vector<std::string_view> above;
    int number = 1, last_used = 0;
    const char* reached = text.data();
    for (const Lexeme& lexeme : lex(text)) {
        if (lexeme.kind == TokenKind::newline) continue;
        number += static_cast<int>(std::count(reached, lexeme.text.data(), '\n'));
        reached = lexeme.text.data();
        if (number > last_used + 1) above.emplace_back();
        last_used = number + static_cast<int>(std::ranges::count(lexeme.text, '\n'));
        if (lexeme.kind == TokenKind::comment && !lines.contains(number)) {
            above.push_back(lexeme.text);
            continue;
        }
        SourceLine& line = lines[number];
        line.remark = lexeme.kind == TokenKind::comment ? lexeme.text : "";
        if (lexeme.kind == TokenKind::comment) continue;
        if (line.words.empty()) line.above = std::exchange(above, {});
        line.words.push_back(lexeme.text);
        line.code = {line.words[0].data(), lexeme.text.data() + lexeme.text.size()};
    }
    return lines;
}

bool is_word(const Token& token) {
    return token.kind != TokenKind::symbol &&
           !is_one_of(token.text, {"if", "for", "while", "switch", "return", "else"});
}

class Lister {
public:
    explicit Lister(const ShaderText& stage) : stage_(stage), tokens_(stage.tokens) {
        for (const GlslFile& file : stage.files)
            files_.push_back(source_lines(file.text));
        if (std::ranges::any_of(files_[0], [](const auto& line) {
                return is_one_of(line.second.words[0], {"attribute", "varying"});
            }))
            restore_old_keywords();
    }

    std::string run() {
        const SourceLine* version = line_at(stage_.version_origin);
        if (stage_.version > 330 && (version == nullptr || !version->code.ends_with("es")))
            text_ = std::string(trim(fmt::format("#version {} {}", stage_.version, stage_.profile))) + '\n';
        else if (version != nullptr)
            text_ = std::string(version->code) + '\n';
        for (const Directive& directive : stage_.directives)
            text_ += directive.text + '\n';
        while (at_ < tokens_.size())
            add_line();
        return text_;
    }

private:
    /// The lab has spelt them "in" and "out".
    void restore_old_keywords() {
        for (const Declaration& each : stage_.tree->declarations)
            for (std::size_t i = each.first; each.is_global && each.owner == nullptr && i < each.type_at; ++i)
                if (tokens_[i] == (stage_.stage == Stage::vertex ? "out" : "in"))
                    tokens_[i].text = "varying";
                else if (tokens_[i] == "in")
                    tokens_[i].text = "attribute";
    }

    SourceLine* line_at(Origin origin) {
        if (origin.file < 0) return nullptr;
        const auto found = files_[origin.file].find(origin.line);
        return found == files_[origin.file].end() ? nullptr : &found->second;
    }

    [[nodiscard]] bool continues_with(const SourceLine& line) const {
        return at_ + line.words.size() <= tokens_.size() &&
               std::equal(line.words.begin(), line.words.end(), tokens_.begin() + static_cast<std::ptrdiff_t>(at_),
                          [](std::string_view word, const Token& token) { return token == word; });
    }

    [[nodiscard]] bool needs_space(std::size_t token) const {
        const Token& left = tokens_[token - 1];
        const Token& right = tokens_[token];
        const auto ends_value = [](const Token& each) { return is_word(each) || each == ")" || each == "]"; };
        if (is_one_of(left.text, {"(", "[", ".", "!", "~"}) || is_one_of(right.text, {")", "]", ",", ";", "."}))
            return false;
        if (is_one_of(right.text, {"(", "[", "++", "--"}) && ends_value(left)) return false;
        const bool is_sign = is_one_of(left.text, {"-", "+", "++", "--"}) && !ends_value(tokens_[token - 2]);
        return !is_sign || is_one_of(right.text, {"-", "+", "++", "--"});
    }

    /// Up to the end of the statement, or of the line that the user wrote.
    std::string formatted() {
        std::string code = tokens_[at_].text;
        for (take(); at_ < tokens_.size(); take()) {
            const Token& last = tokens_[at_ - 1];
            const Token& next = tokens_[at_];
            const bool ends = (last == ";" && brackets_ == 0) || last == "{" || next == "}" ||
                              (last == "}" && next != ";" && next != "else");
            const bool was_broken = next.origin.file == last.origin.file && next.origin.line > last.origin.line &&
                                    !is_one_of(next.text, {";", ")"});
            if (ends || was_broken) break;
            code += (at_ > 1 && !needs_space(at_) ? "" : " ") + next.text;
        }
        return code;
    }

    void take() {
        const Token& token = tokens_[at_++];
        depth_ = std::max(depth_ + static_cast<int>(token == "{") - static_cast<int>(token == "}"), 0);
        brackets_ += static_cast<int>(token == "(") - static_cast<int>(token == ")");
    }

    void add_blank_line() {
        if (!text_.empty() && !text_.ends_with("\n\n") && !text_.ends_with("{\n")) text_ += '\n';
    }

    void add_line() {
        const Token& first = tokens_[at_];
        const bool starts = at_ == 0 || is_one_of(tokens_[at_ - 1].text, {";", "{", "}", ":"}) || first == "{";
        const std::string indent(4 * std::max(depth_ - static_cast<int>(first == "}") + static_cast<int>(!starts), 0),
                                 ' ');
        if (depth_ == 0 && at_ > 0 && tokens_[at_ - 1] == "}" && starts) add_blank_line();

        SourceLine* line = line_at(first.origin);
        const bool is_verbatim = line != nullptr && continues_with(*line);
        const bool is_own = is_verbatim || (line != nullptr && line->words.size() > 1 && first == line->words[0] &&
                                            text_at(tokens_, at_ + 1) == line->words[1]);
        for (const std::string_view comment : is_own ? std::exchange(line->above, {}) : std::vector<std::string_view>())
            if (comment.empty())
                add_blank_line();
            else
                text_ += fmt::format("{}{}\n", indent, trim(comment));
        if (!is_own && depth_ == 0 && first == "void") add_blank_line();
        for (std::size_t i = 0; is_verbatim && i < line->words.size(); ++i)
            take();
        text_ += indent + (is_verbatim ? std::string(line->code) : formatted());
        if (is_own && !line->remark.empty()) text_ += fmt::format(" {}", trim(std::exchange(line->remark, {})));
        text_ += '\n';
    }

    const ShaderText& stage_;
    Tokens tokens_;
    std::vector<std::map<int, SourceLine>> files_;
    std::string text_;
    std::size_t at_ = 0;
    int depth_ = 0, brackets_ = 0;
};

} // namespace

std::string listing_of(const ShaderText& stage) {
    return Lister(stage).run();
}

} // namespace shadelab
