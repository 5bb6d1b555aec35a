#pragma once

#include "core/base/cache.hpp"
#include "core/gl/driver.hpp"
#include "core/gl/program.hpp"
#include "core/glsl/glsl_program.hpp"
#include "core/glsl/wrap.hpp"

namespace shadelab {

/// What there is to know about a view's shaders. It holds no OpenGL object, so any thread may keep it.
struct ShaderReport {
    GlslProgram glsl;
    std::vector<ShaderInput> inputs;
    Problems problems;
    double compile_milliseconds = 0;
    bool reads_fixed_state = false; ///< Such as gl_Vertex or gl_LightSource.
    bool reads_light_model = false; ///< The scene's ambient light, as gl_LightModel has it.
    bool writes_back_color = false;
    bool is_two_sided = false; ///< It turns the normals of back faces by itself.

    /// The driver's own lighting draws the view: there are no stages, and the program has no handle.
    [[nodiscard]] bool is_fixed_function() const { return glsl.stages.empty(); }
};

struct Shader {
    std::shared_ptr<const ShaderReport> report;
    std::shared_ptr<const gl::Program> program; ///< Null if there are errors.
    /// The vertex stage alone, if it has guarded loops: it reports through transform feedback.
    std::shared_ptr<const gl::Program> vertex_check;
    std::vector<Origin> vertex_loops, fragment_loops;
};

/// Compiles only what it has not seen: a toggle flipped back, an undone edit or a changed comment costs no compile.
class ShaderCache {
public:
    explicit ShaderCache(const gl::Driver& driver);

    [[nodiscard]] std::shared_ptr<const Shader> get(const ShaderChoice& choice, const ShaderStore& store, bool guard);

    /// Compiles stages that the caller has assembled or rewritten.
    [[nodiscard]] Shader build(GlslProgram source, const WrapOptions& options);

    /// What stands for no shader at all.
    [[nodiscard]] std::shared_ptr<const Shader> fixed_function() const { return fixed_function_; }

    /// Files on disk will be read again.
    void forget_files() { shaders_.clear(); }

    [[nodiscard]] int compile_count() const { return compile_count_; }

private:
    std::shared_ptr<const gl::Program> link(const gl::ProgramText& text);

    Defines driver_defines_;
    bool has_fixed_state_;
    int glsl_version_;
    std::shared_ptr<const Shader> fixed_function_;
    ShaderStore store_; ///< What `shaders_` was made from.
    RecentCache<std::pair<ShaderChoice, bool>, Shader> shaders_{32};
    RecentCache<gl::ProgramText, gl::Program> programs_{48};
    int compile_count_ = 0;
};

} // namespace shadelab
