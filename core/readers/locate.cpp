#include "core/readers/locate.hpp"

#include "core/base/decode.hpp"
#include "core/base/strings.hpp"
#include "core/files/spelling.hpp"
#include "core/os/disk.hpp"
#include "core/os/path_parts.hpp"

#include <span>
#include <vector>

namespace shadelab {
namespace {

std::string_view unquoted(std::string_view written) {
    const bool quoted = written.size() >= 2 && written.front() == '"' && written.back() == '"';
    return quoted ? written.substr(1, written.size() - 2) : written;
}

/// Lowers the letters of Latin-1 too. Archives can leave names in Windows-1252 on the disk.
std::string fold_case(std::string_view name) {
    std::string folded = to_lower(decode_text(name).text);
    for (std::size_t i = 1; i < folded.size(); ++i)
        if (folded[i - 1] == '\xC3' && static_cast<unsigned char>(folded[i]) < 0x9F) folded[i] += 0x20;
    return folded;
}

std::optional<Path> find_entry(const Path& folder, std::string_view name) {
    if (const Path exact = join_path(folder, name); path_exists(exact)) return exact;
    const std::string wanted = fold_case(name);
    for (const std::string& entry : names_in_folder(folder))
        if (fold_case(entry) == wanted) return join_path(folder, entry);
    return std::nullopt;
}

std::optional<Path> find_below(Path place, std::span<const std::string_view> names) {
    for (const std::string_view name : names) {
        if (name.empty() || name == ".") continue;
        // Through a linked folder, ".." is not where the path's text suggests.
        const auto entry = name == ".." ? real_path(join_path(place, name)) : find_entry(place, name);
        if (!entry) return std::nullopt;
        place = *entry;
    }
    if (is_folder(place)) return std::nullopt;
    return place;
}

std::optional<Path> find_spelled(const Path& folder, const Path& path) {
    const std::vector<std::string_view> names = split(path, '/');
    if (const Path root = path_root(path); !root.empty() && path.starts_with(root))
        if (auto found = find_below(root, split(std::string_view(path).substr(root.size()), '/'))) return found;
    for (std::size_t dropped = 0; dropped < names.size(); ++dropped)
        if (auto found = find_below(folder, std::span(names).subspan(dropped))) return found;
    // Sketchfab's archives have the model in "source", and "textures" beside that.
    if (auto found = find_below(folder, std::vector<std::string_view>{"textures", names.back()})) return found;
    return find_below(folder, std::vector<std::string_view>{"..", "textures", names.back()});
}

} // namespace

Path literal_path(const Path& folder, std::string_view written) {
    return normal_path(join_path(folder, spellings(unquoted(written))[0]));
}

std::optional<Path> locate_file(const Path& folder, std::string_view written) {
    constexpr std::size_t longest_path = 4096;
    if (written.size() > longest_path) return std::nullopt;
    for (const Path& path : spellings(unquoted(written)))
        if (auto found = find_spelled(folder, path)) return found;
    return std::nullopt;
}

bool is_web_address(std::string_view written) {
    return contains(written, "://") && !written.starts_with("file:");
}

} // namespace shadelab
