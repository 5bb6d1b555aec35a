#include "core/rewrite/toggles.hpp"

#include "core/rewrite/highlights.hpp"
#include "core/rewrite/shading.hpp"
#include "core/rewrite/slice.hpp"

#include <algorithm>
#include <array>
#include <exception>

namespace shadelab {
namespace {

constexpr std::array shading_failures{"cannot light per fragment", "cannot light per vertex"};
constexpr std::array highlight_failures{"cannot make the highlight Blinn's", "cannot make the highlight Phong's"};

/// What `work` throws, as the reason for a failure.
std::optional<Problem> attempt(const std::string& failure, const std::function<void()>& work) {
    try {
        work();
        return std::nullopt;
    } catch (const InputError& error) {
        Problem problem = error.problem();
        problem.message = failure + ": " + problem.message;
        return problem;
    }
}

/// A reason that concerns no one line names the user's own file.
const ShaderText& users_stage(const GlslProgram& program) {
    const std::string& id = program.stages.back().files.front().id;
    return id.starts_with(generated_folder) ? program.stages.front() : program.stages.back();
}

Flow trace_whole(const GlslProgram& program, std::span<const ShaderInput> inputs) {
    if (patch_size(program) > 0)
        refuse(program.stages[1], nullptr, "the lab does not follow lighting through tessellation");
    return trace(program.stages, inputs);
}

/// One trace of a program, which serves every position of both toggles. Everything throws `InputError`.
class TracedProgram {
public:
    TracedProgram(const GlslProgram& program, std::span<const ShaderInput> inputs)
        : program_(program), inputs_(inputs), flow_(trace_whole(program, inputs)),
          highlights_(find_highlights(flow_)), style_{!lit_varyings(flow_).empty(),
                                                      !cosines_in(flow_.results(), Stage::fragment).empty(),
                                                      has(Highlight::phong), has(Highlight::blinn)} {}

    [[nodiscard]] const LightingStyle& style() const { return style_; }

    /// Nothing if the program is so already.
    [[nodiscard]] std::optional<GlslProgram> with_shading(bool per_vertex) const {
        if (!style_.per_vertex && !style_.per_fragment)
            refuse(users_stage(program_), nullptr,
                   "the lab finds no lighting here, no dot product with the mesh's normal");
        if (per_vertex ? !style_.per_fragment : !style_.per_vertex) return std::nullopt;
        return per_vertex ? lit_per_vertex(program_, flow_, inputs_) : lit_per_fragment(program_, flow_);
    }

    [[nodiscard]] std::vector<Edits> edits_for(Highlight wanted) const {
        if (highlights_.empty())
            refuse(users_stage(program_), nullptr, "the lab finds no highlight here, neither R.V nor N.H");
        return change_highlights(program_, flow_, highlights_, wanted);
    }

private:
    [[nodiscard]] bool has(Highlight kind) const {
        return std::ranges::count(highlights_, kind, &HighlightCosine::kind) > 0;
    }

    const GlslProgram& program_;
    std::span<const ShaderInput> inputs_;
    Flow flow_;
    std::vector<HighlightCosine> highlights_;
    LightingStyle style_;
};

bool has_failure(const Problems& problems, std::span<const char* const> failures) {
    return std::ranges::any_of(problems, [&](const Problem& problem) {
        return std::ranges::any_of(failures, [&](const char* failure) { return problem.message.starts_with(failure); });
    });
}

} // namespace

LightingStyle style_of(const GlslProgram& program, std::span<const ShaderInput> inputs) {
    return TracedProgram(program, inputs).style();
}

std::optional<Problem> set_shading(GlslProgram& program, std::span<const ShaderInput> inputs, bool per_vertex) {
    return attempt(shading_failures.at(per_vertex ? 1 : 0), [&] {
        if (std::optional<GlslProgram> changed = TracedProgram(program, inputs).with_shading(per_vertex))
            program = std::move(*changed);
    });
}

std::optional<Problem> set_highlight(GlslProgram& program, std::span<const ShaderInput> inputs, Highlight highlight) {
    return attempt(highlight_failures.at(highlight == Highlight::phong ? 1 : 0), [&] {
        const std::vector<Edits> edits = TracedProgram(program, inputs).edits_for(highlight);
        for (std::size_t i = 0; i < edits.size(); ++i) {
            if (edits[i].empty()) continue;
            const ShaderText before = program.stages[i];
            program.stages[i].apply(edits[i]);
            drop_orphans(program.stages[i], before);
        }
    });
}

bool refuses_shading(const Problems& problems) {
    return has_failure(problems, shading_failures);
}

bool refuses_highlight(const Problems& problems) {
    return has_failure(problems, highlight_failures);
}

ToggleSurvey survey_toggles(const GlslProgram& program, std::span<const ShaderInput> inputs) {
    std::optional<TracedProgram> traced;
    std::exception_ptr untraceable;
    try {
        traced.emplace(program, inputs);
    } catch (const InputError&) {
        untraceable = std::current_exception();
    }
    const auto tried = [&](const char* failure, auto change, auto position) {
        return attempt(failure, [&] {
            if (!traced) std::rethrow_exception(untraceable);
            static_cast<void>(std::invoke(change, *traced, position));
        });
    };
    return {traced ? traced->style() : LightingStyle(), tried(shading_failures[1], &TracedProgram::with_shading, true),
            tried(shading_failures[0], &TracedProgram::with_shading, false),
            tried(highlight_failures[1], &TracedProgram::edits_for, Highlight::phong),
            tried(highlight_failures[0], &TracedProgram::edits_for, Highlight::blinn)};
}

} // namespace shadelab
