#include "core/os/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>

namespace shadelab {

void prefer_huge_pages(void* start, std::size_t size) {
    constexpr std::uintptr_t huge_page = 2U << 20U;
    const auto address = reinterpret_cast<std::uintptr_t>(start);
    const std::uintptr_t first = (address + huge_page - 1) / huge_page * huge_page;
    const std::uintptr_t last = (address + size) / huge_page * huge_page;
    if (first < last) madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
}

void reuse_freed_memory() {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

} // namespace shadelab
