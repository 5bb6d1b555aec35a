#include "core/base/endian.hpp"
#include "core/base/strings.hpp"
#include "core/mesh/position_set.hpp"
#include "core/os/read.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/obj_syntax.hpp"
#include "core/readers/readers.hpp"
#include "core/readers/word_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

// The facets' normals are not read. Many exporters write zeros or stale ones, and right ones follow from the corners.

namespace shadelab {
namespace {

constexpr std::size_t header_size = 84;
constexpr std::size_t facet_size = 50;

/// Three floats as the file has them.
using Bits = glm::uvec3;

glm::dvec3 position_of(Bits bits) {
    return {std::bit_cast<float>(bits.x), std::bit_cast<float>(bits.y), std::bit_cast<float>(bits.z)};
}

/// STL repeats a position in each facet that has it.
class FacetWriter {
public:
    FacetWriter(Polygons& polygons, std::size_t facets) : polygons_(polygons), known_(polygons.positions, facets / 2) {
        reserve(polygons, {facets, facets});
        polygons.is_welded = true;
    }

    void expect(Bits corner) {
        if (recent(corner).bits != corner) known_.expect(position_of(corner));
    }

    /// Most have stood in a facet shortly before, and need no search.
    void add_corner(Bits corner) {
        Recent& seen = recent(corner);
        if (seen.bits == corner && seen.position != no_index) return polygons_.corners.push_back({seen.position});
        add_corner(position_of(corner));
        seen = {corner, polygons_.corners.back().position};
    }

    void add_corner(glm::dvec3 position) {
        polygons_.positions.push_back(position);
        const auto newest = static_cast<std::uint32_t>(polygons_.positions.size() - 1);
        polygons_.corners.push_back({known_.first_like(newest)});
        if (polygons_.corners.back().position != newest) polygons_.positions.pop_back();
    }

private:
    struct Recent {
        Bits bits{0};
        std::uint32_t position = no_index;
    };
    static constexpr unsigned recent_bits = 14;

    Recent& recent(Bits bits) {
        return recent_[(bits.x * 0x9E3779B1U + bits.y * 0x85EBCA77U + bits.z * 0xC2B2AE3DU) >> (32 - recent_bits)];
    }

    Polygons& polygons_;
    PositionSet known_;
    std::vector<Recent> recent_ = std::vector<Recent>(std::size_t{1} << recent_bits);
};

/// Two conventions keep 5 bits of each channel in a facet's spare bytes. Materialise's has "COLOR=" in the header.
class FacetColors {
public:
    explicit FacetColors(std::string_view header) {
        const std::size_t at = header.substr(0, 76).find("COLOR=");
        is_materialise_ = at != std::string_view::npos;
        for (int i = 0; is_materialise_ && i < 3; ++i)
            fallback_[i] = static_cast<float>(little_endian<std::uint8_t>(&header[at + 6 + i])) / 255;
    }

    void add(std::uint32_t facet, std::uint16_t bits) {
        const bool has_top_bit = (bits & 0x8000U) != 0;
        if (bits == 0 || has_top_bit == is_materialise_) return;
        const glm::vec3 low_first = glm::vec3(bits & 31U, bits >> 5U & 31U, bits >> 10U & 31U) / 31.0F;
        colors_.resize(facet, fallback_);
        colors_.push_back(is_materialise_ ? low_first : glm::vec3(low_first.b, low_first.g, low_first.r));
    }

    void paint(Polygons& polygons) {
        if (colors_.empty()) return;
        colors_.resize(polygons.face_count(), fallback_);
        if (std::ranges::count(colors_, colors_[0]) < std::ssize(colors_)) return paint_faces(polygons, colors_);
        polygons.colors.assign(polygons.positions.size(), colors_[0]);
    }

private:
    bool is_materialise_ = false;
    glm::vec3 fallback_{1};
    std::vector<glm::vec3> colors_;
};

Bits stored_corner(const char* facet, int corner) {
    const char* const at = facet + 12 * (corner + 1);
    return {little_endian<std::uint32_t>(at), little_endian<std::uint32_t>(at + 4),
            little_endian<std::uint32_t>(at + 8)};
}

void read_binary(const InputFile& file, std::string_view header, Polygons& polygons, Progress& progress) {
    if (header.size() < header_size) refuse_mesh("is not an STL file, or is cut short in its header");
    const std::uint64_t room = (file.size() - header_size) / facet_size;
    std::uint64_t count = little_endian<std::uint32_t>(&header[80]);
    if (count == 0) count = room; // An exporter that streams cannot go back to write it.
    if (count > room)
        refuse_mesh(
            fmt::format("is cut short, or no STL file: it names {} triangles, and has room for {}", count, room));
    Tally().add(count / 2, count);

    FacetWriter writer(polygons, count);
    FacetColors colors(header);
    constexpr std::uint64_t block_facets = 4096;
    constexpr std::size_t look_ahead = 24 * facet_size;
    std::string block(block_facets * facet_size + look_ahead, '\0');
    for (std::uint64_t first = 0; first < count; first += block_facets) {
        report_item(progress, first, first, count);
        const std::size_t size = std::min(block_facets, count - first) * facet_size;
        if (file.read(header_size + first * facet_size, {block.data(), size}) < size) refuse_mesh("is cut short");
        for (const char* facet = block.data(); facet < block.data() + size; facet += facet_size) {
            for (int corner = 0; corner < 3; ++corner) {
                writer.expect(stored_corner(facet + look_ahead, corner));
                writer.add_corner(stored_corner(facet, corner));
            }
            colors.add(polygons.face_count(), little_endian<std::uint16_t>(facet + 48));
            polygons.end_face();
        }
    }
    colors.paint(polygons);
}

void read_text(std::string_view text, Polygons& polygons, Progress& progress) {
    constexpr std::size_t usual_facet_size = 200;
    FacetWriter writer(polygons, text.size() / usual_facet_size);
    WordReader words(text);
    bool in_facet = false;
    for (std::string word; !(word = to_lower(words.word())).empty();) {
        if (word == "vertex") {
            writer.add_corner(glm::dvec3{words.number(), words.number(), words.number()});
        } else if (word == "endloop") {
            if (polygons.corners.size() < polygons.face_starts.back() + 3) words.fail("a facet needs 3 vertices");
            polygons.end_face();
            report_item(progress, polygons.face_count(), text.size() - words.rest().size(), text.size());
        } else if (word == "facet" || word == "endfacet") {
            in_facet = word == "facet";
        } else if (word == "normal") {
            for (int i = 0; i < 3 && !words.at_line_end(); ++i)
                words.word();
        } else if (word == "solid" || word == "endsolid" || word == "end" || word == "color") {
            words.rest_of_line();
        } else if (word != "outer" && word != "loop") {
            words.fail(words.rest().empty() ? "the file is cut short" : quote_word(word) + " is not a word of STL");
        }
    }
    if (in_facet || polygons.corners.size() != polygons.face_starts.back()) words.fail("the file is cut short");
    Tally().add(polygons.positions.size(), polygons.face_count());
}

/// Many binary files start with "solid" too.
bool is_text(std::string_view head, std::uint64_t file_size) {
    if (head.size() >= header_size && file_size == header_size + facet_size * little_endian<std::uint32_t>(&head[80]))
        return false;
    const std::string text = to_lower(as_plain_text(std::string(head)));
    return contains(text, "vertex") || (contains(text, "solid") && text.find('\0') == std::string::npos);
}

} // namespace

void read_stl(Reading& reading, Progress& progress) {
    const InputFile file(reading.file, mesh_limit);
    std::string head(1024, '\0');
    head.resize(file.read(0, head));
    if (is_text(head, file.size()))
        read_text(as_plain_text(read_file(reading.file, mesh_limit)), reading.polygons, progress);
    else
        read_binary(file, head, reading.polygons, progress);
}

} // namespace shadelab
