#include "core/scene/open.hpp"

#include "core/base/embedded.hpp"
#include "core/base/legacy_encoding.hpp"
#include "core/base/strings.hpp"
#include "core/files/encoding_hint.hpp"
#include "core/glsl/lexer.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/os/save.hpp"
#include "core/scene/preset.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

std::optional<std::string_view> builtin_preset(const std::string& name) {
    return find_embedded("presets/" + name + ".json");
}

FileKind kind_of_extension(std::string_view extension) {
    constexpr std::array<std::pair<FileKind, std::string_view>, 8> kinds{{
        {FileKind::preset, ".json"},
        {FileKind::mesh, ".obj"},
        {FileKind::image, ".png .jpg .jpeg .tga .bmp"},
        {FileKind::model, ".brdf"},
        {FileKind::vertex, ".vert .vs .vsh .vertexshader"},
        {FileKind::geometry, ".geom .gs .gsh .geometryshader"},
        {FileKind::fragment, ".frag .fs .fsh .fragmentshader"},
        {FileKind::glsl, ".glsl"},
    }};
    for (const auto& [kind, extensions] : kinds)
        if (std::ranges::count(split(extensions, ' '), extension) > 0) return kind;
    return FileKind::unknown;
}

/// From the name's last word, or else its first: "phong.vert.glsl", "fs_phong.glsl", "vertexShader.glsl". One in the
/// middle, as in "phong_vs_blinn.glsl", means something else.
FileKind stage_by_name(const std::string& path) {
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

FileKind kind_of_glsl(const std::string& path) {
    const std::string text = read_text_file(path, shader_limit).text;
    const std::vector<Lexeme> lexemes = lex(text);
    const auto uses = [&](std::string_view name) { return std::ranges::count(lexemes, name, &Lexeme::text) > 0; };
    if (uses("reflection") && !uses("main") && !uses("mainImage")) return FileKind::model;
    if (const FileKind named = stage_by_name(path); named != FileKind::unknown) return named;
    if (uses("EmitVertex")) return FileKind::geometry;
    return uses("gl_Position") ? FileKind::vertex : FileKind::fragment;
}

std::string View::*slot_of(FileKind kind) {
    if (kind == FileKind::model) return &View::model;
    if (kind == FileKind::vertex) return &View::vertex;
    return kind == FileKind::geometry ? &View::geometry : &View::fragment;
}

[[noreturn]] void refuse_unknown(const std::string& file) {
    if (is_folder(file)) throw InputError(file, "this is a folder, not a regular file");
    if (file_extension(file).empty() && !path_exists(file))
        throw InputError(file, "there is no such file or built-in preset; `shadelab presets` lists them");
    throw InputError(file, "the extension is not one that shadelab opens: .json, .obj, .png, .jpg, .tga, .bmp, .vert, "
                           ".geom, .frag, .glsl, .brdf");
}

/// Gives the views from `first` on one file each for `slot`. A lone vertex shader serves several fragment shaders,
/// since the views that are added start as copies.
void deal_out(Scene& scene, std::size_t first, const std::map<FileKind, std::vector<std::string>>& shaders) {
    std::size_t count = 0;
    for (const auto& [kind, files] : shaders)
        count = std::max(count, files.size());
    for (std::size_t i = 0; i < count; ++i) {
        View view = scene.views[first];
        for (const auto& [kind, files] : shaders)
            if (i < files.size()) view.*slot_of(kind) = files[i];
        view.label.clear();
        if (i == 0) {
            scene.views[first] = view;
            continue;
        }
        if (scene.views.size() == max_views) throw InputError("", "these files would pass the limit of 9 views");
        scene.views.push_back(view);
    }
}

/// The one file of this kind, or an empty string. With two, their order would decide which is dropped.
std::string only_one(std::span<const std::string> files, FileKind kind, std::string_view noun) {
    std::string found;
    for (const std::string& file : files) {
        if (kind_of_file(file) != kind) continue;
        if (!found.empty())
            throw InputError(file, fmt::format("only one {} can be open, and {} is named too", noun, found));
        found = file;
    }
    return found;
}

} // namespace

FileKind kind_of_file(const std::string& name) {
    return builtin_preset(name) ? FileKind::preset : kind_of_extension(to_lower(file_extension(name)));
}

std::vector<std::string> builtin_presets() {
    std::vector<std::string> names = builtin_names("presets");
    // Lessons are numbered, and exercises come after them; the other presets follow the start preset.
    std::ranges::stable_sort(names, {}, [](const std::string& name) {
        return name == start_preset ? 0 : name[0] <= '9' ? 2 : name.starts_with("exercise-") ? 3 : 1;
    });
    return names;
}

Scene load_preset(const std::string& name, Problems& warnings) {
    if (const auto text = builtin_preset(name)) return parse_preset(*text, name, "", warnings);
    const std::string id = disk_id(name);
    const DecodedText decoded = read_text_file(id, preset_limit);
    try {
        Scene scene = parse_preset(decoded.text, id, parent_folder(id), warnings);
        // Its titles and names would be garbled without a word, and the next save would keep them so.
        if (decoded.format.encoding == Encoding::windows1252)
            if (const auto encoding = guess_legacy_encoding(encode_text(decoded.text, decoded.format)))
                warnings.push_back(warning(id, fmt::format("its text may be garbled: it was read as Windows-1252, but "
                                                           "its encoding looks like {}; save it as UTF-8",
                                                           *encoding)));
        return scene;
    } catch (const InputError& error) {
        throw InputError(with_encoding_hint(error.problem()));
    }
}

void save_preset(const Scene& scene, const std::string& path) {
    const Path id = disk_id(path);
    const std::string text = format_preset(scene, parent_folder(id));
    if (text.size() > preset_limit.bytes)
        throw InputError(id, "it would be larger than " + std::string(preset_limit.description));
    save_file(id, text);
}

std::string preset_among(std::span<const std::string> files) {
    return only_one(files, FileKind::preset, "preset");
}

Scene with_files(Scene scene, std::span<const std::string> files, std::size_t view) {
    std::map<FileKind, std::vector<std::string>> shaders;
    for (const std::string& file : files) {
        const FileKind kind = kind_of_file(file);
        if (kind == FileKind::unknown) refuse_unknown(file);
        if (kind == FileKind::preset) continue;
        const std::string id = disk_id(file);
        if (!path_exists(id)) throw InputError(id, "there is no such file");
        if (kind == FileKind::mesh) {
            scene.mesh.file = id;
            for (View& each : scene.views)
                each.mesh.shape = each.mesh.file = std::nullopt;
        } else if (kind == FileKind::image) {
            scene.material.diffuse_map = id;
        } else {
            shaders[kind == FileKind::glsl ? kind_of_glsl(id) : kind].push_back(id);
        }
    }
    deal_out(scene, view, shaders);
    return scene;
}

Scene open_files(std::span<const std::string> files, Problems& warnings) {
    only_one(files, FileKind::mesh, "mesh");
    only_one(files, FileKind::image, "image");
    const std::string preset = files.empty() ? std::string(start_preset) : preset_among(files);
    return with_files(preset.empty() ? Scene() : load_preset(preset, warnings), files, 0);
}

} // namespace shadelab
