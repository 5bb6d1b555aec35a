#include "core/mesh/locate.hpp"

#include "core/base/decode.hpp"
#include "core/base/strings.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace shadelab {
namespace {

namespace fs = std::filesystem;

std::string with_slashes(std::string_view written) {
    if (written.size() >= 2 && written.front() == '"' && written.back() == '"')
        written = written.substr(1, written.size() - 2);
    std::string path(written);
    std::ranges::replace(path, '\\', '/');
    return path;
}

/// Lowers the letters of Latin-1 too. Archives can leave names in Windows-1252 on the disk.
std::string fold_case(std::string_view name) {
    std::string folded = to_lower(decode_text(name).text);
    for (std::size_t i = 1; i < folded.size(); ++i)
        if (folded[i - 1] == '\xC3' && static_cast<unsigned char>(folded[i]) < 0x9F) folded[i] += 0x20;
    return folded;
}

std::optional<fs::path> find_entry(const fs::path& folder, std::string_view name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::string wanted = fold_case(name);
    for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator(); entry.increment(error))
        if (fold_case(entry->path().filename().string()) == wanted) return entry->path();
    return std::nullopt;
}

std::optional<fs::path> find_below(fs::path place, std::span<const std::string_view> names) {
    std::error_code error;
    for (const std::string_view name : names) {
        if (name.empty() || name == ".") continue;
        // Through a linked folder, ".." is not where the path's text suggests.
        const auto entry = name == ".." ? fs::canonical(place / name, error) : find_entry(place, name);
        if (!entry || error) return std::nullopt;
        place = *entry;
    }
    if (fs::is_directory(place, error)) return std::nullopt;
    return place;
}

} // namespace

fs::path literal_path(const fs::path& folder, std::string_view written) {
    return (folder / with_slashes(written)).lexically_normal();
}

std::optional<fs::path> locate_file(const fs::path& folder, std::string_view written) {
    constexpr std::size_t longest_path = 4096;
    if (written.size() > longest_path) return std::nullopt;
    const std::string path = with_slashes(written);
    const std::vector<std::string_view> names = split(path, '/');
    if (path.starts_with('/'))
        if (auto found = find_below("/", names)) return found;
    for (std::size_t dropped = 0; dropped < names.size(); ++dropped)
        if (auto found = find_below(folder, std::span(names).subspan(dropped))) return found;
    return find_below(folder, std::vector<std::string_view>{"textures", names.back()});
}

} // namespace shadelab
