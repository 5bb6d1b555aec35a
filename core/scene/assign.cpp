#include "core/scene/assign.hpp"

#include "core/base/json.hpp"
#include "core/base/strings.hpp"
#include "core/os/disk.hpp"
#include "core/scene/json_text.hpp"
#include "core/scene/preset.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <charconv>

namespace shadelab {
namespace {

using Json = nlohmann::json;

const char* const origin = "--set";

/// Discarded if it is not JSON.
Json parse(std::string_view text) {
    Json json = Json::parse(mask_bytes(text), nullptr, false);
    unmask_bytes(json);
    return json;
}

Json parse_value(const std::string& word, const std::string& key) {
    Json value = parse(word);
    const bool is_prose = key == "title" || key == "notes" || key == "label";
    if (value.is_discarded() || (is_prose && !value.is_string())) return word;
    Problems ignored;
    static_cast<void>(scan_json(mask_bytes(word), origin, ignored)); // Refuses what is nested too deep.
    return value;
}

std::vector<std::string> split_pointer(const std::string& text) {
    std::vector<std::string> keys;
    try {
        for (Json::json_pointer pointer(text); !pointer.empty(); pointer.pop_back())
            keys.insert(keys.begin(), pointer.back());
    } catch (const Json::exception&) {
        throw InputError(origin, text + ": in a JSON pointer, ~ is written ~0");
    }
    if (keys.size() > 64) throw InputError(origin, "the pointer is nested deeper than the limit of 64 for a preset");
    return keys;
}

/// What a saved preset leaves out, for pointers that reach into it, as "/material/diffuse/0" does.
Json implied_value(const Scene& scene, const std::string& key, const Json& parent) {
    const auto list = [](glm::vec3 v) { return Json::array({v.x, v.y, v.z}); };
    const Material material = with_defaults(scene.material);
    if (key == "ambient") return list(material.ambient);
    if (key == "diffuse") return list(material.diffuse);
    if (key == "specular") return parent.value("color", list(material.specular));
    if (key == "emission") return list(material.emission);
    if (key == "scale") return list(scene.mesh.scale);
    if (key == "rotation") return list(scene.mesh.rotation);
    if (key == "position") return list(Light().position);
    if (key == "direction") return list(Light().direction);
    if (key == "lights") return parse(format_preset(scene, ""))["lights"];
    return Json::object();
}

/// The index that `key` stands for. One past the end, or "-", adds an entry.
std::size_t find_or_add(Json& list, const std::string& key, const std::string& pointer) {
    std::size_t index = list.size();
    const char* end = key.data() + key.size();
    const auto parsed = std::from_chars(key.data(), end, index);
    if (key != "-" && (parsed.ec != std::errc() || parsed.ptr != end || index > list.size()))
        throw InputError(origin, fmt::format(R"({}: "{}" is not an index of this list of {}; they count from 0)",
                                             pointer, key, list.size()));
    if (index == list.size()) list.push_back(Json::object());
    return index;
}

/// Returns the pointer to what was set.
std::string assign(Json& root, const Scene& scene, const std::string& assignment) {
    const std::string pointer = assignment.substr(0, assignment.find('='));
    const std::vector<std::string> keys = split_pointer(pointer);
    Json* node = &root;
    std::string reached;
    for (const std::string& key : keys) {
        if (node->is_array()) {
            const std::size_t index = find_or_add(*node, key, pointer);
            node = &node->at(index);
            reached = child_pointer(reached, std::to_string(index));
            continue;
        }
        if (node->is_boolean() && reached.ends_with("/shadow")) *node = Json::object(); // Its long form.
        if (!node->is_object()) throw InputError(origin, fmt::format(R"({}: a plain value has no "{}")", pointer, key));
        if (key == "shape") node->erase("file"); // A file would win over it.
        if (!node->contains(key)) node->emplace(key, implied_value(scene, key, *node));
        node = &node->at(key);
        reached = child_pointer(reached, key);
    }
    *node = parse_value(assignment.substr(pointer.size() + 1), keys.back());
    return reached;
}

Problem without_place(Problem problem) {
    problem.line = problem.column = 0;
    return problem;
}

} // namespace

bool is_assignment(std::string_view text) {
    return text.starts_with('/') && contains(text, "=");
}

Scene with_assignments(const Scene& scene, std::span<const std::string> assignments, Problems& warnings) {
    if (assignments.empty()) return scene;
    Json root = parse(format_preset(scene, ""));
    std::vector<std::string> assigned;
    for (const std::string& assignment : assignments)
        assigned.push_back(assign(root, scene, assignment) + '/');
    // Only new names start from the working directory: a file there must not displace a built-in one in use.
    const auto is_settled = [&](const std::string& pointer) {
        return std::ranges::none_of(assigned, [&](const std::string& set) { return (pointer + '/').starts_with(set); });
    };

    Problems found;
    Scene result;
    try {
        result = parse_preset(dump_json(std::move(root)), origin, current_folder(), found, is_settled);
    } catch (const InputError& error) {
        throw InputError(without_place(error.problem()));
    }
    result.shaders.folder = scene.shaders.folder;
    for (const Problem& problem : found)
        if (std::ranges::find(warnings, problem.message, &Problem::message) == warnings.end())
            warnings.push_back(without_place(problem));
    return result;
}

} // namespace shadelab
