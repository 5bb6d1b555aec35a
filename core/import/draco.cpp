#include "core/import/meshes.hpp"

#include <draco/compression/decode.h>

namespace shadelab {
namespace {

DracoAttribute values_of(draco::PointAttribute& attribute, std::uint32_t points) {
    const bool is_float = attribute.data_type() == draco::DT_FLOAT32 || attribute.data_type() == draco::DT_FLOAT64;
    DracoAttribute result{attribute.unique_id(), !is_float, std::vector(points, glm::vec4(0))};
    attribute.set_normalized(false); // The accessor has the last word on that.
    for (std::uint32_t i = 0; i < points; ++i)
        attribute.ConvertValue<float, 4>(attribute.mapped_index(draco::PointIndex(i)), &result.values[i].x);
    return result;
}

} // namespace

std::vector<DracoMesh> decode_draco(const std::vector<std::string>& packed) {
    std::vector<DracoMesh> meshes;
    Tally tally;
    for (const std::string& bytes : packed) {
        draco::DecoderBuffer buffer;
        buffer.Init(bytes.data(), bytes.size());
        draco::Mesh mesh;
        if (const draco::Status status = draco::Decoder().DecodeBufferToGeometry(&buffer, &mesh); !status.ok())
            refuse_mesh("its Draco data is damaged: " + status.error_msg_string());
        tally.add(mesh.num_points(), mesh.num_faces());

        DracoMesh& result = meshes.emplace_back(DracoMesh{mesh.num_points()});
        for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face)
            for (const draco::PointIndex& corner : mesh.face(face))
                result.indices.push_back(corner.value());
        for (int i = 0; i < mesh.num_attributes(); ++i)
            result.attributes.push_back(values_of(*mesh.attribute(i), mesh.num_points()));
    }
    return meshes;
}

} // namespace shadelab
