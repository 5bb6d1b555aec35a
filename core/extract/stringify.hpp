#pragma once

#include "core/extract/host_code.hpp"
#include "core/extract/traced_text.hpp"

#include <map>

namespace shadelab::extract {

/// C macros that make a string of their argument, as in `GLSL(330, void main() { ... })`.
class Stringifiers {
public:
    explicit Stringifiers(const HostCode& code);

    /// Whether one is called at this token. A macro that some header defines is known by the main() in its argument.
    [[nodiscard]] bool is_call(std::size_t at) const;
    void expand(TracedText& traced, std::size_t call) const;

private:
    const HostCode& code_;
    std::map<std::string_view, std::size_t> definitions_; ///< The token of each one's name.
    std::vector<std::size_t> mains_;
};

} // namespace shadelab::extract
