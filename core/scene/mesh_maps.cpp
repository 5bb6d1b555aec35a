#include "core/scene/mesh_maps.hpp"

#include "core/base/parallel.hpp"

#include <set>

namespace shadelab {

std::vector<std::shared_ptr<const ImageAsset>> load_mesh_maps(Assets& assets, const MeshAsset& mesh,
                                                              Progress& progress) {
    if (!mesh.content) return {};
    std::set<std::string> distinct;
    for (const MeshPart& part : mesh.content->parts)
        for (const MapSlot& slot : map_slots)
            if (const std::optional<std::string>& name = part.material.*slot.setting) distinct.insert(*name);
    if (distinct.empty()) return {};

    const std::vector<std::string> names(distinct.begin(), distinct.end());
    std::vector<std::shared_ptr<const ImageAsset>> images(names.size());
    std::atomic<std::size_t> next = 0;
    run_on_cores(names.size(), [&] {
        for (std::size_t i = next++; i < names.size(); i = next++) {
            progress.report(static_cast<float>(i) / static_cast<float>(names.size()));
            images[i] = assets.image(names[i], &progress);
        }
    });
    progress.report(1);
    return images;
}

} // namespace shadelab
