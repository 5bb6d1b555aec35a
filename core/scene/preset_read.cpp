#include "core/base/decode.hpp"
#include "core/base/json.hpp"
#include "core/base/strings.hpp"
#include "core/image/patterns.hpp"
#include "core/os/disk.hpp"
#include "core/scene/json_text.hpp"
#include "core/scene/models.hpp"
#include "core/scene/names.hpp"
#include "core/scene/passes.hpp"
#include "core/scene/preset.hpp"
#include "core/scene/preset_fields.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

using Json = nlohmann::json;

/// A value of the preset, and the pointer that leads to it.
struct Node {
    const Json& json;
    std::string pointer;

    [[nodiscard]] Node operator[](const std::string& key) const { return {json.at(key), child_pointer(pointer, key)}; }
    [[nodiscard]] Node operator[](std::size_t i) const { return {json.at(i), pointer + '/' + std::to_string(i)}; }
};

class Reader {
public:
    Reader(std::string_view text, const std::string& file, Problems& warnings, const IsSettled& is_settled)
        : text_(mask_bytes(tidy_json(text))), file_(file), places_(scan_json(text_, file, warnings)),
          warnings_(warnings), is_settled_(is_settled) {}

    Scene read_scene(const std::string& folder) {
        Json root = Json::parse(text_, nullptr, true, true);
        unmask_bytes(root);
        const Node node{root, ""};
        check_format(node);
        scene_.shaders.folder = folder;
        if (root.contains("sources")) read_sources(node["sources"]);
        root.erase("shadelab");
        root.erase("sources");
        read(node, scene_, {});
        return std::move(scene_);
    }

private:
    [[nodiscard]] Problem problem(const std::string& pointer, Severity severity, const std::string& message) const {
        const TextPlace place = find_place(text_, places_, pointer);
        return {file_, place.line, place.column, severity, pointer.empty() ? message : pointer + ": " + message};
    }

    [[noreturn]] void fail(const std::string& pointer, const std::string& message) const {
        throw InputError(problem(pointer, Severity::error, message));
    }

    void expect(bool holds, const Node& node, std::string_view wanted) const {
        if (holds) return;
        const std::string found = node.json.dump(-1, ' ', true, Json::error_handler_t::replace);
        fail(node.pointer,
             fmt::format("expected {}, found {}", wanted, found.size() > 40 ? found.substr(0, 37) + "..." : found));
    }

    void check_format(const Node& root) const {
        if (!root.json.is_object() || !root.json.contains("shadelab"))
            fail("", R"(this is not a preset: it has no "shadelab" key with the format number (/shadelab))");
        int format = 0;
        read(root["shadelab"], format, {1, 1e9});
        if (format > preset_format)
            fail("/shadelab",
                 fmt::format("this preset has format {}, from a newer shadelab; this one reads up to format {}", format,
                             preset_format));
    }

    void read_sources(const Node& node) {
        expect(node.json.is_object(), node, "an object of file names and their lines");
        for (const auto& item : node.json.items()) {
            const Node lines = node[item.key()];
            expect(lines.json.is_array(), lines, "a list of lines");
            std::string text;
            for (std::size_t i = 0; i < lines.json.size(); ++i) {
                if (!lines.json[i].is_string()) expect(false, lines[i], "a line of text");
                text += (i > 0 ? "\n" : "") + lines.json[i].get<std::string>();
            }
            if (text.find('\0') != std::string::npos) fail(lines.pointer, "a shader cannot hold a zero character");
            // The mark says that this is UTF-8, so that only the line ends change.
            scene_.shaders.carried[item.key()] = decode_text(std::string(utf8_byte_order_mark) + text).text;
        }
    }

    [[nodiscard]] std::size_t choice(const Node& node, std::span<const std::string_view> names) const {
        const auto found = std::ranges::find(names, node.json.is_string() ? node.json.get<std::string>() : "");
        expect(found != names.end(), node, "one of " + join(names, ", "));
        return found - names.begin();
    }

    [[nodiscard]] std::string disk_path(const std::string& name) const {
        const std::string beside = path_beside(scene_.shaders, name, "");
        return beside.empty() ? name : beside;
    }

    [[nodiscard]] std::string shader_id(const std::string& name) const {
        if (scene_.shaders.carried.contains(name)) return name;
        // This is how a file on disk is told from a carried one of the same name.
        if (name.starts_with("./") && path_exists(disk_path(name))) return disk_path(name);
        return find_shader(scene_.shaders, name, "").value_or(disk_path(name));
    }

    [[nodiscard]] std::string model_id(const Node& node, const std::string& name) const {
        if (contains(name, ".") || scene_.shaders.carried.contains(name)) return shader_id(name);
        const std::vector<std::string> models = builtin_models();
        return models[choice(node, std::vector<std::string_view>(models.begin(), models.end()))];
    }

    [[nodiscard]] std::string image_id(const std::string& name) const {
        const bool builtin = std::ranges::find(pattern_names(), name) != pattern_names().end();
        const std::string path = disk_path(name);
        return builtin && !is_regular_file(path) ? name : path;
    }

    void read(const Node& node, std::string& value, FieldRule rule) const {
        expect(node.json.is_string(), node, "a string");
        value = node.json.get<std::string>();
        if (rule.string == StringKind::text)
            value = readable(value);
        else
            expect(value.find('\0') == std::string::npos, node, "a name");
        if (is_settled_ && is_settled_(node.pointer)) return;
        if (rule.string == StringKind::shape) value = shape_names()[choice(node, shape_names())];
        if (rule.string == StringKind::model) value = model_id(node, value);
        if (value.empty()) return;
        if (rule.string == StringKind::shader) value = shader_id(value);
        if (rule.string == StringKind::image) value = image_id(value);
        if (rule.string == StringKind::mesh) value = disk_path(value);
    }

    void read(const Node& node, bool& value, FieldRule /*rule*/) const {
        expect(node.json.is_boolean(), node, "true or false");
        value = node.json.get<bool>();
    }

    template <class Number>
    requires std::same_as<Number, int> || std::same_as<Number, float>
    void read(const Node& node, Number& value, FieldRule rule) const {
        constexpr std::string_view kind = std::integral<Number> ? "a whole number" : "a number";
        expect(node.json.is_number(), node, kind);
        const auto number = node.json.get<double>();
        expect(std::floating_point<Number> || number == std::floor(number), node, kind);
        if (number < rule.min || number > rule.max)
            expect(false, node, fmt::format("{} within the limits of {:g} to {:g}", kind, rule.min, rule.max));
        value = static_cast<Number>(number);
    }

    void read(const Node& node, glm::vec3& value, FieldRule rule) const {
        expect(node.json.is_array() && node.json.size() == 3, node, "a list of 3 numbers");
        for (int i = 0; i < 3; ++i)
            read(node[i], value[i], rule);
    }

    template <class Enum>
    requires std::is_enum_v<Enum>
    void read(const Node& node, Enum& value, FieldRule /*rule*/) const {
        value = static_cast<Enum>(choice(node, enum_names<Enum>));
    }

    void read_numbers(const Node& node, std::vector<double>& numbers, FieldRule rule) const {
        if (!node.json.is_array()) {
            float real = 0;
            read(node, real, rule);
            const auto exact = node.json.get<double>();
            return numbers.push_back(fits_32_bits(exact) ? exact : real);
        }
        for (std::size_t i = 0; i < node.json.size(); ++i)
            read_numbers(node[i], numbers, rule);
    }

    void read(const Node& node, UniformValue& value, FieldRule rule) const {
        if (node.json.is_boolean()) return read(node, value.emplace<bool>(), rule);
        if (node.json.is_string()) return read(node, value.emplace<std::string>(), rule);
        read_numbers(node, value.emplace<std::vector<double>>(), rule);
    }

    void read(const Node& node, EnvironmentMap& map, FieldRule rule) const {
        const bool has_faces = node.json.is_array() && node.json.size() == 6;
        expect(has_faces || node.json.is_string(), node, "a name, a panorama's file, or a list of six faces");
        map.images.resize(has_faces ? 6 : 1);
        for (std::size_t i = 0; has_faces && i < map.images.size(); ++i) {
            read(node[i], map.images[i], rule);
            expect(!map.images[i].empty(), node[i], "a face's file");
        }
        if (has_faces) return;
        const bool is_builtin = std::ranges::count(builtin_environments, node.json.get<std::string>()) > 0;
        read(node, map.images[0], is_builtin ? FieldRule() : rule);
    }

    void read(const Node& node, std::optional<Shadow>& shadow, FieldRule rule) {
        expect(node.json.is_boolean() || node.json.is_null() || node.json.is_object(), node,
               "true, false or an object");
        if (node.json.is_object()) return read(node, shadow.emplace(), rule);
        if (node.json.is_boolean() && node.json.get<bool>()) shadow.emplace();
    }

    template <class T>
    void read(const Node& node, std::optional<T>& value, FieldRule rule) {
        if (!node.json.is_null()) read(node, value.emplace(), rule);
    }

    template <class T>
    void read(const Node& node, std::map<std::string, T>& values, FieldRule rule) {
        expect(node.json.is_object(), node, "an object");
        for (const auto& item : node.json.items()) {
            T value;
            read(node[item.key()], value, rule);
            values[item.key()] = std::move(value);
        }
    }

    template <Record T>
    void read(const Node& node, std::vector<T>& values, FieldRule rule) {
        expect(node.json.is_array(), node, "a list");
        const auto count = static_cast<double>(node.json.size());
        if (count < rule.min || count > rule.max)
            fail(node.pointer, fmt::format("the limit is {} to {} entries, found {}", rule.min, rule.max, count));
        values.assign(node.json.size(), T());
        for (std::size_t i = 0; i < values.size(); ++i)
            read(node[i], values[i], {});
    }

    template <Record T>
    void read(const Node& node, T& record, FieldRule /*rule*/) {
        expect(node.json.is_object(), node, "an object");
        std::vector<std::string_view> known;
        const auto field = [&](const char* key, auto& value, FieldRule rule) {
            known.emplace_back(key);
            if (node.json.contains(key)) read(node[key], value, rule);
        };
        fields(record, field);
        if (node.pointer.empty()) known.emplace_back("sources");
        keep_unknown(node, known, record.unknown);
        finish(node, record);
    }

    void keep_unknown(const Node& node, const std::vector<std::string_view>& known, UnknownKeys& unknown) {
        for (const auto& item : node.json.items()) {
            if (std::ranges::find(known, item.key()) != known.end()) continue;
            unknown.emplace_back(item.key(), dump_json(item.value()));
            if (item.key() == "$schema" || warnings_.size() >= max_warnings) continue; // "$schema" is for editors.
            const std::string message =
                fmt::format(R"(unknown key; did you mean "{}"?)", nearest_word(item.key(), known));
            warnings_.push_back(problem(child_pointer(node.pointer, item.key()), Severity::warning, message));
        }
    }

    // What depends on more than one number.

    void finish(const Node& /*node*/, const auto& /*record*/) const {}

    void finish(const Node& node, const Camera& camera) const {
        if (glm::distance(camera.position, camera.target) == 0)
            fail(node.pointer + "/position", "the camera must not stand on its target");
    }

    void finish(const Node& node, Exercise& /*exercise*/) const {
        if (!node.json.contains("solution")) fail(node.pointer, R"(an exercise needs a "solution")");
    }

    void finish(const Node& node, View& view) const {
        for (std::size_t i = 0; i < view.passes.size(); ++i)
            if (const std::string fault = pass_name_fault(view, i); !fault.empty())
                fail(fmt::format("{}/passes/{}/name", node.pointer, i), fault);
    }

    void finish(const Node& node, Light& light) const {
        const auto given = [&](const char* key) { return node.json.contains(key); };
        if (light.type == LightType::directional && !given("power")) light.power = 1;
        if (light.type == LightType::spot && !given("direction") && glm::length(light.position) > 0)
            light.direction = glm::vec3(0) - light.position;
        if (!given("inner")) light.inner = std::min(light.inner, light.outer);
        if (!given("outer")) light.outer = std::max(light.inner, light.outer);
        if (glm::length(light.direction) == 0) fail(node.pointer + "/direction", "a direction must not be zero");
        if (light.inner > light.outer) fail(node.pointer + "/inner", "the inner angle must not exceed the outer one");
    }

    std::string text_;
    const std::string& file_;
    JsonPlaces places_;
    Problems& warnings_;
    const IsSettled& is_settled_;
    Scene scene_;
};

} // namespace

Scene parse_preset(std::string_view text, const std::string& file, const std::string& folder, Problems& warnings,
                   const IsSettled& is_settled) {
    return Reader(text, file, warnings, is_settled).read_scene(folder);
}

} // namespace shadelab
