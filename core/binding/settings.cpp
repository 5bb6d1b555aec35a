#include "core/base/numbers.hpp"
#include "core/binding/candidate.hpp"

#include <algorithm>

// How a trial's setting reaches the inputs that its pattern stands for.

namespace shadelab {

void apply_setting(const Setting& setting, std::vector<ShaderInput>& inputs) {
    for (ShaderInput& input : inputs) {
        if (!input.name.starts_with(setting.pattern.substr(0, setting.pattern.find('[')))) continue;
        const auto [pattern, element] = take_indices(input.name);
        if (setting.sun_radii) {
            if (pattern == setting.pattern) input.sun_radii = setting.sun_radii;
            continue;
        }
        Source source = setting.source;
        if (source.is_of_light()) source.index += element;
        if (setting.spares_first && element == 0) continue;
        if (pattern != setting.pattern || (!source.name.empty() && !suits(source, input))) continue;
        input.bound_to = to_string(source);
        input.seen = setting.reason;
        input.w = setting.w;
        input.type_numbers = setting.type_numbers.value_or(input.type_numbers);
        input.centres_on_light = setting.centres_on_light;
        input.hides_spare_lights = setting.hides_spare_lights;
        if (input.type.scalar == Scalar::sampler) {
            input.initial = setting.value;
            input.initial_image = setting.image;
        } else if (!setting.value.empty()) {
            input.initial = fit_to(input.type, setting.value);
            if (auto& range = input.annotation.range; range && setting.value[0] > range->second)
                range->second = 2 * static_cast<float>(setting.value[0]);
        }
    }
}

std::pair<std::string, int> take_indices(std::string_view name) {
    std::string pattern;
    std::optional<int> index;
    for (std::size_t open = 0; (open = name.find('[')) != std::string_view::npos;) {
        pattern += name.substr(0, open + 1);
        if (!index) read_number(name.substr(open + 1), index.emplace());
        name.remove_prefix(std::min(name.find(']', open), name.size()));
    }
    return {pattern.append(name), index.value_or(0)};
}

} // namespace shadelab
