#include "core/render/view_loader.hpp"

#include "core/files/encoding_hint.hpp"
#include "core/gl/stand_in.hpp"
#include "core/gl/texture.hpp"
#include "core/mesh/shapes.hpp"
#include "core/render/fixed_state.hpp"
#include "core/render/lab_macros.hpp"
#include "core/scene/models.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

GpuTexture upload(const std::string& name, const std::shared_ptr<const ImageAsset>& asset, int max_side) {
    Problems problems = asset->problems;
    if (asset->content) {
        const glm::ivec2 size = std::visit([](const auto& image) { return image.size; }, *asset->content);
        if (std::max(size.x, size.y) <= max_side) return {asset, gl::make_texture(*asset->content), problems};
        problems.push_back(
            {.file = name,
             .message = fmt::format("the image is past the driver's limit of {} pixels a side", max_side)});
    }
    return {asset, gl::make_texture(Image({1, 1}, glm::u8vec4(255))), problems};
}

bool names_map(const MaterialSettings& material, const std::string& name) {
    return material.diffuse_map == name || material.specular_map == name || material.normal_map == name;
}

/// Shaders that the user has brought win over the choice of the driver's lighting.
bool is_fixed_function(const View& view) {
    return view.model == fixed_function_model && view.geometry.empty() &&
           (view.vertex.empty() || view.vertex == builtin_vertex_shader) &&
           (view.fragment.empty() || view.fragment == builtin_fragment_shader);
}

Problems binding_problems(const PreparedView& view) {
    Problems problems;
    const ShaderReport& report = *view.shader->report;
    for (const auto& [name, source] : view.state.view.bindings) {
        const auto input = std::ranges::find(report.inputs, name, &ShaderInput::name);
        if (input == report.inputs.end()) continue; // It may be commented out for now.
        if (std::string fault = binding_fault(source, *input); !fault.empty())
            problems.push_back(warning("", "bindings: " + fault));
    }
    return problems;
}

void warn_of_shininess(PreparedView& view) {
    const auto is_too_shiny = [](const PartMaterials& part) { return part.front.shininess > max_fixed_shininess; };
    const ShaderReport& report = *view.shader->report;
    if (report.reads_fixed_state && std::ranges::any_of(view.materials, is_too_shiny))
        view.problems.push_back(
            warning("", fmt::format("the fixed-function state holds a shininess of {} at most", max_fixed_shininess)));
}

} // namespace

PreparedView ViewLoader::prepare(const Scene& scene, std::size_t index, Progress& progress) {
    PreparedView view{resolve_view(scene, index)};
    load_mesh(view, progress);
    load_maps(view);
    const View& own = view.state.view;
    if (is_fixed_function(own)) {
        set_shader(view, shaders_.fixed_function());
    } else {
        const ShaderChoice choice{own.vertex, own.geometry, own.fragment, lab_macros(view.state, view.materials)};
        set_shader(view, shaders_.get(choice, scene.shaders, scene.loop_limit > 0));
    }
    if (view.shader->report->glsl.on_screen) {
        view.state.mesh = {.shape = std::string(screen_quad_shape)};
        view.materials.clear();
        load_mesh(view, progress);
        load_maps(view);
    }
    warn_of_shininess(view);
    return view;
}

void ViewLoader::set_shader(PreparedView& view, std::shared_ptr<const Shader> shader) {
    view.shader = std::move(shader);
    merge(view.problems, view.shader->report->problems);
    add_encoding_hints(view.problems);
    merge(view.problems, binding_problems(view));
    for (const ShaderInput& input : view.shader->report->inputs) {
        if (input.type.scalar != Scalar::sampler) continue;
        const std::string name = fallback_image(input, view.state.view);
        if (!name.empty()) merge(view.problems, load_texture(view, name).problems);
        if (input.type.name != "sampler2D") load_stand_in(view, input, name);
    }
}

void ViewLoader::load_stand_in(PreparedView& view, const ShaderInput& input, const std::string& image) {
    const std::shared_ptr<const ImageAsset> asset = image.empty() ? nullptr : view.textures.at(image)->asset;
    const bool is_depth = image == "white" && input.initial_image == image;
    const StandInKey key{input.type.name, asset.get(), is_depth};
    std::shared_ptr<const GpuTexture>& texture = view.stand_ins[input.name] = stand_ins_.find(key);
    if (texture) return;
    const TextureImage* pixels = asset && asset->content ? &*asset->content : nullptr;
    texture = stand_ins_.add(key, std::make_shared<const GpuTexture>(
                                      GpuTexture{asset, gl::make_stand_in(input.type.name, pixels, is_depth)}));
}

void ViewLoader::load_mesh(PreparedView& view, Progress& progress) {
    view.mesh_asset = assets_.mesh(view.state.mesh, progress);
    merge(view.problems, view.mesh_asset->problems);
    if (!view.mesh_asset->content) return;
    view.mesh = meshes_.find(view.mesh_asset.get());
    if (!view.mesh) view.mesh = meshes_.add(view.mesh_asset.get(), std::make_shared<GpuMesh>(view.mesh_asset));

    const Mesh& mesh = view.mesh->mesh();
    for (const MeshPart& part : mesh.parts) {
        const MaterialSettings front = overlay(part.material, view.state.material);
        PartMaterials& materials = view.materials.emplace_back();
        materials.front = with_defaults(front, !mesh.colors.empty());
        if (view.state.back_material)
            materials.back = with_defaults(overlay(front, *view.state.back_material), !mesh.colors.empty());
    }
}

void ViewLoader::load_maps(PreparedView& view) {
    const auto load = [&](const Material& material) {
        for (const std::string& name : {material.diffuse_map, material.specular_map, material.normal_map}) {
            if (name.empty()) continue;
            // A mesh is still of use without a map that its MTL file names.
            const bool asked_for = names_map(view.state.material, name) ||
                                   names_map(view.state.back_material.value_or(MaterialSettings()), name);
            for (Problem problem : load_texture(view, name).problems) {
                if (!asked_for) problem.severity = Severity::warning;
                merge(view.problems, {problem});
            }
        }
    };
    for (const PartMaterials& part : view.materials) {
        load(part.front);
        if (part.back) load(*part.back);
    }
}

const GpuTexture& ViewLoader::load_texture(PreparedView& view, const std::string& name) {
    std::shared_ptr<const GpuTexture>& texture = view.textures[name];
    if (texture) return *texture;
    const std::shared_ptr<const ImageAsset> asset = assets_.image(name);
    texture = textures_.find(asset.get());
    if (!texture)
        texture =
            textures_.add(asset.get(), std::make_shared<const GpuTexture>(upload(name, asset, max_texture_side_)));
    return *texture;
}

} // namespace shadelab
