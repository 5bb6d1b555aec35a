#include "core/render/shader_cache.hpp"

#include "core/binding/bindings.hpp"
#include "core/glsl/dialect.hpp"
#include "core/glsl/driver_log.hpp"
#include "core/scene/models.hpp"

#include <fmt/core.h>

namespace shadelab {
namespace {

constexpr int latest_glsl_version = 460;

std::vector<ShaderInput> list_inputs(const gl::Program& program) {
    std::vector<ShaderInput> inputs;
    for (const gl::Slot& slot : program.attributes)
        inputs.push_back({.name = slot.name, .type = slot.type, .is_attribute = true});
    for (const gl::Slot& slot : program.uniforms)
        if (!slot.name.starts_with("lab_"))
            inputs.push_back({.name = slot.name, .type = slot.type, .initial = slot.initial});
    return inputs;
}

std::vector<LogEntry> entries(const gl::StepLog& log) {
    return parse_driver_log(log.text, !log.succeeded);
}

Problems driver_problems(const gl::Program& program, const GlslProgram& source, const std::vector<DriverText>& texts) {
    Problems problems;
    for (std::size_t i = 0; i < texts.size(); ++i)
        merge(problems, compile_problems(source.stages[i], texts[i].lines, entries(program.compile_logs[i])));
    if (program.link_log) merge(problems, link_problems(source.stages, entries(*program.link_log)));
    return problems;
}

Problems version_warnings(const GlslProgram& source, int glsl_version) {
    Problems warnings;
    for (const ShaderText& stage : source.stages) {
        if (stage.version <= glsl_version || stage.version > latest_glsl_version) continue;
        warnings.push_back(stage.problem_at(stage.version_origin,
                                            fmt::format("compiled as GLSL {}, the driver's latest", glsl_version)));
        warnings.back().severity = Severity::warning;
    }
    return warnings;
}

constexpr const char* needs_compatibility = " needs OpenGL's compatibility profile, which this driver does not offer";

Shader make_fixed_function(bool is_available) {
    ShaderReport report{.glsl = {.dialect = std::string(fixed_function_model)}, .reads_fixed_state = true};
    if (!is_available)
        report.problems.push_back({.message = std::string("the fixed-function model") + needs_compatibility});
    return {std::make_shared<const ShaderReport>(std::move(report)),
            is_available ? std::make_shared<const gl::Program>() : nullptr};
}

void note_built_in_state(ShaderReport& report, bool has_fixed_state) {
    const GlslProgram& source = report.glsl;
    report.is_two_sided = source.mentions("gl_FrontFacing");
    for (const ShaderText& stage : source.stages) {
        const Token* token = find_fixed_state(stage);
        if (token == nullptr) continue;
        report.reads_fixed_state = true;
        if (!has_fixed_state)
            report.problems.push_back(stage.problem_at(token->origin, token->text + needs_compatibility));
    }
    if (!report.reads_fixed_state) return;
    report.reads_light_model = source.mentions("gl_LightModel") || source.mentions("sceneColor");
    report.writes_back_color = source.mentions("gl_BackColor");
    // A shader that only copies its front colour to the back has not lit the back.
    report.is_two_sided =
        report.is_two_sided || source.mentions("gl_BackMaterial") || source.mentions("gl_BackLightProduct");
}

} // namespace

ShaderCache::ShaderCache(const gl::Driver& driver)
    : has_fixed_state_(driver.compatibility), glsl_version_(driver.glsl_version),
      fixed_function_(std::make_shared<const Shader>(make_fixed_function(driver.compatibility))) {
    for (const std::string& extension : driver.extensions)
        driver_defines_[extension] = "1";
    driver_defines_["GL_core_profile"] = "1";
}

std::shared_ptr<const Shader> ShaderCache::get(const ShaderChoice& choice, const ShaderStore& store, bool guard) {
    if (store != store_) {
        store_ = store;
        shaders_.clear();
    }
    return shaders_.get({choice, guard}, [&] {
        ShaderChoice for_driver = choice;
        for_driver.defines.insert(driver_defines_.begin(), driver_defines_.end());
        return build(assemble_program(for_driver, store), {.guard = guard});
    });
}

Shader ShaderCache::build(GlslProgram source, const WrapOptions& options) {
    if (source.stages.empty()) return *fixed_function_;
    const auto report = std::make_shared<ShaderReport>();
    report->problems = source.problems;
    report->glsl = std::move(source);
    note_built_in_state(*report, has_fixed_state_);
    Shader shader{report};
    if (has_errors(report->problems)) return shader;

    std::vector<DriverText> texts;
    gl::ProgramText text;
    for (ShaderText stage : report->glsl.stages) {
        // Many shaders ask for the latest version and use nothing of it.
        if (stage.version <= latest_glsl_version) stage.version = std::min(stage.version, glsl_version_);
        std::vector<Origin> loops = wrap_stage(stage, options);
        if (!loops.empty())
            (stage.stage == Stage::vertex ? shader.vertex_loops : shader.fragment_loops) = std::move(loops);
        texts.push_back(to_driver_text(stage));
        text.stages.emplace_back(stage.stage, texts.back().text);
    }
    const std::shared_ptr<const gl::Program> program = link(text);
    report->compile_milliseconds = program->milliseconds;
    merge(report->problems, driver_problems(*program, report->glsl, texts));
    if (!program->handle) {
        merge(report->problems, version_warnings(report->glsl, glsl_version_));
        return shader;
    }

    shader.program = program;
    if (!shader.vertex_loops.empty()) shader.vertex_check = link({{text.stages.front()}, vertex_report_varying});
    report->inputs = list_inputs(*program);
    bind_inputs(report->glsl, report->inputs);
    return shader;
}

std::shared_ptr<const gl::Program> ShaderCache::link(const gl::ProgramText& text) {
    return programs_.get(text, [&] {
        ++compile_count_;
        return gl::link_program(text);
    });
}

} // namespace shadelab
