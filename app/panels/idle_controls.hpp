#pragma once

#include "app/live/job.hpp"
#include "app/panels/shader_reads.hpp"
#include "core/base/cache.hpp"

#include <functional>

namespace shadelab {

/// What a control changes.
enum class Knob {
    // Of one light.
    type,
    position,
    direction,
    color,
    highlight,
    power,
    falloff,
    cone,
    // Of the material.
    shininess,
    ambient,
    diffuse,
    specular,
    emission,
    diffuse_map,
    specular_map,
    normal_map,
    sampling, ///< The filter and the wrap.
    roughness,
    metallic,
    opacity,
    further_maps,
    // Of the scene or the view.
    ambient_light,
    srgb,
    exposure, ///< And the tone map.
    ambient_term,
    diffuse_term,
    specular_term,
};

/// Whether a knob can reach the picture of one view. `light` matters only for a light's settings.
[[nodiscard]] bool is_live(Knob knob, std::size_t light, const Scene& scene, std::size_t view, const ViewResult& result,
                           const ShaderReads& reads);

/// Tells which controls would change no picture. Each answer is a sentence for a tooltip, and empty if the control
/// works. While a view's text is broken, all of its controls count as working.
class IdleControls {
public:
    void update(const RenderResult& result);

    /// For a control that acts on the views for which `reaches` holds.
    [[nodiscard]] std::string why(Knob knob, const Scene& scene, const std::function<bool(const View&)>& reaches,
                                  std::size_t light = 0) const;
    [[nodiscard]] std::string why_in_view(Knob knob, const Scene& scene, std::size_t view) const;
    /// For one of the lights of `view`, which other views may share.
    [[nodiscard]] std::string why_for_light(Knob knob, const Scene& scene, std::size_t view, std::size_t light) const;
    [[nodiscard]] std::string why_for_handle(const Scene& scene, std::size_t view, std::size_t light) const;
    [[nodiscard]] std::string why_for_new_light(const Scene& scene, std::size_t view) const;

private:
    struct Known {
        ViewResult result;
        std::shared_ptr<const ShaderReads> reads; ///< Null while it is broken.
    };

    std::vector<Known> views_;
    RecentCache<std::shared_ptr<const ShaderReport>, ShaderReads> reads_{2 * max_views}; ///< For a toggle's way back.
};

} // namespace shadelab
