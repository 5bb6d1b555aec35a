#pragma once

#include "core/glsl/shader_text.hpp"

#include <functional>
#include <unordered_set>

// What a program computes, as a graph of values. Names, calls, structs and the border between stages are all seen
// through, so a rewrite can ask what an expression is, however it was written.

namespace shadelab {

struct Value;

struct ByPosition {
    bool operator()(const Declaration* a, const Declaration* b) const {
        return std::tie(a->name_at, a->name) < std::tie(b->name_at, b->name);
    }
};

using Variables = std::map<const Declaration*, const Value*, ByPosition>;

/// One run of one statement.
struct Moment {
    Stage stage = Stage::fragment;
    const Declaration* function = nullptr; ///< Null at the top level.
    const Node* statement = nullptr;
    std::size_t token = 0;
    Variables variables; ///< As the statement finds them.
    const Moment* caller = nullptr;
};

/// What has gone into a value.
struct Traits {
    bool varies = false;    ///< It differs over the mesh.
    bool smooth = false;    ///< It does so other than through what is `detailed`.
    bool normal = false;    ///< It is a direction that comes of the surface's normal.
    bool uv = false;        ///< It comes of texture coordinates.
    bool measured = false;  ///< A dot product, a length or a direction has gone into it.
    bool lit = false;       ///< A cosine of this stage has.
    bool textured = false;  ///< A texture or a pattern has.
    bool detailed = false;  ///< And that is to keep its detail between the vertices.
    bool on_screen = false; ///< A derivative or the pixel's place has, which no vertex knows.
    bool facing = false;    ///< gl_FrontFacing has.
    bool finished = false;  ///< It is a lit colour that has been clamped, tone-mapped or encoded.

    [[nodiscard]] bool needs_fragment() const { return detailed || on_screen; }
};

struct Value {
    enum class Kind {
        undefined,
        constant,
        uniform,
        attribute,
        varying, ///< Its operand, if it has one, is what the stage before wrote.
        copy,    ///< Of its operand: a variable that is read or assigned, or the result of the user's function.
        apply,   ///< An operator, a built-in function or a constructor.
        member,  ///< Also a swizzle.
        index,
        record, ///< A struct whose members are known.
        update, ///< Of an array or a vector: the old value, the new part, and any index.
        select, ///< The condition, then the values if it holds and if not.
        repeat, ///< The same after a loop, whose passes are not counted.
    };

    Kind kind = Kind::undefined;
    std::string text, type;
    std::vector<const Value*> operands;
    /// For a copy that a call, a member or an index gave, the values of its node's children.
    std::vector<const Value*> arguments;
    const Node* node = nullptr; ///< Null for what no single expression gives.
    const Moment* moment = nullptr;
    const Value* guard = nullptr; ///< The condition under which it is computed, if any.
    int id = 0;                   ///< Values that are computed alike have the same one.
    int order = 0;                ///< It counts the values that were computed before it.
    int depth = 0;
    bool writes = false; ///< Computing it changes a variable that outlives it.
    Traits traits;

    [[nodiscard]] const Value& operator[](std::size_t operand) const { return *operands.at(operand); }
    [[nodiscard]] bool is(std::string_view operation, std::size_t count) const {
        return kind == Kind::apply && text == operation && operands.size() == count;
    }
};

using Values = std::vector<const Value*>;

/// Calls `enter` once for each value that `roots` are made of. It returns whether to go on to that value's operands.
void walk(Values roots, const std::function<bool(const Value&)>& enter);

[[nodiscard]] const Value& without_copies(const Value& value);
[[nodiscard]] std::optional<double> number_of(const Value& value);

/// A dot product with the surface's normal. All lighting starts from these.
[[nodiscard]] bool is_cosine(const Value& value);

/// Whether the detail between the vertices starts here: at a texture look-up, or at a pattern.
[[nodiscard]] bool adds_detail(const Value& value);

/// From the operands' traits. With `coarse`, the value adds no detail of its own.
[[nodiscard]] Traits traits_of(const Value& value, bool coarse);

/// A float, or a vector of them.
[[nodiscard]] bool is_blendable(std::string_view type);

/// Says why a rewrite cannot be done, by throwing `InputError`.
[[noreturn]] void refuse(const ShaderText& stage, const Node* where, const std::string& reason);

} // namespace shadelab
