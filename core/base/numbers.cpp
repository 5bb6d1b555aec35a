#include "core/base/numbers.hpp"

#include <fast_float/fast_float.h>

namespace shadelab {
namespace {

template <class Real>
bool take_real(std::string_view& text, Real& number) {
    const auto parsed = fast_float::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(parsed.ptr - text.data());
    return parsed.ec != std::errc::invalid_argument;
}

} // namespace

bool take_number(std::string_view& text, double& number) {
    return take_real(text, number);
}

bool take_number(std::string_view& text, float& number) {
    return take_real(text, number);
}

} // namespace shadelab
