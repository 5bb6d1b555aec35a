#include "core/readers/gltf_nodes.hpp"

#include "core/readers/gltf_accessor.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace shadelab {
namespace {

glm::dmat4 compose(glm::dvec3 translation, glm::dvec4 rotation, glm::dvec3 scale) {
    glm::dmat4 matrix = glm::mat4_cast(glm::normalize(glm::dquat(rotation.w, rotation.x, rotation.y, rotation.z)));
    for (int axis = 0; axis < 3; ++axis)
        matrix[axis] *= scale[axis];
    matrix[3] = {translation, 1};
    return matrix;
}

glm::dmat4 local_transform(const JsonValue& node) {
    if (node["matrix"]) return node["matrix"].numbers(glm::dmat4(1));
    return compose(node["translation"].numbers(glm::dvec3(0)), node["rotation"].numbers(glm::dvec4(0, 0, 0, 1)),
                   node["scale"].numbers(glm::dvec3(1)));
}

class SceneWalker {
public:
    explicit SceneWalker(const GltfFile& file) : file_(file), nodes_(file["nodes"]) {
        scene_.transforms.resize(nodes_.size());
    }

    GltfScene walk() && {
        if (file_["scenes"].size() > 0) {
            const JsonValue scene = file_["scene"] ? file_.item("scenes", file_["scene"]) : file_["scenes"].at(0);
            for (const JsonValue& root : scene["nodes"].items())
                visit(root.index_into(nodes_), glm::dmat4(1));
        } else {
            visit_all();
        }
        for (std::size_t mesh = 0; nodes_.size() == 0 && mesh < file_["meshes"].size(); ++mesh)
            scene_.mesh_nodes.push_back({nodes_.at(0), mesh});
        return std::move(scene_);
    }

private:
    void visit_all() {
        std::vector<bool> is_child(nodes_.size());
        for (const JsonValue& node : nodes_.items())
            for (const JsonValue& child : node["children"].items())
                is_child[child.index_into(nodes_)] = true;
        for (std::size_t node = 0; node < is_child.size(); ++node)
            if (!is_child[node]) visit(node, glm::dmat4(1));
    }

    void visit(std::size_t index, const glm::dmat4& parent) {
        const JsonValue node = nodes_.at(index);
        if (std::ranges::count(ancestors_, index) > 0) node.fail("is its own ancestor: the nodes form a cycle");
        // glTF gives a node one parent. A few with more do no harm, but layers of them multiply.
        constexpr std::size_t most_repeats = 100'000;
        if (scene_.transforms[index] && ++repeats_ > most_repeats) node.fail("is the child of too many nodes");
        ancestors_.push_back(index);
        check_node_depth(ancestors_.size());

        const glm::dmat4 transform = parent * local_transform(node);
        scene_.transforms[index] = transform;
        if (node["mesh"]) scene_.mesh_nodes.push_back({node, node["mesh"].index_into(file_["meshes"]), transform});
        for (const JsonValue& child : node["children"].items())
            visit(child.index_into(nodes_), transform);
        ancestors_.pop_back();
    }

    const GltfFile& file_;
    JsonValue nodes_;
    GltfScene scene_;
    std::vector<std::size_t> ancestors_;
    std::size_t repeats_ = 0;
};

JsonValue instancing_of(const MeshNode& node) {
    return node.node.extension("EXT_mesh_gpu_instancing")["attributes"];
}

} // namespace

GltfScene walk_scene(const GltfFile& file) {
    return SceneWalker(file).walk();
}

std::uint64_t instance_count(const GltfFile& file, const MeshNode& node) {
    for (const char* name : {"TRANSLATION", "ROTATION", "SCALE"})
        if (const JsonValue index = instancing_of(node)[name])
            return file.item("accessors", index)["count"].whole_number();
    return 1;
}

std::vector<glm::dmat4> instance_transforms(GltfFile& file, const MeshNode& node) {
    // A skin's joints place its vertices, and its own node does not.
    const glm::dmat4 base = node.node["skin"] ? glm::dmat4(1) : node.transform;
    const std::uint64_t count = instance_count(file, node);
    const auto read = [&]<class Value>(const char* name, Value fallback) {
        const JsonValue index = instancing_of(node)[name];
        if (!index) return std::vector(count, fallback);
        const JsonValue accessor = file.item("accessors", index);
        if (accessor["count"].whole_number() != count) index.fail("has another count than the other attributes");
        return read_accessor<Value>(file, accessor);
    };
    const std::vector translations = read("TRANSLATION", glm::vec3(0));
    const std::vector rotations = read("ROTATION", glm::vec4(0, 0, 0, 1));
    const std::vector scales = read("SCALE", glm::vec3(1));
    std::vector<glm::dmat4> transforms(count);
    for (std::size_t i = 0; i < count; ++i)
        transforms[i] = base * compose(translations[i], rotations[i], scales[i]);
    return transforms;
}

std::vector<glm::mat4> joint_matrices(GltfFile& file, const GltfScene& scene, const JsonValue& skin) {
    const std::vector<JsonValue> joints = skin["joints"].items();
    std::vector<glm::mat4> matrices(joints.size(), glm::mat4(1));
    if (const JsonValue index = skin["inverseBindMatrices"]) {
        const JsonValue accessor = file.item("accessors", index);
        if (!accessor["bufferView"] || accessor["count"].whole_number() < joints.size())
            index.fail("has fewer matrices than there are joints");
        matrices = read_accessor<glm::mat4>(file, accessor);
    }
    matrices.resize(joints.size());
    for (std::size_t i = 0; i < joints.size(); ++i) {
        const std::optional<glm::dmat4>& joint = scene.transforms[joints[i].index_into(file["nodes"])];
        matrices[i] = joint ? *joint * glm::dmat4(matrices[i]) : glm::dmat4(1);
    }
    return matrices;
}

} // namespace shadelab
