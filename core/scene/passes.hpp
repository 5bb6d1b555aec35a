#pragma once

#include "core/scene/scene.hpp"

#include <set>
#include <span>

namespace shadelab {

/// "pass.NAME", "pass.NAME.3" or "pass.NAME.depth". It refers to the text that it was read from.
struct PassSource {
    std::string_view name;
    int output = 0;
    bool is_depth = false;
};

/// Nothing if the text is no such source. It need not name a pass that exists.
[[nodiscard]] std::optional<PassSource> parse_pass_source(std::string_view text);

/// One output of one of a view's passes.
struct PassPick {
    std::size_t index = 0;
    int output = 0;

    bool operator==(const PassPick&) const = default;
};

/// Whether the pass itself or an earlier one reads it, and so gets the frame before.
[[nodiscard]] bool is_fed_back(std::span<const ViewPass> passes, std::size_t index);

/// What is wrong with the name of one of the view's passes. Empty if nothing is.
[[nodiscard]] std::string pass_name_fault(const View& view, std::size_t index);

/// The bindings that read the pass follow it.
void rename_pass(View& view, std::size_t index, const std::string& name);

/// Every view of the scene, each followed by its passes.
[[nodiscard]] std::vector<const View*> views_and_passes(const Scene& scene);

/// What the views and their passes name as a shader's file or as a model.
[[nodiscard]] std::set<std::string> shader_files(const Scene& scene);

/// What the views and their passes name as a mesh's file. A shape's is empty.
[[nodiscard]] std::set<std::string> mesh_files(const Scene& scene);

} // namespace shadelab
