#include "core/readers/obj_chunks.hpp"
#include "tests/unit/mesh_file_test.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <gmock/gmock.h>
#include <sys/stat.h>

#include <set>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

/// Two faces that meet at a right angle, along the edge from vertex 1 to vertex 2.
constexpr std::string_view fold = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";

class Obj : public MeshFileTest {
protected:
    LoadedMesh load(std::string_view head, std::string_view rest = "", MeshOptions options = {.fit = false}) {
        return open(folder.write("a.obj", std::string(head).append(rest)), options);
    }
    Problem refusal(std::string_view head, std::string_view rest = "") {
        return problem_of([&] { load(head, rest); });
    }
};

std::size_t normals_at(const Mesh& mesh, glm::vec3 position) {
    std::set<std::array<float, 3>> normals;
    for (const std::uint32_t index : mesh.indices)
        if (mesh.positions[index] == position)
            normals.insert({mesh.normals[index].x, mesh.normals[index].y, mesh.normals[index].z});
    return normals.size();
}

TEST_F(Obj, AwkwardFilesHaveTheRightTrianglesAndArea) {
    using Case = std::tuple<std::string, std::size_t, double>;
    for (const auto& [name, triangles, area] :
         {Case{"bom", 2, 2}, Case{"utf16", 2, 2}, Case{"continued-line", 2, 2}, Case{"comment-after-face", 2, 2},
          Case{"zero-uv-index", 2, 2}, Case{"decimal-comma", 2, 3.75}, Case{"concave-quad", 2, 5},
          Case{"l-shape-off-origin", 4, 3}}) {
        const MeshMeasures measures = open(source_path("tests/data/obj/" + name + ".obj")).mesh.measures;
        EXPECT_EQ(measures.triangles, triangles) << name;
        EXPECT_NEAR(measures.area, area, 1e-6) << name;
    }
}

TEST_F(Obj, AnyLineEndCountsAsOneLine) {
    for (const std::string end : {"\n", "\r\n", "\r"}) {
        const std::string vertices = fmt::format("v 0 0 0{0}v 2 0 0{0}v 0 2 0{0}", end);
        EXPECT_EQ(load(vertices, "f 1 2 3").mesh.measures.area, 2);
        EXPECT_EQ(refusal(vertices, fmt::format("{0}f 1 2 4{0}", end)).line, 5);
    }
}

TEST_F(Obj, NegativeIndicesCountBackFromTheirOwnLine) {
    const Mesh mesh = load("v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\nv 0 0 5\nv 2 0 5\nv 0 2 5\nf -3 -2 -1\n").mesh;
    EXPECT_EQ(mesh.measures.area, 2.5);
    EXPECT_EQ(refusal(square, "f -1 -2 -5\n").line, 5);
}

TEST_F(Obj, AConcaveFaceKeepsItsAreaAndSideInAnyPlane) {
    constexpr std::array<glm::dvec2, 8> letter_u{{{0, 0}, {3, 0}, {3, 3}, {2, 3}, {2, 1}, {1, 1}, {1, 3}, {0, 3}}};
    for (const glm::dvec3 facing : {glm::dvec3(1, 0, 0), {0, -1, 0}, {0, 0, -1}, {1, 2, 3}, {-1, 1, -1}}) {
        const glm::dvec3 normal = glm::normalize(facing);
        const glm::dvec3 across = glm::normalize(glm::cross(normal, {0.3, 0.5, -0.7}));
        std::string text;
        for (const glm::dvec2 point : letter_u) {
            const glm::dvec3 p = 40.0 + point.x * across + point.y * glm::cross(normal, across);
            text += fmt::format("v {} {} {}\n", p.x, p.y, p.z);
        }
        const Mesh mesh = load(text, "f 1 2 3 4 5 6 7 8\n").mesh;
        EXPECT_NEAR(mesh.measures.area, 7, 1e-6);
        for (std::size_t i = 0; i < mesh.measures.triangles; ++i)
            EXPECT_GT(glm::dot(face_normal(mesh, i), glm::vec3(normal)), 0.999F);
    }
}

TEST_F(Obj, CoordinatesOfAnySizeKeepTheirShapeWhenFitted) {
    for (const auto& [origin, side] : {std::pair{5e7, 1.0}, {0.0, 1e-7}, {-3e9, 1e7}}) {
        const Mesh mesh =
            load(fmt::format("v {0} {0} {0}\nv {1} {0} {0}\nv {1} {1} {0}\nv {0} {1} {0}\n", origin, origin + side),
                 "f 1 2 3 4\n", {})
                .mesh;
        EXPECT_NEAR(mesh.measures.area / (side * side), 1, 1e-6);
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            EXPECT_NEAR(std::abs(mesh.positions[i].x), std::sqrt(0.5), 1e-6);
            EXPECT_EQ(mesh.normals[i], glm::vec3(0, 0, 1));
        }
    }
}

TEST_F(Obj, DegenerateFacesAndZeroNormalsLeaveEveryNormalAUnit) {
    const Mesh mesh = load(square, "v 2 0 0\nvn 0 0 0\nf 1//1 2//1 3//1\nf 1 1 1\nf 1 2 5\nf 1 3 3 4\n").mesh;
    EXPECT_EQ(mesh.measures.area, 1);
    for (const glm::vec3 normal : mesh.normals)
        EXPECT_NEAR(glm::length(normal), 1, 1e-6);
}

TEST_F(Obj, SmoothingGroupsAndSharpEdgesSplitNormalsOnlyUnderAuto) {
    const auto at_the_edge = [&](std::string_view faces, Normals mode) {
        return normals_at(load(fold, faces, {false, mode}).mesh, {1, 0, 0});
    };
    EXPECT_EQ(at_the_edge("s 1\nf 1 2 3\nf 2 1 4\n", Normals::automatic), 1);
    EXPECT_EQ(at_the_edge("s 1\nf 1 2 3\ns 2\nf 2 1 4\n", Normals::automatic), 2);
    EXPECT_EQ(at_the_edge("f 1 2 3\nf 2 1 4\n", Normals::automatic), 2);
    EXPECT_EQ(at_the_edge("s 1\nf 1 2 3\ns 2\nf 2 1 4\n", Normals::smooth), 1);
    EXPECT_EQ(at_the_edge("s 1\nf 1 2 3\nf 2 1 4\n", Normals::face), 2);
}

TEST_F(Obj, AComputedNormalWeighsEachFaceAlikeWhateverItsArea) {
    const Mesh mesh =
        load("v 0 0 0\nv 1 0 0\nv 0 50 0\nv 0 0 1\nf 1 2 3\nf 2 1 4\n", "", {false, Normals::smooth}).mesh;
    EXPECT_LT(glm::distance(mesh.normals[mesh.indices[0]], glm::normalize(glm::vec3(0, 1, 1))), 1e-6);
}

TEST_F(Obj, TheFilesNormalsAndUvsAreKeptAndMissingUvsAreMade) {
    const Mesh given = load(square, "vn 0 3 4\nvt 0.25 0.75\nf 1/1/1 2/1/1 3/1/1\n").mesh;
    EXPECT_LT(glm::distance(given.normals[0], {0, 0.6F, 0.8F}), 1e-6);
    EXPECT_EQ(given.uvs[0], glm::vec2(0.25F, 0.75F));
    const Mesh made = load(square, "f 1 2 3\n").mesh;
    EXPECT_GT(glm::distance(made.uvs[0], made.uvs[2]), 0.1);
}

TEST_F(Obj, VertexColoursRunToOneOrTo255) {
    EXPECT_TRUE(load(square, "f 1 2 3\n").mesh.colors.empty());
    for (const char* full : {"1", "255"}) {
        const Mesh mesh = load(fmt::format("v 0 0 0 {0} 0 0\nv 1 0 0 0 {0} 0\nv 0 1 0 0 0 {0}\nf 1 2 3\n", full)).mesh;
        EXPECT_EQ(mesh.colors[mesh.indices[1]], glm::vec3(0, 1, 0));
    }
}

TEST_F(Obj, EachMaterialBringsItsColoursAndMapsWhateverThePathsLookLike) {
    const std::string map = folder.write("Maps/Old Wood.PNG", "");
    folder.write("My Paints.MTL", "newmtl red\nKd 1 0 0\nNs 12\nnewmtl wood\nKs 0,5 0,5 0,5\n"
                                  "map_Kd -s 1 1 1 maps\\old wood.png\n");
    const LoadedMesh loaded = load(square, "mtllib my paints.mtl\nusemtl red\nf 1 2 3\nusemtl wood\nf 1 3 4\n");
    EXPECT_THAT(loaded.warnings, testing::IsEmpty());
    ASSERT_EQ(loaded.mesh.parts.size(), 2);
    EXPECT_EQ(loaded.mesh.parts[0].material.diffuse, glm::vec3(1, 0, 0));
    EXPECT_EQ(loaded.mesh.parts[0].material.shininess, 12);
    EXPECT_EQ(loaded.mesh.parts[1].material.specular, glm::vec3(0.5F));
    EXPECT_EQ(loaded.mesh.parts[1].material.diffuse_map, map);
}

TEST_F(Obj, AMissingLibraryOrMapIsAWarningAndIsWaitedFor) {
    const LoadedMesh no_library = open(source_path("tests/data/obj/missing-mtl.obj"));
    ASSERT_EQ(no_library.warnings.size(), 1);
    EXPECT_THAT(to_string(no_library.warnings[0]), testing::ContainsRegex("warning: .*gone.mtl"));

    folder.write("a.mtl", "newmtl a\nmap_Kd gone.png\n");
    const LoadedMesh no_map = load(square, "mtllib a.mtl\nusemtl a\nf 1 2 3\n");
    ASSERT_EQ(no_map.warnings.size(), 1);
    EXPECT_THAT(to_string(no_map.warnings[0]), testing::ContainsRegex("a.mtl:2.*warning: .*gone.png"));
    EXPECT_THAT(dependencies, testing::Contains(folder / "gone.png"));
}

TEST_F(Obj, BadInputIsRefusedWithItsCauseAndLine) {
    EXPECT_EQ(problem_of([&] { open(source_path("tests/data/obj/index-out-of-range.obj")); }).line, 5);
    EXPECT_THAT(refusal("").message, HasSubstr("no faces"));
    EXPECT_THAT(refusal(square, "l 1 2\n").message, HasSubstr("no faces"));
    EXPECT_THAT(to_string(refusal(square, "f 1 2 3\nf 1 3")), testing::ContainsRegex(":6.*cut short"));
    EXPECT_THAT(to_string(refusal(square, "v 1 x 3\nf 1 2 3\n")), testing::ContainsRegex(":5.*x"));
    EXPECT_EQ(refusal(square, "v nan 0 0\nf 1 2 5\n").line, 5);
    EXPECT_EQ(refusal(read_bytes(source_path("tests/data/obj/maps/corners.png"))).file, folder / "a.obj");

    ASSERT_EQ(mkfifo((folder / "pipe.obj").c_str(), 0600), 0);
    EXPECT_THAT(problem_of([&] { open(folder / "pipe.obj"); }).message, HasSubstr("regular file"));
    std::filesystem::resize_file(folder.write("huge.obj", ""), (2UL << 30) + 1);
    EXPECT_THAT(problem_of([&] { open(folder / "huge.obj"); }).message, HasSubstr("2 GiB"));
}

TEST_F(Obj, AFileOfManyChunksKeepsItsOrderAndLineNumbersAndCanBeCancelled) {
    std::string text;
    std::size_t faces = 0;
    for (; text.size() < 4 * ObjChunks::chunk_size; ++faces)
        text += fmt::format("v 0 0 {0}\nv 2 0 \\\n {0}\nv 0 1 {0}\nf -3 -2 -1\n", faces);
    const Mesh mesh = load(text).mesh;
    EXPECT_EQ(mesh.measures.area, faces);
    EXPECT_TRUE(std::ranges::is_sorted(mesh.indices, {}, [&](std::uint32_t i) { return mesh.positions[i].z; }));
    EXPECT_EQ(refusal(text, "f 1 2 0\n").line, 5 * faces + 1);

    progress.cancel();
    EXPECT_THROW(load(text), Cancelled);
}

TEST_F(Obj, EveryFileOfAssimpsTestModelsLoadsOrNamesItsCause) {
    const std::filesystem::path models = "/usr/share/assimp/models/OBJ";
    if (!std::filesystem::exists(models)) GTEST_SKIP() << "assimp-testmodels is not installed";
    EXPECT_NEAR(open(models / "concave_polygon.obj").mesh.measures.area, 0.2455, 1e-4);
    for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(models)) {
        if (entry.path().extension() != ".obj") continue;
        try {
            EXPECT_GT(open(entry).mesh.measures.area, 0) << entry;
        } catch (const InputError& error) {
            EXPECT_THAT(error.problem().message, testing::ContainsRegex("no faces|not a number")) << entry;
        }
    }
}

} // namespace
} // namespace shadelab::test
