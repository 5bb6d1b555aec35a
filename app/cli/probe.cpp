#include "core/inspect/probe.hpp"

#include "app/cli/headless.hpp"
#include "app/cli/subcommands.hpp"
#include "core/base/numbers.hpp"
#include "core/draw/pass_pictures.hpp"
#include "core/files/display.hpp"
#include "core/files/host_file.hpp"
#include "core/inspect/inspector.hpp"
#include "core/inspect/variable.hpp"
#include "core/render/compose.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

/// Reads NAME, NAME@LINE or NAME@FILE:LINE.
VariablePick parse_pick(const std::string& text) {
    const std::size_t at = text.find('@');
    VariablePick pick{text.substr(0, at)};
    if (at == std::string::npos) return pick;
    std::string_view place = std::string_view(text).substr(at + 1);
    if (const std::size_t colon = place.rfind(':'); colon != std::string_view::npos) {
        pick.file = place.substr(0, colon);
        place.remove_prefix(colon + 1);
    }
    if (!read_number(place, pick.line) || pick.line < 1)
        throw UsageError("--variable takes NAME, NAME@LINE or NAME@FILE:LINE");
    return pick;
}

/// Each float with the fewest digits that give it back. JSON has no NaN or infinity, so those are strings.
JsonObject to_json(std::span<const float> numbers) {
    JsonObject list = JsonObject::array();
    for (const float number : numbers) {
        const std::string text = std::isnan(number) ? "nan" : fmt::format("{}", number);
        list.push_back(std::isfinite(number) ? JsonObject::parse(text) : JsonObject(text));
    }
    return list;
}

JsonObject to_json(glm::vec3 vector) {
    return to_json(std::array{vector.x, vector.y, vector.z});
}

JsonObject describe(const Probe& probe) {
    JsonObject json{{"hit", probe.hit}, {"color", to_json(probe.color)}};
    if (!probe.hit) return json;
    const auto term = [&](glm::vec3 value) {
        return probe.terms == ProbedTerms::unknown ? JsonObject() : to_json(value);
    };
    json.update({{"position", to_json(probe.position)},
                 {"N", to_json(probe.normal)},
                 {"V", to_json(probe.to_eye)},
                 {"terms", std::array{"shader", "builtin", "unknown"}[static_cast<std::size_t>(probe.terms)]},
                 {"ambient", term(probe.ambient)},
                 {"emission", term(probe.emission)},
                 {"lights", JsonObject::array()}});
    if (probe.is_floor) json["floor"] = true;
    if (probe.environment)
        json["environment"] = {{"diffuse", term(probe.environment->diffuse)},
                               {"specular", term(probe.environment->specular)}};
    for (const ProbedLight& light : probe.lights)
        json["lights"].push_back({{"L", to_json(light.to_light)},
                                  {"R", to_json(light.mirror)},
                                  {"H", to_json(light.halfway)},
                                  {"diffuse", term(light.diffuse)},
                                  {"specular", term(light.specular)}});
    return json;
}

void print_row(std::string_view name, glm::vec3 value, const std::string& remark = "") {
    fmt::print("{:<12}{:9.4f} {:9.4f} {:9.4f}{}\n", name, value.x, value.y, value.z, remark);
}

void print(const Probe& probe) {
    const auto cosine = [](const char* name, glm::vec3 a, glm::vec3 b) {
        return fmt::format("    {} = {:.4f}", name, glm::dot(a, b));
    };
    print_row("color", probe.color, probe.hit ? "" : "    the background: the mesh is not at this pixel");
    if (!probe.hit) return;
    const bool has_terms = probe.terms != ProbedTerms::unknown;
    print_row("position", probe.position, probe.is_floor ? "    on the floor" : "");
    print_row("N", probe.normal);
    print_row("V", probe.to_eye, cosine("N.V", probe.normal, probe.to_eye));
    if (has_terms) {
        print_row("ambient", probe.ambient);
        print_row("emission", probe.emission);
    }
    if (has_terms && probe.environment) {
        fmt::print("environment\n");
        print_row("  diffuse", probe.environment->diffuse);
        print_row("  specular", probe.environment->specular);
    }
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        const ProbedLight& light = probe.lights[i];
        fmt::print("light {}\n", i + 1);
        print_row("  L", light.to_light, cosine("N.L", probe.normal, light.to_light));
        print_row("  R", light.mirror, cosine("R.V", light.mirror, probe.to_eye));
        print_row("  H", light.halfway, cosine("N.H", probe.normal, light.halfway));
        if (!has_terms) continue;
        print_row("  diffuse", light.diffuse);
        print_row("  specular", light.specular);
    }
    if (probe.terms != ProbedTerms::shader)
        fmt::print("This view does not use lighting.glsl, so {}.\n",
                   has_terms ? "the terms are those of the built-in shaders" : "its terms are not known");
}

void print(const VariableValue& read) {
    const Variable& variable = read.variable;
    const Problem place = in_host({variable.file, variable.line});
    fmt::print("{} {} = {}    declared at {}:{}\n", variable.type, variable.name,
               read.value.empty() ? "no value at this pixel" : fmt::format("{}", fmt::join(read.value, ", ")),
               display_path(place.file), place.line);
}

} // namespace

void run_probe(const Options& options, Problems& problems, JsonObject& result) {
    if (options.pass.empty() && (options.pixel.x >= options.size.x || options.pixel.y >= options.size.y))
        throw UsageError(fmt::format("pixel {},{} is outside the picture of {}x{}", options.pixel.x, options.pixel.y,
                                     options.size.x, options.size.y));
    const VariablePick pick = parse_pick(options.variable);
    const Scene scene = open_scene(options, problems);
    const std::size_t index = view_index(scene, options.view.value_or(1));
    Assets assets;
    Progress progress;
    Headless headless(assets);
    const std::optional<PassPick> pass = pick_pass(scene.views[index], options.pass);
    const Scene placed = headless.renderer.loader().framed_for(scene, options.size, false, progress);
    const PreparedView whole = prepare_views(headless.renderer, placed, index, problems, progress).front();
    if (has_errors(problems)) return;

    DrawOptions draw{options.size, 1};
    if (whole.pictures) whole.pictures->draw(headless.renderer.rasterizer(), whole, draw, progress);
    if (pass) draw = pass_options(scene.views[index].passes[pass->index], draw);
    if (options.pixel.x >= draw.size.x || options.pixel.y >= draw.size.y)
        throw UsageError(fmt::format("pixel {},{} is outside the pass's picture of {}x{}", options.pixel.x,
                                     options.pixel.y, draw.size.x, draw.size.y));
    if (pass && pass->output > 0)
        throw UsageError("the probe reads a pass's first output; --variable reads the others by name");
    const PreparedView& view = pass ? whole.passes[pass->index] : whole;
    Inspector inspector(headless.renderer);
    std::optional<VariableValue> read;
    if (!options.variable.empty()) read = read_variable(inspector, view, draw, pick, options.pixel, progress);
    const Probe probe = probe_pixel(inspector, view, draw, options.pixel, progress);
    result = describe(probe);
    if (read) result["value"] = read->value.empty() ? JsonObject() : to_json(read->value);
    if (options.json) return;
    print(probe);
    if (read) print(*read);
}

} // namespace shadelab
