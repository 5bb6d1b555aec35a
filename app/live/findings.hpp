#pragma once

#include "core/inspect/plots.hpp"
#include "core/inspect/probe.hpp"
#include "core/inspect/variable.hpp"
#include "core/render/renderer.hpp"

#include <cstdint>

namespace shadelab {

enum class PlotKind { lobe, highlight, energy };

/// What the user wants to know about every view, beyond its picture.
struct Questions {
    std::optional<glm::vec2> probe; ///< A share of the picture, from the top left.
    std::optional<VariablePick> variable;
    bool marks = false;
    std::optional<PlotKind> plot;
    float incidence = 40;

    bool operator==(const Questions&) const = default;
};

/// A picture that shows in place of the view's own.
struct Overlay {
    std::shared_ptr<const Image> image;
    std::optional<Variable> variable;
    ValueRange range;
    std::optional<std::array<std::int64_t, 4>> mark_counts;
    std::string failure;
};

struct PixelReading {
    glm::ivec2 pixel{0};
    std::optional<Probe> probe;
    std::vector<float> variable;
    std::string failure;
};

struct PlotReading {
    PlotKind kind = PlotKind::lobe;
    Curve curve;
    std::string failure;
};

struct Findings {
    Overlay overlay;
    PixelReading pixel;
    PlotReading plot;
};

/// Answers the questions about one view, and works out again only the answers that can have changed.
class ViewInspection {
public:
    /// `drawn` are the options of the view's picture, which may be rough; pixels are counted as in `fine`.
    /// Throws `Cancelled`.
    const Findings& update(Inspector& inspector, const PreparedView& view, const DrawOptions& drawn,
                           const DrawOptions& fine, const Questions& questions, Progress& progress);

private:
    struct Asked {
        PreparedView view;
        DrawOptions drawn, fine;
        Questions questions;
    };

    std::optional<Asked> last_;
    Findings findings_;
};

} // namespace shadelab
