#include "app/workspace/adopt.hpp"

#include "app/workspace/view_edits.hpp"
#include "core/draw/prepared_view.hpp"
#include "core/rewrite/changes.hpp"
#include "core/rewrite/listing.hpp"

#include <array>
#include <cctype>

namespace shadelab {
namespace {

/// Inputs are partly known by their use, which has changed, so the view says what each one had.
void keep_inputs(View& view, std::span<const ShaderInput> inputs) {
    const View before = view;
    for (const ShaderInput& input : inputs) {
        const std::string& source = source_of(input, before);
        if (!source.empty()) view.bindings[input.name] = source;
        const bool has_value =
            input.type.scalar == Scalar::sampler ? !input.initial_image.empty() : !input.initial.empty();
        if (source.empty() && !input.is_attribute && has_value) view.uniforms[input.name] = user_value(input, before);
    }
}

/// Also of an id that picks one shader out of a file.
std::string plain_stem(const std::string& id) {
    std::string stem = file_stem(id);
    std::ranges::replace_if(
        stem, [](unsigned char each) { return each < 128 && std::isalnum(each) == 0 && each != '_'; }, '-');
    return stem.substr(0, stem.find("-rewritten"));
}

} // namespace

void adopt_rewrite(ShaderStore& store, View& view, const ShaderReport& rewritten) {
    keep_inputs(view, rewritten.inputs);
    const std::vector<StageChange> changes = changes_between(rewritten.as_written().glsl, rewritten.glsl);
    const std::string stem = plain_stem(view.fragment.empty() ? view.vertex : view.fragment);
    for (const ShaderText& stage : rewritten.glsl.stages) {
        const std::size_t slot = index_of(stage.stage);
        std::string& id = view.*stage_keys[slot];
        // The lab would write another partner for the new text.
        const bool is_generated = stage.files.front().id.starts_with(generated_folder);
        if (!is_generated && std::ranges::count(changes, stage.stage, &StageChange::stage) == 0) continue;
        id = unused_shader_name(store, stem + "-rewritten" + stage_names[slot].extension);
        store.carried[id] = listing_of(stage);
        if (stage.stage == Stage::fragment) view.common.clear();
    }
    view.rewrite = {};
}

} // namespace shadelab
