#include "core/readers/number_source.hpp"

#include <fmt/core.h>

namespace shadelab {

void check_count(double count, std::string_view what, std::size_t least_size, std::size_t bytes_left, int line) {
    if (count >= 0 && count * static_cast<double>(least_size) <= static_cast<double>(bytes_left)) return;
    refuse_mesh(fmt::format("the file is cut short or damaged: it names {} {}, and has only {} bytes left for them",
                            count, what, bytes_left),
                line);
}

void refuse_index(double index, std::uint64_t vertices, std::uint32_t face, int line) {
    refuse_mesh(fmt::format("vertex index {} of face {} is out of range: the file has {}", index, face, vertices),
                line);
}

} // namespace shadelab
