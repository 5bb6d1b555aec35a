#include "app/live/findings.hpp"

#include "core/inspect/marks.hpp"

#include <glm/common.hpp>

namespace shadelab {
namespace {

Overlay draw_overlay(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                     const Questions& questions, Progress& progress) {
    try {
        if (questions.variable) {
            VariablePicture picture = draw_variable(inspector, view, options, *questions.variable, {}, progress);
            return {std::make_shared<const Image>(std::move(picture.image)), picture.variable, picture.range};
        }
        if (!questions.marks) return {};
        Marks marks = draw_marks(inspector, view, options, progress);
        return {.image = std::make_shared<const Image>(std::move(marks.image)), .mark_counts = marks.counts};
    } catch (const InputError& error) {
        return {.failure = error.problem().message};
    }
}

PixelReading read_pixel(Inspector& inspector, const PreparedView& view, const DrawOptions& options,
                        const Questions& questions, Progress& progress) {
    if (!questions.probe) return {};
    PixelReading reading{glm::clamp(glm::ivec2(*questions.probe * glm::vec2(options.size)), {0, 0}, options.size - 1)};
    try {
        reading.probe = probe_pixel(inspector, view, options, reading.pixel, progress);
        if (questions.variable)
            reading.variable =
                read_variable(inspector, view, options, *questions.variable, reading.pixel, progress).value;
    } catch (const InputError& error) {
        reading.failure = error.problem().message;
    }
    return reading;
}

PlotReading read_plot(Inspector& inspector, const PreparedView& view, const Questions& questions, Progress& progress) {
    if (!questions.plot) return {};
    const PlotKind kind = *questions.plot;
    try {
        if (kind == PlotKind::energy) return {kind, plot_energy(inspector, view, progress)};
        Lobe lobe = plot_lobe(inspector, view, questions.incidence, progress);
        return {kind, std::move(kind == PlotKind::lobe ? lobe.total : lobe.highlight)};
    } catch (const InputError& error) {
        return {.kind = kind, .failure = error.problem().message};
    }
}

/// A plot has a light and an eye of its own.
bool same_surface(PreparedView a, const PreparedView& b) {
    a.state.camera = b.state.camera;
    a.state.lights = b.state.lights;
    a.state.model_matrix = b.state.model_matrix;
    return same_picture(a, b);
}

} // namespace

const Findings& ViewInspection::update(Inspector& inspector, const PreparedView& view, const DrawOptions& drawn,
                                       const DrawOptions& fine, const Questions& questions, Progress& progress) {
    // If this is cancelled half way, no answer can be trusted next time.
    const std::optional<Asked> last = std::exchange(last_, std::nullopt);
    // Moving a line leaves the program as it was, but not what a variable's line means.
    const bool same = last && same_picture(last->view, view) &&
                      (!questions.variable || last->view.shader == view.shader) &&
                      last->questions.variable == questions.variable;
    if (!same || last->drawn != drawn || last->questions.marks != questions.marks)
        findings_.overlay = draw_overlay(inspector, view, drawn, questions, progress);
    if (!same || last->fine != fine || last->questions.probe != questions.probe)
        findings_.pixel = read_pixel(inspector, view, fine, questions, progress);
    if (!last || !same_surface(last->view, view) || last->questions.plot != questions.plot ||
        last->questions.incidence != questions.incidence)
        findings_.plot = read_plot(inspector, view, questions, progress);
    last_ = {view, drawn, fine, questions};
    return findings_;
}

} // namespace shadelab
