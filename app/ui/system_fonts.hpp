#pragma once

#include "core/os/path.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

/// A face in the bytes of a font file.
struct FontFace {
    std::string_view bytes;
    int index = 0;

    [[nodiscard]] bool has(char32_t character) const;
    /// The height of a line, in ems.
    [[nodiscard]] float line_height() const;
};

/// The system's fonts, for the characters that the lab's own lack, such as Chinese, Japanese and Korean. None is looked
/// for until one is asked for.
class SystemFonts {
public:
    /// Empty if no font has it. The bytes live as long as this object.
    [[nodiscard]] std::optional<FontFace> face_with(char32_t character);

private:
    std::map<std::pair<Path, int>, std::string> loaded_;
};

} // namespace shadelab
