#include "app/panels/controls.hpp"

namespace shadelab {
namespace {

template <class Whole>
Whole& picked_part(Whole& whole, const Picked& picked) {
    return picked.pass && picked.has_pass_among(whole.passes.size()) ? whole.passes[picked.pass->index] : whole;
}

} // namespace

View& picked_view(Scene& scene, const Picked& picked) {
    return picked_part(scene.views[picked.view], picked);
}

View picked_view(const Scene& scene, const Picked& picked) {
    return picked.view < scene.views.size() ? picked_part(scene.views[picked.view], picked) : View();
}

ViewResult picked_result(const RenderResult& result, const Picked& picked) {
    return picked.view < result.views.size() ? picked_part(result.views[picked.view], picked) : ViewResult();
}

} // namespace shadelab
