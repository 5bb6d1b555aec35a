#include "core/gl/program.hpp"

#include "core/gl/type_names.hpp"
#include "core/glsl/lower.hpp"

#include <glad/gl.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace shadelab::gl {
namespace {

std::string info_log(GLuint object, PFNGLGETSHADERIVPROC get, PFNGLGETSHADERINFOLOGPROC get_log) {
    GLint length = 0;
    get(object, GL_INFO_LOG_LENGTH, &length);
    std::string log(length, '\0');
    get_log(object, length, &length, log.data());
    log.resize(length);
    return log;
}

StepLog compile(GLuint shader, const std::string& text) {
    const char* characters = text.c_str();
    glShaderSource(shader, 1, &characters, nullptr);
    glCompileShader(shader);
    GLint status = GL_FALSE;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &status);
    return {status == GL_TRUE, info_log(shader, glGetShaderiv, glGetShaderInfoLog)};
}

StepLog link(GLuint program, const std::string& feedback_varying) {
    const char* varying = feedback_varying.c_str();
    if (!feedback_varying.empty()) glTransformFeedbackVaryings(program, 1, &varying, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint status = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &status);
    return {status == GL_TRUE, info_log(program, glGetProgramiv, glGetProgramInfoLog)};
}

std::vector<Slot> list_slots(GLuint program, GLenum counter, PFNGLGETACTIVEUNIFORMPROC describe,
                             PFNGLGETUNIFORMLOCATIONPROC locate) {
    GLint count = 0;
    glGetProgramiv(program, counter, &count);
    std::vector<Slot> slots;
    for (GLint i = 0; i < count; ++i) {
        std::array<char, 1100> buffer{};
        GLint elements = 0;
        GLenum type = 0;
        describe(program, i, buffer.size(), nullptr, &elements, &type, buffer.data());
        std::string name = buffer.data();
        const bool is_array = elements > 1 || name.ends_with("[0]");
        if (name.ends_with("[0]")) name.resize(name.size() - 3);
        for (GLint element = 0; element < elements; ++element) {
            Slot slot{is_array ? name + '[' + std::to_string(element) + ']' : name, type_named(type_name(type))};
            slot.location = locate(program, slot.name.c_str());
            slot.name = with_users_names(slot.name);
            if (slot.location >= 0 && slot.type.rows > 0) slots.push_back(std::move(slot));
        }
    }
    return slots;
}

bool is_double(const GlslType& type) {
    return type.name.starts_with('d');
}

/// Whole numbers wrap round, so that -1 and 4294967295 are the same bits.
template <class Number>
std::array<Number, 16> converted(std::span<const double> values) {
    std::array<Number, 16> numbers{};
    std::ranges::transform(values, numbers.begin(), [](double value) {
        if constexpr (std::is_integral_v<Number>)
            return static_cast<Number>(std::llround(std::clamp(value, -1e18, 1e18)));
        else
            return static_cast<Number>(value);
    });
    return numbers;
}

template <class Number>
void read_initial(GLuint program, Slot& slot, void (*get)(GLuint, GLint, Number*)) {
    std::array<Number, 16> numbers{};
    get(program, slot.location, numbers.data());
    slot.initial.assign(numbers.begin(), numbers.begin() + slot.type.components());
}

template <class Number>
Handle repeat_at_zero(const std::array<Number, 16>& value, GLenum type, std::size_t vertices) {
    const std::vector copies(vertices, std::array{value[0], value[1], value[2], value[3]});
    Handle buffer(Kind::buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer.name());
    glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(vertices * sizeof(copies[0])), copies.data(), GL_STREAM_DRAW);
    if (type == GL_FLOAT)
        glVertexAttribPointer(0, 4, type, GL_FALSE, 0, nullptr);
    else
        glVertexAttribIPointer(0, 4, type, 0, nullptr);
    glEnableVertexAttribArray(0);
    return buffer;
}

int primitive_size(GLuint program) {
    GLint input = GL_TRIANGLES;
    glGetProgramiv(program, GL_GEOMETRY_INPUT_TYPE, &input);
    switch (input) {
    case GL_POINTS: return 1;
    case GL_LINES: return 2;
    case GL_LINES_ADJACENCY: return 4;
    case GL_TRIANGLES_ADJACENCY: return 6;
    default: return 3;
    }
}

void reflect(Program& program) {
    const GLuint name = program.handle.name();
    program.attributes = list_slots(name, GL_ACTIVE_ATTRIBUTES, glGetActiveAttrib, glGetAttribLocation);
    program.uniforms = list_slots(name, GL_ACTIVE_UNIFORMS, glGetActiveUniform, glGetUniformLocation);
    for (Slot& slot : program.uniforms) {
        if (slot.type.scalar == Scalar::unsigned_integer)
            read_initial(name, slot, glGetUniformuiv);
        else if (slot.type.scalar != Scalar::real)
            read_initial(name, slot, glGetUniformiv);
        else if (is_double(slot.type))
            read_initial(name, slot, glGetUniformdv);
        else
            read_initial(name, slot, glGetUniformfv);
    }
}

} // namespace

Program link_program(const ProgramText& text) {
    const auto start = std::chrono::steady_clock::now();
    Program program;
    Handle handle(Kind::program);
    for (const auto& [stage, source] : text.stages) {
        constexpr std::array<GLenum, stage_count> types{GL_VERTEX_SHADER, GL_TESS_CONTROL_SHADER,
                                                        GL_TESS_EVALUATION_SHADER, GL_GEOMETRY_SHADER,
                                                        GL_FRAGMENT_SHADER};
        const Handle shader(Kind::shader, types[index_of(stage)]);
        program.compile_logs.push_back(compile(shader.name(), source));
        glAttachShader(handle.name(), shader.name()); // It now lives as long as the program.
    }
    if (std::ranges::all_of(program.compile_logs, &StepLog::succeeded))
        program.link_log = link(handle.name(), text.feedback_varying);
    if (program.link_log && program.link_log->succeeded) {
        program.handle = std::move(handle);
        reflect(program);
        program.takes_patches = text.patch_size > 0;
        if (program.takes_patches)
            program.primitive_size = text.patch_size;
        else if (std::ranges::count(text.stages, Stage::geometry, &std::pair<Stage, std::string>::first) > 0)
            program.primitive_size = primitive_size(program.handle.name());
    }
    program.milliseconds = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    return program;
}

Handle set_attribute(const Slot& slot, std::span<const double> values, std::size_t vertices) {
    const GlslType& type = slot.type;
    Handle buffer;
    for (int column = 0; column < type.columns; ++column) {
        std::array<double, 4> padded{0, 0, 0, 1};
        std::ranges::copy(values.subspan(column * type.rows, type.rows), padded.begin());
        const auto reals = converted<GLfloat>(padded);
        const auto whole = converted<GLuint>(padded);
        if (slot.location + column > 0 && type.scalar == Scalar::real)
            glVertexAttrib4fv(slot.location + column, reals.data());
        else if (slot.location + column > 0 && type.scalar == Scalar::integer)
            glVertexAttribI4iv(slot.location, converted<GLint>(padded).data());
        else if (slot.location + column > 0)
            glVertexAttribI4uiv(slot.location, whole.data());
        else if (type.scalar == Scalar::real)
            buffer = repeat_at_zero(reals, GL_FLOAT, vertices);
        else
            buffer = repeat_at_zero(whole, type.scalar == Scalar::integer ? GL_INT : GL_UNSIGNED_INT, vertices);
    }
    return buffer;
}

void set_uniform(const Slot& slot, std::span<const double> values) {
    const GlslType& type = slot.type;
    const auto set_vector = [&]<class Number>(std::array<void (*)(GLint, GLsizei, const Number*), 4> setters) {
        setters[type.rows - 1](slot.location, 1, converted<Number>(values).data());
    };
    const auto set_matrix = [&]<class Number>(
                                std::array<void (*)(GLint, GLsizei, GLboolean, const Number*), 9> setters) {
        setters[(type.columns - 2) * 3 + type.rows - 2](slot.location, 1, GL_FALSE, converted<Number>(values).data());
    };
    if (type.columns > 1 && is_double(type))
        set_matrix(std::array{glUniformMatrix2dv, glUniformMatrix2x3dv, glUniformMatrix2x4dv, glUniformMatrix3x2dv,
                              glUniformMatrix3dv, glUniformMatrix3x4dv, glUniformMatrix4x2dv, glUniformMatrix4x3dv,
                              glUniformMatrix4dv});
    else if (type.columns > 1)
        set_matrix(std::array{glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv, glUniformMatrix3x2fv,
                              glUniformMatrix3fv, glUniformMatrix3x4fv, glUniformMatrix4x2fv, glUniformMatrix4x3fv,
                              glUniformMatrix4fv});
    else if (is_double(type))
        set_vector(std::array{glUniform1dv, glUniform2dv, glUniform3dv, glUniform4dv});
    else if (type.scalar == Scalar::real || type.scalar == Scalar::boolean)
        set_vector(std::array{glUniform1fv, glUniform2fv, glUniform3fv, glUniform4fv});
    else if (type.scalar == Scalar::unsigned_integer)
        set_vector(std::array{glUniform1uiv, glUniform2uiv, glUniform3uiv, glUniform4uiv});
    else
        set_vector(std::array{glUniform1iv, glUniform2iv, glUniform3iv, glUniform4iv});
}

} // namespace shadelab::gl
