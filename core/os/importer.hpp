#pragma once

#include "core/base/progress.hpp"
#include "core/os/wire.hpp"

#include <cstdint>

// Large libraries read some formats, and a bad file can make them crash, loop or take all memory. So they run in a
// program of their own, shadelab-import (core/import), with a ration of processor time and memory.

namespace shadelab {

struct ImportRequest {
    std::string job;        ///< A format's name, as in "TIFF".
    std::uint64_t size = 0; ///< Of the data to be read, which sets the rations.
};

inline void carry_fields(Wire& wire, ImportRequest& request) {
    wire(request.job, request.size);
}

/// Has the importer do the job, with `send` for its input and `receive` for its result. Throws `Cancelled`, or an
/// `InputError` with no file's name. The libraries tell no progress, so while they work it creeps toward `creep_to`.
void run_importer(ImportRequest request, const std::function<void(Wire&)>& send,
                  const std::function<void(Wire&)>& receive, Progress& progress, float creep_to = 0);

} // namespace shadelab
