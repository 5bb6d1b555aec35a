#pragma once

#include "tests/bench/layout.hpp"
#include "tests/support/desktop.hpp"
#include "tests/support/files.hpp"

// Each function measures shadelab and its baseline from outside, in the same way, and prints its rows.
// docs/performance.md gives the methods.

namespace shadelab::bench {

struct Bench {
    std::string program; ///< The build that is measured.
    test::TempDir folder;
    test::Desktop desktop;
    WindowLayout at;
    bool is_antialiased = true; ///< The setting with which the lab is started.
};

/// Asks this build, whichever one is measured.
[[nodiscard]] WindowLayout find_layout(Bench& bench);

/// The path of an OBJ file with normals and UVs, which is written at the first call.
[[nodiscard]] std::string large_mesh(const Bench& bench, int millions_of_triangles);

void measure_reload(Bench& bench);
void measure_studio(Bench& bench);
void measure_panorama(Bench& bench);
void measure_typing(Bench& bench);
void measure_dragging(Bench& bench);
void measure_toggle(Bench& bench);
void measure_start(Bench& bench);
void measure_idle(Bench& bench);
void measure_leaks(Bench& bench);
void measure_meshes(Bench& bench);
void measure_marking(Bench& bench);

} // namespace shadelab::bench
