#include "core/files/shader_store.hpp"

#include "core/base/embedded.hpp"
#include "core/base/problem.hpp"
#include "core/os/read.hpp"

#include <algorithm>
#include <filesystem>

namespace shadelab {

namespace fs = std::filesystem;

std::optional<std::string_view> builtin_shader(std::string_view name) {
    return find_embedded("shaders/" + std::string(name));
}

std::vector<std::string> builtin_names(std::string_view folder) {
    std::vector<std::string> names;
    for (const EmbeddedFile& file : embedded_files())
        if (const fs::path path = file.name; path.parent_path() == folder) names.push_back(path.stem());
    std::ranges::sort(names);
    return names;
}

std::string disk_id(const std::string& path) {
    // The file's own link is kept: what it names lies beside the link, and a save goes through it.
    std::error_code error;
    const fs::path absolute = fs::absolute(path, error);
    const fs::path folder = fs::weakly_canonical(absolute.parent_path(), error);
    return error ? absolute.lexically_normal() : folder / absolute.filename();
}

std::string path_beside(const ShaderStore& store, std::string_view name, const std::string& from) {
    std::string portable(name);
    std::ranges::replace(portable, '\\', '/');
    if (is_on_disk(portable)) return fs::path(portable).lexically_normal();
    const bool builtin = !store.carried.contains(from) && builtin_shader(from);
    if (!is_on_disk(from) && (builtin || store.folder.empty())) return {};
    return ((fs::path(store.folder) / from).parent_path() / portable).lexically_normal();
}

std::optional<std::string> find_shader(const ShaderStore& store, const std::string& name, const std::string& from) {
    // Carried and built-in files have folders too: "models/a.glsl" finds "models/b.glsl" as "b.glsl".
    const std::string sibling =
        is_on_disk(from) ? name : (fs::path(from).parent_path() / name).lexically_normal().string();
    for (const std::string& id : {sibling, name})
        if (store.carried.contains(id)) return id;

    std::error_code ignored;
    const std::string path = path_beside(store, name, from);
    if (!path.empty() && (store.carried.contains(path) || fs::exists(path, ignored))) return path;

    for (const std::string& id : {sibling, name})
        if (store.links.contains(id) || builtin_shader(id)) return follow_link(store, id);
    return std::nullopt;
}

std::string follow_link(const ShaderStore& store, const std::string& id) {
    const auto link = store.links.find(id);
    return link == store.links.end() || store.carried.contains(id) ? id : link->second;
}

std::string read_shader(const ShaderStore& store, const std::string& id) {
    if (const auto carried = store.carried.find(id); carried != store.carried.end()) return carried->second;
    if (is_on_disk(id)) return read_text_file(id, shader_limit).text;
    if (const auto text = builtin_shader(id)) return std::string(*text);
    throw InputError(id, "there is no such file in the preset or among the built-in ones");
}

std::string file_name(std::string_view id) {
    return std::string(id.substr(id.rfind('/') + 1));
}

} // namespace shadelab
