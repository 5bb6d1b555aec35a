#include "app/panels/controls.hpp"

namespace shadelab {
namespace {

/// Which of the four sets of material keys an edit goes to.
struct Layer {
    bool of_view = false;
    bool back = false;

    [[nodiscard]] MaterialSettings read(const Scene& scene, const View& view) const {
        if (!back) return of_view ? view.material : scene.material;
        return (of_view ? view.back_material : scene.back_material).value_or(MaterialSettings());
    }

    [[nodiscard]] MaterialSettings& edit(Scene& scene, View& view) const {
        if (!back) return of_view ? view.material : scene.material;
        std::optional<MaterialSettings>& settings = of_view ? view.back_material : scene.back_material;
        return settings ? *settings : settings.emplace();
    }
};

/// Rows that show the material as it is drawn, and change each key in the layer that decides it.
class MaterialRows {
public:
    MaterialRows(Controls& controls, bool back) : controls_(controls), back_(back) {
        const ViewResult result = controls.view_result();
        MaterialSettings settings = result.mesh_material;
        for (const Layer layer : {Layer{false, false}, {true, false}, {false, true}, {true, true}})
            if (back || !layer.back) settings = overlay(settings, layer.read(controls.scene, controls.view()));
        shown_ = with_defaults(settings, result.has_vertex_colors);
    }

    [[nodiscard]] const Material& shown() const { return shown_; }

    /// `control(value, row, layer)` returns whether it changed the value.
    template <class T>
    void add(Knob knob, std::string_view name, std::string_view help, std::optional<T> MaterialSettings::*key,
             T Material::*shown, const auto& control) {
        Scene& scene = controls_.scene;
        View& view = controls_.view();
        const bool own = (Layer{true, back_}.read(scene, view).*key).has_value();
        const Layer layer{own || controls_.picked.material_for_view, back_};
        const auto reaches = [&](const View& other) {
            return layer.of_view ? &other == &view : !(Layer{true, back_}.read(scene, other).*key).has_value();
        };
        const Row row(name, help, own, controls_.idle.why(knob, scene, reaches));
        T value = shown_.*shown;
        if (control(value, row, layer)) layer.edit(scene, view).*key = value;
        const std::optional<T> start = layer.read(controls_.saved, controls_.saved_view()).*key;
        if (row.reset(layer.read(scene, view).*key != start)) layer.edit(scene, view).*key = start;
    }

    void add_color(Knob knob, std::string_view name, std::string_view help,
                   std::optional<glm::vec3> MaterialSettings::*key, glm::vec3 Material::*shown) {
        add(knob, name, help, key, shown,
            [](glm::vec3& color, const Row& row, Layer) { return color_sliders(color, row); });
    }

    void add_share(Knob knob, std::string_view name, std::string_view help, std::optional<float> MaterialSettings::*key,
                   float Material::*shown) {
        add(knob, name, help, key, shown, [](float& value, const Row& row, Layer) {
            return sliders(value, {0, 1, 0, 1}, row);
        });
    }

    void add_map(Knob knob, std::string_view name, std::string_view help,
                 std::optional<std::string> MaterialSettings::*key, std::string Material::*shown) {
        add(knob, name, help, key, shown, [&](std::string& map, const Row& row, Layer layer) {
            const auto chosen = texture_picker(controls_, map, row, true,
                                               [layer, key](Scene& scene, View& view, const std::string& path) {
                                                   layer.edit(scene, view).*key = path;
                                               });
            map = chosen.value_or(map);
            return chosen.has_value();
        });
    }

private:
    Controls& controls_;
    bool back_;
    Material shown_;
};

void main_rows(MaterialRows& rows) {
    using Key = MaterialSettings;
    if (rows.shown().is_metallic_roughness) {
        rows.add_share(Knob::roughness, "Rough", "The roughness: from polished at 0 to matte at 1.", &Key::roughness,
                       &Material::roughness);
        rows.add_share(Knob::metallic, "Metallic", "A metal has its colour in the highlight, and no diffuse light.",
                       &Key::metallic, &Material::metallic);
        rows.add_color(Knob::diffuse, "Colour", "The base colour: a metal's highlight, or else the diffuse colour.",
                       &Key::diffuse, &Material::base_color);
        return;
    }
    rows.add(Knob::shininess, "Shininess", "The specular exponent: the higher, the smaller the highlight.",
             &Key::shininess, &Material::shininess, [](float& value, const Row& row, Layer) {
                 return sliders(value, {1, 1024, 0, 1e9F, true}, row);
             });
    rows.add_color(Knob::ambient, "Ambient",
                   "Ka: the share of ambient light that is reflected. It follows Kd until you set it.", &Key::ambient,
                   &Material::ambient);
    rows.add_color(Knob::diffuse, "Diffuse", "Kd: the surface's own colour.", &Key::diffuse, &Material::diffuse);
    rows.add_color(Knob::specular, "Specular", "Ks: the colour of the highlight.", &Key::specular, &Material::specular);
}

void further_rows(MaterialRows& rows) {
    using Key = MaterialSettings;
    rows.add_color(Knob::emission, "Emission", "Light that the surface gives off by itself.", &Key::emission,
                   &Material::emission);
    rows.add_map(Knob::diffuse_map, "Colour map", "The diffuse map: it multiplies Kd and Ka.", &Key::diffuse_map,
                 &Material::diffuse_map);
    rows.add_map(Knob::specular_map, "Gloss map", "The specular map: it multiplies Ks.", &Key::specular_map,
                 &Material::specular_map);
    rows.add_map(Knob::normal_map, "Bump map", "The normal map, in tangent space: it tilts the normals.",
                 &Key::normal_map, &Material::normal_map);
    rows.add(Knob::sampling, "Filter", "How textures are read between and across their texels.", &Key::filter,
             &Material::filter, [](Filter& filter, const Row& row, Layer) {
                 return enum_segments(filter, {"Mipmap", "Linear", "Nearest"}, row);
             });
    rows.add(Knob::sampling, "Wrap", "What lies outside the texture coordinates 0 to 1.", &Key::wrap, &Material::wrap,
             [](Wrap& wrap, const Row& row, Layer) {
                 return enum_segments(wrap, {"Repeat", "Mirror", "Clamp"}, row);
             });
}

void rare_rows(MaterialRows& rows) {
    using Key = MaterialSettings;
    rows.add_share(Knob::opacity, "Opacity", "From clear at 0 to solid at 1.", &Key::opacity, &Material::opacity);
    rows.add(Knob::opacity, "Alpha", "What becomes of the opacity and the colour map's alpha.", &Key::alpha,
             &Material::alpha, [](Alpha& alpha, const Row& row, Layer) {
                 return enum_segments(alpha, {"Opaque", "Cut out", "Blend"}, row);
             });
    if (rows.shown().alpha == Alpha::cutout)
        rows.add_share(Knob::opacity, "Cutoff", "The opacity under which there is a hole.", &Key::alpha_cutoff,
                       &Material::alpha_cutoff);
    rows.add_map(Knob::opacity, "Alpha map", "It multiplies the opacity by its alpha, or by its red if it has none.",
                 &Key::opacity_map, &Material::opacity_map);
    rows.add_map(Knob::further_maps, "Glow map", "The emission map: it multiplies the emission.", &Key::emission_map,
                 &Material::emission_map);
    rows.add_map(Knob::further_maps, "Shade map", "The occlusion map: its red dims the light from all round.",
                 &Key::occlusion_map, &Material::occlusion_map);
    rows.add_map(Knob::further_maps, "Rough map", "Its green multiplies the roughness.", &Key::roughness_map,
                 &Material::roughness_map);
    rows.add_map(Knob::further_maps, "Metal map", "Its blue multiplies the metallic value.", &Key::metallic_map,
                 &Material::metallic_map);
}

void metallic_switch(Controls& controls, const Material& shown) {
    const Disabled is_the_meshes(with_defaults(controls.view_result().mesh_material).is_metallic_roughness);
    bool is_on = shown.is_metallic_roughness;
    if (!checkbox("Metallic and roughness", is_on,
                  "Describes the surface as model files do, in place of Kd, Ks and shininess."))
        return;
    if (is_on) {
        Layer{controls.picked.material_for_view}.edit(controls.scene, controls.view()).metallic = 0;
        return;
    }
    for (MaterialSettings* layer : {&controls.scene.material, &controls.view().material}) {
        layer->roughness = layer->metallic = std::nullopt;
        layer->roughness_map = layer->metallic_map = std::nullopt;
    }
}

void scope_switches(Controls& controls, bool two_sided) {
    View& view = controls.view();
    if (checkbox("Two-sided", two_sided, "Lights the back of each face too, with a material of its own.")) {
        if (two_sided)
            Layer{controls.picked.material_for_view, true}.edit(controls.scene, view).diffuse = {0.2F, 0.45F, 0.8F};
        else
            (view.back_material ? view.back_material : controls.scene.back_material).reset();
    }
    checkbox("Change this view only", controls.picked.material_for_view, "Otherwise a change reaches every view.");
    if (view.material == MaterialSettings()) return;
    ImGui::SameLine();
    if (button("Share again", "Drops the values that this view has of its own.")) view.material = {};
}

} // namespace

void draw_material_controls(Controls& controls) {
    if (!section("Material")) return;
    const IdScope id("material");
    const bool two_sided = controls.view().back_material || controls.scene.back_material;
    if (two_sided) {
        const Row row("Side", "The side of the surface that these sliders paint.");
        enum_segments(controls.picked.back_side, {"Front", "Back"}, row);
    }
    MaterialRows rows(controls, two_sided && controls.picked.back_side);
    main_rows(rows);
    if (!more("Textures, emission and more")) return;
    further_rows(rows);
    metallic_switch(controls, rows.shown());
    scope_switches(controls, two_sided);
    if (more("Opacity and further maps")) rare_rows(rows);
}

} // namespace shadelab
