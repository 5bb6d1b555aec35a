#include "core/base/strings.hpp"
#include "core/os/read.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/number_source.hpp"
#include "core/readers/readers.hpp"

#include <cctype>

namespace shadelab {
namespace {

/// What the letters before "OFF" add to each vertex.
struct VertexLayout {
    bool has_uv = false, has_color = false, has_normal = false, has_w = false, has_dimension = false;
};

/// The numbers that end a vertex or a face. In text their count varies, and only the line's end tells it.
void read_tail(TextNumbers& source, double /*count*/, std::vector<double>& tail) {
    tail.clear();
    while (!source.words.at_line_end())
        tail.push_back(source.words.number());
}

void read_tail(BinaryNumbers& source, double count, std::vector<double>& tail) {
    check_count(count, "colour components", 4, source.bytes_left(), 0);
    tail.resize(static_cast<std::size_t>(count));
    for (double& value : tail)
        value = source.next(NumberType::float32);
}

template <class Source>
void read_vertex(Source& source, VertexLayout layout, Polygons& polygons, std::vector<double>& tail) {
    const auto next = [&] { return source.next(NumberType::float32); };
    const glm::dvec3 position{next(), next(), next()};
    polygons.positions.push_back(layout.has_w ? position / next() : position);
    if (layout.has_normal) polygons.normals.push_back(glm::vec3{next(), next(), next()});
    if (!layout.has_color && !layout.has_uv) return;

    const std::size_t uv_size = layout.has_uv ? 2 : 0;
    read_tail(source, (layout.has_color ? 4 : 0) + static_cast<double>(uv_size), tail);
    if (tail.size() < uv_size) refuse_mesh("a vertex lacks its texture coordinates", source.line());
    if (layout.has_uv) polygons.uvs.emplace_back(tail[tail.size() - 2], tail.back());
    if (layout.has_color)
        polygons.colors.push_back(tail.size() < 3 + uv_size ? glm::vec3(1) : glm::vec3(tail[0], tail[1], tail[2]));
}

template <class Source>
void read_body(Source source, VertexLayout layout, Reading& reading, Progress& progress) {
    Polygons& polygons = reading.polygons;
    const auto next = [&] { return source.next(NumberType::int32); };
    const auto count_of = [&](std::string_view what, std::size_t numbers_in_each) {
        const double count = next();
        check_count(count, what, numbers_in_each * Source::least_size(NumberType::int32), source.bytes_left(),
                    source.line());
        return static_cast<std::uint64_t>(count);
    };
    if (layout.has_dimension && next() != 3) refuse_mesh("only OFF files of 3 dimensions are read", source.line());
    const std::uint64_t vertices = count_of("vertices", 3);
    const std::uint64_t faces = count_of("faces", 1);
    std::vector<double> tail;
    read_tail(source, 1, tail); // The edges, which nothing uses.
    Tally tally;
    tally.add(vertices, faces);
    reserve(polygons, tally);

    for (std::uint64_t i = 0; i < vertices; ++i) {
        report_item(progress, i, i, vertices + faces);
        read_vertex(source, layout, polygons, tail);
        if constexpr (std::is_same_v<Source, TextNumbers>) source.words.rest_of_line();
    }
    std::vector<glm::vec3> face_colors;
    for (std::uint32_t face = 0; face < faces; ++face) {
        report_item(progress, face, vertices + face, vertices + faces);
        const std::uint64_t corners = count_of("corners of a face", 1);
        if (corners > 3) tally.add(0, corners - 3);
        for (std::uint64_t i = 0; i < corners; ++i) {
            const std::uint32_t index = vertex_index(next(), vertices, face, source.line());
            if (corners >= 3)
                polygons.corners.push_back(
                    {index, layout.has_uv ? index : no_index, layout.has_normal ? index : no_index});
        }
        read_tail(source, std::is_same_v<Source, BinaryNumbers> ? next() : 0, tail);
        if (corners < 3) {
            reading.leave_out(corners == 2 ? "lines" : "points");
            continue;
        }
        if (tail.size() >= 3) {
            face_colors.resize(polygons.face_count(), glm::vec3(1));
            const glm::vec3 color(tail[0], tail[1], tail[2]);
            face_colors.push_back(std::max({color.r, color.g, color.b}) > 1 ? color / 255.0F : color);
        }
        polygons.end_face();
    }
    if (faces == 0 && vertices > 0) reading.leave_out("points");
    if (face_colors.empty()) return;
    face_colors.resize(polygons.face_count(), glm::vec3(1));
    paint_faces(polygons, face_colors);
}

} // namespace

void read_off(Reading& reading, Progress& progress) {
    std::string text = as_plain_text(read_file(reading.file, mesh_limit));
    const std::string_view first = WordReader(text).word();
    const std::size_t keyword = first.find("OFF");
    if (keyword == std::string_view::npos) { // It is optional.
        if (first.empty() || std::isdigit(static_cast<unsigned char>(first[0])) == 0)
            refuse_mesh("is not an OFF file: it starts with neither \"OFF\" nor a count");
        return read_body(TextNumbers{WordReader(text)}, {}, reading, progress);
    }
    const auto has = [letters = first.substr(0, keyword)](std::string_view letter) {
        return contains(letters, letter);
    };
    const VertexLayout layout{has("ST"), has("C"), has("N"), has("4"), has("n")};
    // Blanked, since ModelNet's files have the first count right after it: "OFF490 518 0".
    text.replace(first.data() - text.data(), keyword + 3, keyword + 3, ' ');
    WordReader words(text);
    if (words.word() != "BINARY") return read_body(TextNumbers{WordReader(text)}, layout, reading, progress);
    words.rest_of_line();
    read_body(BinaryNumbers{words.rest(), std::endian::big}, layout, reading, progress);
}

} // namespace shadelab
