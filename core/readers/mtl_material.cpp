#include "core/readers/mtl_material.hpp"

#include "core/base/strings.hpp"
#include "core/readers/maps.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/obj_syntax.hpp"

#include <algorithm>

namespace shadelab {
namespace {

std::optional<float> number_in(std::string_view word) {
    const std::optional<double> value = number_of_word(word);
    if (!value) return std::nullopt;
    return static_cast<float>(std::clamp(*value, -largest_coordinate, largest_coordinate));
}

struct MapStatement {
    std::string name;
    MapLayout layout;
    std::optional<float> bump_scale;
};

/// Options may come before the name or after it, and the name may have spaces.
MapStatement parse_map(std::string_view text) {
    MapStatement map;
    const auto peek = [&] { return text.substr(0, text.find(' ')); };
    const auto take = [&] {
        const std::string_view word = peek();
        text = trim(text.substr(word.size()));
        return word;
    };
    const auto take_numbers = [&](glm::vec3 numbers) {
        for (int i = 0; i < 3 && number_in(peek()); ++i)
            numbers[i] = *number_in(take());
        return numbers;
    };
    std::string_view name;
    while (!text.empty()) {
        const std::string_view word = take();
        if (word == "-s") {
            const glm::vec3 scale = take_numbers(glm::vec3(1));
            map.layout.transform[0].x = scale.x;
            map.layout.transform[1].y = scale.y;
        } else if (word == "-o") {
            map.layout.transform[2] = take_numbers(glm::vec3(0));
        } else if (word == "-bm") {
            map.bump_scale = take_numbers(glm::vec3(1)).x;
        } else if (word == "-clamp") {
            map.layout.wrap_u = map.layout.wrap_v = take() == "on" ? Wrap::clamp : Wrap::repeat;
        } else if (contains(" -t -mm -boost -texres ", ' ' + std::string(word) + ' ')) {
            take_numbers(glm::vec3(0));
        } else if (contains(" -blendu -blendv -cc -imfchan -type -colorspace ", ' ' + std::string(word) + ' ')) {
            take();
        } else {
            name = {name.empty() ? word.begin() : name.begin(), word.end()};
        }
    }
    map.name = name;
    return map;
}

class MtlMaterialReader {
public:
    MtlMaterialReader(const MtlDefinition& definition, Reading& reading) : definition_(definition), reading_(reading) {}

    FaceMaterial read() {
        MaterialSettings& settings = material_.settings;
        read_maps();
        settings.ambient = color("Ka");
        settings.diffuse = color("Kd");
        settings.specular = color("Ks");
        settings.emission = color("Ke");
        settings.shininess = number("Ns");
        settings.roughness = number("Pr");
        settings.metallic = number("Pm");
        settings.opacity = number("d");
        if (const auto transparency = number("Tr"); transparency && !settings.opacity)
            settings.opacity = 1 - *transparency;

        // These hold for a map that is missing, too.
        if (find("map_Kd") != nullptr && settings.diffuse == glm::vec3(0)) settings.diffuse.reset();
        if (find("map_Ke") != nullptr && !settings.emission_map) settings.emission.reset();
        mend_phong_material(settings);
        if (number("illum").value_or(2) < 2) settings.specular = glm::vec3(0);
        return material_;
    }

private:
    [[nodiscard]] const MtlDefinition::Value* find(std::string_view keyword) const {
        const auto found = definition_.statements.find(to_lower(keyword));
        return found == definition_.statements.end() ? nullptr : &found->second;
    }

    /// `count` of them, of which one alone stands for all.
    std::optional<glm::vec3> numbers(std::string_view keyword, int count) {
        const MtlDefinition::Value* const value = find(keyword);
        if (value == nullptr) return std::nullopt;
        std::vector<std::string_view> words = split_words(value->text);
        std::erase(words, "-halo");
        words.resize(3, words.size() == 1 ? std::string_view(words[0]) : "");
        glm::vec3 result(0);
        for (int i = 0; i < count; ++i) {
            const std::optional<float> read = number_in(words[i]);
            if (!read) {
                reading_.warn(warning(definition_.file,
                                      std::string(keyword) + " is skipped: " + quote_word(value->text) +
                                          (count == 3 ? " is not an RGB colour" : " is not a number"),
                                      value->line));
                return std::nullopt;
            }
            result[i] = *read;
        }
        return result;
    }

    std::optional<glm::vec3> color(std::string_view keyword) { return numbers(keyword, 3); }

    std::optional<float> number(std::string_view keyword) {
        const std::optional<glm::vec3> read = numbers(keyword, 1);
        return read ? std::optional(read->x) : std::nullopt;
    }

    void read_maps() {
        using M = MaterialSettings;
        constexpr std::array<std::pair<std::string_view, MapMember>, 11> keywords{{{"map_Kd", &M::diffuse_map},
                                                                                   {"map_d", &M::opacity_map},
                                                                                   {"map_Ke", &M::emission_map},
                                                                                   {"map_Ks", &M::specular_map},
                                                                                   {"norm", &M::normal_map},
                                                                                   {"map_Kn", &M::normal_map},
                                                                                   {"bump", &M::normal_map},
                                                                                   {"map_bump", &M::normal_map},
                                                                                   {"map_Pr", &M::roughness_map},
                                                                                   {"map_Pm", &M::metallic_map},
                                                                                   {"map_ao", &M::occlusion_map}}};
        for (const auto& [keyword, slot] : keywords)
            if (const auto* value = find(keyword); value != nullptr && !(material_.settings.*slot))
                read_map(*value, slot, keyword.ends_with("bump"));
    }

    void read_map(const MtlDefinition::Value& value, MapMember slot, bool may_be_heights) {
        const MapStatement map = parse_map(value.text);
        if (map.name.empty()) return;
        const std::optional<Path> file = reading_.find_map(map.name, {definition_.file, value.line});
        if (!file) return;
        if (may_be_heights && !is_normal_map(*file, reading_))
            return reading_.warn(
                warning(definition_.file, map.name + " is a height map; only normal maps are used", value.line));
        if (material_.add_map(slot, *file, map.layout, reading_) && slot == &MaterialSettings::normal_map)
            material_.settings.normal_scale = map.bump_scale;
    }

    const MtlDefinition& definition_;
    Reading& reading_;
    FileMaterial material_;
};

} // namespace

FaceMaterial material_of(const MtlDefinition& definition, Reading& reading) {
    return MtlMaterialReader(definition, reading).read();
}

} // namespace shadelab
