#include "core/os/memory.hpp"

#include <malloc.h>

namespace shadelab {

void reuse_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

} // namespace shadelab
