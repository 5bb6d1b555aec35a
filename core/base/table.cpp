#include "core/base/table.hpp"

#include "core/base/embedded.hpp"
#include "core/base/strings.hpp"

namespace shadelab {

std::vector<TableRow> read_table(std::string_view file) {
    std::vector<TableRow> rows;
    for (const std::string_view line : split(find_embedded(file).value(), '\n')) {
        if (trim(line).empty() || line.starts_with('#')) continue;
        for (std::string_view& cell : rows.emplace_back(split(line, '|')))
            cell = trim(cell);
    }
    return rows;
}

std::vector<std::string_view> cell_words(std::string_view cell) {
    std::vector<std::string_view> words = split(cell, ' ');
    std::erase(words, "");
    return words;
}

} // namespace shadelab
