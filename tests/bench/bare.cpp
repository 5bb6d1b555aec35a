// The least that a program can do to show lit spheres in a window: the benchmark's baseline.
//
//     bench_bare VERTEX FRAGMENT VIEWS SAMPLES once|watch|loop X Y WIDTH HEIGHT
//
// It has shadelab's default scene, in the part of a window of 1280x720 that the last four numbers give. "watch"
// compiles and draws again at each save of the fragment shader; "loop" draws a changing power as fast as it can.
#include <SDL.h>
#include <glad/gl.h>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>
#include <glm/ext/scalar_constants.hpp>
#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

namespace {

constexpr glm::ivec2 window_size{1280, 720};

GLuint link_program(const std::string& vertex_file, const std::string& fragment_file) {
    const GLuint program = glCreateProgram();
    for (const GLenum stage : {GL_VERTEX_SHADER, GL_FRAGMENT_SHADER}) {
        std::ifstream file(stage == GL_VERTEX_SHADER ? vertex_file : fragment_file);
        const std::string text(std::istreambuf_iterator<char>(file), {});
        const char* const source = text.c_str();
        const GLuint shader = glCreateShader(stage);
        glShaderSource(shader, 1, &source, nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glLinkProgram(program);
    return program;
}

/// A unit sphere, whose positions are its normals. Returns the count of its indices.
int bind_sphere() {
    constexpr unsigned around = 32, down = 32;
    std::vector<glm::vec3> positions;
    std::vector<unsigned> indices;
    for (unsigned row = 0; row <= down; ++row)
        for (unsigned column = 0; column <= around; ++column) {
            const glm::vec2 angle = glm::pi<float>() * glm::vec2(2 * column, row) / glm::vec2(around, down);
            const auto i = static_cast<unsigned>(positions.size());
            positions.emplace_back(std::sin(angle.y) * std::sin(angle.x), -std::cos(angle.y),
                                   std::sin(angle.y) * std::cos(angle.x));
            if (row < down && column < around)
                indices.insert(indices.end(), {i, i + 1, i + around + 2, i, i + around + 2, i + around + 1});
        }
    std::array<GLuint, 3> names{};
    glGenVertexArrays(1, names.data());
    glBindVertexArray(names[0]);
    glGenBuffers(2, &names[1]);
    glBindBuffer(GL_ARRAY_BUFFER, names[1]);
    glBufferData(GL_ARRAY_BUFFER, std::ssize(positions) * 12, positions.data(), GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, names[2]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, std::ssize(indices) * 4, indices.data(), GL_STATIC_DRAW);
    for (const GLuint location : {0, 1}) {
        glVertexAttribPointer(location, 3, GL_FLOAT, GL_FALSE, 0, nullptr);
        glEnableVertexAttribArray(location);
    }
    return static_cast<int>(indices.size());
}

GLuint make_canvas(glm::ivec2 area, int samples) {
    GLuint canvas = 0;
    glGenFramebuffers(1, &canvas);
    glBindFramebuffer(GL_FRAMEBUFFER, canvas);
    for (const bool is_depth : {false, true}) {
        GLuint buffer = 0;
        glGenRenderbuffers(1, &buffer);
        glBindRenderbuffer(GL_RENDERBUFFER, buffer);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0,
                                         is_depth ? GL_DEPTH_COMPONENT24 : GL_RGBA8, area.x, area.y);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, buffer);
    }
    return canvas;
}

struct Stage {
    SDL_Window* window;
    glm::ivec2 corner, area; ///< The corner is at the bottom left.
    GLuint canvas;
    int index_count;
    int columns;
};

void draw(const Stage& stage, GLuint program, float power) {
    const glm::ivec2 area = stage.area;
    const glm::ivec2 cell = area / stage.columns;
    const glm::mat4 to_clip =
        glm::perspective(glm::radians(40.0F), static_cast<float>(cell.x) / static_cast<float>(cell.y), 1.0F, 9.0F) *
        glm::translate(glm::mat4(1), {0, 0, -4});
    const auto at = [&](const char* name) { return glGetUniformLocation(program, name); };
    glUseProgram(program);
    glUniformMatrix4fv(at("u_modelViewProjection"), 1, GL_FALSE, &to_clip[0][0]);
    glUniform3f(at("u_eye"), 0, 0, 4);
    glUniform3f(at("u_lightPosition"), 3, 3, 4);
    glUniform1f(at("u_lightPower"), power);
    glUniform1f(at("u_shininess"), 32);

    glBindFramebuffer(GL_FRAMEBUFFER, stage.canvas);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int view = 0; view < stage.columns * stage.columns; ++view) {
        glViewport(view % stage.columns * cell.x, view / stage.columns * cell.y, cell.x, cell.y);
        glDrawElements(GL_TRIANGLES, stage.index_count, GL_UNSIGNED_INT, nullptr);
    }
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glBlitFramebuffer(0, 0, area.x, area.y, stage.corner.x, stage.corner.y, stage.corner.x + area.x,
                      stage.corner.y + area.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    SDL_GL_SwapWindow(stage.window);
}

} // namespace

/// It runs until it is killed, so it frees nothing.
int main(int argc, char** argv) {
    if (argc != 10 || SDL_Init(SDL_INIT_VIDEO) != 0) return 2;
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    SDL_Window* const window = SDL_CreateWindow("bare", 0, 0, window_size.x, window_size.y, SDL_WINDOW_OPENGL);
    if (SDL_GL_CreateContext(window) == nullptr) return 1;
    gladLoadGL(reinterpret_cast<GLADloadfunc>(SDL_GL_GetProcAddress));
    glEnable(GL_DEPTH_TEST);
    glClearColor(0.1F, 0.1F, 0.12F, 1);
    const glm::ivec2 area(std::atoi(argv[8]), std::atoi(argv[9]));
    const glm::ivec2 corner(std::atoi(argv[6]), window_size.y - std::atoi(argv[7]) - area.y);
    const Stage stage{
        window, corner, area, make_canvas(area, std::atoi(argv[4])), bind_sphere(), arguments[2] == "4" ? 2 : 1};

    GLuint program = link_program(arguments[0], arguments[1]);
    draw(stage, program, 24);
    for (int frame = 0; arguments[4] == "loop"; ++frame)
        draw(stage, program, static_cast<float>(4 + frame % 20));
    if (arguments[4] == "once") return pause();

    const int watcher = inotify_init();
    inotify_add_watch(watcher, arguments[1].c_str(), IN_CLOSE_WRITE);
    for (std::array<char, 4096> events{}; read(watcher, events.data(), events.size()) > 0;) {
        glDeleteProgram(program);
        program = link_program(arguments[0], arguments[1]);
        draw(stage, program, 24);
    }
    return 1;
}
