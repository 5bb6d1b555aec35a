#include "core/extract/traced_text.hpp"

#include "core/base/strings.hpp"

#include <algorithm>

namespace shadelab::extract {
namespace {

/// Past this, as in a minified file, text is not indented to its column.
constexpr int widest_indent = 120;

class Typesetter {
public:
    explicit Typesetter(std::string_view host) {
        for (const std::string_view line : split(host, '\n'))
            starts_.push_back(line.data());
    }

    void add(char c, const char* from) {
        const auto host_line = static_cast<int>(std::ranges::upper_bound(starts_, from) - starts_.begin());
        if (c == '\n') {
            if (!is_blank_ || is_continued_ || line() <= host_line) end_line();
            return;
        }
        if (!is_blank_ && host_line != layout_.lines.back().host_line && can_break_before(c)) end_line();
        if (is_blank_) start_line(host_line, from);
        if ((c == '#' && !has_code_) || (c == '/' && layout_.text.ends_with('/'))) must_stay_whole_ = true;
        has_code_ = has_code_ || (c != ' ' && c != '\t');
        layout_.text += c;
    }

    Layout finish() && { return std::move(layout_); }

private:
    [[nodiscard]] int line() const { return static_cast<int>(layout_.lines.size()); }

    [[nodiscard]] bool can_break_before(char c) const {
        constexpr std::string_view separators = " \t;,(){}[]";
        const char last = layout_.text.back();
        return !must_stay_whole_ && last != '\\' && (contains(separators, {&last, 1}) || contains(separators, {&c, 1}));
    }

    void end_line() {
        is_continued_ = layout_.text.ends_with('\\');
        must_stay_whole_ = must_stay_whole_ && is_continued_;
        is_blank_ = true;
        has_code_ = false;
        layout_.text += '\n';
        layout_.lines.push_back({line() + 1});
    }

    void start_line(int host_line, const char* from) {
        while (!is_continued_ && line() < host_line)
            end_line();
        const std::string_view before(starts_[host_line - 1], from);
        const auto is_later_byte = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; };
        const auto indent =
            static_cast<int>(std::ssize(before) - std::ranges::count_if(before.substr(0, 4096), is_later_byte));
        const bool fits = line() == host_line && indent <= widest_indent && !is_continued_;
        layout_.text.append(fits ? indent : 0, ' ');
        layout_.lines.back() = {host_line, fits ? 0 : indent};
        is_blank_ = false;
    }

    std::vector<const char*> starts_;
    Layout layout_{.lines = {{1}}};

    // Of the line being written.
    bool is_blank_ = true, has_code_ = false, is_continued_ = false;
    bool must_stay_whole_ = false; ///< It is a directive, or ends in a comment.
};

} // namespace

void TracedText::copy(std::string_view slice) {
    text += slice;
    for (const char& c : slice)
        from.push_back(&c);
}

void TracedText::write(std::string_view more, const char* place) {
    text += more;
    from.resize(text.size(), place);
}

void TracedText::append(const TracedText& other, std::size_t start, std::size_t length) {
    const std::string_view part = std::string_view(other.text).substr(start, length);
    text += part;
    from.insert(from.end(), other.from.data() + start, other.from.data() + start + part.size());
}

Layout lay_out(const TracedText& traced, std::string_view host) {
    Typesetter typesetter(host);
    for (std::size_t i = 0; i < traced.text.size(); ++i)
        typesetter.add(traced.text[i], traced.from[i]);
    return std::move(typesetter).finish();
}

} // namespace shadelab::extract
