#pragma once

#include "core/draw/prepared_view.hpp"
#include "core/rewrite/flow.hpp"

namespace shadelab {

/// An expression of one of a program's stages.
struct Expression {
    const ShaderText* stage = nullptr;
    const Node* node = nullptr;
};

using ValueTest = std::function<bool(const Value&)>;

/// Of `start` and all that it is made of, the nearest that passes. Null if none does.
[[nodiscard]] const Value* nearest(const Value& start, const ValueTest& test);

/// Whether it is the value of a declaration or of an assignment.
[[nodiscard]] bool gives_a_name(const Value& value);

/// The operands of a product of a matrix and a vector. Both are null for any other value.
struct Transform {
    const Value* matrix = nullptr;
    const Value* vector = nullptr;
};

[[nodiscard]] Transform as_transform(const Value& value);

/// How the normal or the position reaches the lighting.
struct Placing {
    /// Its last transform, or else the attribute as it is read. Null if it plays no part.
    const Value* value = nullptr;
    Space space = Space::model;
    bool turns = false; ///< With the mesh.
};

/// Where a program's values come from, in the scene's terms. An experiment finds a fault, and this finds its line.
class Lineage {
public:
    /// Throws as `trace` does.
    Lineage(const ShaderReport& report, const View& view);

    [[nodiscard]] const Flow& flow() const { return flow_; }
    [[nodiscard]] bool reaches_picture(const Value& value) const { return in_picture_.contains(&value); }
    /// Whether it goes into the picture, and is an input that no earlier stage writes.
    [[nodiscard]] bool is_unwritten(const Value& value) const {
        return value.kind == Value::Kind::varying && value.operands.empty() && reaches_picture(value);
    }
    /// What reads the value, not counting the copies on the way.
    [[nodiscard]] Values users_of(const Value& value) const;

    /// The source of an attribute or a uniform, also of fixed-function state. Empty for any other value.
    [[nodiscard]] std::string_view source_of(const Value& value) const;
    /// Whether an input whose source starts so goes into the picture.
    [[nodiscard]] bool reads(std::string_view source) const;
    [[nodiscard]] bool has_normal(const Value& value) const { return of_normal_.contains(&value); }
    [[nodiscard]] bool has_position(const Value& value) const { return of_position_.contains(&value); }

    [[nodiscard]] Placing normal_in(const Value& value) const { return placing(value, "normal", of_normal_); }
    [[nodiscard]] Placing position_in(const Value& value) const { return placing(value, "position", of_position_); }
    /// Where the first stage reads the position for gl_Position, if no matrix of the mesh's ever moves it.
    [[nodiscard]] const Value* unmoved_position() const;
    /// Whether the position goes through this matrix too.
    [[nodiscard]] bool moves_position(const Value& matrix) const;
    /// 1 for a vector that points at the surface, as P - light does, -1 for one that points from it, or else 0.
    [[nodiscard]] int sign_of_position(const Value& vector, int depth = 8) const;

    /// The value's own expression, or else the nearest that it is made of.
    [[nodiscard]] Expression place_of(const Value& value) const;

private:
    using ValueSet = std::unordered_set<const Value*>;

    [[nodiscard]] Placing placing(const Value& value, std::string_view attribute, const ValueSet& carriers) const;

    const GlslProgram& program_;
    std::vector<ShaderInput> inputs_; ///< Each is bound as the view has it.
    Flow flow_;
    ValueSet in_picture_, of_normal_, of_position_;
};

} // namespace shadelab
