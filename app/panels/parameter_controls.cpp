#include "app/panels/controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

namespace shadelab {
namespace {

/// With no range given, one that leaves room round the starting value.
Range range_of(const ShaderInput& input) {
    const bool whole = input.type.scalar != Scalar::real;
    Range range{.least = input.type.scalar == Scalar::unsigned_integer ? 0 : -1e9F, .whole = whole};
    if (input.annotation.range) {
        std::tie(range.min, range.max) = *input.annotation.range;
        range.logarithmic = !whole && range.min > 0 && range.max / range.min >= 200;
        return range;
    }
    range.max = whole ? 10 : 1;
    bool is_signed = input.type.components() > 1 && !whole;
    for (const double start : input.initial) {
        range.max = std::max(range.max, static_cast<float>(std::ceil(2 * std::abs(start))));
        is_signed = is_signed || start < 0;
    }
    range.min = is_signed ? -range.max : 0;
    return range;
}

std::vector<double> numbers_of(const UniformValue& value, const GlslType& type) {
    if (const bool* on = std::get_if<bool>(&value)) return std::vector(type.components(), *on ? 1.0 : 0.0);
    return fit_to(type, std::get<std::vector<double>>(value));
}

bool chooser(const std::vector<std::string>& choices, double& chosen, const Row& row) {
    // As in the shader, a number that counts no function means the first.
    const std::size_t current =
        chosen >= 0 && chosen < static_cast<double>(choices.size()) ? static_cast<std::size_t>(chosen) : 0;
    if (!begin_choice("function", choices[current], row.help(), row.width())) return false;
    const double before = chosen;
    for (std::size_t i = 0; i < choices.size(); ++i)
        if (list_item(choices[i], i == current)) chosen = static_cast<double>(i);
    ImGui::EndPopup();
    return chosen != before;
}

/// A slider holds a float, which has too few digits for a seed or a mask.
bool exact_fields(const GlslType& type, std::span<double> numbers, const Row& row) {
    const bool is_signed = type.scalar == Scalar::integer;
    std::vector<long long> whole(numbers.begin(), numbers.end());
    ImGui::SetNextItemWidth(row.width());
    const bool changed = ImGui::InputScalarN("##exact", ImGuiDataType_S64, whole.data(), type.rows);
    name_item("exact");
    tooltip(row.help());
    for (std::size_t i = 0; changed && i < numbers.size(); ++i)
        numbers[i] = std::clamp<double>(static_cast<double>(whole[i]), is_signed ? INT32_MIN : 0,
                                        is_signed ? INT32_MAX : UINT32_MAX);
    return changed;
}

bool switches(std::span<float> numbers, const Row& row) {
    bool changed = false;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const IdScope id(i);
        if (i > 0) ImGui::SameLine();
        bool on = numbers[i] != 0;
        changed |= checkbox("", on, row.help());
        numbers[i] = on ? 1 : 0;
    }
    return changed;
}

/// A matrix shows a column on each line, as its GLSL constructor is written.
bool float_control(const ShaderInput& input, std::span<float> numbers, const Row& row) {
    if (input.type.scalar == Scalar::boolean) return switches(numbers, row);
    if (input.annotation.is_color && input.type.columns == 1 && input.type.rows >= 3)
        return color_sliders(numbers, row);
    const float left = ImGui::GetCursorPosX();
    const auto rows = static_cast<std::size_t>(input.type.rows);
    bool changed = false;
    for (std::size_t first = 0; first < numbers.size(); first += rows) {
        const IdScope id(first);
        ImGui::SetCursorPosX(left);
        changed |= sliders(numbers.subspan(first, rows), range_of(input), row.help(), row.width());
    }
    return changed;
}

bool number_control(const ShaderInput& input, std::vector<double>& numbers, const Row& row) {
    if (!input.annotation.choices.empty()) return chooser(input.annotation.choices, numbers[0], row);
    const auto is_long = [](double number) { return std::abs(number) >= 1e6 && std::abs(number) <= UINT32_MAX; };
    const bool is_whole = input.type.scalar == Scalar::integer || input.type.scalar == Scalar::unsigned_integer;
    if (is_whole && (std::ranges::any_of(numbers, is_long) || std::ranges::any_of(input.initial, is_long)))
        return exact_fields(input.type, numbers, row);
    std::vector<float> floats(numbers.begin(), numbers.end());
    if (!float_control(input, floats, row)) return false;
    numbers.assign(floats.begin(), floats.end());
    return true;
}

void parameter_row(Controls& controls, const ShaderInput& input) {
    View& view = controls.view();
    std::string help = input.annotation.help.empty() ? fmt::format("uniform {} {}", input.type.name, input.name)
                                                     : input.annotation.help;
    if (!input.seen.empty() && input.bound_to.empty()) help += '\n' + input.seen;
    const Row row(input.name, help);
    const UniformValue value = user_value(input, view);
    if (input.type.scalar == Scalar::sampler) {
        const auto from_file = [name = input.name](Scene& /*scene*/, View& target, const std::string& path) {
            target.uniforms[name] = path;
        };
        if (const auto chosen = texture_picker(controls, std::get<std::string>(value), row, false, from_file))
            view.uniforms[input.name] = *chosen;
    } else if (auto numbers = numbers_of(value, input.type); number_control(input, numbers, row)) {
        const bool is_switch = input.type.scalar == Scalar::boolean && numbers.size() == 1;
        view.uniforms[input.name] = is_switch ? UniformValue(numbers[0] != 0) : UniformValue(numbers);
    }

    const View saved = controls.saved_view();
    if (!row.reset(user_value(input, view) != user_value(input, saved))) return;
    view.uniforms.erase(input.name);
    if (const auto start = saved.uniforms.find(input.name); start != saved.uniforms.end()) view.uniforms.insert(*start);
}

} // namespace

void draw_parameter_controls(Controls& controls) {
    const ViewResult result = controls.view_result();
    // The widgets stay while the text is broken.
    const auto& report = result.stale && result.shown ? result.shown : result.report;
    if (!report) return;
    std::vector<const ShaderInput*> parameters;
    for (const ShaderInput& input : report->inputs)
        if (!input.is_attribute && source_of(input, controls.view()).empty()) parameters.push_back(&input);
    if (parameters.empty() || !section("Parameters")) return;
    const IdScope id("parameters");
    // The later elements of arrays would push all the other controls out of sight.
    constexpr int most_unfolded = 6;
    const auto is_first = [](const ShaderInput* input) { return take_indices(input->name).second == 0; };
    const bool folds = std::ranges::count_if(parameters, std::not_fn(is_first)) > most_unfolded;
    const auto fold = folds ? std::stable_partition(parameters.begin(), parameters.end(), is_first) : parameters.end();
    for (auto input = parameters.begin(); input != parameters.end(); ++input) {
        if (input == fold && !more("Further elements")) return;
        parameter_row(controls, **input);
    }
}

} // namespace shadelab
