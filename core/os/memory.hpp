#pragma once

namespace shadelab {

/// Keeps freed memory in the process, for one that is soon over: the system would have to clear each page again. It
/// must be called before a second thread starts.
void reuse_freed_memory();

} // namespace shadelab
