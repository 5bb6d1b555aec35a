#include "core/readers/imported.hpp"

#include "core/os/importer.hpp"
#include "core/os/read.hpp"
#include "core/readers/readers.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// A bad file may have spoilt the importer's memory without ending it.
bool is_sound(const Polygons& polygons) {
    const auto within = [](std::uint32_t index, const auto& list) { return index == no_index || index < list.size(); };
    const auto is_sound_corner = [&](const Corner& corner) {
        return corner.position < polygons.positions.size() && within(corner.uv, polygons.uvs) &&
               within(corner.normal, polygons.normals);
    };
    const auto is_sound_run = [&](const FaceRun& run) {
        return run.first_face <= polygons.face_count() && run.material < polygons.materials.size();
    };
    const auto& starts = polygons.face_starts;
    return !starts.empty() && starts.back() == polygons.corners.size() &&
           std::ranges::adjacent_find(starts, [](std::uint64_t a, std::uint64_t b) { return b < a + 3; }) ==
               starts.end() &&
           std::ranges::all_of(polygons.corners, is_sound_corner) && !polygons.runs.empty() &&
           std::ranges::all_of(polygons.runs, is_sound_run);
}

template <class Result, class Input>
Result imported(std::string job, std::uint64_t size, Input input, Progress& progress) {
    Result result;
    run_importer(
        {std::move(job), size}, [&](Wire& wire) { wire(input); }, [&](Wire& wire) { wire(result); }, progress,
        reading_share);
    return result;
}

} // namespace

void read_with_assimp(Reading& reading, Progress& progress) {
    reading = imported<Reading>("Assimp", InputFile(reading.file, mesh_limit).size(), reading.file, progress);
    if (!is_sound(reading.polygons)) refuse_mesh("the Assimp reader made no sense of it; the file is probably damaged");
}

std::vector<DracoMesh> import_draco(std::vector<std::string> packed, Progress& progress) {
    std::uint64_t size = 0;
    for (const std::string& bytes : packed)
        size += bytes.size();
    return imported<std::vector<DracoMesh>>("Draco", size, std::move(packed), progress);
}

std::vector<std::string> import_meshopt(std::vector<PackedView> views, Progress& progress) {
    std::uint64_t size = 0;
    for (const PackedView& view : views)
        size += view.bytes.size();
    return imported<std::vector<std::string>>("meshopt", size, std::move(views), progress);
}

void carry_fields(Wire& wire, DracoAttribute& attribute) {
    wire(attribute.id, attribute.is_integer, attribute.values);
}

void carry_fields(Wire& wire, DracoMesh& mesh) {
    wire(mesh.vertex_count, mesh.indices, mesh.attributes);
}

void carry_fields(Wire& wire, PackedView& view) {
    wire(view.bytes, view.mode, view.filter, view.count, view.stride);
}

void carry_fields(Wire& wire, FaceMaterial& material) {
    MaterialSettings& m = material.settings;
    wire(material.uv_transform, m.ambient, m.diffuse, m.specular, m.emission, m.shininess, m.roughness, m.metallic,
         m.opacity, m.alpha_cutoff, m.normal_scale, m.occlusion_strength, m.alpha, m.two_sided, m.filter, m.wrap,
         m.wrap_v);
    for (const MapSlot& slot : map_slots)
        wire(m.*slot.setting);
}

void carry_fields(Wire& wire, Reading& reading) {
    Polygons& p = reading.polygons;
    wire(p.positions, p.colors, p.uvs, p.normals, p.corners, p.face_starts, p.runs, p.materials);
    wire(reading.file, reading.linear_colors, reading.embedded_images, reading.left_out, reading.warnings,
         reading.dependencies);
}

} // namespace shadelab
