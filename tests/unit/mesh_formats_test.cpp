#include "core/base/decode.hpp"
#include "core/files/file_kind.hpp"
#include "tests/unit/mesh_file_test.hpp"

#include <fmt/core.h>

#include <cmath>

namespace shadelab::test {
namespace {

using glm::vec3;
using testing::ContainsRegex;
using testing::HasSubstr;

constexpr std::endian big = std::endian::big;

std::string ply_header(std::string_view format, std::string_view vertex_count = "4") {
    return fmt::format("ply\nformat {} 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
                       "element face 1\nproperty list uchar int vertex_indices\nend_header\n",
                       format, vertex_count);
}

template <std::endian Order>
std::string corners() {
    return bytes_of<float, Order>({0, 0, 0, 1.5, 0, 0, 1.5, 2, 0, 0, 2, 0});
}

std::string facet(std::initializer_list<float> corners, std::uint16_t spare = 0) {
    return bytes_of<float>({0, 0, 0}) + bytes_of(corners) + bytes_of({spare});
}

std::string binary_stl(std::string header, std::uint32_t count, std::uint16_t first = 0, std::uint16_t second = 0) {
    header.resize(80, ' ');
    return header + bytes_of({count}) + facet({0, 0, 0, 1.5, 0, 0, 1.5, 2, 0}, first) +
           facet({0, 0, 0, 1.5, 2, 0, 0, 2, 0}, second);
}

const std::string corner_lines = "0 0 0\n1.5 0 0\n1.5 2 0\n0 2 0\n";
const std::string text_ply = ply_header("ascii") + corner_lines + "4 0 1 2 3\n";
const std::string text_off = "OFF\n# a comment\n4 1 0\n" + corner_lines + "4 0 1 2 3\n";
const std::string text_stl = "solid my part\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1.5 0 0\n"
                             "vertex 1.5 2 0\nendloop\nendfacet\nFACET NORMAL nan nan nan\nOUTER LOOP\nVERTEX 0 0 0\n"
                             "VERTEX +1.5e+00 2 0\nVERTEX 0 2 0\nENDLOOP\nENDFACET\nendsolid my part\n";

/// Each is one rectangle of 1.5 by 2 that faces +z.
const std::vector<std::pair<std::string, std::string>> rectangles{
    {"text.ply", text_ply},
    {"little.ply",
     ply_header("binary_little_endian") + corners<std::endian::little>() + '\4' + bytes_of<int>({0, 1, 2, 3})},
    {"big.PLY", ply_header("binary_big_endian") + corners<big>() + '\4' + bytes_of<int, big>({0, 1, 2, 3})},
    {"strip.ply", "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                  "element tristrips 1\nproperty list int int vertex_indices\nend_header\n" +
                      corner_lines + "5 0 1 3 2 -1\n"},
    {"misnamed.stl", text_ply},
    {"text.stl", text_stl},
    {"binary.stl", binary_stl("solid, as many binary files start", 2)},
    {"text.off", text_off},
    {"glued.off", "OFF4 1 0\n" + corner_lines + "4 0 1 2 3\n"},
    {"binary.off",
     "OFF BINARY\n" + bytes_of<int, big>({4, 1, 0}) + corners<big>() + bytes_of<int, big>({4, 0, 1, 2, 3, 0})},
};

using MeshFormats = MeshFileTest;

TEST_F(MeshFormats, EachFormOfEachFormatGivesTheSameRectangle) {
    for (const auto& [name, bytes] : rectangles) {
        SCOPED_TRACE(name);
        EXPECT_EQ(kind_of_file(name), FileKind::mesh);
        const LoadedMesh loaded = load(name, bytes);
        EXPECT_EQ(messages_of(loaded), "");
        ASSERT_EQ(loaded.mesh.measures.triangles, 2);
        EXPECT_EQ(loaded.mesh.measures.area, 3);
        EXPECT_EQ(loaded.mesh.measures.max, glm::dvec3(1.5, 2, 0));
        EXPECT_THAT(loaded.mesh.normals, testing::AllOf(testing::SizeIs(4), testing::Each(vec3(0, 0, 1))));
        EXPECT_EQ(face_normal(loaded.mesh, 1), vec3(0, 0, 1));
    }
}

TEST_F(MeshFormats, TextMayHaveAnyEncodingLineEndsOrDecimalCommas) {
    for (auto [name, text] : {std::pair{"a.ply", text_ply}, {"a.stl", text_stl}, {"a.off", text_off}}) {
        for (const TextFormat format : {TextFormat{Encoding::utf8, true, LineEnd::crlf},
                                        {Encoding::utf16le, true, LineEnd::crlf},
                                        {Encoding::utf8, false, LineEnd::cr}})
            EXPECT_EQ(load(name, encode_text(text, format)).mesh.measures.area, 3) << name;
        std::ranges::replace(text, '.', ',');
        EXPECT_EQ(load(name, text).mesh.measures.area, 3) << name;
    }
}

TEST_F(MeshFormats, AFileThatIsCutAnywhereIsRefused) {
    for (const auto& [name, bytes] : rectangles) {
        // A text STL file that ends between two facets cannot be told from one that lacks its last line.
        const std::size_t end = name == "text.stl" ? bytes.find("endfacet") : bytes.size() - 2;
        for (std::size_t size = 0; size < end; ++size)
            EXPECT_NE(refusal(name, bytes.substr(0, size)), "") << name << size;
    }
}

TEST_F(MeshFormats, CountsAndIndicesThatLieAreRefusedWithTheCause) {
    EXPECT_THAT(refusal("a.ply", ply_header("ascii", "4000000000") + corner_lines), HasSubstr("names 4000000000"));
    EXPECT_THAT(refusal("a.stl", binary_stl("", 4'000'000'000)), HasSubstr("names 4000000000 triangles"));
    EXPECT_THAT(refusal("a.off", "OFF\n353535235358 6 0\n" + corner_lines), HasSubstr("names 353535235358"));
    EXPECT_THAT(refusal("a.ply", ply_header("ascii") + corner_lines + "3 0 1 4\n"), ContainsRegex(":14:.*index 4 "));
    EXPECT_THAT(refusal("a.off", "OFF 4 1 0\n" + corner_lines + "3 0 -1 2\n"), ContainsRegex(":6:.*index -1 "));
    EXPECT_THAT(refusal("a.stl", "solid\nfacet\nvertex 0 x 0\n"), ContainsRegex(":3:.*\"x\" is not a number"));
}

TEST_F(MeshFormats, AFailedDownloadIsNamedAsOne) {
    EXPECT_THAT(refusal("a.glb", "version https://git-lfs.github.com/spec/v1\n"), HasSubstr("Git LFS"));
    EXPECT_THAT(refusal("a.stl", "\n<!DOCTYPE html>\n<html>"), HasSubstr("web page"));
    EXPECT_THAT(refusal("a.fbx", "PK\3\4"), HasSubstr("archive"));
}

TEST_F(MeshFormats, PointsAndLinesAreNamed) {
    const LoadedMesh cloud = load("a.off", "OFF 4 0 0\n" + corner_lines);
    EXPECT_THAT(messages_of(cloud), ContainsRegex("no faces.*points"));
    EXPECT_EQ(cloud.mesh.measures.triangles, 0);
    EXPECT_EQ(messages_of(load("a.off", "OFF 4 3 0\n" + corner_lines + "1 0\n2 0 1\n3 0 1 2\n")),
              "not drawn: points, lines");
}

TEST_F(MeshFormats, AVertexThatIsNoNumberCostsOnlyTheFacesThatUseIt) {
    const std::string vertices = corner_lines + "nan nan nan\n";
    EXPECT_EQ(messages_of(load("a.ply", ply_header("ascii", "5") + vertices + "4 0 1 2 3\n")), "");
    const LoadedMesh loaded = load("a.off", "OFF 5 3 0\n" + vertices + "3 0 1 2\n3 0 1 4\n3 0 2 3\n");
    EXPECT_EQ(loaded.mesh.measures.area, 3);
    EXPECT_THAT(messages_of(loaded), HasSubstr("1 face with a vertex that is not a finite number"));
}

TEST_F(MeshFormats, ColoursOfVerticesAndFacesAreRead) {
    const auto first_and_last = [&](std::string_view name, std::string_view bytes) {
        const Mesh mesh = load(name, bytes).mesh;
        return std::pair(mesh.colors.at(mesh.indices[0]), mesh.colors.at(mesh.indices.back()));
    };
    const std::pair red_then_blue(vec3(1, 0, 0), vec3(0, 0, 1));
    const std::string painted = "0 0 0 255 0 0\n1 0 0 0 255 0\n0 1 0 0 0 255\n3 0 1 2\n";
    const std::string rgb = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    std::string header = ply_header("ascii", "3");
    EXPECT_EQ(first_and_last("a.ply", header.insert(header.find("element face"), rgb) + painted), red_then_blue);
    EXPECT_EQ(first_and_last("a.off", "COFF 3 1 0\n" + painted), red_then_blue);
    EXPECT_EQ(first_and_last("a.off", "OFF 4 2 0\n" + corner_lines + "3 0 1 2 1.0 0 0\n3 0 2 3 0 0 255\n"),
              red_then_blue);
    EXPECT_EQ(first_and_last("a.stl", binary_stl("VisCAM", 2, 0xFC00, 0x801F)), red_then_blue);
    EXPECT_EQ(first_and_last("a.stl", binary_stl("COLOR=", 2, 0x001F, 0x7C00)), red_then_blue);
    EXPECT_THAT(load("a.stl", binary_stl("", 2, 0x2020, 0x2020)).mesh.colors, testing::IsEmpty());
}

TEST_F(MeshFormats, MeshLabsTexturesAndUvsForEachCornerAreRead) {
    const std::string map = folder.write("old wall.png", "");
    std::string header = ply_header("ascii");
    header.insert(header.find("end_header"), "property list uchar float texcoord\ncomment TextureFile old wall.png\n");
    const Mesh mesh = load("a.ply", header + corner_lines + "3 0 1 2 6 0 0 0.25 0 0.25 0.5\n").mesh;
    EXPECT_EQ(mesh.parts.at(0).material.diffuse_map, map);
    EXPECT_EQ(mesh.uvs.at(vertex_at(mesh, {1.5, 2, 0})), glm::vec2(0.25, 0.5));
}

TEST_F(MeshFormats, OnlyFacesThatHaveATwinFacingTheOtherWayHideTheirBacks) {
    const Mesh mesh =
        load("a.off", "OFF 8 4 0\n" + corner_lines + corner_lines + "4 0 1 2 3\n3 0 1 2\n3 5 6 4\n4 6 5 4 7\n").mesh;
    ASSERT_EQ(mesh.parts.size(), 2);
    EXPECT_EQ(mesh.parts[0].index_count, 6);
    EXPECT_EQ(mesh.parts[0].material.two_sided, std::nullopt);
    EXPECT_EQ(mesh.parts[1].index_count, 12);
    EXPECT_EQ(mesh.parts[1].material.two_sided, false);
}

TEST_F(MeshFormats, EachCanBeCancelled) {
    progress.cancel();
    for (const auto& file : rectangles)
        EXPECT_THROW(load(file.first, file.second), Cancelled) << file.first;
}

} // namespace
} // namespace shadelab::test
