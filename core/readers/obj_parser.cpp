#include "core/readers/obj_parser.hpp"

#include "core/base/strings.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/obj_syntax.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <tiny_obj_loader.h>

#include <algorithm>
#include <charconv>
#include <istream>
#include <utility>

namespace shadelab {
namespace {

bool is_listed(std::string_view keyword, std::string_view spaced_list) {
    return contains(spaced_list, ' ' + std::string(keyword) + ' ');
}

/// A stream that gives tinyobjloader one checked statement at a time, so that its callbacks know their line.
class ChunkParser : private std::streambuf {
public:
    ChunkParser(std::string& text, ParsedChunk& chunk) : chunk_(chunk), ends_in_mid_line_(!end_lines(text)) {
        next_ = text.data();
        end_ = next_ + text.size();
    }

    void run() {
        tinyobj::callback_t callbacks;
        callbacks.vertex_cb = [](void* self, double x, double y, double z, double /*w*/) {
            static_cast<ChunkParser*>(self)->add_position({x, y, z});
        };
        callbacks.texcoord_cb = [](void* self, double u, double v, double /*w*/) {
            static_cast<ChunkParser*>(self)->chunk_.uvs.emplace_back(in_range({u, v, 0}) ? glm::dvec2(u, v)
                                                                                         : glm::dvec2(0));
        };
        callbacks.normal_cb = [](void* self, double x, double y, double z) {
            static_cast<ChunkParser*>(self)->add_normal({x, y, z});
        };
        callbacks.index_cb = [](void* self, tinyobj::index_t* corners, int count) {
            static_cast<ChunkParser*>(self)->add_face({corners, corners + count});
        };
        std::istream stream(this);
        stream.exceptions(std::ios::badbit); // Lets our own exceptions through.
        tinyobj::LoadObjWithCallback(stream, callbacks, this);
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

    int_type underflow() override {
        while (next_ != end_) {
            line_ = chunk_.line_count + 1;
            if (offer_plain_line() || offer_mended_statement()) return traits_type::to_int_type(*gptr());
        }
        return traits_type::eof();
    }

    /// The quick way, for the well-formed geometry that nearly all of a large file is.
    bool offer_plain_line() {
        const std::string_view line(next_, end_);
        PlainWords words;
        int fewest = 3;
        if (line.starts_with("f ")) {
            words = scan_corners(next_ + 2);
        } else if (line.starts_with("v ")) {
            words = scan_numbers(next_ + 2);
        } else if (line.starts_with("vn ") || line.starts_with("vt ")) {
            words = scan_numbers(next_ + 3);
            if (line[1] == 't') fewest = 1;
        }
        if (words.count < fewest || *words.end != '\n') return false;
        word_count_ = words.count;
        char* start = std::exchange(next_, next_ + (words.end - next_) + 1);
        setg(start, start, next_);
        ++chunk_.line_count;
        return true;
    }

    /// Takes the next statement of any kind. Returns whether it is one for tinyobjloader.
    bool offer_mended_statement() {
        Statement statement = split_statement(take_line());
        const std::string& keyword = statement.keyword;
        if (keyword == "#mrgb") add_polypaint(statement.rest);
        if (keyword.empty() || keyword[0] == '#' || keyword == "g" || keyword == "o") return false;
        while (statement.rest.ends_with('\\') && !contains(statement.rest, "#") && next_ != end_) {
            statement.rest.back() = ' ';
            statement.rest += split_statement("+ " + std::string(take_line())).rest;
        }
        if (keyword == "f") return offer_face(split_words(statement.rest));
        if (keyword == "v" || keyword == "vt" || keyword == "vn")
            return offer_numbers(keyword, split_words(statement.rest));

        if (keyword == "mtllib" || keyword == "usemtl" || keyword == "s")
            chunk_.settings.push_back(
                {keyword, statement.rest, static_cast<std::uint32_t>(chunk_.faces.size()), line_});
        else if (keyword == "l" || keyword == "p")
            warn("points and lines are not drawn");
        else if (is_listed(keyword, " cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con vp "))
            warn("free-form curves and surfaces are not drawn");
        else if (!is_listed(keyword, " mg bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech "))
            warn("the unknown statement " + quote_word(keyword) + " is skipped");
        return false;
    }

    std::string_view take_line() {
        const std::string_view line(next_, std::find(next_, end_, '\n'));
        next_ += line.size() + 1;
        ++chunk_.line_count;
        if (line.find('\0') != std::string_view::npos)
            throw InputError("", "this is binary data, not the text of an OBJ file", chunk_.line_count);
        return line;
    }

    bool offer_numbers(const std::string& keyword, const std::vector<std::string_view>& words) {
        mended_ = keyword;
        for (const std::string_view word : words) {
            std::string number = plain_number(word);
            // Exporters write NaN for stray vertices, and for the normals and UVs of degenerate faces.
            if (number.empty() && spells_non_finite(word)) number = "1e999";
            if (number.empty()) fail(quote_word(word) + " is not a number");
            mended_ += ' ' + number;
        }
        const std::size_t fewest = keyword == "vt" ? 1 : 3;
        if (words.size() < fewest)
            fail(fmt::format("\"{}\" needs {} numbers but has {}", keyword, keyword == "vt" ? 2 : 3, words.size()));
        return offer_mended(words.size());
    }

    bool offer_face(const std::vector<std::string_view>& words) {
        mended_ = "f";
        for (const std::string_view word : words) {
            const std::string corner(word.substr(0, word.find_last_not_of('/') + 1));
            if (scan_corners(corner.c_str()).count != 1)
                fail(quote_word(word) +
                     " is not a face corner such as 1, 1/2, 1//3 or 1/2/3, with indices of up to 9 digits");
            mended_ += ' ' + corner;
        }
        if (words.size() >= 3) return offer_mended(words.size());
        if (is_unended_line()) fail("a face needs 3 corners");
        warn("a face with fewer than 3 corners is skipped");
        return false;
    }

    bool offer_mended(std::size_t word_count) {
        word_count_ = word_count;
        mended_ += '\n';
        setg(mended_.data(), mended_.data(), mended_.data() + mended_.size());
        return true;
    }

    void add_position(glm::dvec3 position) {
        if (!in_range(position)) chunk_.bad_positions.push_back({chunk_.positions.size(), line_});
        chunk_.positions.push_back(position);
        if (word_count_ < 6) return;
        chunk_.colors.resize(chunk_.positions.size(), glm::vec3(1));
        chunk_.colors.back() = offered_color();
    }

    /// From "v x y z r g b", of which tinyobjloader's callback passes on only the position.
    [[nodiscard]] glm::vec3 offered_color() const {
        glm::vec3 color(1);
        const char* at = eback() + 1;
        for (int word = 0; word < 6; ++word) {
            while (*at <= ' ' || *at == '+')
                ++at;
            if (word >= 3) std::from_chars(at, egptr(), color[word - 3]);
            while (*at > ' ')
                ++at;
        }
        return color;
    }

    /// Eight hexadecimal digits for each vertex: a mask, red, green and blue.
    void add_polypaint(std::string_view digits) {
        for (; digits.size() >= 8; digits.remove_prefix(8)) {
            std::uint32_t bits = 0;
            if (std::from_chars(digits.data(), digits.data() + 8, bits, 16).ptr != digits.data() + 8) return;
            chunk_.polypaint.push_back(glm::vec3(bits >> 16U & 255U, bits >> 8U & 255U, bits & 255U) / 255.0F);
        }
    }

    void add_normal(glm::dvec3 normal) {
        const double length = in_range(normal) ? glm::length(normal) : 0;
        chunk_.normals.emplace_back(length > 0 ? normal / length : glm::dvec3(0));
    }

    void add_face(std::span<const tinyobj::index_t> corners) {
        if (is_unended_line() && ((corners.front().texcoord_index != 0 && corners.back().texcoord_index == 0) ||
                                  (corners.front().normal_index != 0 && corners.back().normal_index == 0)))
            fail("the last corner is incomplete");
        for (const tinyobj::index_t& corner : corners)
            chunk_.corners.emplace_back(corner.vertex_index, corner.texcoord_index, corner.normal_index);
        chunk_.faces.push_back({static_cast<std::uint32_t>(corners.size()), line_,
                                glm::ivec3(chunk_.positions.size(), chunk_.uvs.size(), chunk_.normals.size())});
    }

    [[nodiscard]] bool is_unended_line() const { return ends_in_mid_line_ && next_ == end_; }

    void warn(std::string message) { warn_once(chunk_.warnings, warning("", std::move(message), line_)); }

    [[noreturn]] void fail(const std::string& message) const {
        throw InputError("", is_unended_line() ? message + "; the file seems to be cut short" : message, line_);
    }

    ParsedChunk& chunk_;
    bool ends_in_mid_line_;
    char* next_ = nullptr;
    char* end_ = nullptr;
    std::string mended_;
    int line_ = 0;               ///< Where the offered statement starts.
    std::size_t word_count_ = 0; ///< After its keyword.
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
