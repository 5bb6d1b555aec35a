#include "core/render/toggled_shader.hpp"

#include "core/render/lab_macros.hpp"
#include "core/rewrite/toggles.hpp"
#include "core/scene/names.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

/// Leaves of the view's choice what the shaders do not see to themselves.
RewriteChoice left_to_do(const ShaderReport& written, const View& view, Problems& problems) {
    RewriteChoice choice = view.rewrite;
    const auto pass_over = [&](auto& key, bool agrees, std::string_view name, std::string_view instead) {
        if (key && !agrees)
            merge(problems, {warning("", fmt::format(R"(rewrite: "{}" has no effect here; {})", name, instead))});
        key.reset();
    };
    const bool per_vertex = choice.per_vertex.value_or(false);
    const bool is_phong = choice.specular == Highlight::phong;
    if (written.is_fixed_function()) {
        constexpr const char* reason = "the driver's own lighting is always per vertex, with Blinn's highlight";
        pass_over(choice.per_vertex, per_vertex, "per_vertex", reason);
        pass_over(choice.specular, !is_phong, "specular", reason);
    }
    if (follows_interpolation(written.glsl))
        pass_over(choice.per_vertex, view.interpolation == (per_vertex ? Interpolation::gouraud : Interpolation::phong),
                  "per_vertex", R"(these shaders follow the view's "interpolation")");
    if (follows_model(written.glsl))
        pass_over(choice.specular, view.model == (is_phong ? "phong" : "blinn-phong"), "specular",
                  R"(these shaders follow the view's "model")");
    return choice;
}

} // namespace

bool follows_interpolation(const GlslProgram& program) {
    return program.consults(interpolation_macro);
}

bool follows_model(const GlslProgram& program) {
    return program.consults(model_macro) || program.consults(specular_macro);
}

std::shared_ptr<const Shader> toggled_shader(ShaderCache& cache, std::shared_ptr<const Shader> written,
                                             const View& view, Problems& problems) {
    if (!written->program) return written;
    const RewriteChoice choice = left_to_do(*written->report, view, problems);
    if (!choice.per_vertex && !choice.specular) return written;

    const auto edit = [&](GlslProgram& glsl) {
        const std::vector<ShaderInput>& inputs = written->report->inputs;
        const auto note = [&](const std::optional<Problem>& refusal) {
            if (refusal) glsl.problems.push_back(*refusal);
        };
        if (choice.specular) note(set_highlight(glsl, inputs, *choice.specular));
        if (choice.per_vertex) note(set_shading(glsl, inputs, *choice.per_vertex));
    };
    const std::string name =
        fmt::format("toggles {} {}", choice.per_vertex ? 1 + static_cast<int>(*choice.per_vertex) : 0,
                    choice.specular ? name_of(*choice.specular) : "");
    std::shared_ptr<const Shader> toggled = cache.rewritten(written, {name, "", edit});
    if (toggled->program) return toggled;

    // Such as more varyings than the driver has.
    Problem problem = *std::ranges::find(toggled->report->problems, Severity::error, &Problem::severity);
    problem.severity = Severity::warning;
    problem.message = "the shaders are drawn as written, since the driver refuses the rewrite: " + problem.message;
    merge(problems, {problem});
    return written;
}

std::string label_as_drawn(View view, const ShaderReport& shown) {
    if (!view.label.empty() || shown.is_fixed_function()) return view_label(view);
    const GlslProgram& glsl = shown.as_written().glsl;
    std::string undone;
    const auto check = [&](auto& key, bool is_followed, bool is_refused, std::string_view toggle) {
        if (!key || is_followed || (shown.written && !is_refused)) return;
        key.reset();
        undone += fmt::format(", {} not rewritten", toggle);
    };
    check(view.rewrite.per_vertex, follows_interpolation(glsl), refuses_shading(shown.problems), "shading");
    check(view.rewrite.specular, follows_model(glsl), refuses_highlight(shown.problems), "specular");
    return view_label(view) + undone;
}

} // namespace shadelab
