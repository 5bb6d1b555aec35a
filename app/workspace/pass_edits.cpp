#include "app/workspace/pass_edits.hpp"

#include "app/workspace/view_edits.hpp"

#include <algorithm>

namespace shadelab {

void add_pass(View& view) {
    ViewPass pass{view};
    pass.passes.clear();
    pass.label.clear();
    for (int number = 1; pass.name.empty() || std::ranges::count(view.passes, pass.name, &ViewPass::name) > 0; ++number)
        pass.name = "picture" + std::to_string(number);
    view.passes.push_back(std::move(pass));
}

void add_effect(View& view, ShaderStore& store) {
    add_pass(view);
    View effect{.label = view.label, .fragment = unused_shader_name(store, "my-effect.frag")};
    store.carried[effect.fragment] = read_shader({}, "effect-template.frag");
    effect.bindings["picture"] = "pass." + view.passes.back().name;
    effect.passes = std::move(view.passes);
    view = std::move(effect);
}

} // namespace shadelab
