#include "core/import/meshes.hpp"

#include <meshoptimizer.h>

namespace shadelab {
namespace {

bool decode(const PackedView& view, char* result) {
    const auto* const bytes = reinterpret_cast<const unsigned char*>(view.bytes.data());
    const bool holds_indices = view.stride == 2 || view.stride == 4;
    if (view.mode == "TRIANGLES" && holds_indices && view.count % 3 == 0)
        return meshopt_decodeIndexBuffer(result, view.count, view.stride, bytes, view.bytes.size()) == 0;
    if (view.mode == "INDICES" && holds_indices)
        return meshopt_decodeIndexSequence(result, view.count, view.stride, bytes, view.bytes.size()) == 0;
    if (view.mode != "ATTRIBUTES" || view.stride == 0 || view.stride % 4 != 0 ||
        meshopt_decodeVertexBuffer(result, view.count, view.stride, bytes, view.bytes.size()) != 0)
        return false;
    if (view.filter == "OCTAHEDRAL") meshopt_decodeFilterOct(result, view.count, view.stride);
    if (view.filter == "QUATERNION") meshopt_decodeFilterQuat(result, view.count, view.stride);
    if (view.filter == "EXPONENTIAL") meshopt_decodeFilterExp(result, view.count, view.stride);
    return true;
}

} // namespace

std::vector<std::string> decode_meshopt(const std::vector<PackedView>& views) {
    std::vector<std::string> unpacked;
    for (const PackedView& view : views)
        if (!decode(view, unpacked.emplace_back(view.count * view.stride, '\0').data()))
            refuse_mesh("its meshopt data is damaged");
    return unpacked;
}

} // namespace shadelab
