#include "app/window/restoring.hpp"

#include "core/files/display.hpp"
#include "core/os/disk.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr const char* died_drawing = "shadelab stopped while it was drawing a shader.";

void restore(const RestoreContext& context, const Leftover& leftover) {
    try {
        context.replace_scene(recover(leftover));
        if (leftover.was_drawing) context.current.hold_reason = died_drawing;
        // The old copy goes only once the new one is on disk.
        context.recovery.keep(context.current.workspace.snapshot(), context.current.workspace.preset());
        if (context.recovery.flush()) discard(leftover);
    } catch (const InputError& error) {
        complain(context.messages, "The work could not be restored", error.problem());
    }
}

} // namespace

void offer_leftovers(const RestoreContext& context, std::vector<Leftover> leftovers) {
    if (std::ranges::any_of(leftovers, &Leftover::was_drawing)) context.current.hold_reason = died_drawing;
    std::erase_if(leftovers, [](const Leftover& leftover) {
        const bool has_work = path_exists(leftover.file);
        if (!has_work) discard(leftover);
        return !has_work;
    });
    if (leftovers.empty()) return;

    const Leftover first = leftovers.front();
    leftovers.erase(leftovers.begin());
    const auto next = [context, leftovers] { offer_leftovers(context, leftovers); };
    const auto drop = [first, next] {
        discard(first);
        next();
    };
    const std::string what = first.preset.empty() ? "a scene" : display_name(first.preset);
    context.messages.dialogs.open(question(
        "Restore unsaved work?", fmt::format("shadelab stopped while {} had changes that were not saved.", what),
        {{"Restore", [context, first] { restore(context, first); }}, {"Discard", drop}, {"Later", next}}));
}

} // namespace shadelab
