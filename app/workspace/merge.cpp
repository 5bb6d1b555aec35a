#include "app/workspace/merge.hpp"

#include "core/scene/preset.hpp"

#include <nlohmann/json.hpp>

namespace shadelab {
namespace {

using OrderedJson = nlohmann::ordered_json;

/// A missing key is null here.
OrderedJson merged(const OrderedJson& base, const OrderedJson& mine, const OrderedJson& theirs) {
    if (theirs == base) return mine;
    if (mine == base) return theirs;
    if (mine.is_object() && theirs.is_object()) {
        const auto at = [](const OrderedJson& object, const std::string& key) {
            return object.contains(key) ? object[key] : OrderedJson();
        };
        OrderedJson result = OrderedJson::object();
        for (const OrderedJson* side : {&theirs, &mine})
            for (const auto& item : side->items()) {
                OrderedJson value = merged(at(base, item.key()), at(mine, item.key()), at(theirs, item.key()));
                if (!value.is_null()) result[item.key()] = std::move(value);
            }
        return result;
    }
    // Lights and views merge one by one; a vector, or the lines of a shader, only as a whole.
    const auto is_list_of_records = [](const OrderedJson& list) {
        return list.is_array() && !list.empty() && list[0].is_object();
    };
    if (!is_list_of_records(base) || !is_list_of_records(mine) || !is_list_of_records(theirs)) return theirs;
    OrderedJson result = theirs.size() == base.size() ? mine : theirs;
    for (std::size_t i = 0; i < std::min({base.size(), mine.size(), theirs.size()}); ++i)
        result[i] = merged(base[i], mine[i], theirs[i]);
    return result;
}

} // namespace

Scene merge_scenes(const Scene& base, const Scene& mine, const Scene& theirs) {
    const auto json = [](const Scene& scene) { return OrderedJson::parse(format_preset(scene, "")); };
    try {
        Problems known;
        return parse_preset(merged(json(base), json(mine), json(theirs)).dump(), "", theirs.shaders.folder, known);
    } catch (const InputError&) { // Two changes may be valid only apart, as with the angles of a spot.
        return theirs;
    }
}

} // namespace shadelab
