#include "core/rewrite/cuts.hpp"

#include "core/glsl/types.hpp"
#include "core/rewrite/spelling.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

/// Each takes a varying, and a run of the lighting at every vertex.
constexpr std::size_t max_maps = 4;

bool needs_fragment(const Value* value) {
    return value->traits.needs_fragment();
}

bool is_scalar(const Value* value) {
    return type_named(value->type).components() == 1;
}

/// Finds the maps in which a value is linear, each channel in the same channel of the map.
class MapFinder {
public:
    MapFinder(const Flow& flow, const Moment& moment) : flow_(flow), moment_(moment) {}

    std::optional<Values> maps_of(const Value& value) {
        if (!is_linear(value)) return std::nullopt;
        Values maps;
        std::set<int> distinct;
        walk({&value}, [&](const Value& part) {
            if (!maps_.contains(&part)) return needs_fragment(&part);
            maps.push_back(&part);
            distinct.insert(part.id);
            return false;
        });
        return distinct.size() <= max_maps ? std::optional(maps) : std::nullopt;
    }

private:
    bool is_linear(const Value& value) {
        if (!needs_fragment(&value)) return true;
        if (const auto known = linear_.find(&value); known != linear_.end()) return known->second;
        const bool passes = !adds_detail(value) && passes_on(value) &&
                            std::ranges::all_of(value.operands, [&](const Value* each) { return is_linear(*each); });
        return linear_[&value] = passes || (is_map(value) && maps_.insert(&value).second);
    }

    static bool passes_on(const Value& value) {
        const auto is_plain = [&](std::size_t operand) { return !needs_fragment(value.operands[operand]); };
        switch (value.kind) {
        case Kind::copy:
        case Kind::record: return true;
        case Kind::select:
        case Kind::repeat: return is_plain(0);
        case Kind::member: return is_one_of(value.text, {"rgb", "xyz", "rgba", "xyzw"});
        case Kind::update: return is_one_of(value.text, {"rgb", "xyz"}) || (is_scalar(&value[1]) && is_plain(1));
        case Kind::apply: break;
        default: return false;
        }
        if (value.is("vec3", 1) || value.is("vec4", 1) || value.text == "+" || value.text == "-") return true;
        if (value.is("vec4", 2)) return !is_scalar(&value[0]);
        if (value.is("/", 2)) return is_plain(1);
        if (value.is("mix", 3)) return is_plain(2) || (is_plain(0) && is_plain(1));
        return value.is("*", 2) && (is_plain(0) || is_plain(1)) && type_named(value[0].type).columns == 1 &&
               type_named(value[1].type).columns == 1;
    }

    [[nodiscard]] bool is_map(const Value& value) const {
        const Node* node = value.node;
        if (node == nullptr || node->kind >= Node::Kind::layout || value.traits.lit || value.writes ||
            !is_one_of(value.type, {"float", "vec3", "vec4"}) ||
            (node->parent != nullptr && node->parent->kind == Node::Kind::assignment && &(*node->parent)[0] == node))
            return false;
        return std::ranges::count(flow_.at(*node), value.id, &Value::id) == std::ssize(flow_.at(*node)) &&
               !spell(value, moment_).empty();
    }

    const Flow& flow_;
    const Moment& moment_;
    std::unordered_map<const Value*, bool> linear_;
    std::unordered_set<const Value*> maps_;
};

/// Cuts as late as it can, as Gouraud shading does, but before the colour is finished for display.
class Cutter {
public:
    Cutter(const Flow& flow, bool in_branches) : flow_(flow), in_branches_(in_branches) {}

    Cuts run() {
        Cuts cuts;
        for (const Value* result : flow_.results())
            if (const Value* obstacle = plan(*result).obstacle) cuts.obstacle = obstacle;
        walk(flow_.results(), [&](const Value& value) {
            if (!value.traits.lit) return false;
            const Plan& chosen = plan(value);
            if (chosen.cut) cuts.list.push_back(*chosen.cut);
            return !chosen.cut;
        });
        return cuts;
    }

private:
    struct Plan {
        std::optional<Cut> cut; ///< Else the operands are cut.
        const Value* obstacle = nullptr;
        bool is_exact = true; ///< It gives the picture that blending the whole value would, were there no textures.
    };

    /// The blend of a product is not the product of the blends.
    static bool multiplies_blends(const Value& value) {
        if (value.kind == Kind::select || value.kind == Kind::repeat) return value[0].traits.smooth;
        if (value.is("/", 2)) return value[1].traits.smooth;
        return value.is("*", 2) && value[0].traits.smooth && value[1].traits.smooth;
    }

    [[nodiscard]] bool can_cut(const Value& value) const {
        const Traits guard = value.guard != nullptr ? value.guard->traits : Traits();
        return flow_.can_capture(value) && !guard.needs_fragment() && (in_branches_ || !guard.varies);
    }

    const Plan& plan(const Value& value) {
        static const Plan unlit;
        if (!value.traits.lit) return unlit;
        if (const auto known = plans_.find(&value); known != plans_.end()) return known->second;
        return plans_[&value] = choose(value);
    }

    Plan choose(const Value& value) {
        const bool is_plain = !needs_fragment(&value);
        if (is_plain && !value.traits.finished && can_cut(value)) return {Cut{&value}};

        Plan below{.obstacle = is_cosine(value) ? &value : nullptr, .is_exact = !multiplies_blends(value)};
        for (const Value* operand : below.obstacle == nullptr ? value.operands : Values()) {
            const Plan& each = plan(*operand);
            if (below.obstacle == nullptr) below.obstacle = each.obstacle;
            below.is_exact = below.is_exact && each.is_exact;
        }
        const bool will_do = below.obstacle == nullptr && (below.is_exact || value.traits.finished);
        if (will_do || !can_cut(value)) return below;
        const std::optional<Values> maps = MapFinder(flow_, *value.moment).maps_of(value);
        return maps ? Plan{Cut{&value, *maps}} : below;
    }

    const Flow& flow_;
    bool in_branches_;
    std::unordered_map<const Value*, Plan> plans_;
};

} // namespace

Cuts choose_cuts(const Flow& flow, bool in_branches) {
    return Cutter(flow, in_branches).run();
}

} // namespace shadelab
