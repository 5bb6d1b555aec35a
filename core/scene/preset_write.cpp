#include "core/base/strings.hpp"
#include "core/scene/json_text.hpp"
#include "core/scene/names.hpp"
#include "core/scene/preset.hpp"
#include "core/scene/preset_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

using Items = std::vector<std::string>;

/// One item a line, indented.
std::string block(char open, const Items& items, char close) {
    std::string text(1, open);
    for (const std::string& item : items) {
        for (const std::string_view line : split(item, '\n'))
            text.append("\n  ").append(line);
        text += &item == &items.back() ? '\n' : ',';
    }
    return text + close;
}

std::string member(std::string_view key, const std::string& value) {
    return quote_json(key) + ": " + value;
}

template <class Number>
Number within(Number value, FieldRule rule) {
    return static_cast<Number>(std::clamp<double>(std::isnan(value) ? 0 : value, rule.min, rule.max));
}

class Writer {
public:
    Writer(const ShaderStore& store, const std::string& folder) : store_(store), folder_(folder) {}

    [[nodiscard]] std::string write_scene(Scene scene) const {
        Items items = members(scene);
        items.insert(items.begin(), member("shadelab", write(preset_format, {})));
        Items files;
        for (const auto& [name, text] : store_.carried) {
            Items lines;
            std::ranges::transform(split(text, '\n'), std::back_inserter(lines), quote_json);
            files.push_back(member(name, block('[', lines, ']')));
        }
        items.push_back(member("sources", block('{', files, '}')));
        return block('{', items, '}') + '\n';
    }

private:
    static std::string write(bool value, FieldRule /*rule*/) { return value ? "true" : "false"; }
    static std::string write(int value, FieldRule rule) { return std::to_string(within(value, rule)); }

    /// The shortest text that reads back as the same float. Adding zero turns -0 into 0.
    static std::string write(float value, FieldRule rule) { return fmt::format("{}", within(value, rule) + 0.0F); }

    static std::string write(double value, FieldRule rule) {
        return fits_32_bits(value) ? std::to_string(static_cast<long long>(value))
                                   : write(static_cast<float>(within(value, rule)), rule);
    }

    static std::string row(const auto& numbers, FieldRule rule) {
        std::string text;
        for (const auto number : numbers)
            text += (text.empty() ? "" : ", ") + write(number, rule);
        return '[' + text + ']';
    }

    static std::string write(const glm::vec3& value, FieldRule rule) {
        return row(std::array{value.x, value.y, value.z}, rule);
    }

    template <class Enum>
    requires std::is_enum_v<Enum>
    static std::string write(Enum value, FieldRule /*rule*/) { return quote_json(name_of(value)); }

    [[nodiscard]] std::string write(const std::string& value, FieldRule rule) const {
        if (rule.string == StringKind::text || !is_on_disk(value) || folder_.empty() || store_.carried.contains(value))
            return quote_json(value);
        const std::string relative = relative_path(value, folder_);
        if (relative.empty()) return quote_json(value); // It is on another drive.
        // A bare name could be taken for a carried file or a built-in model.
        const bool ambiguous = store_.carried.contains(relative) || !contains(relative, ".");
        return quote_json(ambiguous ? "./" + relative : relative);
    }

    [[nodiscard]] std::string write(const UniformValue& value, FieldRule rule) const {
        if (const bool* on = std::get_if<bool>(&value)) return write(*on, rule);
        if (const auto* image = std::get_if<std::string>(&value)) return write(*image, rule);
        const auto& numbers = std::get<std::vector<double>>(value);
        return numbers.size() == 1 ? write(numbers[0], rule) : row(numbers, rule);
    }

    [[nodiscard]] std::string write(const EnvironmentMap& map, FieldRule rule) const {
        if (map.images.size() < 2) return write(map.is_none() ? std::string() : map.images[0], rule);
        Items faces;
        for (const std::string& face : map.images)
            faces.push_back(write(face, rule));
        return block('[', faces, ']');
    }

    template <class T>
    [[nodiscard]] std::string write(const std::map<std::string, T>& values, FieldRule rule) const {
        Items items;
        for (const auto& [key, value] : values)
            items.push_back(member(key, write(value, rule)));
        return block('{', items, '}');
    }

    template <Record T>
    [[nodiscard]] std::string write(const std::vector<T>& records, FieldRule /*rule*/) const {
        Items items;
        for (const T& record : records)
            items.push_back(write(record, {}));
        return block('[', items, ']');
    }

    template <Record T>
    [[nodiscard]] std::string write(T record, FieldRule /*rule*/) const {
        return block('{', members(record), '}');
    }

    template <Record T>
    [[nodiscard]] Items members(T& record) const {
        Items items;
        const auto field = [&](const char* key, const auto& value, FieldRule rule) {
            if (rule.omit) return;
            if constexpr (requires { value.has_value(); }) {
                if (value) items.push_back(member(key, write(*value, rule)));
            } else {
                items.push_back(member(key, write(value, rule)));
            }
        };
        fields(record, field);
        for (const auto& [key, json] : record.unknown)
            items.push_back(member(key, json));
        return items;
    }

    const ShaderStore& store_;
    const std::string& folder_;
};

} // namespace

std::string format_preset(const Scene& scene, const std::string& folder) {
    return Writer(scene.shaders, folder).write_scene(scene);
}

} // namespace shadelab
