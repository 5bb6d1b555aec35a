#include "core/base/strings.hpp"
#include "core/import/assimp_material.hpp"
#include "core/import/meshes.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/readers/submesh.hpp"
#include "core/readers/word_reader.hpp"

#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <glm/matrix.hpp>

#include <algorithm>

namespace shadelab {
namespace {

/// Assimp 5.2 reads no COLLADA file in UTF-16, and no number that has a space between it and its tag.
std::string plain_xml(std::string bytes) {
    std::string text = as_plain_text(std::move(bytes));
    const auto is_space_after_tag = [](char kept, unsigned char next) { return kept == '>' && next <= ' '; };
    std::size_t size = 0;
    for (const char c : text)
        if (size == 0 || !is_space_after_tag(text[size - 1], c)) text[size++] = c;
    text.resize(size);
    return text;
}

/// Gives Assimp regular files only, since a pipe would keep it waiting for ever, and notes which.
class RegularFiles : public Assimp::IOSystem {
public:
    explicit RegularFiles(Reading& reading) : reading_(reading) {}

    bool Exists(const char* path) const override { return is_regular_file(path); }
    [[nodiscard]] char getOsSeparator() const override { return '/'; }
    void Close(Assimp::IOStream* stream) override { delete stream; }

    Assimp::IOStream* Open(const char* path, const char* /*mode*/) override {
        if (!Exists(path)) return nullptr;
        const auto [entry, is_new] = contents_.try_emplace(path);
        if (is_new) entry->second = read_file(path, mesh_limit);
        if (is_new && to_lower(file_extension(path)) == ".dae") entry->second = plain_xml(std::move(entry->second));
        if (path != reading_.file) reading_.depend_on(normal_path(absolute_path(path)));
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(entry->second.data()),
                                          entry->second.size());
    }

private:
    Reading& reading_;
    std::map<Path, std::string> contents_;
};

glm::dmat4 to_glm(const aiMatrix4x4& m) {
    return {m.a1, m.b1, m.c1, m.d1, m.a2, m.b2, m.c2, m.d2, m.a3, m.b3, m.c3, m.d3, m.a4, m.b4, m.c4, m.d4};
}

/// Turns an FBX file's up and front to +y and +z. Assimp does that by itself for the other formats.
glm::dmat4 upright(const aiScene& scene) {
    glm::dmat4 turn(0);
    turn[3].w = 1;
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        std::int32_t axis = 0;
        std::int32_t sign = 1;
        if (scene.mMetaData == nullptr || !scene.mMetaData->Get(name, axis) || axis < 0 || axis > 2)
            return glm::dmat4(1);
        scene.mMetaData->Get(name + "Sign", sign);
        turn[axis][row++] = sign < 0 ? -1 : 1;
    }
    return glm::determinant(turn) == 0 ? glm::dmat4(1) : turn;
}

class SceneReader {
public:
    SceneReader(const aiScene& scene, Reading& reading) : scene_(scene), reading_(reading), source_(scene, reading) {}

    void read() {
        if (scene_.HasAnimations()) reading_.leave_out("animation");
        if (scene_.HasCameras() && !scene_.HasMeshes()) reading_.leave_out("cameras");
        if (scene_.HasLights()) reading_.leave_out("lights");
        visit(*scene_.mRootNode, upright(scene_), 1);
        reserve(reading_.polygons, tally_);
        Progress unwatched;
        for (const auto& [index, transforms] : instances_) {
            const aiMesh& mesh = *scene_.mMeshes[index];
            Submesh submesh = submesh_of(mesh);
            const bool is_posed = pose(mesh, submesh);
            for (const glm::dmat4& transform : transforms)
                place(submesh, is_posed ? glm::dmat4(1) : transform, reading_.polygons, unwatched);
        }
    }

private:
    void visit(const aiNode& node, const glm::dmat4& parent, std::size_t depth) {
        check_node_depth(depth);
        const glm::dmat4 transform = parent * to_glm(node.mTransformation);
        transforms_.try_emplace(node.mName.C_Str(), transform);
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
            const aiMesh& mesh = *scene_.mMeshes[index];
            std::uint64_t triangles = 0;
            for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces))
                triangles += std::max(face.mNumIndices, 2U) - 2;
            tally_.add(mesh.mNumVertices, triangles);
            instances_[index].push_back(transform);
        }
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
            visit(*child, transform, depth + 1);
    }

    /// Returns the set of UVs that the material reads.
    std::size_t choose_material(const aiMesh& mesh, Submesh& submesh) {
        if (!materials_.contains(mesh.mMaterialIndex)) {
            const FileMaterial material = source_.read(*scene_.mMaterials[mesh.mMaterialIndex]);
            materials_[mesh.mMaterialIndex] = {reading_.polygons.materials.size(), material.uv_set.value_or(0)};
            reading_.polygons.materials.push_back(material);
        }
        const auto [number, uv_set] = materials_[mesh.mMaterialIndex];
        submesh.material = number;
        return mesh.HasTextureCoords(uv_set) ? uv_set : 0;
    }

    Submesh submesh_of(const aiMesh& mesh) {
        Submesh submesh;
        const aiVector3D* const uvs = mesh.mTextureCoords[choose_material(mesh, submesh)];
        for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
            submesh.positions.emplace_back(mesh.mVertices[i].x, mesh.mVertices[i].y, mesh.mVertices[i].z);
            if (const aiVector3D* n = mesh.mNormals) submesh.normals.emplace_back(n[i].x, n[i].y, n[i].z);
            if (const aiColor4D* c = mesh.mColors[0]) submesh.colors.emplace_back(c[i].r, c[i].g, c[i].b);
            if (uvs != nullptr) submesh.uvs.emplace_back(uvs[i].x, uvs[i].y);
        }
        for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
            if (face.mNumIndices < 3) {
                reading_.leave_out(face.mNumIndices == 2 ? "lines" : "points");
                continue;
            }
            submesh.indices.insert(submesh.indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
            submesh.face_sizes.push_back(face.mNumIndices);
        }
        if (std::ranges::any_of(submesh.indices, [&](std::uint32_t index) { return index >= mesh.mNumVertices; }))
            refuse_mesh("a vertex index is out of range");
        return submesh;
    }

    /// Puts a skinned mesh where its bones rest. False if it has none, or they do not hold all of it.
    bool pose(const aiMesh& mesh, Submesh& submesh) {
        if (!mesh.HasBones()) return false;
        std::vector<glm::mat4> matrices(mesh.mNumVertices, glm::mat4(0));
        for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
            const auto node = transforms_.find(bone->mName.C_Str());
            if (node == transforms_.end()) return false;
            const glm::mat4 matrix = node->second * to_glm(bone->mOffsetMatrix);
            for (const aiVertexWeight& share : std::span(bone->mWeights, bone->mNumWeights))
                matrices.at(share.mVertexId) += share.mWeight * matrix;
        }
        if (std::ranges::any_of(matrices, [](const glm::mat4& matrix) { return matrix[3].w == 0; })) return false;
        apply_skin(submesh, matrices);
        return true;
    }

    const aiScene& scene_;
    Reading& reading_;
    AssimpMaterials source_;
    Tally tally_;
    std::map<std::string, glm::dmat4> transforms_;          ///< By node.
    std::map<unsigned, std::vector<glm::dmat4>> instances_; ///< By mesh.
    std::map<unsigned, std::pair<std::uint32_t, std::size_t>> materials_;
};

} // namespace

Reading read_assimp_scene(const Path& file) {
    Reading reading{file};
    Assimp::Importer importer;
    importer.SetIOHandler(new RegularFiles(reading)); // The importer owns it.
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    // Assimp gives each corner a vertex of its own.
    const aiScene* const scene = importer.ReadFile(file, aiProcess_JoinIdenticalVertices);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        const std::string reason = importer.GetErrorString();
        refuse_mesh(reason.starts_with("No suitable reader")
                        ? "is damaged, or not in the format that its extension names"
                        : "is cut short or damaged: " + reason.substr(0, 300));
    }
    SceneReader(*scene, reading).read();
    return reading;
}

} // namespace shadelab
