#include "tests/unit/mesh_file_test.hpp"

namespace shadelab::test {
namespace {

using glm::vec2;
using glm::vec3;

class Mtl : public MeshFileTest {
protected:
    LoadedMesh triangle(std::string_view statements, std::string_view faces = "usemtl a\nf 1/1 2/2 3/3\n") {
        folder.write("a.mtl", "newmtl a\n" + std::string(statements));
        return load("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n" + std::string(faces));
    }
    MaterialSettings material(std::string_view statements) {
        const LoadedMesh loaded = triangle(statements);
        EXPECT_EQ(messages_of(loaded), "");
        return loaded.mesh.parts.at(0).material;
    }

    const std::string map = folder.write("my normal 2.png", "");
};

TEST_F(Mtl, AMapsOptionsMayComeBeforeOrAfterItsName) {
    for (const char* statement :
         {"bump -bm 0.5 -clamp on my normal 2.png", "map_Bump my normal 2.png -clamp on -bm 0.5",
          "norm -mm 0 1 -bm 0.5 my normal 2.png -clamp on -imfchan l"})
        EXPECT_TRUE(material(statement) ==
                    (MaterialSettings{.normal_map = map, .normal_scale = 0.5, .wrap = Wrap::clamp}))
            << statement;
}

TEST_F(Mtl, AMapsScaleAndOffsetMoveOnlyItsOwnFaces) {
    const Mesh mesh = triangle("map_Kd -s 3 2 -o 0.5 my normal 2.png\nnewmtl b\n",
                               "usemtl a\nf 1/1 2/2 3/3\nusemtl b\nf 1/1 2/2 3/3\n")
                          .mesh;
    EXPECT_THAT(mesh.uvs,
                testing::ElementsAre(vec2(0.5, 0), vec2(3.5, 0), vec2(0.5, 2), vec2(0, 0), vec2(1, 0), vec2(0, 1)));
}

TEST_F(Mtl, OpacityIsReadEitherWayRoundButNeverAsInvisible) {
    EXPECT_EQ(material("d 0.25\nTr 0.25").opacity, 0.25);
    EXPECT_EQ(material("Tr 0.25").opacity, 0.75);
    EXPECT_EQ(material("Tr 1").opacity, std::nullopt);
    EXPECT_EQ(material("map_d my normal 2.png").opacity_map, map);
    EXPECT_TRUE(material("map_Kd my normal 2.png\nmap_d my normal 2.png") ==
                (MaterialSettings{.diffuse_map = map, .alpha = Alpha::cutout}));
}

TEST_F(Mtl, PhysicalValuesAndEmissionMapsAreRead) {
    EXPECT_TRUE(material("Pr 0.25\nPm 1\nKe 0 0 0\nmap_Ke my normal 2.png") ==
                (MaterialSettings{.roughness = 0.25, .metallic = 1, .emission_map = map}));
    EXPECT_EQ(triangle("Ke 1 1 1\nmap_Ke gone.png").mesh.parts.at(0).material.emission, std::nullopt);
}

TEST_F(Mtl, WithNoUsemtlOnlyALoneMaterialIsUsed) {
    EXPECT_EQ(triangle("Kd 0 1 0", "f 1 2 3\n").mesh.parts.at(0).material.diffuse, vec3(0, 1, 0));
    EXPECT_THAT(messages_of(triangle("newmtl b", "f 1 2 3\n")), testing::HasSubstr("no usemtl"));
}

} // namespace
} // namespace shadelab::test
