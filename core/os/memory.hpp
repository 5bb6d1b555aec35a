#pragma once

#include <vector>

namespace shadelab {

/// A hint for memory that is yet to be written.
void prefer_huge_pages(void* start, std::size_t size);

/// Keeps freed memory in the process, for one that is soon over: the system would have to clear each page again. It
/// must be called before a second thread starts.
void reuse_freed_memory();

/// `reserve` for lists that can reach many megabytes. Room that is never written costs nothing, while faulting in the
/// rest page by page would take longer than filling it, so this asks for huge pages.
template <class T>
void reserve_large(std::vector<T>& list, std::size_t count) {
    list.reserve(count);
    prefer_huge_pages(list.data(), list.capacity() * sizeof(T));
}

} // namespace shadelab
