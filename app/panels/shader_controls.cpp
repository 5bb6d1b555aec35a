#include "app/panels/controls.hpp"
#include "core/binding/sources.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/files/display.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

void stage_row(Controls& controls, std::string_view name, std::string View::*slot, FileKind kind) {
    std::string& id = controls.view().*slot;
    const bool tessellates = kind == FileKind::tess_control || kind == FileKind::tess_evaluation;
    const Row row(name, tessellates ? "The file of this stage of tessellation, for this view."
                                    : "The file of this stage, for this view.");
    const char* const automatic = kind == FileKind::vertex || kind == FileKind::fragment ? "Automatic" : "None";
    if (begin_choice("stage", id.empty() ? automatic : display_name(id), row.help(), row.width())) {
        if (list_item(automatic, id.empty())) id.clear();
        std::set<std::string> in_use;
        for (const View* view : views_and_passes(controls.scene))
            if (!(view->*slot).empty()) in_use.insert(view->*slot);
        for (const std::string& other : in_use)
            if (const IdScope scope(other); list_item(display_name(other), other == id)) id = other;
        ImGui::Separator();
        if (list_item("From a file…"))
            controls.file_request = {
                "Choose a shader",
                {kind, FileKind::glsl, FileKind::unknown},
                [slot](Scene& /*scene*/, View& view, const std::string& path) { view.*slot = path; }};
        ImGui::EndPopup();
    }
    row.reset(id, controls.saved_view().*slot);
}

/// "lamps[0]" for "lamps[0].color", and empty for an input that is no member.
std::string_view struct_of(const ShaderInput& input) {
    const std::size_t dot = input.name.rfind('.');
    return std::string_view(input.name).substr(0, dot == std::string::npos ? 0 : dot);
}

std::string explain_source(const std::string& text) {
    const std::optional<PassSource> pass = parse_pass_source(text);
    if (!pass) return describe_source(text);
    return pass->is_depth ? "That pass's depth buffer, from 0 to 1."
                          : "What that pass drew; from the frame before, unless it comes earlier.";
}

std::vector<std::string> pass_sources(const Controls& controls, const ShaderInput& input) {
    std::vector<std::string> sources;
    const std::vector<ViewPass>& passes = controls.scene.views[controls.picked.view].passes;
    const ViewResult whole = picked_result(controls.result, {controls.picked.view});
    for (std::size_t i = 0; i < std::min(passes.size(), whole.passes.size()) && can_read_pass(input.type); ++i) {
        const std::string source = "pass." + passes[i].name;
        for (int output = 0; output < whole.passes[i].outputs && input.type.name == "sampler2D"; ++output)
            sources.push_back(output == 0 ? source : fmt::format("{}.{}", source, output));
        sources.push_back(source + ".depth");
    }
    return sources;
}

void binding_row(const Controls& controls, const ShaderInput& input) {
    View& view = controls.view();
    const IdScope id(input.name);
    const std::string source = source_of(input, view);
    const bool chosen_by_user = source != input.bound_to;
    const char* const unbound = input.is_attribute ? "Nothing" : "A widget";
    row_label(std::string_view(input.name).substr(struct_of(input).size()),
              fmt::format("{} {} {}", input.is_attribute ? "in" : "uniform", input.type.name, input.name),
              chosen_by_user, std::floor(ImGui::GetContentRegionAvail().x * 0.35F));
    const float width = ImGui::GetContentRegionAvail().x;
    const std::string help = source.empty() ? "Chooses what feeds this input." : source + ": " + explain_source(source);
    if (!begin_choice("source", source.empty() ? unbound : source, help, width)) return;

    const auto offer = [&](const std::string& other) {
        const bool clicked =
            list_item(other.empty() ? unbound : other, other == source, other == input.bound_to ? "auto" : "");
        if (!other.empty()) tooltip(explain_source(other));
        if (other == source && ImGui::IsWindowAppearing()) ImGui::SetScrollHereY();
        if (!clicked) return;
        view.bindings[input.name] = other;
        // The plain model matrix is another choice than the lab's moved one, though they have one name.
        if (other != input.bound_to || input.centres_on_light) return;
        view.bindings.erase(input.name);
        if (!other.empty()) view.uniforms.erase(input.name); // A value would win over the lab's choice.
    };
    offer("");
    std::ranges::for_each(pass_sources(controls, input), offer);
    std::vector<std::string> sources = sources_for(input);
    if (!input.bound_to.empty() && std::ranges::count(sources, input.bound_to) == 0) offer(input.bound_to);
    std::ranges::for_each(sources, offer);
    ImGui::EndPopup();
}

/// The built-in shaders declare eight lights whatever the scene has.
bool is_for_absent_light(const ShaderInput& input, const Controls& controls) {
    const View& view = controls.view();
    const std::string& source = source_of(input, view);
    const std::size_t lights = view.lights ? view.lights->size() : controls.scene.lights.size();
    return input.name.starts_with("u_lights[") && source.starts_with("light[") &&
           static_cast<std::size_t>(source[6] - '0') >= lights;
}

} // namespace

void draw_shader_controls(Controls& controls) {
    if (!section("Shaders and inputs", false)) return;
    const IdScope id("shaders");
    stage_row(controls, "Vertex", &View::vertex, FileKind::vertex);
    stage_row(controls, "Control", &View::tess_control, FileKind::tess_control);
    stage_row(controls, "Evaluation", &View::tess_evaluation, FileKind::tess_evaluation);
    stage_row(controls, "Geometry", &View::geometry, FileKind::geometry);
    stage_row(controls, "Fragment", &View::fragment, FileKind::fragment);

    const ViewResult result = controls.view_result();
    const auto& report = result.stale && result.shown ? result.shown : result.report;
    if (!report) return;
    if (!report->seen.empty()) paragraph(report->seen);
    paragraph(fmt::format("Dialect: {}. Its inputs are fed from:", report->glsl.dialect), palette::dim_text);
    std::string_view open_struct;
    for (const ShaderInput& input : report->inputs) {
        if (is_for_absent_light(input, controls)) continue;
        if (struct_of(input) != open_struct) {
            open_struct = struct_of(input);
            ImGui::Separator();
            if (!open_struct.empty()) label(open_struct);
        }
        binding_row(controls, input);
        // It explains the lab's choice, so it goes once the user has made another.
        if (!input.seen.empty() && source_of(input, controls.view()) == input.bound_to)
            paragraph(input.seen, palette::dim_text);
    }
}

} // namespace shadelab
