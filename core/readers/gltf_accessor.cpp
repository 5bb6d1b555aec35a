#include "core/readers/gltf_accessor.hpp"

#include "core/os/read.hpp"

#include <fmt/core.h>
#include <glm/mat4x4.hpp>

#include <algorithm>

namespace shadelab {
namespace {

/// Items in a buffer, all of which lie inside it.
struct Items {
    const char* first = nullptr;
    std::size_t stride = 0;
    NumberType type = NumberType::float32;
    bool is_normalized = false;
};

std::size_t component_count(const JsonValue& accessor) {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 5> types{
        {{"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}}};
    for (const auto& [name, count] : types)
        if (name == accessor["type"].text()) return count;
    return 0;
}

/// `place` has the "bufferView" and "byteOffset".
Items find_items(GltfFile& file, const JsonValue& place, std::uint64_t count, NumberType type, std::size_t components) {
    const std::string_view bytes = file.view(place["bufferView"]);
    const std::uint64_t offset = place["byteOffset"].whole_number(0);
    const std::uint64_t size = components * size_of(type);
    const JsonValue stated_stride = file.item("bufferViews", place["bufferView"])["byteStride"];
    const std::uint64_t stride = std::max(stated_stride.whole_number(0), size);
    if (stride > 256) stated_stride.fail("is more than 256");
    if (const std::uint64_t end = offset + (count == 0 ? 0 : (count - 1) * stride + size); end > bytes.size())
        place.fail(
            fmt::format("needs {} bytes for its {} items, but its buffer view has {}", end, count, bytes.size()));
    return {bytes.data() + offset, stride, type};
}

template <class Value>
Value item_at(const Items& items, std::size_t index) {
    constexpr bool is_index = std::is_same_v<Value, std::uint32_t>;
    const char* const bytes = items.first + index * items.stride;
    if (items.type == (is_index ? NumberType::uint32 : NumberType::float32) &&
        std::endian::native == std::endian::little)
        return little_endian<Value>(bytes);

    std::array<std::conditional_t<is_index, std::uint32_t, float>, sizeof(Value) / 4> numbers{};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const double number = stored_number(items.type, bytes + i * size_of(items.type), std::endian::little);
        numbers[i] = items.is_normalized && !is_index ? std::max(number / full_scale(items.type), -1.0) : number;
    }
    return std::bit_cast<Value>(numbers);
}

NumberType index_type(const JsonValue& accessor) {
    const NumberType type = component_type(accessor);
    if (type != NumberType::uint8 && type != NumberType::uint16 && type != NumberType::uint32)
        accessor["componentType"].fail("must be an unsigned integer's");
    return type;
}

} // namespace

NumberType component_type(const JsonValue& accessor) {
    constexpr std::uint64_t gl_byte = 5120; // OpenGL's types follow it in our order.
    const std::uint64_t type = accessor["componentType"].whole_number() - gl_byte;
    if (type > static_cast<std::uint64_t>(NumberType::float32)) accessor["componentType"].fail("is not one of glTF's");
    return static_cast<NumberType>(type);
}

template <class Value>
std::vector<Value> read_accessor(GltfFile& file, const JsonValue& accessor) {
    const NumberType type = std::is_same_v<Value, std::uint32_t> ? index_type(accessor) : component_type(accessor);
    const std::size_t components = component_count(accessor);
    const std::uint64_t count = accessor["count"].whole_number();
    if (components < sizeof(Value) / 4) accessor["type"].fail("does not suit its use");
    if (count * sizeof(Value) > mesh_limit.bytes)
        accessor.fail("is larger than " + std::string(mesh_limit.description));
    const auto find_values = [&](const JsonValue& place, std::uint64_t how_many) {
        Items items = find_items(file, place, how_many, type, components);
        items.is_normalized = accessor["normalized"].is_true();
        return items;
    };

    std::vector<Value> values;
    if (accessor["bufferView"]) {
        const Items items = find_values(accessor, count);
        values.reserve(count);
        for (std::size_t i = 0; i < count; ++i)
            values.push_back(item_at<Value>(items, i));
    }
    values.resize(count, Value(0));

    const JsonValue sparse = accessor["sparse"];
    if (!sparse) return values;
    const std::uint64_t changes = sparse["count"].whole_number();
    const Items places = find_items(file, sparse["indices"], changes, index_type(sparse["indices"]), 1);
    const Items changed = find_values(sparse["values"], changes);
    for (std::size_t i = 0; i < changes; ++i) {
        const auto place = item_at<std::uint32_t>(places, i);
        if (place >= count) sparse.fail(fmt::format("has the index {}, out of range: there are {}", place, count));
        values[place] = item_at<Value>(changed, i);
    }
    return values;
}

template std::vector<std::uint32_t> read_accessor(GltfFile&, const JsonValue&);
template std::vector<glm::vec2> read_accessor(GltfFile&, const JsonValue&);
template std::vector<glm::vec3> read_accessor(GltfFile&, const JsonValue&);
template std::vector<glm::vec4> read_accessor(GltfFile&, const JsonValue&);
template std::vector<glm::mat4> read_accessor(GltfFile&, const JsonValue&);

} // namespace shadelab
