#include "core/gl/timer.hpp"

#include <glad/gl.h>

#include <algorithm>

namespace shadelab::gl {
namespace {

GLuint64 read(const Handle& stamp) {
    GLuint64 nanoseconds = 0;
    glGetQueryObjectui64v(stamp.name(), GL_QUERY_RESULT, &nanoseconds);
    return nanoseconds;
}

} // namespace

// A tiled rasteriser answers GL_TIME_ELAPSED for its last tile alone, so this takes two timestamps with a flush
// between.
void Timer::start() {
    stop();
    glFlush();
}

void Timer::stop() {
    glQueryCounter(stamps_.emplace_back(Kind::query).name(), GL_TIMESTAMP);
}

double Timer::milliseconds() const {
    GLuint64 nanoseconds = 0;
    for (std::size_t i = 0; i + 1 < stamps_.size(); i += 2)
        nanoseconds += std::max(read(stamps_[i + 1]), read(stamps_[i])) - read(stamps_[i]);
    return static_cast<double>(nanoseconds) / 1e6;
}

} // namespace shadelab::gl
