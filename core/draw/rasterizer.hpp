#pragma once

#include "core/base/progress.hpp"
#include "core/draw/normal_lines.hpp"
#include "core/draw/pass.hpp"

namespace shadelab {

/// The last pass's region, in the one of the two images that suits its target.
struct PassResult {
    Image image;
    FloatImage floats;
    double milliseconds = 0; ///< Of the timed passes, by the driver's timer.
    std::size_t tiles = 0;   ///< How many pieces the passes were drawn in.
};

/// Runs passes, in pieces that are each quick whatever the shader does.
class Rasterizer {
public:
    explicit Rasterizer(const gl::Driver& driver) : driver_(driver) {}

    /// The passes' views can be drawn. Throws `InputError` for an endless loop, too large a size or an error of the
    /// driver's; `Cancelled`; or `gl::ContextLost`.
    [[nodiscard]] PassResult run(std::span<const Pass> passes, Progress& progress);
    [[nodiscard]] PassResult run(const Pass& pass, Progress& progress) { return run({&pass, 1}, progress); }

    /// The nearest to the pass's own that the driver has. Throws `InputError` for too large a size.
    [[nodiscard]] gl::TargetFormat format_for(const Pass& pass) const;

private:
    std::shared_ptr<const gl::Target> target_for(const Pass& pass);
    void run_pass(const Pass& pass, const gl::Target& target, Progress& progress, PassResult& result);

    const gl::Driver& driver_;
    NormalLines normal_lines_;
    RecentCache<std::pair<gl::TargetFormat, bool>, gl::Target> targets_{8};
    /// How finely each heavy program had to be tiled for its last picture.
    std::map<std::weak_ptr<const gl::Program>, int, std::owner_less<>> tile_levels_;
};

} // namespace shadelab
