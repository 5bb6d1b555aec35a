#pragma once

#include "core/gl/program.hpp"
#include "core/scene/assets.hpp"

namespace shadelab {

/// The attribute that holds the normals turned round, for the back of a surface.
inline constexpr const char* inward_normal = "-normal";

/// How many indices the program gets for so many of the mesh's own.
[[nodiscard]] std::uint32_t index_count(const gl::Program& program, std::size_t own);

/// A mesh's buffers. Each attribute is uploaded when a shader first reads it.
class GpuMesh {
public:
    /// The asset has content.
    explicit GpuMesh(std::shared_ptr<const MeshAsset> asset) : asset_(std::move(asset)) {}

    [[nodiscard]] const Mesh& mesh() const { return *asset_->content; }

    /// Binds the buffer of a vertex's source, such as "position", and returns how many floats it has for each
    /// vertex: 0 if the mesh has no such attribute. A "-" before a normal's name turns it round, and a "4" after
    /// "normal" adds a w of 0.
    int bind_buffer(const std::string& source);

    /// Feeds `location` of the bound vertex array from that buffer.
    /// Returns false, and does nothing, if the mesh has no such attribute.
    bool bind_attribute(const std::string& source, int location);
    /// For the primitives that the program takes; see `primitive_indices`.
    void bind_indices(const gl::Program& program);
    void drop_buffers() { buffers_.clear(); }

private:
    std::shared_ptr<const MeshAsset> asset_;
    std::map<std::string, gl::Handle> buffers_;
};

} // namespace shadelab
