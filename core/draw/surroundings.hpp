#pragma once

#include "core/draw/environment_maps.hpp"
#include "core/draw/shadow_maps.hpp"
#include "core/draw/source_values.hpp"

namespace shadelab {

/// Something that the lab draws beside a view's mesh. Its textures are among the view's.
struct Prop {
    std::shared_ptr<const Shader> shader; ///< Null for the view's own.
    std::shared_ptr<GpuMesh> mesh;        ///< In world space.
    Material material;
    std::map<std::string, UniformValue> uniforms;

    bool operator==(const Prop& other) const;
};

/// What a model does with light from all round; see shaders/lab/table.frag.
struct ModelTable {
    PreparedView view;
    std::optional<gl::Target> picture; ///< Once it has been drawn.
};

/// What a view has round its mesh. Any part may be missing. The maps are shared with all views that would make the
/// same.
struct Surroundings {
    std::vector<std::shared_ptr<const ImageAsset>> images; ///< That the environment is made from.
    std::shared_ptr<EnvironmentMaps> environment;
    std::shared_ptr<ModelTable> model_table;
    std::shared_ptr<ShadowMaps> shadows;
    std::optional<Prop> sky, floor, inset;

    bool operator==(const Surroundings&) const = default;
};

/// The prop as a view of its own, with the lights and the camera of `view`.
[[nodiscard]] PreparedView view_of(const Prop& prop, const PreparedView& view);

/// Draws what the view reads and is not there yet. Throws as `Rasterizer::run` does.
void draw_maps_for(const PreparedView& view, Rasterizer& rasterizer, Progress& progress);

/// False if the source is no map of the view's surroundings.
[[nodiscard]] bool bind_surrounding_map(const PreparedView& view, const Source& source, const GlslType& sampler,
                                        int unit);

/// The numbers of an environment or a shadow. Empty for any other source.
[[nodiscard]] std::vector<float> surrounding_numbers(const Source& source, const DrawFacts& facts);

/// A shadow's matrix out of world space. Nothing for any other source.
[[nodiscard]] std::optional<glm::mat4> shadow_matrix(const Source& source, const DrawFacts& facts);

} // namespace shadelab
