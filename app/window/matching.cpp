#include "app/window/matching.hpp"

#include <fmt/core.h>

namespace shadelab {

Matching start_matching(RenderThread& thread, Scene scene, std::size_t view, std::size_t reference, float incidence) {
    auto fit = [view, reference, scene = std::move(scene), incidence](Renderer& renderer) {
        Inspector inspector(renderer);
        Progress progress;
        return match_highlight(inspector, renderer.loader().prepare(scene, view, progress),
                               renderer.loader().prepare(scene, reference, progress), incidence, progress);
    };
    return {view, reference, thread.run(std::move(fit))};
}

void finish_matching(std::optional<Matching>& pending, Scene& scene, Messages& messages) {
    if (!pending || pending->result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    Matching done = *std::exchange(pending, std::nullopt);
    if (done.view >= scene.views.size()) return;
    try {
        const HighlightMatch match = done.result.get();
        View& view = scene.views[done.view];
        if (match.uniform.empty())
            view.material.shininess = match.value;
        else
            view.uniforms[match.uniform] = std::vector<double>{match.value};
        notify(messages, fmt::format("View {} now has {} {:.4g}. Its highlight's shape is within {:.1f}% of view {}'s.",
                                     done.view + 1, match.uniform.empty() ? "shininess" : match.uniform, match.value,
                                     100 * match.error, done.reference + 1));
    } catch (const InputError& error) {
        complain(messages, "The highlight could not be matched", error.problem());
    }
}

} // namespace shadelab
