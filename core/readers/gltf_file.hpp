#pragma once

#include "core/readers/json_value.hpp"
#include "core/readers/reading.hpp"

#include <map>

namespace shadelab {

/// A glTF or GLB file's JSON, and the bytes behind it. Buffers are read when they are first needed.
class GltfFile {
public:
    GltfFile(Reading& reading, Progress& progress);
    GltfFile(const GltfFile&) = delete;
    GltfFile& operator=(const GltfFile&) = delete;

    [[nodiscard]] bool is_version_1() const;

    [[nodiscard]] JsonValue operator[](const char* key) const { return root_[key]; }
    /// The item of a top-level list, such as "accessors", that `index` refers to.
    [[nodiscard]] JsonValue item(const char* list, const JsonValue& index) const;

    /// The bytes of the buffer view that `index` refers to.
    [[nodiscard]] std::string_view view(const JsonValue& index);
    [[nodiscard]] std::string copy_of_view(const JsonValue& index);

    /// The name of the image that `index` refers to. Nothing, with a warning, if it is missing.
    [[nodiscard]] std::optional<std::string> image(const JsonValue& index);

private:
    /// Finds the binary chunk, and returns the JSON.
    std::string_view split_chunks();
    std::string_view buffer(const JsonValue& index);
    std::string read_buffer(const JsonValue& uri);
    /// For an object with "buffer", "byteOffset" and "byteLength".
    std::string_view slice(const JsonValue& range);
    void unpack_views();
    std::optional<std::string> find_image(const JsonValue& image);
    /// Refuses a small file that names the same large thing again and again.
    void count_bytes(std::uint64_t size);

    Reading& reading_;
    Progress& progress_;
    std::string bytes_;
    std::optional<std::string_view> binary_chunk_;
    JsonValue root_;
    std::map<std::size_t, std::string> buffers_, unpacked_views_;
    std::map<std::size_t, std::optional<std::string>> images_;
    std::uint64_t held_bytes_ = 0;
};

} // namespace shadelab
