#include "core/readers/gltf_file.hpp"

#include "core/base/endian.hpp"
#include "core/os/read.hpp"
#include "core/readers/imported.hpp"
#include "core/readers/locate.hpp"
#include "core/readers/uri.hpp"
#include "core/readers/word_reader.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr const char* meshopt = "EXT_meshopt_compression";

std::string read_gltf_bytes(const Path& file) {
    std::string bytes = read_file(file, mesh_limit);
    return bytes.starts_with("glTF") ? std::move(bytes) : as_plain_text(std::move(bytes));
}

/// A URI has its spaces escaped, but not every exporter does that.
std::string written_path(const Path& folder, std::string_view uri) {
    return locate_file(folder, uri) ? std::string(uri) : percent_decoded(uri);
}

std::string data_of(const JsonValue& uri) {
    std::optional<std::string> data = data_of_uri(uri.text());
    if (!data) uri.fail("is not valid base64");
    return std::move(*data);
}

} // namespace

GltfFile::GltfFile(Reading& reading, Progress& progress)
    : reading_(reading), progress_(progress), bytes_(read_gltf_bytes(reading.file)),
      root_(JsonValue::parse(split_chunks())) {}

std::string_view GltfFile::split_chunks() {
    constexpr std::size_t header_size = 12;
    constexpr std::size_t chunk_header_size = 8;
    std::string_view rest = bytes_;
    if (!rest.starts_with("glTF")) return rest;
    if (rest.size() < header_size) refuse_mesh("the file is cut short");
    if (little_endian<std::uint32_t>(&rest[4]) == 1) return R"({"asset": {"version": "1.0"}})";
    if (const auto length = little_endian<std::uint32_t>(&rest[8]); length > rest.size())
        refuse_mesh(fmt::format("the file is cut short: it has {} of its {} bytes", rest.size(), length));
    rest.remove_prefix(header_size);

    const auto take_chunk = [&](std::string_view type) -> std::optional<std::string_view> {
        if (rest.size() < chunk_header_size || rest.substr(4, type.size()) != type) return std::nullopt;
        const std::size_t length = little_endian<std::uint32_t>(rest.data());
        if (length > rest.size() - chunk_header_size)
            refuse_mesh(fmt::format("its {} chunk runs past the end of the file", type));
        const std::string_view chunk = rest.substr(chunk_header_size, length);
        rest.remove_prefix(chunk_header_size + length);
        return chunk;
    };
    const std::optional<std::string_view> json = take_chunk("JSON");
    if (!json) refuse_mesh("its first chunk is not JSON");
    binary_chunk_ = take_chunk("BIN");
    return *json;
}

bool GltfFile::is_version_1() const {
    const JsonValue version = root_["asset"]["version"];
    if (!version) refuse_mesh("is not a glTF file: it has no asset.version");
    if (!version.is_text() || version.text().starts_with('1')) return true;
    if (!version.text().starts_with('2')) version.fail("is neither 1 nor 2");
    return false;
}

JsonValue GltfFile::item(const char* list, const JsonValue& index) const {
    const JsonValue items = root_[list];
    return items.at(index.index_into(items));
}

void GltfFile::count_bytes(std::uint64_t size) {
    held_bytes_ += size;
    if (held_bytes_ > mesh_limit.bytes) refuse_mesh("it unpacks to more than " + std::string(mesh_limit.description));
}

std::string GltfFile::read_buffer(const JsonValue& uri) {
    if (uri.text().starts_with("data:")) return data_of(uri);
    const std::string written = written_path(reading_.folder(), uri.text());
    const std::optional<Path> file = locate_file(reading_.folder(), written);
    reading_.depend_on(file.value_or(literal_path(reading_.folder(), written)));
    if (!file)
        uri.fail(fmt::format("names {}, which is {}", written.substr(0, 300),
                             is_web_address(written) ? "not fetched: put a copy beside the model" : "missing"));
    count_bytes(InputFile(*file, mesh_limit).size());
    return read_file(*file, mesh_limit);
}

std::string_view GltfFile::buffer(const JsonValue& index) {
    const JsonValue uri = item("buffers", index)["uri"];
    const std::size_t number = index.whole_number();
    if (!uri && (number > 0 || !binary_chunk_)) uri.fail("is missing");
    if (!uri) return *binary_chunk_;
    if (!buffers_.contains(number)) buffers_.emplace(number, read_buffer(uri));
    return buffers_[number];
}

std::string_view GltfFile::slice(const JsonValue& range) {
    const std::string_view bytes = buffer(range["buffer"]);
    const std::uint64_t offset = range["byteOffset"].whole_number(0);
    const std::uint64_t length = range["byteLength"].whole_number();
    if (offset + length > bytes.size())
        range.fail(fmt::format("ends at byte {}, but its buffer is cut short at {}", offset + length, bytes.size()));
    return bytes.substr(offset, length);
}

void GltfFile::unpack_views() {
    std::vector<PackedView> views;
    std::vector<std::size_t> numbers;
    const JsonValue list = root_["bufferViews"];
    for (std::size_t i = 0; i < list.size(); ++i) {
        const JsonValue packed = list.at(i).extension(meshopt);
        if (!packed) continue;
        const std::uint64_t count = packed["count"].whole_number();
        const std::uint64_t stride = packed["byteStride"].whole_number();
        if (stride > 256) packed["byteStride"].fail("is more than 256");
        const std::string_view bytes = slice(packed);
        count_bytes(bytes.size() + count * stride);
        views.push_back({std::string(bytes), std::string(packed["mode"].text()), std::string(packed["filter"].text()),
                         count, stride});
        numbers.push_back(i);
    }
    std::vector<std::string> unpacked = import_meshopt(std::move(views), progress_);
    for (std::size_t i = 0; i < numbers.size(); ++i)
        unpacked_views_[numbers[i]] = std::move(unpacked.at(i));
}

std::string_view GltfFile::view(const JsonValue& index) {
    const JsonValue view = item("bufferViews", index);
    if (!view.extension(meshopt)) return slice(view);
    if (unpacked_views_.empty()) unpack_views();
    return unpacked_views_[index.whole_number()];
}

std::string GltfFile::copy_of_view(const JsonValue& index) {
    const std::string_view bytes = view(index);
    count_bytes(bytes.size());
    return std::string(bytes);
}

std::optional<std::string> GltfFile::find_image(const JsonValue& image) {
    const JsonValue uri = image["uri"];
    if (uri.text().starts_with("data:")) return reading_.embed(data_of(uri));
    if (uri) return reading_.find_map(written_path(reading_.folder(), uri.text()));
    return reading_.embed(copy_of_view(image["bufferView"]));
}

std::optional<std::string> GltfFile::image(const JsonValue& index) {
    const std::size_t number = index.whole_number();
    if (!images_.contains(number)) images_.emplace(number, find_image(item("images", index)));
    return images_[number];
}

} // namespace shadelab
