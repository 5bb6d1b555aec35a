#pragma once

#include "app/window/messages.hpp"
#include "app/window/open_scene.hpp"
#include "app/workspace/recovery.hpp"

namespace shadelab {

struct RestoreContext {
    OpenScene& current;
    Messages& messages;
    Recovery& recovery;
    ReplaceScene replace_scene;
};

/// Asks about the work of copies that died, one after the other.
void offer_leftovers(const RestoreContext& context, std::vector<Leftover> leftovers);

} // namespace shadelab
