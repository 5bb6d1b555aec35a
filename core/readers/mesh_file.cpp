#include "core/readers/mesh_file.hpp"

#include "core/base/strings.hpp"
#include "core/files/encoding_hint.hpp"
#include "core/os/read.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace shadelab {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view embedded_mark = "#image-";

struct Reader {
    std::string_view extension;
    std::string_view signature; ///< Outweighs the extension. Empty if the format has no sure one.
    void (*read)(Reading&, Progress&);
};

/// The first also takes the extensions that none has. core/files/file_kind.cpp lists them too.
constexpr std::array readers{
    Reader{".obj", "", read_obj},
    Reader{".gltf", "", read_gltf},
    Reader{".glb", "glTF\2\0\0\0"sv, read_gltf},
    Reader{".ply", "ply\nformat ", read_ply},
    Reader{".stl", "", read_stl},
    Reader{".off", "", read_off},
    Reader{".fbx", "Kaydara FBX Binary", read_with_assimp},
    Reader{".dae", "", read_with_assimp},
    Reader{".3ds", "", read_with_assimp},
};

/// What a download gives when it goes wrong.
void refuse_impostor(std::string_view head) {
    const std::string start = to_lower(trim(head));
    if (head.empty()) refuse_mesh("has no faces: the file is empty");
    if (start.starts_with("version https://git-lfs"))
        refuse_mesh("is a Git LFS pointer, not the model; `git lfs pull` fetches that");
    if (start.starts_with("<!doctype html") || start.starts_with("<html"))
        refuse_mesh("is a web page, not a model; download the raw file");
    if (head.starts_with("PK\3\4") || head.starts_with("\x1F\x8B\x08"))
        refuse_mesh("is an archive, not a model; unpack it first");
}

const Reader& reader_for(const Path& path) {
    std::string head(64, '\0');
    head.resize(InputFile(path, mesh_limit).read(0, head));
    refuse_impostor(head);
    auto reader = std::ranges::find_if(
        readers, [&](const Reader& each) { return !each.signature.empty() && head.starts_with(each.signature); });
    if (reader == readers.end())
        reader = std::ranges::find(readers, to_lower(file_extension(path)), &Reader::extension);
    return reader == readers.end() ? readers.front() : *reader;
}

/// Its one triangle has no area and is not counted, so that no buffer is empty.
Mesh empty_mesh() {
    return {.positions = {glm::vec3(0)},
            .normals = {{0, 0, 1}},
            .uvs = {glm::vec2(0)},
            .indices = {0, 0, 0},
            .parts = {{.index_count = 3}}};
}

LoadedMesh read_and_build(Reading& reading, MeshOptions options, Progress& progress) {
    reader_for(reading.file).read(reading, progress);
    progress.report(reading_share);
    const bool had_faces = reading.polygons.face_count() > 0;
    mend_exported_mesh(reading);

    const std::string left_out = fmt::format("{}", fmt::join(reading.left_out, ", "));
    if (!had_faces && !left_out.empty())
        return {empty_mesh(), {warning(reading.file, "has no faces, only what is not drawn: " + left_out)}};
    if (reading.polygons.face_count() == 0)
        refuse_mesh(left_out.empty() ? "has no faces" : "has no faces, only what is not drawn: " + left_out);
    if (!left_out.empty()) reading.warnings.push_back(warning(reading.file, "not drawn: " + left_out));
    add_encoding_hints(reading.warnings);

    Mesh mesh = build_mesh(std::move(reading.polygons), options, progress);
    mesh.linear_colors = reading.linear_colors;
    mesh.embedded_images = std::move(reading.embedded_images);
    return {std::move(mesh), std::move(reading.warnings)};
}

} // namespace

LoadedMesh load_mesh_file(const Path& path, MeshOptions options, Progress& progress, std::vector<Path>* dependencies) {
    Reading reading{path};
    LoadedMesh loaded;
    std::optional<Problem> refusal;
    try {
        loaded = read_and_build(reading, options, progress);
    } catch (const InputError& error) {
        refusal = error.problem();
    } catch (const std::bad_alloc&) {
        refusal = {.message = "does not fit in memory"};
    }
    if (dependencies != nullptr)
        dependencies->insert(dependencies->end(), reading.dependencies.begin(), reading.dependencies.end());
    if (!refusal) return loaded;
    if (refusal->file.empty()) refusal->file = path;
    throw InputError(with_encoding_hint(*refusal));
}

std::string name_of(const EmbeddedImage& image) {
    return fmt::format("{}{}{}", image.file, embedded_mark, image.index);
}

std::optional<EmbeddedImage> embedded_image_named(std::string_view name) {
    const std::size_t mark = name.rfind(embedded_mark);
    if (mark == std::string_view::npos) return std::nullopt;
    EmbeddedImage image{Path(name.substr(0, mark))};
    const char* const end = name.data() + name.size();
    const auto [stop, error] = std::from_chars(name.data() + mark + embedded_mark.size(), end, image.index);
    if (error != std::errc() || stop != end) return std::nullopt;
    return image;
}

} // namespace shadelab
