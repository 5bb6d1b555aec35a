#include "core/draw/prepared_view.hpp"

#include "core/base/strings.hpp"
#include "core/binding/sources.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/draw/surroundings.hpp"
#include "core/scene/passes.hpp"

namespace shadelab {

const std::string& source_of(const ShaderInput& input, const View& view) {
    const auto chosen = view.bindings.find(input.name);
    static const std::string set_by_user;
    if (chosen == view.bindings.end())
        return !input.is_attribute && view.uniforms.contains(input.name) ? set_by_user : input.bound_to;
    if (parse_pass_source(chosen->second) && can_read_pass(input.type)) return chosen->second;
    const std::optional<Source> source = parse_source(chosen->second);
    return chosen->second.empty() || (source && suits(*source, input)) ? chosen->second : input.bound_to;
}

bool centres_on_light(const ShaderInput& input, const View& view) {
    return input.centres_on_light && !view.bindings.contains(input.name) && !view.uniforms.contains(input.name);
}

UniformValue user_value(const ShaderInput& input, const View& view) {
    const bool wants_image = input.type.scalar == Scalar::sampler;
    const auto set = view.uniforms.find(input.name);
    if (set != view.uniforms.end() && std::holds_alternative<std::string>(set->second) == wants_image)
        return set->second;
    return wants_image ? UniformValue(input.initial_image) : UniformValue(input.initial);
}

std::string fallback_image(const ShaderInput& input, const View& view) {
    const std::string& source = source_of(input, view);
    if (source.empty()) return std::get<std::string>(user_value(input, view));
    if (source == input.bound_to) return input.initial_image;
    return source.ends_with("normal_map") ? "flat-normal" : "white";
}

Material with_terms(Material material, const TermSwitches& terms) {
    if (!terms.ambient) material.ambient = {};
    if (!terms.diffuse) material.diffuse = {};
    if (!terms.specular) material.specular = {};
    return material;
}

bool reads_source(const PreparedView& view, std::string_view source) {
    for (std::size_t i = 0; i < view.passes.size(); ++i)
        if (reads_source(view.passes[i], source) || (source == "time" && is_fed_back(view.state.view.passes, i)))
            return true;
    return std::ranges::any_of(view.shader->report->inputs, [&](const ShaderInput& input) {
        return contains(source_of(input, view.state.view), source);
    });
}

bool same_picture(const PreparedView& a, const PreparedView& b) {
    ViewState state = a.state;
    if (!reads_source(a, "time")) state.time = b.state.time;
    const bool same_surroundings =
        a.surroundings && b.surroundings ? *a.surroundings == *b.surroundings : a.surroundings == b.surroundings;
    return state == b.state && same_surroundings && a.materials == b.materials &&
           a.shader->program == b.shader->program && a.mesh == b.mesh && a.textures == b.textures &&
           a.shader->report->inputs == b.shader->report->inputs && std::ranges::equal(a.passes, b.passes, same_picture);
}

std::set<std::string> files_of(const PreparedView& view) {
    std::set<std::string> files(view.mesh_asset->files.begin(), view.mesh_asset->files.end());
    for (const auto& [name, texture] : view.textures)
        files.insert(texture->asset->files.begin(), texture->asset->files.end());
    if (view.surroundings)
        for (const std::shared_ptr<const ImageAsset>& image : view.surroundings->images)
            files.insert(image->files.begin(), image->files.end());
    for (const ShaderText& stage : view.shader->report->glsl.stages) {
        files.insert(stage.missing.begin(), stage.missing.end());
        for (const GlslFile& file : stage.files)
            files.insert(file.id);
    }
    for (const PreparedView& pass : view.passes)
        files.merge(files_of(pass));
    std::erase_if(files, [](const std::string& id) { return !is_on_disk(id); });
    return files;
}

} // namespace shadelab
