#include "core/readers/obj_parser.hpp"

#include "core/base/numbers.hpp"
#include "core/base/strings.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/obj_syntax.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace shadelab {
namespace {

bool is_listed(std::string_view keyword, std::string_view spaced_list) {
    return contains(spaced_list, ' ' + std::string(keyword) + ' ');
}

const char* skip_blanks(const char* at) {
    while (*at == ' ' || *at == '\t' || *at == '\r')
        ++at;
    return at;
}

/// Of a "v", "vt" or "vn" statement. Any past a position and its colour are counted but not kept.
struct Numbers {
    std::array<double, 6> values{};
    std::size_t count = 0;

    void add(double value) {
        if (count < values.size()) values[count] = value;
        ++count;
    }
    [[nodiscard]] glm::dvec3 triple(std::size_t first) const {
        return {values[first], values[first + 1], values[first + 2]};
    }
};

std::size_t fewest_numbers(std::string_view keyword) {
    return keyword == "vt" ? 1 : 3;
}

class ChunkParser {
public:
    ChunkParser(std::string& text, ParsedChunk& chunk)
        : chunk_(chunk), ends_in_mid_line_(!end_lines(text)), next_(text.data()), end_(next_ + text.size()) {}

    void run() {
        while (next_ != end_) {
            line_ = chunk_.line_count + 1;
            if (!take_plain_face() && !take_plain_numbers()) take_statement();
        }
    }

private:
    /// Makes every line end in "\n". Returns whether the last one had an end.
    static bool end_lines(std::string& text) {
        for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at + 1))
            if (text[at + 1] != '\n') text[at] = '\n';
        if (text.ends_with('\n')) return true;
        text += '\n';
        return false;
    }

    // The quick way, for the well-formed geometry that nearly all of a large file is. False leaves the line unread.

    bool take_plain_face() {
        if (next_[0] != 'f' || next_[1] != ' ') return false;
        corners_.clear();
        const char* at = skip_blanks(next_ + 2);
        for (; *at != '\n'; at = skip_blanks(at))
            if (at = scan_corner(at, corners_.emplace_back()); at == nullptr || *at > ' ') return false;
        if (corners_.size() < 3) return false;
        end_plain_line(at);
        add_face();
        return true;
    }

    bool take_plain_numbers() {
        if (next_[0] != 'v') return false;
        const std::string_view keyword(next_, next_[1] == 'n' || next_[1] == 't' ? 2 : 1);
        if (next_[keyword.size()] != ' ') return false;
        Numbers numbers;
        const char* at = skip_blanks(next_ + keyword.size());
        for (; *at != '\n'; at = skip_blanks(at)) {
            std::string_view rest(at, end_);
            double number = 0;
            if (!take_number(rest, number) || rest.front() > ' ') return false;
            numbers.add(number);
            at = rest.data();
        }
        if (numbers.count < fewest_numbers(keyword)) return false;
        end_plain_line(at);
        add_numbers(keyword, numbers);
        return true;
    }

    void end_plain_line(const char* line_end) {
        next_ = line_end + 1;
        ++chunk_.line_count;
    }

    /// Of any kind, and however it is written.
    void take_statement() {
        Statement statement = split_statement(take_line());
        const std::string& keyword = statement.keyword;
        if (keyword == "#mrgb") add_polypaint(statement.rest);
        if (keyword.empty() || keyword[0] == '#' || keyword == "g" || keyword == "o") return;
        while (statement.rest.ends_with('\\') && !contains(statement.rest, "#") && next_ != end_) {
            statement.rest.back() = ' ';
            statement.rest += split_statement("+ " + std::string(take_line())).rest;
        }
        if (keyword == "f") return take_face(split_words(statement.rest));
        if (keyword == "v" || keyword == "vt" || keyword == "vn")
            return take_numbers(keyword, split_words(statement.rest));

        if (keyword == "mtllib" || keyword == "usemtl" || keyword == "s")
            chunk_.settings.push_back(
                {keyword, statement.rest, static_cast<std::uint32_t>(chunk_.faces.size()), line_});
        else if (keyword == "l" || keyword == "p")
            warn("points and lines are not drawn");
        else if (is_listed(keyword, " cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con vp "))
            warn("free-form curves and surfaces are not drawn");
        else if (!is_listed(keyword, " mg bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech "))
            warn("the unknown statement " + quote_word(keyword) + " is skipped");
    }

    std::string_view take_line() {
        const std::string_view line(next_, std::find(next_, end_, '\n'));
        next_ += line.size() + 1;
        ++chunk_.line_count;
        if (line.find('\0') != std::string_view::npos)
            throw InputError("", "this is binary data, not the text of an OBJ file", chunk_.line_count);
        return line;
    }

    void take_numbers(std::string_view keyword, std::span<const std::string_view> words) {
        Numbers numbers;
        for (const std::string_view word : words) {
            const std::optional<double> number = number_of_word(word);
            // Exporters write NaN for stray vertices, and for the normals and UVs of degenerate faces.
            if (!number && !spells_non_finite(word)) fail(quote_word(word) + " is not a number");
            numbers.add(number.value_or(NAN));
        }
        if (numbers.count < fewest_numbers(keyword))
            fail(fmt::format("\"{}\" needs {} numbers but has {}", keyword, keyword == "vt" ? 2 : 3, numbers.count));
        add_numbers(keyword, numbers);
    }

    void take_face(std::span<const std::string_view> words) {
        corners_.clear();
        for (const std::string_view word : words) {
            const std::string corner(word.substr(0, word.find_last_not_of('/') + 1));
            if (scan_corner(corner.c_str(), corners_.emplace_back()) != corner.c_str() + corner.size())
                fail(quote_word(word) +
                     " is not a face corner such as 1, 1/2, 1//3 or 1/2/3, with indices of up to 9 digits");
        }
        if (corners_.size() >= 3) return add_face();
        if (is_unended_line()) fail("a face needs 3 corners");
        warn("a face with fewer than 3 corners is skipped");
    }

    void add_numbers(std::string_view keyword, const Numbers& numbers) {
        const glm::dvec3 first = numbers.triple(0);
        if (keyword == "vn") return add_normal(first);
        if (keyword == "vt") return add_uv(first);
        if (!in_range(first)) chunk_.bad_positions.push_back({chunk_.positions.size(), line_});
        chunk_.positions.push_back(first);
        if (numbers.count < 6) return;
        chunk_.colors.resize(chunk_.positions.size(), glm::vec3(1));
        if (in_range(numbers.triple(3))) chunk_.colors.back() = numbers.triple(3);
    }

    void add_uv(glm::dvec2 uv) { chunk_.uvs.emplace_back(in_range({uv, 0}) ? uv : glm::dvec2(0)); }

    /// Eight hexadecimal digits for each vertex: a mask, red, green and blue.
    void add_polypaint(std::string_view digits) {
        for (; digits.size() >= 8; digits.remove_prefix(8)) {
            std::uint32_t bits = 0;
            if (!read_number(digits.substr(0, 8), bits, 16)) return;
            chunk_.polypaint.push_back(glm::vec3(bits >> 16U & 255U, bits >> 8U & 255U, bits & 255U) / 255.0F);
        }
    }

    void add_normal(glm::dvec3 normal) {
        const double length = in_range(normal) ? glm::length(normal) : 0;
        chunk_.normals.emplace_back(length > 0 ? normal / length : glm::dvec3(0));
    }

    void add_face() {
        const glm::ivec3 first = corners_.front(), last = corners_.back();
        if (is_unended_line() && ((first.y != 0 && last.y == 0) || (first.z != 0 && last.z == 0)))
            fail("the last corner is incomplete");
        for (const glm::ivec3& corner : corners_)
            chunk_.corners.push_back(corner);
        chunk_.faces.push_back({static_cast<std::uint32_t>(corners_.size()), line_,
                                glm::ivec3(chunk_.positions.size(), chunk_.uvs.size(), chunk_.normals.size())});
    }

    [[nodiscard]] bool is_unended_line() const { return ends_in_mid_line_ && next_ == end_; }

    void warn(std::string message) { warn_once(chunk_.warnings, warning("", std::move(message), line_)); }

    [[noreturn]] void fail(const std::string& message) const {
        throw InputError("", is_unended_line() ? message + "; the file seems to be cut short" : message, line_);
    }

    ParsedChunk& chunk_;
    bool ends_in_mid_line_;
    const char* next_;
    const char* end_;
    int line_ = 0;                    ///< Where the statement starts.
    std::vector<glm::ivec3> corners_; ///< Of the face that is being read.
};

} // namespace

void parse_obj_chunk(std::string& text, ParsedChunk& chunk) {
    const auto clear = [](auto&... lists) { (lists.clear(), ...); };
    clear(chunk.positions, chunk.bad_positions, chunk.polypaint, chunk.colors, chunk.uvs, chunk.normals, chunk.corners,
          chunk.faces, chunk.settings, chunk.warnings);
    chunk.line_count = 0;
    chunk.error.reset();
    try {
        ChunkParser(text, chunk).run();
    } catch (const InputError& error) {
        chunk.error = error.problem();
    }
}

void warn_once(Problems& warnings, Problem problem) {
    constexpr std::size_t most_warnings = 20;
    if (warnings.size() < most_warnings &&
        std::ranges::find(warnings, problem.message, &Problem::message) == warnings.end())
        warnings.push_back(std::move(problem));
}

} // namespace shadelab
