#include "core/readers/gltf_primitive.hpp"

#include "core/readers/gltf_accessor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace shadelab {
namespace {

enum Mode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

Mode mode_of(const JsonValue& primitive) {
    const std::uint64_t mode = primitive["mode"].whole_number(triangles);
    if (mode > triangle_fan) primitive["mode"].fail("is not one of glTF's");
    return static_cast<Mode>(mode);
}

std::vector<std::uint32_t> as_triangles(std::vector<std::uint32_t> indices, Mode mode) {
    if (mode == triangles) {
        indices.resize(indices.size() / 3 * 3);
        return indices;
    }
    std::vector<std::uint32_t> list;
    for (std::size_t i = 2; i < indices.size(); ++i)
        if (mode == triangle_fan)
            list.insert(list.end(), {indices[i - 1], indices[i], indices[0]});
        else
            list.insert(list.end(), {indices[i - 2 + i % 2], indices[i - 1 - i % 2], indices[i]});
    return list;
}

class PrimitiveReader {
public:
    PrimitiveReader(GltfFile& file, const JsonValue& primitive, const PrimitiveContext& context)
        : file_(file), primitive_(primitive), context_(context),
          count_(context.unpacked != nullptr
                     ? context.unpacked->vertex_count
                     : file.item("accessors", primitive["attributes"]["POSITION"])["count"].whole_number()) {}

    Submesh read() {
        Submesh submesh{attribute<glm::vec3>("POSITION"), attribute<glm::vec3>("NORMAL"),
                        attribute<glm::vec3>("COLOR_0"),
                        attribute<glm::vec2>(fmt::format("TEXCOORD_{}", context_.uv_set)), indices()};
        for (glm::vec2& uv : submesh.uvs)
            uv.y = 1 - uv.y;
        morph("POSITION", submesh.positions);
        morph("NORMAL", submesh.normals);
        if (!context_.joints.empty()) apply_skin(submesh, skin_matrices());
        return submesh;
    }

private:
    template <class Value>
    std::vector<Value> for_each_vertex(const JsonValue& index) {
        const JsonValue accessor = file_.item("accessors", index);
        if (const std::uint64_t count = accessor["count"].whole_number(); count != count_)
            index.fail(fmt::format("has {} items for {} vertices", count, count_));
        return read_accessor<Value>(file_, accessor);
    }

    template <class Value>
    std::vector<Value> unpacked(const JsonValue& id, const JsonValue& accessor) {
        const std::vector<DracoAttribute>& all = context_.unpacked->attributes;
        const auto found = std::ranges::find(all, id.whole_number(), &DracoAttribute::id);
        if (found == all.end() || found->values.size() != count_) id.fail("is not in the compressed data");
        const bool is_scaled = accessor["normalized"].is_true() && found->is_integer;
        const auto scale = static_cast<float>(is_scaled ? 1 / full_scale(component_type(accessor)) : 1);
        std::vector<Value> values(count_);
        std::ranges::transform(found->values, values.begin(), [&](glm::vec4 value) { return Value(value * scale); });
        return values;
    }

    /// Empty if it has none.
    template <class Value>
    std::vector<Value> attribute(const std::string& name) {
        const JsonValue index = primitive_["attributes"][name.c_str()];
        if (!index) return {};
        const JsonValue id = primitive_.extension(draco_extension)["attributes"][name.c_str()];
        return id ? unpacked<Value>(id, file_.item("accessors", index)) : for_each_vertex<Value>(index);
    }

    std::vector<std::uint32_t> indices() {
        std::vector<std::uint32_t> list;
        if (context_.unpacked != nullptr) {
            list = context_.unpacked->indices;
        } else if (primitive_["indices"]) {
            list = read_accessor<std::uint32_t>(file_, file_.item("accessors", primitive_["indices"]));
        } else {
            list.resize(count_);
            std::iota(list.begin(), list.end(), 0);
        }
        for (const std::uint32_t index : list)
            if (index >= count_)
                primitive_.fail(fmt::format("has the vertex index {}, out of range: there are {}", index, count_));
        return as_triangles(std::move(list), context_.unpacked != nullptr ? triangles : mode_of(primitive_));
    }

    void morph(const char* name, std::vector<glm::vec3>& values) {
        for (std::size_t target = 0; target < context_.morph_weights.size(); ++target) {
            const auto weight = static_cast<float>(context_.morph_weights[target].number(0));
            const JsonValue index = primitive_["targets"].at(target)[name];
            if (weight == 0 || !index) continue;
            const std::vector<glm::vec3> shifts = for_each_vertex<glm::vec3>(index);
            for (std::size_t i = 0; i < values.size(); ++i)
                values[i] += weight * shifts[i];
        }
    }

    std::vector<glm::mat4> skin_matrices() {
        std::vector<glm::mat4> matrices(count_, glm::mat4(0));
        for (int set = 0;; ++set) {
            const std::vector joints = attribute<glm::vec4>(fmt::format("JOINTS_{}", set));
            const std::vector weights = attribute<glm::vec4>(fmt::format("WEIGHTS_{}", set));
            if (joints.empty() || weights.empty()) return matrices;
            for (std::size_t i = 0; i < count_; ++i)
                for (int k = 0; k < 4; ++k)
                    if (weights[i][k] != 0) matrices[i] += weights[i][k] * joint_matrix(joints[i][k]);
        }
    }

    [[nodiscard]] const glm::mat4& joint_matrix(float joint) const {
        if (!(joint >= 0 && joint < static_cast<float>(context_.joints.size())))
            primitive_.fail(
                fmt::format("has the joint {}, out of range: its skin has {}", joint, context_.joints.size()));
        return context_.joints[static_cast<std::size_t>(joint)];
    }

    GltfFile& file_;
    const JsonValue& primitive_;
    const PrimitiveContext& context_;
    std::uint64_t count_;
};

} // namespace

Tally size_of_primitive(const GltfFile& file, const JsonValue& primitive, Reading& reading) {
    const Mode mode = mode_of(primitive);
    const JsonValue index = primitive["attributes"]["POSITION"];
    if (mode < triangles || !index) {
        reading.leave_out(mode == points ? "points" : mode < triangles ? "lines" : "a primitive with no positions");
        return {};
    }
    const JsonValue positions = file.item("accessors", index);
    if (!positions["bufferView"] && !positions["sparse"] && !primitive.extension(draco_extension))
        positions.fail("holds no positions, or holds them in an extension that is not read");
    const std::uint64_t vertices = positions["count"].whole_number();
    const std::uint64_t corners =
        primitive["indices"] ? file.item("accessors", primitive["indices"])["count"].whole_number() : vertices;
    if (corners < 3) return {};
    return {vertices, mode == triangles ? corners / 3 : corners - 2};
}

Submesh read_primitive(GltfFile& file, const JsonValue& primitive, const PrimitiveContext& context) {
    return PrimitiveReader(file, primitive, context).read();
}

} // namespace shadelab
