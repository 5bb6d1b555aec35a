#include "core/files/shader_store.hpp"
#include "tests/bench/report.hpp"
#include "tests/bench/rows.hpp"
#include "tests/support/controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <thread>
#include <utility>

namespace shadelab::bench {
namespace {

using namespace std::chrono_literals;
using test::Process;
using Arguments = std::vector<std::string>;
using Action = std::function<void(int trial)>;

void nothing(int /*trial*/) {}

constexpr const char* vertex_shader = R"(#version 330 core
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
uniform mat4 u_modelViewProjection;
out vec3 v_position, v_normal;
void main() {
    v_position = a_position;
    v_normal = a_normal;
    gl_Position = u_modelViewProjection * vec4(a_position, 1.0);
}
)";

/// Blinn-Phong, with a constant that keeps it out of every shader cache.
std::string fresh_fragment_shader(int green = 0) {
    return fmt::format(R"(#version 330 core
in vec3 v_position, v_normal;
uniform vec3 u_eye, u_lightPosition;
uniform float u_lightPower, u_shininess;
out vec4 color;
void main() {{
    vec3 N = normalize(v_normal), toLight = u_lightPosition - v_position, L = normalize(toLight);
    vec3 H = normalize(L + normalize(u_eye - v_position));
    float E = u_lightPower / dot(toLight, toLight), NdotL = max(dot(N, L), 0.0);
    float S = NdotL > 0.0 ? pow(max(dot(N, H), 0.0), u_shininess) : 0.0;
    color = vec4(vec3(0.8, 0.3, 0.2) * (0.1 + E * NdotL) + E * 0.5 * S, 1.0);
    color.g += 0.5 * {} + 0.01{:05}; }})",
                       green, std::random_device()() % 100'000);
}

Arguments shadelab(const Bench& bench, Arguments arguments) {
    arguments.insert(arguments.begin(), bench.program);
    return arguments;
}

std::string default_scene(const Bench& bench) {
    return bench.folder.write("default.json", R"({"shadelab": 1})");
}

std::string four_views(const Bench& bench) {
    return bench.folder.write("four.json", R"({"shadelab": 1, "columns": 2, "views": [{}, {}, {}, {}]})");
}

/// With the shaders that the baseline has.
std::string four_own_views(const Bench& bench) {
    bench.folder.write("a.vert", vertex_shader);
    bench.folder.write("a.frag", fresh_fragment_shader());
    return bench.folder.write("own.json",
                              fmt::format(R"({{"shadelab": 1, "columns": 2, "views": [{0}, {0}, {0}, {0}]}})",
                                          R"({"vertex": "a.vert", "fragment": "a.frag"})"));
}

/// A point `share` of the way along a slider.
glm::ivec2 along(Rect slider, float share) {
    return slider.corner + glm::ivec2(glm::vec2(slider.size) * glm::vec2(share, 0.5F));
}

Arguments bare(const Bench& bench, const char* mode, int views = 1, int samples = 4) {
    const Rect views_area = bench.at.views;
    return {test::program_path().replace_filename("bench_bare"),
            bench.folder.write("a.vert", vertex_shader),
            bench.folder.write("a.frag", fresh_fragment_shader()),
            std::to_string(views),
            std::to_string(samples),
            mode,
            std::to_string(views_area.corner.x),
            std::to_string(views_area.corner.y),
            std::to_string(views_area.size.x),
            std::to_string(views_area.size.y)};
}

/// Starts a program with nothing to recover, and with no settings but the bench's.
std::unique_ptr<Process> launch(const Bench& bench, const Arguments& command,
                                const std::optional<std::string>& control_map = {}) {
    const std::string home = bench.folder / "home";
    std::filesystem::remove_all(home);
    if (!bench.is_antialiased)
        bench.folder.write("home/shadelab/settings.json", R"({"shadelab_settings": 1, "antialiasing": false})");
    return std::make_unique<Process>(
        command, bench.desktop.options(
                     {{{"XDG_CONFIG_HOME", home}, {"XDG_STATE_HOME", home}, {"SHADELAB_CONTROL_MAP", control_map}},
                      bench.folder.path()}));
}

bool is_lit(const Bench& bench, glm::ivec2 where) {
    const glm::u8vec4 pixel = bench.desktop.pixel(where);
    return pixel.r > pixel.b + 30;
}

/// Waits until the program has used no processor time for a moment.
void let_rest(const Process& process) {
    for (double before = -1; before != process.processor_seconds(); std::this_thread::sleep_for(120ms))
        before = process.processor_seconds();
}

std::unique_ptr<Process> open(Bench& bench, const Arguments& command, std::optional<glm::ivec2> lit = {}) {
    std::unique_ptr<Process> process = launch(bench, command);
    bench.desktop.focus(*process);
    static_cast<void>(time_until([] {}, [&] { return is_lit(bench, lit.value_or(bench.at.mesh)); }));
    return process;
}

/// The median time from `cause` to a change in a part of the screen, each time from rest.
double latency(Bench& bench, const Process& process, Rect watched, const Action& cause,
               const Action& prepare = nothing) {
    std::vector<double> times;
    for (int trial = 0; trial < 31; ++trial) {
        prepare(trial);
        let_rest(process);
        const Image before = bench.desktop.screenshot(watched);
        times.push_back(time_until([&] { cause(trial); }, [&] { return bench.desktop.screenshot(watched) != before; }));
    }
    return median(times);
}

/// Types letters at the start of the editor's first line, at a typist's pace. `keep_busy` runs before each.
double typing_latency(Bench& bench, const Arguments& files, glm::ivec2 lit, const Action& keep_busy) {
    const auto process = open(bench, shadelab(bench, files), lit);
    bench.desktop.click(bench.at.first_editor);
    bench.desktop.press("ctrl+Home Return Up slash slash");
    let_rest(*process);
    std::vector<double> times;
    for (int trial = 0; trial < 41; ++trial) {
        std::this_thread::sleep_for(130ms);
        keep_busy(trial);
        const Image before = bench.desktop.screenshot(bench.at.first_line_of_code);
        times.push_back(time_until([&] { bench.desktop.tap('a' + trial % 26); },
                                   [&] { return bench.desktop.screenshot(bench.at.first_line_of_code) != before; }));
    }
    return median(times);
}

/// The mean time between new pictures in the last of four views, while `act` runs every few milliseconds.
double frame_time(Bench& bench, const Action& act) {
    const Clock::time_point start = Clock::now();
    glm::u8vec4 last{0};
    int frames = 0;
    for (int step = 0; milliseconds_since(start) < 4000; ++step) {
        act(step); // Rarer input would set the pace, which the baseline does not wait for.
        std::this_thread::sleep_for(1ms);
        const glm::u8vec4 pixel = bench.desktop.pixel(bench.at.last_of_four);
        frames += static_cast<int>(std::exchange(last, pixel) != pixel);
    }
    return milliseconds_since(start) / frames;
}

void print_rest(std::string_view what, const Process& process) {
    constexpr double seconds = 5;
    std::this_thread::sleep_for(2s);
    const double time_before = process.processor_seconds();
    const long wake_ups_before = process.wake_ups();
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
    print_figure(what, 100 * (process.processor_seconds() - time_before) / seconds,
                 fmt::format("% of a core, {} wake-ups in {} s", process.wake_ups() - wake_ups_before, seconds));
}

} // namespace

WindowLayout find_layout(Bench& bench) {
    const test::ControlFinder controls(bench.folder / "controls");
    std::unique_ptr<Process> process;
    const auto show = [&](Arguments command) {
        process.reset();
        std::filesystem::remove(controls.file());
        command.insert(command.begin(), test::program_path());
        process = launch(bench, command, controls.file());
        bench.desktop.focus(*process);
        static_cast<void>(time_until([] {}, [&] { return is_lit(bench, controls.point("view 1")); }));
    };

    WindowLayout at;
    show({default_scene(bench)});
    at.views = controls.rect("views");
    at.mesh = controls.point("views");
    at.shininess = controls.rect("Shininess/slider");
    at.phong_specular = controls.point("Specular/Phong");
    at.blinn_specular = controls.point("Specular/Blinn");
    at.first_editor = controls.point("editor 1/text");
    bench.desktop.click(at.first_editor);
    bench.desktop.press("ctrl+Home");
    let_rest(*process);
    const Rect first = controls.rect("editor 1/first character");
    at.first_line_of_code = {first.corner + glm::ivec2(0, first.size.y / 3), {50 * first.size.x, first.size.y / 2}};

    show({});
    at.first_of_two = controls.point("view 1");
    at.second_of_two = controls.point("view 2");

    show({four_views(bench)});
    at.last_of_four = controls.point("view 4");
    at.power_of_four = controls.rect("Power/slider");

    show({four_own_views(bench)});
    at.power_of_four_own = controls.rect("Power/slider");
    return at;
}

void measure_reload(Bench& bench) {
    const auto reload_time = [&](const Arguments& command) {
        bench.folder.write("a.frag", fresh_fragment_shader());
        const auto process = open(bench, command);
        return latency(bench, *process, {bench.at.mesh, {1, 1}},
                       [&](int trial) { bench.folder.write("a.frag", fresh_fragment_shader(1 - trial % 2)); });
    };
    const double baseline = reload_time(bare(bench, "watch"));
    print({"save on disk to new pixels", "ms", reload_time(shadelab(bench, {"a.vert", "a.frag"})), baseline, 1.5});
}

void measure_studio(Bench& bench) {
    const std::string lit(builtin_shader("lit.frag").value());
    const auto edited_lit = [&](int green) {
        return fmt::format("{} fragColor.g += 0.3 * {} + 0.01{:05}; }}", lit.substr(0, lit.rfind('}')), green,
                           std::random_device()() % 100'000);
    };
    const auto compare = [&](std::string_view what, const Arguments& files, const auto& text) {
        const auto reload_time = [&](const std::string& preset) {
            Arguments command = files;
            command.insert(command.end(), {preset, "--set", "/mesh/shape=sphere", "--set", "/mesh/detail=32", "--set",
                                           "/notes=\"\"", "--set", "/camera={}"});
            bench.folder.write("a.frag", text(0));
            const auto process = open(bench, shadelab(bench, command));
            return latency(bench, *process, {bench.at.mesh, {1, 1}},
                           [&](int trial) { bench.folder.write("a.frag", text(1 - trial % 2)); });
        };
        const double baseline = reload_time(default_scene(bench));
        print({what, "ms", reload_time("studio"), baseline, 1.5});
    };
    bench.folder.write("a.vert", vertex_shader);
    compare("a save in the studio, own shaders", {"a.vert", "a.frag"}, fresh_fragment_shader);
    compare("a save in the studio, a copy of lit.frag", {"a.frag"}, edited_lit);
}

void measure_typing(Bench& bench) {
    const auto recompile = [&](int trial) {
        bench.folder.write("a.frag", fresh_fragment_shader(trial % 2));
        std::this_thread::sleep_for(15ms);
    };
    const auto redraw = [&](int trial) {
        recompile(trial);
        std::this_thread::sleep_for(70ms); // Past the compile.
    };
    bench.folder.write("a.vert", vertex_shader);
    recompile(0);
    const glm::ivec2 on_torus = bench.at.mesh + glm::ivec2(bench.at.views.size.y / 4, 0);
    const double baseline = typing_latency(bench, {default_scene(bench)}, bench.at.mesh, nothing);
    print({"key to glyph, in a compile", "ms", typing_latency(bench, {"a.vert", "a.frag"}, bench.at.mesh, recompile),
           baseline, 1.5});
    print({"key to glyph, 1M triangles open", "ms", typing_latency(bench, {large_mesh(bench, 1)}, on_torus, nothing),
           baseline, 1.5});
    print({"key to glyph, 1M triangles being redrawn", "ms",
           typing_latency(bench, {large_mesh(bench, 1), "a.vert", "a.frag"}, on_torus, redraw), baseline, 1.5});
}

void measure_dragging(Bench& bench) {
    const auto bare_time = [&](int samples) {
        const auto process = open(bench, bare(bench, "loop", 4, samples), bench.at.last_of_four);
        return frame_time(bench, nothing);
    };
    const double baseline = bare_time(4);
    const double rough_baseline = bare_time(1);
    const auto drag_time = [&](const std::string& preset, glm::ivec2 grip) {
        const auto process = open(bench, shadelab(bench, {preset}), bench.at.last_of_four);
        bench.desktop.move(grip);
        bench.desktop.button_down();
        const double time = frame_time(bench, [&](int step) { bench.desktop.move(grip - glm::ivec2(step % 53, 0)); });
        bench.desktop.button_up();
        return time;
    };
    // A drag keeps anti-aliasing only while it is quick, so both sides do the same work only with none.
    const glm::ivec2 own_grip = along(bench.at.power_of_four_own, 0.645F);
    bench.is_antialiased = false;
    print({"a frame of a slider drag, 4 views", "ms", drag_time(four_own_views(bench), own_grip), rough_baseline, 1.5});
    print({"  with the built-in shaders, which do more", "ms",
           drag_time(four_views(bench), along(bench.at.power_of_four, 0.645F)), rough_baseline});
    bench.is_antialiased = true;
    print({"  with anti-aliasing, which the lab may drop", "ms", drag_time(four_own_views(bench), own_grip), baseline});
}

void measure_toggle(Bench& bench) {
    const auto process = open(bench, shadelab(bench, {default_scene(bench)}));
    const Rect highlight{bench.at.mesh - glm::ivec2(0, bench.at.views.size.y / 9), {bench.at.views.size.y / 6, 1}};
    const test::Desktop& desktop = bench.desktop;
    // A slider acts when the button goes down, and a toggle when it comes up.
    const auto point_at_slider = [&](int trial) {
        desktop.button_up();
        desktop.move(along(bench.at.shininess, trial % 2 == 0 ? 0.41F : 0.32F));
    };
    const auto press_toggle = [&](int trial) {
        desktop.button_up();
        desktop.move(trial % 2 == 0 ? bench.at.phong_specular : bench.at.blinn_specular);
        desktop.button_down();
    };
    const double baseline = latency(
        bench, *process, highlight, [&](int) { desktop.button_down(); }, point_at_slider);
    const double ours = latency(
        bench, *process, highlight, [&](int) { desktop.button_up(); }, press_toggle);
    print({"a toggle flipped back, against a new value", "ms", ours, baseline});
}

void measure_start(Bench& bench) {
    const Arguments baseline = bare(bench, "once");
    std::vector<double> bare_times;
    std::vector<double> our_times;
    const auto start_time = [&](const Arguments& command, std::initializer_list<glm::ivec2> places) {
        const auto lit = [&](glm::ivec2 where) { return is_lit(bench, where); };
        static_cast<void>(time_until([] {}, [&] { return std::ranges::none_of(places, lit); }));
        std::unique_ptr<Process> process;
        return time_until([&] { process = launch(bench, command); }, [&] { return std::ranges::all_of(places, lit); });
    };
    for (int trial = 0; trial < 21; ++trial) {
        bare_times.push_back(start_time(baseline, {bench.at.mesh}));
        our_times.push_back(start_time(shadelab(bench, {}), {bench.at.first_of_two, bench.at.second_of_two}));
    }
    print({"start to first picture", "ms", median(our_times), median(bare_times), 1.5});
}

void measure_idle(Bench& bench) {
    print_rest("idle", *open(bench, shadelab(bench, {}), bench.at.first_of_two));
    const auto process =
        open(bench, shadelab(bench, {"--set", "/animation/playing=true", "--set", "/animation/turntable=30"}),
             bench.at.first_of_two);
    bench.desktop.minimize();
    print_rest("minimised while the clock runs", *process);
}

void measure_leaks(Bench& bench) {
    const Arguments files = bare(bench, "once");
    const auto process = open(bench, shadelab(bench, {files[1], files[2]}));
    const auto memory_after = [&](int reloads) {
        for (int trial = 0; trial < reloads; ++trial) {
            const glm::u8vec4 before = bench.desktop.pixel(bench.at.mesh);
            static_cast<void>(time_until([&] { bench.folder.write("a.frag", fresh_fragment_shader(1 - trial % 2)); },
                                         [&] { return bench.desktop.pixel(bench.at.mesh) != before; }));
        }
        let_rest(*process);
        return static_cast<double>(process->resident_kibibytes()) / 1024;
    };
    const double baseline = memory_after(200); // By then every cache is full.
    print({"memory after 1,000 more reloads", "MiB", memory_after(1000), baseline});
}

} // namespace shadelab::bench
