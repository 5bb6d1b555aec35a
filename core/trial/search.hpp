#pragma once

#include "core/trial/look.hpp"

namespace shadelab {

using Settings = std::vector<Setting>;

inline constexpr float least_gain = 0.15F; ///< What a change must bring.
inline constexpr float tie = 0.06F;        ///< Within this, the variation that is listed first wins.

/// Stops at the first draw, with the worst of looks, if that gives the picture `known`.
[[nodiscard]] Look look_at(Stand& stand, const Pose& pose, float fault_to_beat, const Image* known = nullptr);
/// Whether it will do as lighting.
[[nodiscard]] bool passes(const Look& look);
[[nodiscard]] bool gives_color(const Variation& variation);
/// Whether it sets one input to one number.
[[nodiscard]] bool is_number(const Variation& variation);
/// Whether it gives one number that is 0 or 1.
[[nodiscard]] bool is_off_or_on(const Setting& setting);
/// The settings with the variation on top, which is said to be for that symptom.
[[nodiscard]] Settings with(Settings settings, const Variation& variation, std::string_view symptom);

/// A shader on the stand, and the settings that have been chosen for it so far.
class Search {
public:
    explicit Search(Stand& on);

    /// A shader that is given the material's colour should show it.
    [[nodiscard]] float fault(const Look& look, bool with_geometry) const;
    [[nodiscard]] bool takes(std::string_view source) const;
    [[nodiscard]] const std::vector<Variation>& variations() const { return guessed->guesses.variations; }

    /// Has the stand draw with these, on top of the guesses.
    void feed(const Settings& settings);
    /// As `look_at`. Nothing if it cannot be drawn.
    std::optional<Look> try_look(const Settings& settings, float fault_to_beat, const Pose& in, const Image* known);
    Look look(const Settings& settings, const std::optional<Pose>& in = {});
    /// Empty if it cannot be drawn.
    Image picture_with(const Settings& settings, const Pose& in);
    void keep(Settings settings, const Look& seen);

    Stand& stand;
    const std::shared_ptr<const ShaderReport> guessed;
    std::vector<ShaderInput>& inputs = stand.own_inputs(); ///< What the stand draws with.
    const bool takes_color = takes("material.diffuse");
    Pose pose{.mesh = tumbled()};
    Settings chosen;
    Look now; ///< With `chosen`, in `pose`.
    int looks = 0;
    const int most_looks;
};

} // namespace shadelab
