#include "app/panels/controls.hpp"
#include "core/files/display.hpp"
#include "core/mesh/shapes.hpp"
#include "core/scene/view_state.hpp"

namespace shadelab {
namespace {

/// Shows a key as the view draws it, and changes it in the view or the scene, whichever decides it.
template <class T>
void mesh_row(Controls& controls, std::string_view name, std::string_view help, T MeshChoice::*shared,
              std::optional<T> MeshOverrides::*key, const auto& control) {
    std::optional<T>& own = controls.view().mesh.*key;
    const Row row(name, help, own.has_value());
    if (!own && !controls.picked.mesh_for_view) {
        control(controls.scene.mesh.*shared, row);
        return row.reset(controls.scene.mesh.*shared, controls.saved.mesh.*shared);
    }
    T value = own.value_or(controls.scene.mesh.*shared);
    if (control(value, row)) own = value;
    row.reset(own, controls.saved_view().mesh.*key);
}

void choose(Scene& scene, View& view, bool for_view, const std::string& shape, const std::string& file) {
    if (for_view) {
        view.mesh.shape = file.empty() ? std::optional(shape) : std::nullopt;
        view.mesh.file = file.empty() ? std::nullopt : std::optional(file);
        return;
    }
    if (file.empty()) scene.mesh.shape = shape;
    scene.mesh.file = file;
}

void shape_row(Controls& controls, const MeshChoice& shown) {
    const bool own = controls.view().mesh.shape || controls.view().mesh.file;
    const bool for_view = own || controls.picked.mesh_for_view;
    const Row row("Shape", "A built-in shape, or a mesh file.", own);
    if (!begin_choice("shape", shown.file.empty() ? shown.shape : display_name(shown.file), row.help(), row.width()))
        return;
    for (const std::string_view shape : shape_names())
        if (list_item(shape, shown.file.empty() && shape == shown.shape))
            choose(controls.scene, controls.view(), for_view, std::string(shape), "");
    ImGui::Separator();
    if (list_item("From a file…"))
        controls.file_request = {
            "Choose a mesh", {FileKind::mesh}, [for_view](Scene& scene, View& view, const std::string& path) {
                choose(scene, view, for_view, "", path);
                if (!for_view) scene.camera = {.fov = scene.camera.fov, .frame = true};
            }};
    ImGui::EndPopup();
}

void further_rows(Controls& controls) {
    using Own = MeshOverrides;
    mesh_row(controls, "Normals", "Where the normals come from.", &MeshChoice::normals, &Own::normals,
             [](Normals& normals, const Row& row) {
                 return enum_segments(normals, {"Auto", "Smooth", "Face"}, row,
                                      {"The file's or the shape's own.", "Averaged over the faces round each vertex.",
                                       "Each face's own, so edges are sharp."});
             });
    mesh_row(controls, "Scale", "Stretches the mesh along x, y and z.", &MeshChoice::scale, &Own::scale,
             [](glm::vec3& scale, const Row& row) {
                 return sliders(scale, {0.1F, 3}, row);
             });
    mesh_row(controls, "Rotation", "Degrees about x, then y, then z.", &MeshChoice::rotation, &Own::rotation,
             [](glm::vec3& angles, const Row& row) {
                 return sliders(angles, {-180, 180}, row);
             });
    mesh_row(controls, "Fit", "Centres the mesh and scales it to a radius of 1.", &MeshChoice::fit, &Own::fit,
             [](bool& fit, const Row& row) { return checkbox("##fit", fit, row.help()); });

    View& view = controls.view();
    {
        const Row row("Overlays", "Lines that are drawn over this view.");
        const float half = std::floor((row.width() - scaled(2)) / 2);
        view.wireframe ^= lit_button("Wireframe", view.wireframe, "Draws the edges of the triangles.", half);
        ImGui::SameLine(0, scaled(2));
        view.show_normals ^= lit_button("Normals", view.show_normals, "Draws the normal at each vertex.", half);
    }
    checkbox("Change this view only", controls.picked.mesh_for_view, "Otherwise a change reaches every view.");
    if (view.mesh == MeshOverrides()) return;
    ImGui::SameLine();
    if (button("Share again", "Drops the values that this view has of its own.")) view.mesh = {};
}

} // namespace

void draw_mesh_controls(Controls& controls) {
    if (!section("Mesh")) return;
    const IdScope id("mesh");
    const MeshChoice shown = overlay(controls.scene.mesh, controls.view().mesh);
    shape_row(controls, shown);
    if (shown.file.empty() && shape_has_detail(shown.shape))
        mesh_row(
            controls, "Detail", "How finely the shape is divided into triangles.", &MeshChoice::detail,
            &MeshOverrides::detail, [](int& detail, const Row& row) {
                auto value = static_cast<float>(detail);
                const bool changed = sliders(value, {min_detail, max_detail, min_detail, max_detail, true, true}, row);
                detail = static_cast<int>(value);
                return changed;
            });
    if (more("Normals, scale and overlays")) further_rows(controls);
}

} // namespace shadelab
