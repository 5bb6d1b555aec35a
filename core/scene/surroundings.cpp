#include "core/scene/surroundings.hpp"

namespace shadelab {

std::optional<Environment> resolve_environment(const std::optional<EnvironmentSettings>& below,
                                               const std::optional<EnvironmentSettings>& above) {
    if (!below && !above) return std::nullopt;
    Environment environment;
    for (const std::optional<EnvironmentSettings>& layer : {below, above}) {
        if (!layer) continue;
        environment.map = layer->map.value_or(environment.map);
        environment.power = layer->power.value_or(environment.power);
        environment.rotation = layer->rotation.value_or(environment.rotation);
        environment.blur = layer->blur.value_or(environment.blur);
        environment.visible = layer->visible.value_or(environment.visible);
        environment.exact = layer->exact.value_or(environment.exact);
    }
    return environment.map.is_none() ? std::nullopt : std::optional(environment);
}

} // namespace shadelab
