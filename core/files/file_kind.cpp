#include "core/files/file_kind.hpp"

#include "core/base/embedded.hpp"
#include "core/base/strings.hpp"

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

FileKind kind_of_extension(std::string_view extension) {
    constexpr std::array<std::pair<FileKind, std::string_view>, 11> kinds{{
        {FileKind::preset, ".json"},
        {FileKind::mesh, ".obj .gltf .glb .ply .stl .off .fbx .dae .3ds"},
        {FileKind::image, ".png .jpg .jpeg .tga .bmp .tif .tiff .webp .gif .ppm .pgm .pbm .pnm .dds"},
        {FileKind::environment, ".hdr .exr"},
        {FileKind::model, ".brdf"},
        {FileKind::vertex, ".vert .vs .vsh .vertexshader"},
        {FileKind::tess_control, ".tesc .tcs"},
        {FileKind::tess_evaluation, ".tese .tes"},
        {FileKind::geometry, ".geom .gs .gsh .geometryshader"},
        {FileKind::fragment, ".frag .fs .fsh .fragmentshader"},
        {FileKind::glsl, ".glsl"},
    }};
    for (const auto& [kind, extensions] : kinds)
        if (std::ranges::count(split(extensions, ' '), extension) > 0) return kind;
    return FileKind::unknown;
}

} // namespace

FileKind kind_of_file(const std::string& name) {
    return builtin_preset(name) ? FileKind::preset : kind_of_extension(to_lower(file_extension(name)));
}

FileKind stage_by_name(const Path& path) {
    std::string stem = to_lower(file_stem(path));
    std::ranges::replace_if(
        stem, [](char c) { return c < 'a' || c > 'z'; }, ' ');
    const std::vector<std::string_view> words = split(trim(stem), ' ');
    for (const std::string_view word : {words.back(), words.front()})
        for (const char* ending : {"", "shader"}) {
            const FileKind kind = kind_of_extension('.' + std::string(word) + ending);
            if (kind >= FileKind::vertex && kind <= FileKind::fragment) return kind;
        }
    return FileKind::unknown;
}

std::optional<std::string_view> builtin_preset(const std::string& name) {
    return find_embedded("presets/" + name + ".json");
}

} // namespace shadelab
