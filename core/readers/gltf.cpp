#include "core/readers/gltf_material.hpp"
#include "core/readers/gltf_nodes.hpp"
#include "core/readers/gltf_primitive.hpp"
#include "core/readers/readers.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// Those that are followed, and those that change nothing in a picture.
constexpr std::array<std::string_view, 11> known_extensions{draco_extension,
                                                            "EXT_meshopt_compression",
                                                            "KHR_mesh_quantization",
                                                            "EXT_mesh_gpu_instancing",
                                                            "KHR_texture_transform",
                                                            "EXT_texture_webp",
                                                            "KHR_materials_emissive_strength",
                                                            "KHR_materials_pbrSpecularGlossiness",
                                                            "KHR_xmp",
                                                            "KHR_xmp_json_ld",
                                                            "MSFT_lod"};

void name_what_is_left_out(const GltfFile& file, Reading& reading) {
    if (file["animations"].size() > 0) reading.leave_out("animation");
    if (file["meshes"].size() == 0) reading.leave_out("an empty scene");
    if (file["scenes"].size() > 1) reading.leave_out("its other scenes");
    for (const char* list : {"extensionsRequired", "extensionsUsed"})
        for (const JsonValue& name : file[list].items())
            if (std::ranges::count(known_extensions, name.text()) == 0)
                reading.leave_out("the extension " + std::string(name.text().substr(0, 60)));
}

/// Flattens a scene into one surface.
class SceneReader {
public:
    SceneReader(GltfFile& file, Reading& reading, Progress& progress)
        : file_(file), reading_(reading), progress_(progress), scene_(walk_scene(file)) {}

    void read() {
        for (const MeshNode& node : scene_.mesh_nodes) {
            const Tally& size = mesh_at(node.mesh).size;
            total_.add(size.vertices, size.triangles, instance_count(file_, node));
        }
        unpack_draco();
        reserve(reading_.polygons, total_);
        // So that each mesh is decoded once, and need not be kept.
        std::ranges::stable_sort(scene_.mesh_nodes, {}, &MeshNode::mesh);
        for (const MeshNode& node : scene_.mesh_nodes)
            if (!meshes_[node.mesh].primitives.empty()) add_node(node);
    }

private:
    struct DrawnMesh {
        std::vector<JsonValue> primitives;
        Tally size;
    };

    struct DrawnMaterial {
        std::uint32_t number = 0;
        std::size_t uv_set = 0;
        bool uses_alpha = false;
    };

    const DrawnMesh& mesh_at(std::size_t index) {
        const auto [entry, is_new] = meshes_.try_emplace(index);
        DrawnMesh& mesh = entry->second;
        if (!is_new) return mesh;
        for (const JsonValue& primitive : file_["meshes"].at(index)["primitives"].items()) {
            const Tally size = size_of_primitive(file_, primitive, reading_);
            if (size.triangles == 0) continue;
            mesh.size.add(size.vertices, size.triangles);
            mesh.primitives.push_back(primitive);
        }
        return mesh;
    }

    /// All in one run of the importer.
    void unpack_draco() {
        std::vector<std::string> packed;
        for (const auto& [index, mesh] : meshes_)
            for (const JsonValue& primitive : mesh.primitives)
                if (const JsonValue view = primitive.extension(draco_extension)["bufferView"];
                    primitive.extension(draco_extension) &&
                    draco_numbers_.try_emplace(view.whole_number(), packed.size()).second)
                    packed.push_back(file_.copy_of_view(view));
        if (!packed.empty()) draco_meshes_ = import_draco(std::move(packed), progress_);
    }

    DrawnMaterial material_of(const JsonValue& primitive) {
        const JsonValue index = primitive["material"];
        if (!index) return {};
        const auto [entry, is_new] = materials_.try_emplace(index.whole_number());
        if (!is_new) return entry->second;
        const FileMaterial material = read_gltf_material(file_, file_.item("materials", index), reading_);
        entry->second = {static_cast<std::uint32_t>(reading_.polygons.materials.size()), material.uv_set.value_or(0),
                         material.settings.alpha != Alpha::opaque};
        reading_.polygons.materials.push_back(material);
        return entry->second;
    }

    void decode(const MeshNode& node) {
        const JsonValue skin = node.node["skin"];
        const JsonValue weights =
            node.node["weights"] ? node.node["weights"] : file_["meshes"].at(node.mesh)["weights"];
        const std::vector<glm::mat4> joints =
            skin ? joint_matrices(file_, scene_, file_.item("skins", skin)) : std::vector<glm::mat4>();
        submeshes_.clear();
        for (const JsonValue& primitive : meshes_[node.mesh].primitives) {
            const DrawnMaterial material = material_of(primitive);
            PrimitiveContext context{material.uv_set, nullptr, weights.items(), joints};
            if (const JsonValue draco = primitive.extension(draco_extension))
                context.unpacked = &draco_meshes_.at(draco_numbers_[draco["bufferView"].whole_number()]);
            submeshes_.push_back(read_primitive(file_, primitive, context));
            submeshes_.back().material = material.number;
            const JsonValue colors = primitive["attributes"]["COLOR_0"];
            if (colors && material.uses_alpha && file_.item("accessors", colors)["type"].text() == "VEC4")
                reading_.leave_out("the alpha of vertex colours");
        }
    }

    void add_node(const MeshNode& node) {
        const bool has_own_pose = node.node["skin"] || node.node["weights"];
        if (has_own_pose || decoded_ != node.mesh) decode(node);
        decoded_ = has_own_pose ? std::nullopt : std::optional(node.mesh);
        for (const glm::dmat4& transform : instance_transforms(file_, node))
            for (const Submesh& submesh : submeshes_) {
                placed_.add(submesh.positions.size(), submesh.indices.size() / 3); // Compressed data may hold more.
                place(submesh, transform, reading_.polygons, progress_);
            }
        report_item(progress_, 0, std::min(placed_.triangles, total_.triangles), total_.triangles + 1);
    }

    GltfFile& file_;
    Reading& reading_;
    Progress& progress_;
    GltfScene scene_;
    Tally total_, placed_;
    std::map<std::size_t, DrawnMesh> meshes_;
    std::map<std::size_t, DrawnMaterial> materials_;
    std::map<std::size_t, std::size_t> draco_numbers_; ///< By buffer view.
    std::vector<DracoMesh> draco_meshes_;
    std::optional<std::size_t> decoded_; ///< The mesh that `submeshes_` holds.
    std::vector<Submesh> submeshes_;
};

} // namespace

void read_gltf(Reading& reading, Progress& progress) {
    GltfFile file(reading, progress);
    if (file.is_version_1()) return read_with_assimp(reading, progress);
    reading.linear_colors = true;
    name_what_is_left_out(file, reading);
    SceneReader(file, reading, progress).read();
}

} // namespace shadelab
