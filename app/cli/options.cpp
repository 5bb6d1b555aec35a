#include "app/cli/options.hpp"

#include "app/cli/outcome.hpp"
#include "core/base/numbers.hpp"
#include "core/base/strings.hpp"
#include "core/files/programs.hpp"
#include "core/os/disk.hpp"
#include "core/os/path.hpp"
#include "core/scene/assign.hpp"
#include "core/scene/open.hpp"

#include <CLI/CLI.hpp>

namespace shadelab {
namespace {

template <class Number>
std::optional<std::pair<Number, Number>> parse_pair(std::string_view text, std::string_view separator) {
    const std::size_t middle = text.find(separator);
    if (middle == std::string_view::npos) return std::nullopt;
    const auto parse = [](std::string_view digits, Number& number) {
        return read_number(digits, number) && std::isfinite(static_cast<double>(number));
    };
    std::pair<Number, Number> pair;
    if (!parse(text.substr(0, middle), pair.first) || !parse(text.substr(middle + separator.size()), pair.second))
        return std::nullopt;
    return pair;
}

/// An option such as "--size 640x480". `shape` is its form, with the separator second.
CLI::Option* add_pair(CLI::App& command, const std::string& name, auto& value, const std::string& shape, int least,
                      const std::string& help) {
    const auto store = [=, &value](const std::string& text) {
        const auto pair = parse_pair<int>(to_lower(text), shape.substr(1, 1));
        if (!pair || std::min(pair->first, pair->second) < least)
            throw CLI::ValidationError(name, "expected " + shape + " with whole numbers from " + std::to_string(least) +
                                                 ", found " + text);
        value = glm::ivec2(pair->first, pair->second);
    };
    return command.add_option_function<std::string>(name, store, help)->type_name(shape);
}

/// Unlike CLI11's own ranges, this refuses "nan".
CLI::Validator between(double least, double most) {
    const auto check = [=](const std::string& text) {
        double number = 0;
        const bool fits = CLI::detail::lexical_cast(text, number) && number >= least && number <= most;
        return fits ? ""
                    : (std::ostringstream()
                       << "expected a number from " << least << " to " << most << ", found " << text)
                          .str();
    };
    return {check, ""};
}

void add_assignments(CLI::App& command, Options& options) {
    const auto check = [](const std::string& text) {
        return is_assignment(text) ? "" : "expected /json/pointer=value, found " + text;
    };
    command.add_option("--set", options.assignments, "Change one value of the preset, as in /material/shininess=64")
        ->type_name("PATH=VALUE")
        ->allow_extra_args(false)
        ->expected(1)
        ->take_all()
        ->check(CLI::Validator(check, ""));
}

void add_scene(CLI::App& command, Options& options) {
    command
        .add_option("FILE", options.files,
                    "A preset or a built-in preset's name, a mesh, an image, a model, shaders, or a file or "
                    "folder with shaders in it")
        ->type_name("");
    add_assignments(command, options);
    command.add_flag("--four-ways", options.four_ways,
                     "Lay the first view out with Gouraud and Phong shading, and Phong and Blinn specular");
}

/// A slip such as "-o model.obj" must not overwrite an input, and "-o out.jpg" must not get a PNG file.
CLI::Option* add_output(CLI::App& command, Options& options, const std::string& shape, const std::string& help,
                        const std::string& name = "-o,--output") {
    const auto check = [wanted = shape.substr(shape.find('.'))](const std::string& path) -> std::string {
        const std::string extension = to_lower(file_extension(path));
        const bool other_kind = !extension.empty() && extension != wanted && kind_of_file(path) != FileKind::unknown;
        return path.empty() || other_kind ? "expected the name of a " + wanted + " file, found \"" + path + '"' : "";
    };
    return command.add_option(name, options.output, help)->type_name(shape)->check(CLI::Validator(check, ""));
}

void add_picture(CLI::App& command, Options& options) {
    add_pair(command, "--size", options.size, "WxH", 1, "The picture's size in pixels (1280x720)");
    command.add_option("--time", options.time, "The moment to show")->type_name("SECONDS")->check(between(-1e9, 1e9));
}

void add_samples(CLI::App& command, Options& options) {
    command.add_option("--samples", options.samples, "Samples a pixel (4); 1 turns anti-aliasing off")
        ->type_name("N")
        ->check(between(1, 64));
}

void add_view(CLI::App& command, Options& options) {
    command.add_option("--view", options.view, "One view alone, counted from 1")->type_name("N")->check(between(1, 9));
    command.add_option("--pass", options.pass, "One of that view's passes in its place")->type_name("NAME");
}

void add_json(CLI::App& command, Options& options) {
    command.add_flag("--json", options.json, "Print the result as one JSON object");
}

void add_frames(CLI::App& command, Options& options) {
    command
        .add_option("--frames", options.frames, "Write N numbered pictures, OUT-0001.png and on, over time or a sweep")
        ->type_name("N")
        ->check(between(1, 9999));
    command.add_option("--fps", options.frames_per_second, "Frames a second of scene time (30)")
        ->type_name("N")
        ->check(between(0.001, 1000))
        ->needs("--frames");
    const auto store = [&options](const std::string& text) {
        const std::size_t equals = text.find('=');
        const auto ends =
            is_assignment(text) ? parse_pair<double>(std::string_view(text).substr(equals + 1), ":") : std::nullopt;
        if (!ends) throw CLI::ValidationError("--sweep", "expected /json/pointer=FROM:TO, found " + text);
        options.sweep = Sweep{text.substr(0, equals), ends->first, ends->second};
    };
    command
        .add_option_function<std::string>("--sweep", store,
                                          "Run one number of the preset over the frames; time stands still")
        ->type_name("PATH=FROM:TO")
        ->needs("--frames");
}

void add_marking(CLI::App& command, Options& options) {
    const auto store = [&options](const std::string& exercise) { options.files = {exercise}; };
    command
        .add_option_function<std::string>("EXERCISE", store, "A preset that is an exercise, or a built-in one's name")
        ->type_name("")
        ->required();
    command.add_option("ANSWER", options.answers, "A folder or a preset; with none, the starting shaders are marked")
        ->type_name("");
    add_assignments(command, options);
    add_output(command, options, "OUT.csv", "Also write the marks for a spreadsheet", "--csv");
    command.add_option("--timeout", options.timeout, "Fail an answer that takes longer than this (30)")
        ->type_name("SECONDS")
        ->check(between(0.1, 86400));
    add_json(command, options);
    command.add_flag("--worker", options.is_worker)->group("");
}

void describe(CLI::App& app, Options& options) {
    const auto add = [&](Subcommand which, const char* name, const char* help) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help);
        command.preparse_callback([&options, which](std::size_t) { options.subcommand = which; });
        if (which != Subcommand::presets && which != Subcommand::mark) add_scene(command, options);
        return command;
    };
    CLI::App& render = add(Subcommand::render, "render", "Draw the scene into a PNG file");
    add_output(render, options, "OUT.png", "The file to write")->required();
    add_picture(render, options);
    add_samples(render, options);
    add_view(render, options);
    add_frames(render, options);

    add_json(add(Subcommand::check, "check", "Load, compile and try everything, and list the problems"), options);

    CLI::App& diff = add(Subcommand::diff, "diff", "Measure how much two views differ");
    add_pair(diff, "--views", options.views, "A,B", 1, "The views to compare (1,2)");
    add_output(diff, options, "HEAT.png", "Write a heat map of the difference");
    diff.add_option("--max-rmse", options.max_rmse, "Exit with 1 if the RMSE is above X")
        ->type_name("X")
        ->check(between(0, 1e9));
    add_picture(diff, options);
    add_samples(diff, options);
    add_json(diff, options);

    CLI::App& probe = add(Subcommand::probe, "probe", "Print the vectors and terms at one pixel");
    add_pair(probe, "--pixel", options.pixel, "X,Y", 0, "The pixel; 0,0 is the top left one")->required();
    probe.add_option("--variable", options.variable, "Also print this variable of the fragment shader")
        ->type_name("NAME");
    add_picture(probe, options);
    add_view(probe, options);
    add_json(probe, options);

    add_marking(add(Subcommand::mark, "mark", "Mark answers to an exercise"), options);

    CLI::App& save = add(Subcommand::save, "save", "Write the scene as a preset");
    add_output(save, options, "OUT.json", "The file to write")->required();
    add(Subcommand::presets, "presets", "List the built-in presets");
    add_scene(app, options);
    app.require_subcommand(0, 1);
    app.footer("`shadelab SUBCOMMAND --help` lists a subcommand's options, and `man shadelab` has examples.");
}

} // namespace

std::variant<Options, int> parse_command_line(const std::vector<std::string>& arguments, const std::string& version) {
    Options options;
    CLI::App app("An interactive lab for lighting shaders. With no subcommand, it opens the window.", "shadelab");
    app.allow_windows_style_options(false); // "/shaders/a.frag" is no option.
    app.set_version_flag("--version", "shadelab " + version);
    describe(app, options);
    try {
        // CLI11 takes them last first, and without the program's name.
        app.parse(std::vector(arguments.rbegin(), arguments.rend() - (arguments.empty() ? 0 : 1)));
        const bool stray = app.count("FILE") + app.count("--set") + app.count("--four-ways") > 0 &&
                           options.subcommand != Subcommand::window;
        if (stray) throw CLI::ValidationError("files and --set come after the subcommand, and presets takes neither");
        for (const std::string& file : options.files)
            if (kind_of_file(file) == FileKind::unknown &&
                real_path(path_of_argument(file)) == real_path(options.output) && !options.output.empty())
                throw CLI::ValidationError("--output", options.output + " is an input too");
        return options;
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& error) {
        options.json = std::ranges::count(arguments, "--json") > 0;
        return report_usage_error(options, error.what());
    }
}

} // namespace shadelab
