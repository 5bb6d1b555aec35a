#pragma once

#include <string_view>
#include <vector>

namespace shadelab {

using TableRow = std::vector<std::string_view>;

/// The rows of a built-in text file whose cells are separated by "|". Lines that start with "#" are comments.
[[nodiscard]] std::vector<TableRow> read_table(std::string_view file);

/// The words of a cell.
[[nodiscard]] std::vector<std::string_view> cell_words(std::string_view cell);

} // namespace shadelab
