#pragma once

#include "core/rewrite/value.hpp"

namespace shadelab {

/// An expression that gives `value` at another moment, in the variables that hold its parts by then. A value of the
/// stage before is spelt through the varyings that bring it. Empty if there is no such expression.
[[nodiscard]] std::string spell(const Value& value, const Moment& moment);

/// The same expression, in brackets unless it binds as tightly as a name.
[[nodiscard]] std::string as_operand(const std::string& expression);

/// The name that the user has given to a value, or else `otherwise`.
[[nodiscard]] std::string name_of(const Value& value, const std::string& otherwise);

} // namespace shadelab
