#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace shadelab::extract {

/// Text that was put together from a host file, and knows where each byte came from. It points into the host's text.
struct TracedText {
    std::string text;
    std::vector<const char*> from;

    /// `slice` is a part of the host's text.
    void copy(std::string_view slice);
    /// Adds text that is not in the host, as if it all stood at `place`.
    void write(std::string_view more, const char* place);
    void append(const TracedText& other, std::size_t start = 0, std::size_t length = std::string::npos);
};

/// Text on the lines of its host, as far as it can be. An escaped line end, or a piece from further up, pushes it
/// ahead.
struct Layout {
    struct Line {
        int host_line = 0;
        int column_shift = 0; ///< From a column of the text to the host's.
    };

    std::string text;
    std::vector<Line> lines;
};

/// Adds only white space that changes nothing in GLSL.
[[nodiscard]] Layout lay_out(const TracedText& traced, std::string_view host);

} // namespace shadelab::extract
