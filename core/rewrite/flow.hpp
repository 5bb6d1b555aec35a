#pragma once

#include "core/glsl/inputs.hpp"
#include "core/rewrite/ports.hpp"
#include "core/rewrite/value.hpp"

#include <unordered_map>

namespace shadelab {

/// A port, with the value that it brings or is left with.
struct PortValue {
    Port port;
    const Value* value = nullptr;
};

struct StageFlow {
    std::vector<PortValue> inputs, outputs;
    Values effects;              ///< Of what matters though no output shows it, such as a discard.
    const Moment* end = nullptr; ///< Where main() ends.
};

/// The values of a run through some stages. Each call is followed, and each loop is gone round twice, which is enough
/// to show what one pass hands to the next. It refers to the stages' trees.
struct Flow {
    std::vector<StageFlow> stages;
    std::unordered_map<const Node*, Values> values_at; ///< One for each time that the run came by.

    // What the pointers lead to.
    std::deque<Value> values;
    std::deque<Moment> moments;
    std::deque<Declaration> built_ins;

    [[nodiscard]] Values results() const; ///< The last stage's outputs.
    [[nodiscard]] const Values& at(const Node& node) const;
    /// Whether a statement before the value's own could compute it instead: it is a number or a vector, computed once.
    [[nodiscard]] bool can_capture(const Value& value) const;
};

using NodeSet = std::unordered_set<const Node*>;

/// `inputs` tell which attribute is the normal. The look-ups and patterns in `coarse` count as fit for a vertex.
/// Throws `InputError` for a program that is too large to follow.
[[nodiscard]] Flow trace(std::span<const ShaderText> stages, std::span<const ShaderInput> inputs = {},
                         const NodeSet& coarse = {});

/// The cosines of one stage that go into `roots`.
[[nodiscard]] Values cosines_in(const Values& roots, Stage stage);

} // namespace shadelab
