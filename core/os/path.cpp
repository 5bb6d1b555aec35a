#include "core/os/path.hpp"

#include "core/base/strings.hpp"
#include "core/os/path_parts.hpp"

#include <algorithm>
#include <vector>

// Not std::filesystem, which on Windows refuses names that are not Unicode, and with MinGW knows no network shares.

namespace shadelab {
namespace {

#ifdef _WIN32
constexpr bool has_drives = true;
#else
constexpr bool has_drives = false;
#endif
constexpr std::string_view separators = has_drives ? "/\\" : "/";
constexpr std::size_t nowhere = std::string_view::npos;

bool has_separator_at(std::string_view path, std::size_t at) {
    return at < path.size() && separators.find(path[at]) != nowhere;
}

Path with_forward_slashes(std::string_view path) {
    Path result(path);
    if (has_drives) std::ranges::replace(result, '\\', '/');
    return result;
}

std::size_t root_length(std::string_view path) {
    if (has_drives && has_separator_at(path, 2) && path[1] == ':') return 3;
    if (has_drives && has_separator_at(path, 0) && has_separator_at(path, 1)) {
        const std::size_t server_end = path.find_first_of(separators, 2);
        const std::size_t share_end = server_end == nowhere ? nowhere : path.find_first_of(separators, server_end + 1);
        return share_end == nowhere ? path.size() : share_end + 1;
    }
    return has_separator_at(path, 0) ? 1 : 0;
}

/// Windows ignores case.
bool same_name(std::string_view a, std::string_view b) {
    return a == b || (has_drives && to_lower(a) == to_lower(b));
}

} // namespace

bool is_absolute(std::string_view path) {
    return root_length(path) > 0;
}

Path path_root(std::string_view path) {
    Path root = with_forward_slashes(path.substr(0, root_length(path)));
    return root.empty() || root.ends_with('/') ? root : root + '/';
}

std::vector<std::string> path_names(std::string_view path) {
    const Path below_root = with_forward_slashes(path.substr(root_length(path)));
    std::vector<std::string> names;
    for (const std::string_view name : split(below_root, '/'))
        if (!name.empty() && name != ".") names.emplace_back(name);
    return names;
}

std::string file_name(std::string_view path) {
    path.remove_prefix(root_length(path));
    return std::string(path.substr(path.find_last_of(separators) + 1));
}

std::string file_stem(std::string_view path) {
    const std::string name = file_name(path);
    return name.substr(0, name.size() - file_extension(name).size());
}

std::string file_extension(std::string_view path) {
    const std::string name = file_name(path);
    const std::size_t dot = name.rfind('.');
    return dot == nowhere || dot == 0 || name == ".." ? "" : name.substr(dot);
}

Path parent_folder(std::string_view path) {
    const std::string_view folder = path.substr(0, path.size() - file_name(path).size());
    const std::size_t end = folder.find_last_not_of(separators) + 1;
    return end <= root_length(path) ? path_root(path) : with_forward_slashes(folder.substr(0, end));
}

Path join_path(std::string_view folder, std::string_view name) {
    if (folder.empty() || is_absolute(name)) return with_forward_slashes(name);
    return with_forward_slashes(folder) + (has_separator_at(folder, folder.size() - 1) ? "" : "/") +
           with_forward_slashes(name);
}

Path with_extension(std::string_view path, std::string_view extension) {
    return Path(path.substr(0, path.size() - file_extension(path).size())).append(extension);
}

Path normal_path(std::string_view path) {
    std::vector<std::string> kept;
    for (std::string& name : path_names(path)) {
        if (name == ".." && !kept.empty() && kept.back() != "..")
            kept.pop_back();
        else if (name != ".." || !is_absolute(path))
            kept.push_back(std::move(name));
    }
    Path normal = path_root(path);
    for (const std::string& name : kept)
        normal += name + '/';
    const std::string last = file_name(path);
    const bool names_folder = last.empty() || last == "." || last == "..";
    if (!kept.empty() && (!names_folder || kept.back() == "..")) normal.pop_back();
    return normal.empty() && !path.empty() ? "." : normal;
}

Path relative_path(std::string_view path, std::string_view folder) {
    if (!same_name(path_root(path), path_root(folder))) return {};
    const std::vector<std::string> to = path_names(path), from = path_names(folder);
    auto [down, up] = std::ranges::mismatch(to, from, same_name);
    int steps_up = 0;
    for (; up != from.end(); ++up)
        steps_up += *up == ".." ? -1 : 1;
    if (steps_up < 0) return {};
    std::vector<std::string_view> way(steps_up, "..");
    way.insert(way.end(), down, to.end());
    return way.empty() ? "." : join(way, "/");
}

} // namespace shadelab
