#include "core/base/decode.hpp"
#include "core/base/strings.hpp"
#include "core/files/file_kind.hpp"
#include "tests/support/process.hpp"
#include "tests/unit/mesh_file_test.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <fstream>
#include <future>

namespace shadelab::test {
namespace {

using glm::dvec3;
using glm::vec3;
using testing::HasSubstr;

const std::filesystem::path test_models = "/usr/share/assimp/models";

/// A triangle in a world whose z is up, and its mirror image.
const std::string collada = R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1"><asset><up_axis>Z_UP</up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><phong><diffuse><color>0 1 0 1</color></diffuse>
<specular><color>1 1 1 1</color></specular><shininess><float>0</float></shininess></phong></technique>
</profile_COMMON></effect></library_effects>
<library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 0 2</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices><triangles count="1" material="s">
<input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
<library_nodes><node id="n"><instance_geometry url="#g"><bind_material><technique_common>
<instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node></library_nodes>
<library_visual_scenes><visual_scene id="w"><node id="plain"><instance_node url="#n"/></node>
<node id="mirrored"><scale>-3 1 1</scale><instance_node url="#n"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene></COLLADA>)";

std::string replaced(std::string text, std::string_view old, std::string_view with) {
    return text.replace(text.find(old), old.size(), with);
}

class Importer : public MeshFileTest {
protected:
    /// Starts a load, and sends a signal to its importer, which this process has started.
    std::future<LoadedMesh> load_and_signal(int signal) {
        const std::string path = folder.write("a.dae", collada + std::string(40U << 20U, ' '));
        std::promise<int> thread;
        auto loading = std::async(std::launch::async, [&thread, path, this] {
            thread.set_value(gettid());
            return open(path);
        });
        const std::string children = fmt::format("/proc/self/task/{}/children", thread.get_future().get());
        int child = 0;
        while (child == 0 && loading.wait_for(std::chrono::microseconds(100)) != std::future_status::ready)
            std::ifstream(children) >> child;
        if (child > 0) kill(child, signal);
        return loading;
    }
};

TEST_F(Importer, ColladaIsTurnedUprightWithItsInstancesAndMaterial) {
    const Mesh mesh = load("a.dae", collada).mesh;
    ASSERT_EQ(mesh.measures.triangles, 2);
    EXPECT_THAT(mesh.measures.min, IsAbout(dvec3(-3, 0, 0)));
    EXPECT_THAT(mesh.measures.max, IsAbout(dvec3(1, 2, 0)));
    EXPECT_THAT(face_normal(mesh, 0) + face_normal(mesh, 1), IsAbout(vec3(0, 0, 2)));
    EXPECT_EQ(mesh.parts.at(0).material.diffuse, vec3(0, 1, 0));
    EXPECT_EQ(mesh.parts.at(0).material.specular, vec3(0)) << "a shininess of 0 means no highlight";
}

TEST_F(Importer, ColladaMayBeUtf16AndPadItsNumbers) {
    const std::string text = encode_text(replaced(collada, "<color>", "<color>\n  "), {Encoding::utf16le, true});
    EXPECT_EQ(load("a.dae", text).mesh.parts.at(0).material.diffuse, vec3(0, 1, 0));
}

TEST_F(Importer, ADamagedFileIsRefused) {
    EXPECT_THAT(refusal("a.dae", collada.substr(0, collada.size() / 2)), HasSubstr("damaged"));
    EXPECT_THAT(refusal("a.dae", replaced(collada, "<p>0 1 2", "<p>0 1 9")), HasSubstr("damaged"));
    EXPECT_THAT(
        refusal("a.dae", replaced(collada, "</instance_geometry>", R"(</instance_geometry><instance_node url="#n"/>)")),
        HasSubstr("damaged"));
    for (const char* name : {"a.fbx", "a.dae", "a.3ds"})
        EXPECT_NE(refusal(name, "This is a letter, and no model at all."), "");
}

TEST_F(Importer, ItsCrashIsAnErrorThatNamesTheFile) {
    std::future<LoadedMesh> loading = load_and_signal(SIGKILL);
    const Problem problem = problem_of([&] { loading.get(); });
    EXPECT_EQ(problem.file, folder / "a.dae");
    EXPECT_THAT(problem.message, HasSubstr("crashed"));
}

TEST_F(Importer, TheUserCanCancelAnImportThatIsStuck) {
    std::future<LoadedMesh> loading = load_and_signal(SIGSTOP);
    progress.cancel();
    EXPECT_THROW(loading.get(), Cancelled);
}

TEST_F(Importer, DracoGivesTheMeshThatWasCompressed) {
    if (!std::filesystem::exists(test_models)) GTEST_SKIP() << "assimp-testmodels is not installed";
    const MeshMeasures plain =
        open(test_models / "glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb").mesh.measures;
    const MeshMeasures unpacked = open(test_models / "glTF2/draco/2CylinderEngine.gltf").mesh.measures;
    EXPECT_NEAR(unpacked.area / plain.area, 1, 1e-2);
    EXPECT_LT(glm::distance(unpacked.max, plain.max), 1e-3 * glm::distance(plain.min, plain.max));
}

TEST_F(Importer, EveryModelOfAssimpsTestsLoadsOrNamesItsCause) {
    if (!std::filesystem::exists(test_models)) GTEST_SKIP() << "assimp-testmodels is not installed";
    // The last three were packaged as if they were text, which changed their bytes.
    const auto invalid =
        testing::ContainsRegex("invalid|wrongTypes|SchemaFailures|IndexOutOfRange|Recursive|MissingBin|"
                               "Infinites|transparentTest|pond|/glTF/BoxTextured-glTF-Binary");
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test_models)) {
        const std::filesystem::path& path = entry.path();
        if (kind_of_file(path) != FileKind::mesh || to_lower(path.extension().string()) == ".obj") continue;
        try {
            const LoadedMesh loaded = open(path);
            EXPECT_NE(loaded.mesh.measures.area > 0, contains(messages_of(loaded), "has no faces")) << path;
        } catch (const InputError& error) {
            EXPECT_THAT(path.string(), invalid) << error.what();
        }
    }
}

TEST_F(Importer, OneSpiderHasTheSameTrianglesInEachFormat) {
    if (!std::filesystem::exists(test_models)) GTEST_SKIP() << "assimp-testmodels is not installed";
    for (const char* name : {"OBJ/spider.obj", "FBX/spider.fbx", "STL/Spider_ascii.stl", "STL/Spider_binary.stl"})
        EXPECT_EQ(open(test_models / name).mesh.measures.triangles, 1368) << name;
}

} // namespace
} // namespace shadelab::test
