#pragma once

#include "core/rewrite/flow.hpp"

namespace shadelab {

/// Adds values to a flow, and keeps the members of a struct apart as it does.
class ValueMaker {
public:
    ValueMaker(Flow& flow, const NodeSet& coarse) : flow_(flow), coarse_(coarse) {}

    // Each new value takes these.
    const ShaderText* stage = nullptr;
    const Moment* moment = nullptr;
    const Value* guard = nullptr;

    Value* make(Value::Kind kind, std::string text, std::string type, Values operands = {}, const Node* node = nullptr);
    Value* copy(const Value* value, const Node* node, Values arguments = {});

    const Value* member(const Value* whole, const Declaration& member);
    const Value* with_member(const Value* whole, const Declaration& member, const Value* part);
    /// The element that was last stored at this index, or null if that is not known.
    [[nodiscard]] static const Value* stored_at(const Value* array, const Value* index);
    /// `kind` is select or repeat.
    const Value* choose(Value::Kind kind, const Value* condition, const Value* yes, const Value* no);

    // Of conditions, where null is true.
    const Value* both(const Value* a, const Value* b);
    const Value* either(const Value* a, const Value* b);
    const Value* negation(const Value* condition);

    /// Counts work against the limit.
    void spend(std::size_t steps);

private:
    Flow& flow_;
    const NodeSet& coarse_;
    std::unordered_map<std::string, int> ids_;
    std::size_t spent_ = 0;
};

/// Walks over values and syntax recurse, so both are kept this shallow.
inline constexpr int max_flow_depth = 1500;
inline constexpr const char* too_large_to_follow = "the shader is too large for the lab to follow";

} // namespace shadelab
