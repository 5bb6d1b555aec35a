#include "core/readers/maps.hpp"

#include "core/base/strings.hpp"
#include "core/image/codec.hpp"
#include "core/readers/mesh_file.hpp"

#include <algorithm>

namespace shadelab {

bool FileMaterial::add_map(MapMember slot, std::string image, const MapLayout& layout, Reading& reading) {
    const std::string_view key = std::ranges::find(map_slots, slot, &MapSlot::setting)->key;
    if (!uv_set) {
        uv_set = layout.uv_set;
        uv_transform = layout.transform;
        if (layout.wrap_u != Wrap::repeat) settings.wrap = layout.wrap_u;
        if (layout.wrap_v != layout.wrap_u) settings.wrap_v = layout.wrap_v;
    } else if (uv_set != layout.uv_set || uv_transform != layout.transform) {
        std::string kind(key);
        std::ranges::replace(kind, '_', ' ');
        reading.leave_out(kind + "s with texture coordinates of their own");
        return false;
    }
    const Wrap usual = settings.wrap.value_or(Wrap::repeat);
    if (layout.wrap_u != usual || layout.wrap_v != settings.wrap_v.value_or(usual))
        settings.map_wraps.push_back({key, layout.wrap_u, layout.wrap_v});
    settings.*slot = std::move(image);
    return true;
}

bool is_normal_map(const std::string& image, const Reading& reading) {
    const std::optional<EmbeddedImage> embedded = embedded_image_named(image);
    if (!embedded && contains(to_lower(file_name(image)), "normal")) return true; // Saves decoding it twice.
    const auto looks_blue = [](const auto& raster) {
        glm::dvec4 sum(0);
        for (const auto& pixel : raster.pixels)
            sum += pixel;
        return sum.b > 1.2 * std::max(sum.r, sum.g);
    };
    try {
        const bool is_inside = embedded && embedded->index < reading.embedded_images.size();
        return std::visit(looks_blue, is_inside ? decode_image(image, reading.embedded_images[embedded->index])
                                                : read_image(image));
    } catch (const InputError&) {
        return true; // Whoever loads it as a texture will say what is wrong.
    }
}

} // namespace shadelab
