#include "core/image/codec.hpp"
#include "core/scene/assets.hpp"
#include "tests/unit/mesh_file_test.hpp"

#include <fmt/core.h>
#include <meshoptimizer.h>
#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using glm::dvec3;
using glm::vec2;
using glm::vec3;
using nlohmann::json;
using testing::ContainsRegex;
using testing::HasSubstr;

constexpr int unsigned_byte = 5121, unsigned_short = 5123, float_type = 5126;

/// Starts as a unit square that faces +z, which a test then changes.
class Gltf : public MeshFileTest {
protected:
    Gltf() {
        primitive()["attributes"] = {{"POSITION", floats("VEC3", 4, {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0})},
                                     {"NORMAL", floats("VEC3", 4, {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1})},
                                     {"TEXCOORD_0", floats("VEC2", 4, {0, 1, 1, 1, 1, 0, 0, 0})}};
        set_indices({0, 1, 2, 0, 2, 3});
    }

    json& primitive() { return root["meshes"][0]["primitives"][0]; }

    std::size_t view(const std::string& bytes) {
        root["bufferViews"].push_back({{"buffer", 0}, {"byteOffset", buffer.size()}, {"byteLength", bytes.size()}});
        buffer += bytes;
        return root["bufferViews"].size() - 1;
    }

    std::size_t accessor(const char* type, std::size_t count, int component, const std::string& bytes) {
        root["accessors"].push_back(
            {{"bufferView", view(bytes)}, {"type", type}, {"count", count}, {"componentType", component}});
        return root["accessors"].size() - 1;
    }

    std::size_t floats(const char* type, std::size_t count, std::initializer_list<float> numbers) {
        return accessor(type, count, float_type, bytes_of(numbers));
    }

    void set_indices(std::initializer_list<std::uint16_t> indices) {
        const std::size_t index = accessor("SCALAR", indices.size(), unsigned_short, bytes_of(indices));
        primitive()["indices"] = index;
    }

    /// Its textures 0 and 1 show a red pixel, which the file holds.
    void set_material(std::string_view text) {
        root["images"] = {{{"bufferView", view(encode_png(Image({1, 1}, {255, 0, 0, 255})))}}};
        root["textures"] = json::parse(R"([{"source": 0}, {"source": 0, "sampler": 0}])");
        root["samplers"] = json::parse(R"([{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}])");
        root["materials"] = json::array({json::parse(text)});
        primitive()["material"] = 0;
    }

    [[nodiscard]] std::string glb() const {
        const std::string text = root.dump();
        const auto size = [](std::size_t number) { return bytes_of({static_cast<std::uint32_t>(number)}); };
        return "glTF" + size(2) + size(28 + text.size() + buffer.size()) + size(text.size()) + "JSON" + text +
               size(buffer.size()) + "BIN" + '\0' + buffer;
    }

    Mesh mesh() { return load("a.glb", glb()).mesh; }
    std::string warnings() { return messages_of(load("a.glb", glb())); }

    /// With one value of the file changed.
    std::string refusal_with(const char* pointer, const json& value) {
        const json before = root;
        root[json::json_pointer(pointer)] = value;
        std::string message = refusal("a.glb", glb());
        root = before;
        return message;
    }

    json root = json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
                                "buffers": [{}]})");
    std::string buffer;
};

TEST_F(Gltf, ItsBufferMayBeInsideBesideOrInAUri) {
    const Mesh square = mesh();
    EXPECT_EQ(square.measures.area, 1);
    EXPECT_TRUE(square.linear_colors);
    EXPECT_EQ(square.uvs.at(vertex_at(square, {0, 1, 0})), vec2(0, 1)) << "the top of the image is at the top";

    root["buffers"][0]["uri"] = "my%20data.bin";
    EXPECT_THAT(refusal("a.gltf", root.dump()), HasSubstr("my data.bin, which is missing"));
    EXPECT_THAT(dependencies, testing::ElementsAre(folder.write("my data.bin", buffer)));
    EXPECT_EQ(load("a.gltf", root.dump()).mesh.positions, square.positions);

    // 0 0 0, 1 0 0 and 0 2 0.
    root["buffers"][0]["uri"] = "data:application/octet-stream;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAAEAAAAAA";
    root["bufferViews"][0]["byteLength"] = 36;
    root["accessors"][0]["count"] = 3;
    primitive() = {{"attributes", {{"POSITION", 0}}}};
    EXPECT_EQ(load("a.gltf", root.dump()).mesh.measures.max, dvec3(1, 2, 0));
}

TEST_F(Gltf, NodesMoveTurnAndStretchTheirChildren) {
    root["nodes"] = json::parse(R"([{"children": [1], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 10,0,0,1]},
        {"mesh": 0, "translation": [0, 5, 0], "rotation": [0, 0.70710678, 0, 0.70710678], "scale": [2, 3, 1]}])");
    const Mesh moved = mesh();
    EXPECT_THAT(moved.measures.min, IsAbout(dvec3(10, 5, -2)));
    EXPECT_THAT(moved.measures.max, IsAbout(dvec3(10, 8, 0)));
    EXPECT_THAT(moved.normals, testing::Each(IsAbout(vec3(1, 0, 0))));
}

TEST_F(Gltf, UnderAMirrorOrAShearFacesAndNormalsStillAgree) {
    for (const auto& [matrix, front] : {std::pair{"[-1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]", vec3(0, 0, 1)},
                                        {"[1,0,0,0, 0,1,0,0, 0,0,-1,0, 0,0,0,1]", vec3(0, 0, -1)},
                                        {"[4,0,3,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]", vec3(-0.6, 0, 0.8)}}) {
        root["nodes"][0]["matrix"] = json::parse(matrix);
        const Mesh moved = mesh();
        EXPECT_THAT(face_normal(moved, 0), IsAbout(front)) << matrix;
        EXPECT_THAT(moved.normals, testing::Each(IsAbout(front))) << matrix;
    }
}

TEST_F(Gltf, EveryInstanceIsDrawn) {
    root["nodes"][0]["children"] = {1};
    root["nodes"][1] = {{"mesh", 0}, {"translation", {0, 0, 1}}};
    root["nodes"][1]["extensions"]["EXT_mesh_gpu_instancing"]["attributes"]["TRANSLATION"] =
        floats("VEC3", 2, {2, 0, 0, 4, 0, 0});
    EXPECT_EQ(mesh().measures.triangles, 6);
    EXPECT_EQ(mesh().measures.max, dvec3(5, 1, 1));
}

TEST_F(Gltf, StripsAndFansKeepTheirWinding) {
    const auto expect_square = [&](int mode) {
        primitive()["mode"] = mode;
        const Mesh square = mesh();
        ASSERT_EQ(square.measures.triangles, 2);
        EXPECT_EQ(face_normal(square, 0) + face_normal(square, 1), vec3(0, 0, 2));
    };
    set_indices({0, 1, 3, 2});
    expect_square(5);
    primitive().erase("indices");
    expect_square(6);
}

TEST_F(Gltf, SparseInterleavedAndQuantisedAccessorsAreRead) {
    const json sparse{{"count", 1},
                      {"indices", {{"bufferView", view("\2")}, {"componentType", unsigned_byte}}},
                      {"values", {{"bufferView", view(bytes_of<float>({1, 7, 0}))}}}};
    root["accessors"][0]["sparse"] = sparse;
    const std::size_t colors = accessor("VEC4", 4, unsigned_byte, bytes_of<std::uint64_t>({0xFF, 0xFF00, 0x330000, 0}));
    root["accessors"][colors]["normalized"] = true;
    root["bufferViews"].back()["byteStride"] = 8;
    primitive()["attributes"]["COLOR_0"] = colors;
    const Mesh painted = mesh();
    EXPECT_THAT(painted.colors.at(vertex_at(painted, {1, 7, 0})), IsAbout(vec3(0, 0, 0.2)));
}

TEST_F(Gltf, MeshoptsCompressionIsUndone) {
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(4, 12));
    const std::string larger = bytes_of<float>({0, 0, 0, 3, 0, 0, 3, 2, 0, 0, 2, 0});
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), larger.data(), 4, 12));
    const std::size_t index = view({packed.begin(), packed.end()});
    json extension = root["bufferViews"][index];
    extension.update({{"mode", "ATTRIBUTES"}, {"count", 4}, {"byteStride", 12}});
    root["bufferViews"][0]["extensions"]["EXT_meshopt_compression"] = extension;
    EXPECT_EQ(mesh().measures.area, 6);
    EXPECT_THAT(refusal_with("/bufferViews/0/extensions/EXT_meshopt_compression/byteLength", 9), HasSubstr("damaged"));
}

TEST_F(Gltf, AMorphedOrSkinnedMeshShowsItsRestPose) {
    const std::size_t shifts = floats("VEC3", 4, {0, 0, 0, 2, 0, 0, 2, 0, 0, 0, 0, 0});
    primitive()["targets"] = {{{"POSITION", shifts}}};
    root["meshes"][0]["weights"] = {0.5};
    EXPECT_EQ(mesh().measures.max, dvec3(2, 1, 0));

    const std::size_t joints = accessor("VEC4", 4, unsigned_byte, std::string(16, '\0'));
    const std::size_t weights = floats("VEC4", 4, {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
    primitive()["attributes"].update({{"JOINTS_0", joints}, {"WEIGHTS_0", weights}});
    root["skins"][0] = {{"joints", {1}},
                        {"inverseBindMatrices", floats("MAT4", 1, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1})}};
    root["scenes"][0]["nodes"] = {0, 1};
    root["nodes"] = json::parse(R"([{"mesh": 0, "skin": 0, "scale": [9, 9, 9]}, {"translation": [0, 4, 0]}])");
    EXPECT_EQ(mesh().measures.max, dvec3(2, 4, 0));
}

TEST_F(Gltf, AMaterialBringsItsFactorsMapsAndSampler) {
    set_material(R"({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.25, 1, 0.75], "roughnessFactor": 0.25,
        "baseColorTexture": {"index": 1}, "metallicRoughnessTexture": {"index": 0}}, "doubleSided": true,
        "normalTexture": {"index": 0, "scale": 2}, "occlusionTexture": {"index": 0, "strength": 0.5},
        "emissiveTexture": {"index": 0}, "emissiveFactor": [1, 0, 0], "alphaMode": "MASK", "alphaCutoff": 0.25,
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}}})");
    const std::string image = folder / "a.glb#image-0";
    const std::vector<MapWrap> repeating{
        {"roughness_map"}, {"metallic_map"}, {"normal_map"}, {"emission_map"}, {"occlusion_map"}};
    EXPECT_TRUE(mesh().parts.at(0).material == (MaterialSettings{.diffuse = vec3(0.5, 0.25, 1),
                                                                 .emission = vec3(4, 0, 0),
                                                                 .roughness = 0.25,
                                                                 .metallic = 1,
                                                                 .opacity = 0.75,
                                                                 .alpha_cutoff = 0.25,
                                                                 .diffuse_map = image,
                                                                 .normal_map = image,
                                                                 .emission_map = image,
                                                                 .occlusion_map = image,
                                                                 .roughness_map = image,
                                                                 .metallic_map = image,
                                                                 .normal_scale = 2,
                                                                 .occlusion_strength = 0.5,
                                                                 .alpha = Alpha::cutout,
                                                                 .two_sided = true,
                                                                 .filter = Filter::nearest,
                                                                 .wrap = Wrap::clamp,
                                                                 .wrap_v = Wrap::mirror,
                                                                 .map_wraps = repeating}));
    const MaterialSettings own = mesh().parts.at(0).material;
    EXPECT_EQ(wrap_of_map(with_defaults(own), "diffuse_map").v, Wrap::mirror);
    EXPECT_EQ(wrap_of_map(with_defaults(own), "normal_map").v, Wrap::repeat);
    EXPECT_EQ(wrap_of_map(with_defaults(overlay(own, {.wrap = Wrap::clamp})), "normal_map").u, Wrap::clamp);
}

TEST_F(Gltf, AnImageInsideTheFileIsDecodedAndFollowsAReload) {
    set_material(R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}})");
    Assets assets;
    const auto loaded = assets.mesh({.file = folder.write("a.glb", glb())}, progress);
    const std::string name = loaded->content.value().parts.at(0).material.diffuse_map.value();
    const auto before = assets.image(name);
    EXPECT_EQ(std::get<Image>(before->content.value()).at(0, 0), glm::u8vec4(255, 0, 0, 255));

    root["images"][0]["bufferView"] = view(encode_png(Image({1, 1}, {0, 255, 0, 255})));
    assets.forget(folder.write("a.glb", glb()));
    EXPECT_EQ(std::get<Image>(assets.image(name)->content.value()).at(0, 0), glm::u8vec4(0, 255, 0, 255));
}

TEST_F(Gltf, ATextureTransformGoesIntoTheUvs) {
    set_material(R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform":
        {"offset": [0.5, 0.25], "rotation": 1.57079633, "scale": [2, 3]}}}}})");
    // In glTF's own terms, (1, 1) is scaled to (2, 3), turned to (3, -2) and shifted to (3.5, -1.75).
    const Mesh square = mesh();
    EXPECT_THAT(square.uvs.at(vertex_at(square, {1, 0, 0})), IsAbout(vec2(3.5, 1 + 1.75)));
}

TEST_F(Gltf, OneWarningNamesAllThatIsNotDrawn) {
    set_material(R"({"normalTexture": {"index": 0}, "occlusionTexture": {"index": 0, "texCoord": 1}})");
    root["animations"][0] = json::object();
    root["extensionsUsed"] = {"KHR_texture_transform", "VENDOR_fur"};
    root["meshes"][0]["primitives"][1] = {{"mode", 0}, {"attributes", {{"POSITION", 0}}}};
    EXPECT_EQ(warnings(), "not drawn: animation, the extension VENDOR_fur, points, occlusion maps with texture "
                          "coordinates of their own");
}

TEST_F(Gltf, AWebAddressIsNotFetched) {
    set_material(R"({"normalTexture": {"index": 0}})");
    root["images"][0] = {{"uri", "https://models.invalid/bumps.png"}};
    EXPECT_THAT(warnings(), HasSubstr("https://models.invalid/bumps.png is not fetched"));
    EXPECT_THAT(refusal_with("/buffers/0/uri", "http://models.invalid/a.bin"), HasSubstr("not fetched"));
}

TEST_F(Gltf, AFileThatLiesIsRefusedWithThePlaceAndTheCause) {
    EXPECT_THAT(refusal_with("/accessors/0/count", 1000), HasSubstr("accessors[0] needs 12000 bytes"));
    EXPECT_THAT(refusal_with("/accessors/0/count", -1), HasSubstr("accessors[0].count must be a whole number"));
    EXPECT_THAT(refusal_with("/accessors/1/count", 3), HasSubstr("NORMAL has 3 items for 4 vertices"));
    EXPECT_THAT(refusal_with("/accessors/0/type", "VEC2"), HasSubstr("accessors[0].type"));
    EXPECT_THAT(refusal_with("/bufferViews/0/byteOffset", 1e9), HasSubstr("bufferViews[0] ends at byte"));
    EXPECT_THAT(refusal_with("/nodes/0/mesh", 3), HasSubstr("nodes[0].mesh is 3, out of range"));
    EXPECT_THAT(refusal_with("/nodes/0/children", {0}), HasSubstr("cycle"));
    EXPECT_THAT(refusal_with("/meshes", "none"), HasSubstr("meshes must be an array"));
    EXPECT_THAT(refusal("a.gltf", "{\n\"asset\": {,}}"), HasSubstr("a.gltf:2:11"));
    const std::string whole = glb();
    for (std::size_t size = 4; size < whole.size(); size += 7)
        EXPECT_THAT(refusal("a.glb", whole.substr(0, size)), HasSubstr("cut short"));
    set_indices({0, 1, 4});
    EXPECT_THAT(refusal("a.glb", glb()), ContainsRegex("primitives.0. has the vertex index 4, out of range"));
}

TEST_F(Gltf, PastALimitComesARefusalThatNamesIt) {
    EXPECT_THAT(refusal_with("/accessors/3/count", 400'000'000), HasSubstr("100 million triangles"));
    EXPECT_THAT(refusal_with("/accessors/0/count", 70'000'000), HasSubstr("2 GiB"));

    root["accessors"][3]["count"] = 3'000'000;
    for (int node = 1; node <= 256; ++node) {
        root["nodes"][node - 1]["children"] = {node};
        root["nodes"][node] = {{"mesh", 0}};
        if (node != 100) continue;
        EXPECT_THAT(refusal("a.glb", glb()), HasSubstr("100 million triangles"));
    }
    EXPECT_THAT(refusal("a.glb", glb()), HasSubstr("limit of 256"));
}

} // namespace
} // namespace shadelab::test
