#include "app/panels/findings_overlay.hpp"
#include "app/panels/tools.hpp"
#include "core/scene/view_state.hpp"

#include <fmt/core.h>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace shadelab {
namespace {

struct Column {
    std::size_t view;
    const PixelReading* reading;
};

void variable_choice(const ToolContext& context) {
    std::optional<VariablePick>& pick = context.tools.variable;
    const std::string name = !pick            ? "Show the colour"
                             : pick->line > 0 ? fmt::format("{}, line {}", pick->name, pick->line)
                                              : pick->name;
    const float width = std::clamp(ImGui::GetContentRegionAvail().x - scaled(160), scaled(60), scaled(200));
    if (!begin_choice("variable", name,
                      "Paints the mesh with a variable of the fragment shader. A right click on a name in the editor "
                      "picks one too.",
                      width))
        return;
    if (list_item("Show the colour", !pick)) pick.reset();
    const std::vector<ViewResult>& views = context.result.views;
    if (context.picked.view < views.size() && views[context.picked.view].shown) {
        std::set<std::string> listed;
        for (const Variable& variable : pickable_variables(views[context.picked.view].shown->glsl))
            if (listed.insert(variable.name).second &&
                list_item(variable.name, pick && pick->name == variable.name,
                          variable.function.empty() ? variable.type : variable.function + "()"))
                pick = {variable.name};
    }
    ImGui::EndPopup();
}

std::string numbers_text(std::span<const float> numbers, bool exact) {
    std::string text;
    for (const float number : numbers) {
        const bool plain = number == 0 || (std::abs(number) < 100 && !exact);
        text +=
            (text.empty() ? "" : "  ") + (plain ? fmt::format("{:.3f}", number + 0.0F) : fmt::format("{:.6g}", number));
    }
    return text;
}

void numbers_cell(std::span<const float> numbers, bool exact = false) {
    label(numbers_text(numbers, exact));
    std::string all_digits;
    for (const float number : numbers)
        all_digits += fmt::format("{}{}", all_digits.empty() ? "" : ", ", number);
    tooltip(all_digits);
}

void color_cell(glm::vec3 color) {
    const glm::vec2 at = vec(ImGui::GetCursorScreenPos());
    const float side = ImGui::GetTextLineHeight();
    const glm::vec3 shown = glm::any(glm::isnan(color)) ? glm::vec3(0) : color;
    ImGui::GetWindowDrawList()->AddRectFilled(im(at + glm::vec2(0, scaled(2))),
                                              im(at + side - glm::vec2(scaled(4), scaled(2))),
                                              ImGui::ColorConvertFloat4ToU32({shown.r, shown.g, shown.b, 1}));
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + side);
    numbers_cell({&color.x, 3});
}

/// `cell(reading)` draws each view's entry.
void table_row(std::span<const Column> columns, std::string_view name, std::string_view help, const auto& cell) {
    ImGui::TableNextColumn();
    label(name, palette::dim_text);
    tooltip(help);
    for (const Column& column : columns) {
        ImGui::TableNextColumn();
        cell(*column.reading);
    }
}

void term_rows(std::span<const Column> columns) {
    const auto row = [&](std::string_view name, std::string_view help, const auto& term) {
        table_row(columns, name, help, [&](const PixelReading& reading) {
            if (!reading.probe || !reading.probe->hit || reading.probe->terms == ProbedTerms::unknown)
                return label("–", palette::faint_text);
            const Disabled not_its_own(reading.probe->terms != ProbedTerms::shader);
            color_cell(term(*reading.probe));
        });
    };
    const auto sum_of = [](glm::vec3 ProbedLight::*term) {
        return [term](const Probe& probe) {
            glm::vec3 sum(0);
            for (const ProbedLight& light : probe.lights)
                sum += light.*term;
            return sum;
        };
    };
    const auto emits = [](const Column& c) { return c.reading->probe && c.reading->probe->emission != glm::vec3(0); };
    if (std::ranges::any_of(columns, emits))
        row("Emission", "What the surface gives off by itself.", [](const Probe& probe) { return probe.emission; });
    row("Ambient", "The ambient term.", [](const Probe& probe) { return probe.ambient; });
    const auto is_surrounded = [](const Column& c) { return c.reading->probe && c.reading->probe->environment; };
    if (std::ranges::any_of(columns, is_surrounded))
        row("Environment", "The diffuse and specular light from the environment.", [](const Probe& probe) {
            return probe.environment ? probe.environment->diffuse + probe.environment->specular : glm::vec3(0);
        });
    row("Diffuse", "The diffuse term, summed over the lights.", sum_of(&ProbedLight::diffuse));
    row("Specular", "The specular term, summed over the lights.", sum_of(&ProbedLight::specular));
}

void vector_rows(std::span<const Column> columns, std::size_t light) {
    const auto vector_of = [&](const PixelReading& reading, char name) {
        return reading.probe ? probed_vector(*reading.probe, name, light) : std::nullopt;
    };
    const std::string for_light = fmt::format("For light {}, the one that is picked in the controls.", light + 1);
    for (const std::string_view pair : {"NL", "NV", "RV", "NH"})
        table_row(columns, fmt::format("{}·{}", pair[0], pair[1]), for_light, [&](const PixelReading& reading) {
            const auto a = vector_of(reading, pair[0]);
            const auto b = vector_of(reading, pair[1]);
            if (!a || !b) return label("–", palette::faint_text);
            const float cosine = glm::dot(*a, *b);
            label(fmt::format("{:.3f}", cosine));
            ImGui::SameLine(0, scaled(12));
            label(fmt::format("{:.1f}°", glm::degrees(std::acos(std::clamp(cosine, -1.0F, 1.0F)))), palette::dim_text);
        });
    for (const Arrow& arrow : probe_arrows)
        table_row(columns, {&arrow.name, 1}, arrow.meaning, [&](const PixelReading& reading) {
            if (const auto vector = vector_of(reading, arrow.name)) return numbers_cell({&vector->x, 3});
            label("–", palette::faint_text);
        });
}

/// "Gouraud, Blinn" for "Gouraud shading, Blinn specular".
std::string short_label(const View& view) {
    std::string text = view_label(view);
    for (const std::string_view word : {" shading", " specular"})
        if (const std::size_t at = text.find(word); view.label.empty() && at != std::string::npos)
            text.erase(at, word.size());
    return text;
}

void draw_table(const ToolContext& context, std::span<const Column> columns) {
    constexpr ImGuiTableFlags flags = ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg |
                                      ImGuiTableFlags_SizingFixedFit | ImGuiTableFlags_NoSavedSettings;
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {scaled(8), scaled(2)});
    if (ImGui::BeginTable("probe", static_cast<int>(columns.size()) + 1, flags)) {
        ImGui::TableSetupScrollFreeze(1, 1);
        ImGui::TableNextColumn();
        label(fmt::format("{}, {}", columns[0].reading->pixel.x, columns[0].reading->pixel.y), palette::dim_text);
        tooltip("The pixel, counted from the view's top left.");
        for (const Column& column : columns) {
            ImGui::TableNextColumn();
            const View& view = context.scene.views[column.view];
            const std::string name = fmt::format("{}  {}", column.view + 1, short_label(view));
            label(fit_text(name, scaled(columns.size() > 2 ? 136 : 176)), view_color(column.view));
            tooltip(view_label(view));
        }
        if (context.tools.variable)
            table_row(columns, fit_text(context.tools.variable->name, scaled(90)),
                      "The variable's value at this pixel.", [](const PixelReading& reading) {
                          if (!reading.variable.empty()) return numbers_cell(reading.variable, true);
                          label(reading.failure.empty() ? "not reached here" : "not in this shader",
                                palette::faint_text);
                          tooltip(reading.failure);
                      });
        table_row(columns, "Colour", "What the shader wrote, before it was clamped.", [](const PixelReading& reading) {
            if (reading.probe) return color_cell(reading.probe->color);
            label("cannot be read", palette::warning);
            tooltip(reading.failure);
        });
        term_rows(columns);
        vector_rows(columns, context.picked.light);
        // A table finds its columns' widths, and its need of a scroll bar, over several frames.
        const ImGuiID key = ImGui::GetID("width");
        if (const float width = ImGui::GetScrollMaxX(); ImGui::GetStateStorage()->GetFloat(key, -1) != width) {
            ImGui::GetStateStorage()->SetFloat(key, width);
            request_frame();
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
}

} // namespace

void draw_probe(const ToolContext& context) {
    variable_choice(context);
    ImGui::SameLine();
    if (checkbox("Mark bad pixels", context.tools.marks, "Marks colours that are NaN, infinite, negative or over 1."))
        context.tools.variable.reset();

    std::vector<Column> columns;
    for (std::size_t i = 0; i < std::min(context.result.views.size(), context.scene.views.size()); ++i)
        if (const PixelReading& reading = context.result.views[i].findings.pixel;
            reading.probe || !reading.failure.empty())
            columns.push_back({i, &reading});
    if (columns.empty()) {
        ImGui::Dummy({0, scaled(6)});
        return paragraph("Click a pixel in a view to see its vectors, and its terms in every view.", palette::dim_text);
    }
    const auto is_foreign = [](const Column& c) {
        return c.reading->probe && c.reading->probe->hit && c.reading->probe->terms == ProbedTerms::builtin;
    };
    if (std::ranges::any_of(columns, is_foreign))
        paragraph("Greyed terms are the built-in shader's. For your own, pick a variable.", palette::dim_text);
    draw_table(context, columns);
}

} // namespace shadelab
