#include "core/extract/host_tokens.hpp"

#include "core/base/strings.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace shadelab::extract {
namespace {

using Kind = HostToken::Kind;
using Fields = HostToken::Fields;

class Lexer {
public:
    Lexer(std::string_view text, Language language) : rest_(text), language_(language) {}

    std::vector<HostToken> run() && {
        for (skip_space(); !rest_.empty(); skip_space()) {
            HostToken token = next();
            token.starts_line = std::exchange(starts_line_, false);
            rest_.remove_prefix(token.text.size());
            tokens_.push_back(token);
        }
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char at(std::size_t index) const { return index < rest_.size() ? rest_[index] : '\0'; }
    [[nodiscard]] std::size_t find(std::string_view part, std::size_t from) const {
        return std::min(rest_.find(part, from), rest_.size());
    }

    void skip_space() {
        while (!rest_.empty()) {
            std::size_t length = odd_space_length(rest_);
            if (static_cast<unsigned char>(at(0)) <= ' ') length = 1;
            if (rest_.starts_with("\\\n")) length = 2;
            if (rest_.starts_with(language_ == Language::python ? "#" : "//")) length = find("\n", 0);
            if (language_ != Language::python && rest_.starts_with("/*")) length = find("*/", 2) + 2;
            if (length == 0) return;
            starts_line_ = starts_line_ || at(0) == '\n';
            rest_.remove_prefix(std::min(length, rest_.size()));
        }
    }

    [[nodiscard]] HostToken next() const {
        const bool is_number = is_digit(at(0));
        std::size_t end = 0;
        while (is_word_character(at(end)) || (is_number && (at(end) == '.' || at(end) == '\''))) // 1'000.5
            ++end;
        const std::string_view word = rest_.substr(0, end);
        if (language_ == Language::c && at(end) == '"' && word.ends_with('R') && end <= 3) return raw_string(end + 1);
        if (language_ == Language::c && word == "r" && at(end) == '#' && at(rest_.find_first_not_of('#', end)) == '"')
            return hashed_string();
        const bool is_prefix = end <= 2 && word.find_first_not_of("rRbBfFuUL8") == std::string_view::npos;
        if (is_prefix && (at(end) == '"' || at(end) == '\'')) return quoted_string(end);
        if (end > 0) return {.kind = is_number ? Kind::number : Kind::word, .text = word};
        if (language_ == Language::c && rest_.starts_with("@\"") && contains(rest_.substr(0, find("\"", 2)), "\n"))
            return string(2, find("\"", 2), 1, false); // C#'s verbatim string. Objective-C's has one line.
        if (at(0) == '`') return template_string();
        if (at(0) == '/' && language_ == Language::javascript) return {.text = rest_.substr(0, pattern_length())};
        const std::string_view two = rest_.substr(0, 2);
        return {.text = two == "+=" || two == "++" || two == "==" || two == "<<" ? two : two.substr(0, 1)};
    }

    [[nodiscard]] HostToken string(std::size_t start, std::size_t end, std::size_t closer, bool has_escapes,
                                   Fields fields = Fields::none) const {
        end = std::min(end, rest_.size());
        return {
            Kind::string, fields, has_escapes, false, rest_.substr(0, end + closer), rest_.substr(start, end - start)};
    }

    /// R"tag(...)tag"
    [[nodiscard]] HostToken raw_string(std::size_t tag) const {
        constexpr std::size_t longest_tag = 16;
        const std::size_t length = rest_.substr(tag, longest_tag + 1).find('(');
        if (length == std::string_view::npos) return quoted_string(tag - 1);
        const std::string closer = ')' + std::string(rest_.substr(tag, length)) + '"';
        return string(tag + length + 1, find(closer, tag + length + 1), closer.size(), false);
    }

    /// Rust's r#"..."#
    [[nodiscard]] HostToken hashed_string() const {
        const std::size_t quote = rest_.find('"');
        const std::string closer = '"' + std::string(quote - 1, '#');
        return string(quote + 1, find(closer, quote + 1), closer.size(), false);
    }

    /// One that is not closed ends with its line, so an apostrophe that is no quote spoils no more than that.
    [[nodiscard]] HostToken quoted_string(std::size_t quote) const {
        const bool triple =
            at(quote + 1) == at(quote) && at(quote + 2) == at(quote) && language_ != Language::javascript;
        const std::string_view closer = rest_.substr(quote, triple ? 3 : 1);
        std::size_t end = quote + closer.size();
        while (end < rest_.size() && !rest_.substr(end).starts_with(closer) && (triple || at(end) != '\n'))
            end += at(end) == '\\' ? 2 : 1;
        const std::string prefix = to_lower(rest_.substr(0, quote));
        return string(quote + closer.size(), end, at(end) == '\n' ? 0 : closer.size(), !contains(prefix, "r"),
                      contains(prefix, "f") ? Fields::braces : Fields::none);
    }

    [[nodiscard]] HostToken template_string() const {
        std::string open = "`"; // Fields hold code, which can hold further templates.
        std::size_t end = 1;
        for (; end < rest_.size(); ++end) {
            const bool in_text = open.back() == '`';
            if (at(end) == '\\') {
                ++end;
            } else if (at(end) == (in_text ? '`' : '}')) {
                open.pop_back();
                if (open.empty()) break;
            } else if (in_text ? at(end) == '{' && at(end - 1) == '$' : at(end) == '{' || at(end) == '`') {
                open += at(end);
            }
        }
        return string(1, end, 1, true, Fields::dollar);
    }

    /// Of a regular expression, whose quotes open nothing. 1 for a division.
    [[nodiscard]] std::size_t pattern_length() const {
        constexpr std::size_t longest = 300;
        if (!tokens_.empty() && tokens_.back() != "return" && !contains("(,=:[!&|?{;", tokens_.back().text)) return 1;
        bool in_class = false;
        for (std::size_t end = 1; end < std::min(longest, rest_.size()) && at(end) != '\n'; ++end) {
            if (at(end) == '/' && !in_class) return end + 1;
            if (at(end) == '[' || at(end) == ']') in_class = at(end) == '[';
            if (at(end) == '\\') ++end;
        }
        return 1;
    }

    std::string_view rest_;
    Language language_;
    bool starts_line_ = true;
    std::vector<HostToken> tokens_;
};

} // namespace

bool is_word_character(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

std::vector<HostToken> lex_host(std::string_view text, Language language) {
    return Lexer(text, language).run();
}

} // namespace shadelab::extract
