#pragma once

#include "core/base/cache.hpp"
#include "core/binding/variations.hpp"
#include "core/gl/driver.hpp"
#include "core/gl/program.hpp"

#include <functional>

namespace shadelab {

/// What there is to know about a view's shaders. It holds no OpenGL object, so any thread may keep it.
struct ShaderReport {
    GlslProgram glsl;
    std::vector<ShaderInput> inputs;
    Guesses guesses;
    std::vector<Setting> settings; ///< What trials have changed in `inputs`.
    std::string seen;              ///< What they saw; empty if there were none.
    Problems problems;
    double compile_milliseconds = 0;
    bool reads_fixed_state = false;    ///< Such as gl_Vertex or gl_LightSource.
    bool lacks_fixed_state = false;    ///< The driver has none, so the program takes it as inputs.
    bool reads_light_model = false;    ///< The scene's ambient light, as gl_LightModel has it.
    bool has_light_directions = false; ///< It takes gl_LightSource[].position for the way to the light.
    bool ignores_light_w = false;      ///< It takes that for a point, whatever its w is.
    bool writes_back_color = false;
    bool is_two_sided = false;                   ///< It turns the normals of back faces by itself.
    std::shared_ptr<const ShaderReport> written; ///< Of the user's own text, if this is a rewrite of it.

    [[nodiscard]] const ShaderReport& as_written() const { return written ? *written : *this; }
    /// The driver's own lighting draws the view: there are no stages, and the program has no handle.
    [[nodiscard]] bool is_fixed_function() const { return glsl.stages.empty(); }
};

struct Shader {
    std::shared_ptr<const ShaderReport> report;
    std::shared_ptr<const gl::Program> program; ///< Null if there are errors.
    // By stage.
    std::array<std::vector<Origin>, stage_count> loops; ///< Those that are guarded.
    /// For a stage before the fragments with such loops, a program that reports through transform feedback.
    std::array<std::shared_ptr<const gl::Program>, stage_count> checks;
    int outputs = 1;
    bool is_guarded = false;
    std::shared_ptr<const Shader> original; ///< What it is a rewrite of, if anything.

    [[nodiscard]] const std::vector<Origin>& loops_of(Stage stage) const { return loops[index_of(stage)]; }
};

/// How to change a view's shaders: for the toggles, or so that they give away numbers.
struct Rewrite {
    std::string name;   ///< Stands for the rewrite in the cache.
    std::string result; ///< The vec4 to write; see `LowerOptions::fragment_result`.
    std::function<void(GlslProgram&)> edit;
};

/// Compiles only what it has not seen: a toggle flipped back, an undone edit or a changed comment costs no compile.
class ShaderCache {
public:
    explicit ShaderCache(const gl::Driver& driver);

    [[nodiscard]] std::shared_ptr<const Shader> get(const ShaderChoice& choice, const ShaderStore& store, bool guard);

    /// Its inputs keep the original's bindings.
    [[nodiscard]] std::shared_ptr<const Shader> rewrite_once(const Shader& original, const Rewrite& rewrite);
    /// The same, kept for while something is dragged.
    [[nodiscard]] std::shared_ptr<const Shader> rewritten(const std::shared_ptr<const Shader>& original,
                                                          const Rewrite& rewrite);

    /// Compiles stages that the caller has assembled, and binds their inputs.
    [[nodiscard]] Shader build(GlslProgram glsl, const LowerOptions& options);

    /// What stands for no shader at all.
    [[nodiscard]] std::shared_ptr<const Shader> fixed_function();

    /// Files on disk will be read again.
    void forget_files() { shaders_.clear(); }

    [[nodiscard]] int compile_count() const { return compile_count_; }

private:
    std::shared_ptr<const gl::Program> link(const gl::ProgramText& text);

    const gl::Driver& driver_;
    Defines driver_defines_;
    std::shared_ptr<const Shader> fixed_function_;
    ShaderStore store_; ///< What `shaders_` was made from.
    RecentCache<std::pair<ShaderChoice, bool>, Shader> shaders_{32};
    RecentCache<std::pair<std::shared_ptr<const Shader>, std::string>, Shader> rewritten_{48};
    RecentCache<gl::ProgramText, gl::Program> programs_{48};
    int compile_count_ = 0;
};

} // namespace shadelab
