#include "app/workspace/settings.hpp"

#include "core/base/json.hpp"
#include "core/base/problem.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/os/save.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace shadelab {

NLOHMANN_JSON_SERIALIZE_ENUM(EditorPlace, {{EditorPlace::below, "below"},
                                           {EditorPlace::beside, "beside"},
                                           {EditorPlace::hidden, "hidden"}})

namespace {

using Json = nlohmann::json;

constexpr int settings_format = 1;
constexpr std::size_t most_recent_files = 12;
constexpr const char* solved_key = "solved_exercises";
constexpr const char* dismissed_key = "dismissed_hints";

void for_each_field(auto& settings, const auto& field) {
    field("window_width", settings.window_width);
    field("window_height", settings.window_height);
    field("maximized", settings.maximized);
    field("editor_place", settings.editor_place);
    field("two_editors", settings.two_editors);
    field("controls_width", settings.controls_width);
    field("split_below", settings.split_below);
    field("split_beside", settings.split_beside);
    field("split_editors", settings.split_editors);
    field("code_font_size", settings.code_font_size);
    field("hot_reload", settings.hot_reload);
    field("antialiasing", settings.antialiasing);
    field("show_lights", settings.show_lights);
    field("recent_files", settings.recent_files);
}

Json read_object(const Path& path) {
    try {
        Json json = Json::parse(mask_bytes(read_text_file(path, preset_limit).text), nullptr, false, true);
        unmask_bytes(json);
        if (json.is_object()) return json;
    } catch (const InputError&) {
    }
    return Json::object();
}

std::set<std::string> solved_in(const Json& json) {
    std::set<std::string> names;
    for (const Json& name : json.value(solved_key, Json::array()))
        if (name.is_string() && !name.get_ref<const std::string&>().empty()) names.insert(name.get<std::string>());
    return names;
}

std::vector<HintKey> dismissed_in(const Json& json) {
    std::vector<HintKey> keys;
    for (const Json& each : json.value(dismissed_key, Json::array()))
        try {
            keys.push_back({each.at("code"), each.at("file"), each.at("statement")});
        } catch (const Json::exception&) {
        }
    return keys;
}

} // namespace

Settings load_settings(const Path& path) {
    const Json json = read_object(path);
    Settings settings;
    for_each_field(settings, [&](const char* key, auto& value) {
        try {
            value = json.value(key, value);
        } catch (const Json::type_error&) {
        }
    });
    settings.solved_exercises = solved_in(json);
    settings.dismissed_hints = dismissed_in(json);
    settings.window_width = std::clamp(settings.window_width, 640, 16384);
    settings.window_height = std::clamp(settings.window_height, 400, 16384);
    settings.code_font_size = std::clamp(settings.code_font_size, min_code_font_size, max_code_font_size);
    return settings;
}

void save_settings(const Settings& settings, const Path& path) {
    Json json = read_object(path);
    json.emplace("shadelab_settings", settings_format);
    for_each_field(settings, [&](const char* key, const auto& value) { json[key] = value; });
    std::set<std::string> solved = solved_in(json);
    solved.insert(settings.solved_exercises.begin(), settings.solved_exercises.end());
    if (!solved.empty()) json[solved_key] = solved;
    json.erase(dismissed_key);
    for (const HintKey& key : settings.dismissed_hints)
        json[dismissed_key].push_back({{"code", key.code}, {"file", key.file}, {"statement", key.statement}});
    make_folder(parent_folder(path));
    save_file(path, dump_json(std::move(json), 2) + '\n');
}

void remember_file(Settings& settings, const std::string& path) {
    std::vector<std::string> recent{path};
    for (const std::string& other : settings.recent_files)
        if (other != path && recent.size() < most_recent_files) recent.push_back(other);
    settings.recent_files = std::move(recent);
}

} // namespace shadelab
