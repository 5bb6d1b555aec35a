#include "core/glsl/narrow_inputs.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/edits.hpp"

#include <algorithm>

namespace shadelab {
namespace {

/// 0 for anything but a float or a vector of floats with a location.
int located_width(const Declaration& variable, std::string_view storage) {
    if (!variable.is_global || variable.storage != storage || variable.size != nullptr || !variable.location())
        return 0;
    return variable.type == "float"                             ? 1
           : is_one_of(variable.type, {"vec2", "vec3", "vec4"}) ? variable.type[3] - '0'
                                                                : 0;
}

} // namespace

void widen_narrow_inputs(const ShaderText& producer, ShaderText& consumer) {
    if (producer.tree->first_error || consumer.tree->first_error) return;
    Edits edits(consumer.tokens);
    for (const Declaration& input : consumer.tree->declarations) {
        const int width = located_width(input, "in");
        if (width == 0) continue;
        const auto output = std::ranges::find_if(producer.tree->declarations, [&](const Declaration& each) {
            return located_width(each, "out") > width && each.location() == input.location();
        });
        if (output == producer.tree->declarations.end()) continue;
        edits.replace(input.type_at, output->type);
        for (const Node& node : consumer.tree->nodes)
            if (node.kind == Node::Kind::name && node.declared == &input) edits.wrap(node, input.type + '(', ")");
    }
    consumer.apply(edits);
}

} // namespace shadelab
