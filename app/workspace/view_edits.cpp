#include "app/workspace/view_edits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace shadelab {

std::size_t duplicate_view(Scene& scene, std::size_t view) {
    if (scene.views.size() == max_views) return view;
    scene.views.push_back(View(scene.views[view]));
    return scene.views.size() - 1;
}

std::size_t remove_view(Scene& scene, std::size_t view) {
    if (scene.views.size() == 1) return 0;
    scene.views.erase(scene.views.begin() + static_cast<std::ptrdiff_t>(view));
    const auto count = static_cast<int>(scene.views.size());
    for (int* number : {&scene.compare.first, &scene.compare.second})
        if (*number > static_cast<int>(view) + 1 || *number > count) --*number;
    if (scene.compare.first == scene.compare.second) {
        scene.compare.first = 1;
        scene.compare.second = 2;
    }
    return std::min(view, scene.views.size() - 1);
}

std::size_t cross_both_toggles(Scene& scene, std::size_t view) {
    View base = scene.views[view];
    base.label.clear();
    scene.views.clear();
    for (const char* model : {"phong", "blinn-phong"})
        for (const Interpolation interpolation : {Interpolation::gouraud, Interpolation::phong}) {
            base.model = model;
            base.interpolation = interpolation;
            // Whether the user's shaders test the macros shows only once they are read, so they get both keys.
            if (!base.vertex.empty() || !base.fragment.empty()) {
                base.rewrite.per_vertex = interpolation == Interpolation::gouraud;
                base.rewrite.specular = base.model == "phong" ? Highlight::phong : Highlight::blinn;
            }
            scene.views.push_back(base);
        }
    scene.layout = Layout::grid;
    scene.columns = 0;
    return 0;
}

void set_interpolation(View& view, Interpolation interpolation) {
    view.rewrite.per_vertex.reset();
    if (std::exchange(view.interpolation, interpolation) != interpolation && !view.label.starts_with("Pinned"))
        view.label.clear();
}

void set_model(View& view, const std::string& model) {
    view.rewrite.specular.reset();
    if (std::exchange(view.model, model) != model) view.label.clear();
}

void set_rewrite(View& view, const RewriteChoice& rewrite) {
    if (std::exchange(view.rewrite, rewrite) != rewrite && !view.label.starts_with("Pinned")) view.label.clear();
}

std::string add_new_model(ShaderStore& store, View& view) {
    std::string id = unused_shader_name(store, "my-model.glsl");
    store.carried[id] = builtin_shader("model-template.glsl").value();
    set_model(view, id);
    return id;
}

std::string unused_shader_name(const ShaderStore& sources, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; sources.carried.contains(name) || sources.links.contains(name) || builtin_shader(name);
         ++number)
        name = fmt::format("{}-{}{}", file_stem(wanted), number, file_extension(wanted));
    return name;
}

} // namespace shadelab
