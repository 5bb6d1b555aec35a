#include "app/panels/toggles.hpp"

#include "app/workspace/view_edits.hpp"
#include "core/files/display.hpp"
#include "core/render/toggled_shader.hpp"
#include "core/rewrite/toggles.hpp"
#include "core/scene/models.hpp"

#include <fmt/core.h>

#include <cctype>

namespace shadelab {
namespace {

constexpr std::string_view gouraud_help = "Lights the vertices and blends the colours.";
constexpr std::string_view phong_help = "Blends the normals and lights every pixel.";
constexpr std::string_view mirror_help = "By the angle between the mirror direction R and the eye V.";
constexpr std::string_view halfway_help = "By the angle between the normal N and the half vector H.";

/// While the text is broken, the preprocessor may have stopped short of the macro.
bool follows(const ViewResult& result, bool (*test)(const GlslProgram&)) {
    const auto& report = result.stale && result.shown ? result.shown : result.report;
    return !report || !result.toggles || test(report->glsl);
}

bool heeds_interpolation(const View& view, const ViewResult& result) {
    return view.model == fixed_function_model || follows(result, follows_interpolation);
}

/// One toggle on shaders that have to be rewritten for it. Its two ends are 0 and 1.
struct Switch {
    std::array<std::string_view, 2> names, helps;
    std::array<bool, 2> is_written; ///< Both hold for a shader that lies between the ends.
    std::array<const std::optional<Problem>*, 2> refusals;
    std::optional<std::size_t> chosen;

    [[nodiscard]] std::optional<std::size_t> written() const {
        return is_written[0] == is_written[1] ? std::nullopt : std::optional<std::size_t>(is_written[1]);
    }
    [[nodiscard]] bool is_between() const { return is_written[0] && is_written[1]; }
    [[nodiscard]] std::optional<std::size_t> shown() const {
        return chosen && !*refusals[*chosen] ? chosen : written();
    }
    [[nodiscard]] std::size_t opposite() const {
        return shown() ? 1 - *shown() : static_cast<std::size_t>(refusals[0]->has_value());
    }
    [[nodiscard]] bool can_flip() const { return !*refusals[opposite()]; }
    /// The key for an end: none for the one that is written.
    [[nodiscard]] std::optional<std::size_t> key_for(std::size_t end) const {
        return end == written() ? std::nullopt : std::optional(end);
    }
};

Switch shading_switch(const View& view, const ToggleSurvey& survey) {
    const std::optional<bool> key = view.rewrite.per_vertex;
    return {{"Gouraud", "Phong"},
            {gouraud_help, phong_help},
            {survey.written.per_vertex, survey.written.per_fragment},
            {&survey.no_per_vertex, &survey.no_per_fragment},
            key ? std::optional<std::size_t>(!*key) : std::nullopt};
}

Switch highlight_switch(const View& view, const ToggleSurvey& survey) {
    const std::optional<Highlight> key = view.rewrite.specular;
    return {{"Phong", "Blinn"},
            {mirror_help, halfway_help},
            {survey.written.has_phong, survey.written.has_blinn},
            {&survey.no_phong, &survey.no_blinn},
            key ? std::optional(static_cast<std::size_t>(*key)) : std::nullopt};
}

void choose_shading(View& view, std::optional<std::size_t> end) {
    set_rewrite(view, {end ? std::optional(*end == 0) : std::nullopt, view.rewrite.specular, view.rewrite.unknown});
}

void choose_highlight(View& view, std::optional<std::size_t> end) {
    const auto highlight = end ? std::optional(static_cast<Highlight>(*end)) : std::nullopt;
    set_rewrite(view, {view.rewrite.per_vertex, highlight, view.rewrite.unknown});
}

std::string sentence(const Problem& refusal) {
    std::string text = refusal.message;
    text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
    return text + (refusal.line > 0 ? fmt::format(" ({}, line {}).", display_name(refusal.file), refusal.line) : ".");
}

void switch_row(const Row& row, const Switch& toggle, std::string_view between, View& view,
                void (*choose)(View&, std::optional<std::size_t>)) {
    std::vector<std::string_view> names(toggle.names.begin(), toggle.names.end());
    std::vector<std::string> helps;
    for (std::size_t end = 0; end < 2; ++end)
        helps.push_back(*toggle.refusals[end] ? sentence(**toggle.refusals[end]) : std::string(toggle.helps[end]));
    std::optional<std::size_t> lit = toggle.shown();
    if (toggle.is_between()) {
        names.insert(names.begin() + 1, between);
        helps.insert(helps.begin() + 1, "Some of each, as the shaders are written.");
        lit = lit ? 2 * *lit : 1;
    }
    const Disabled stuck(!toggle.can_flip() && !toggle.chosen);
    const auto clicked = segments(names, lit, std::vector<std::string_view>(helps.begin(), helps.end()), row.width());
    if (!clicked) return;
    const bool is_middle = toggle.is_between() && *clicked == 1;
    choose(view, is_middle ? std::nullopt : toggle.key_for(std::min<std::size_t>(*clicked, 1)));
}

void shading_row(View& view, const ViewResult& result) {
    const Row row("Shading", "Where the lighting is worked out, and so what is blended across a triangle.");
    if (!heeds_interpolation(view, result))
        return switch_row(row, shading_switch(view, *result.toggles), "Mixed", view, choose_shading);
    const bool is_fixed = view.model == fixed_function_model;
    const Disabled idle(is_fixed);
    const auto help = [&](std::string_view text) {
        return is_fixed ? "The driver's own lighting is always Gouraud." : text;
    };
    Interpolation value = view.interpolation;
    if (enum_segments(value, {"Flat", "Gouraud", "Mixed", "Phong"}, row,
                      {help("Lights each face once."), help(gouraud_help),
                       help("Diffuse at the vertices, specular at every pixel."), help(phong_help)}))
        set_interpolation(view, value);
}

void specular_row(View& view, const ViewResult& result) {
    const Row row("Specular", "How the highlight is worked out.");
    if (!heeds_model(view, result))
        return switch_row(row, highlight_switch(view, *result.toggles), "Both", view, choose_highlight);
    const std::array<std::string_view, 2> models{"phong", "blinn-phong"};
    const auto current = static_cast<std::size_t>(std::ranges::find(models, view.model) - models.begin());
    if (const auto clicked = segments(std::array<std::string_view, 2>{"Phong", "Blinn"}, current,
                                      std::array{mirror_help, halfway_help}, row.width()))
        set_model(view, std::string(models[*clicked]));
}

/// What the shaders are as written, and why a toggle cannot make them anything else.
void explain_rewriting(const View& view, const ViewResult& result) {
    std::string written, reasons;
    const auto add = [&](const Switch& toggle, std::string_view between, std::string_view noun) {
        if (!toggle.written() && !toggle.is_between()) return; // With no such term, the tooltip says enough.
        written += fmt::format("{}{} {}", written.empty() ? "" : ", ",
                               toggle.written() ? toggle.names[*toggle.written()] : between, noun);
        if (!toggle.can_flip())
            reasons += (reasons.empty() ? "" : " ") + sentence(**toggle.refusals[toggle.opposite()]);
    };
    if (!heeds_interpolation(view, result)) add(shading_switch(view, *result.toggles), "mixed", "shading");
    if (!heeds_model(view, result)) add(highlight_switch(view, *result.toggles), "Phong and Blinn", "specular");
    if (!written.empty()) paragraph("As written: " + written + '.', palette::dim_text);
    if (!reasons.empty()) paragraph(reasons, palette::dim_text);
}

} // namespace

bool heeds_model(const View& view, const ViewResult& result) {
    return view.model == fixed_function_model || follows(result, follows_model);
}

bool is_rewritten(const ViewResult& result) {
    if (!result.shown || !result.shown->written) return false;
    return !std::ranges::equal(result.shown->glsl.stages, result.shown->written->glsl.stages, {}, &ShaderText::tree,
                               &ShaderText::tree);
}

void draw_toggles(Controls& controls) {
    const ViewResult result = controls.view_result();
    View& view = controls.view();
    shading_row(view, result);
    specular_row(view, result);
    if (view.model == fixed_function_model)
        paragraph("The driver's own lighting is always Gouraud.", palette::dim_text);
    explain_rewriting(view, result);
    if (is_rewritten(result))
        controls.shows_changes = button("Show what changed", "Compares the rewritten shaders with your own text.");
}

bool can_flip_shading(const View& view, const ViewResult& result) {
    if (heeds_interpolation(view, result)) return view.model != fixed_function_model;
    return shading_switch(view, *result.toggles).can_flip();
}

bool can_flip_highlight(const View& view, const ViewResult& result) {
    return heeds_model(view, result) || highlight_switch(view, *result.toggles).can_flip();
}

void flip_shading(View& view, const ViewResult& result) {
    const bool is_phong = view.interpolation == Interpolation::phong;
    if (heeds_interpolation(view, result))
        return set_interpolation(view, is_phong ? Interpolation::gouraud : Interpolation::phong);
    const Switch toggle = shading_switch(view, *result.toggles);
    choose_shading(view, toggle.key_for(toggle.opposite()));
}

void flip_highlight(View& view, const ViewResult& result) {
    if (heeds_model(view, result)) return set_model(view, view.model == "blinn-phong" ? "phong" : "blinn-phong");
    const Switch toggle = highlight_switch(view, *result.toggles);
    choose_highlight(view, toggle.key_for(toggle.opposite()));
}

} // namespace shadelab
