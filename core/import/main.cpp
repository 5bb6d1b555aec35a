// shadelab-import does one job for `run_importer`: it answers with a refusal, or with none and then the result.

#include "core/import/images.hpp"
#include "core/import/meshes.hpp"
#include "core/os/importer.hpp"
#include "core/os/worker.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace shadelab {
namespace {

constexpr std::uint64_t mebibyte = 1U << 20U;

void answer(Wire& wire, std::optional<Problem> refusal) {
    wire(refusal);
}

template <class Result, class Input>
void run(Result (*read)(const Input&), Wire& question, Wire& reply) {
    Input input;
    question(input);
    Result result = read(input);
    answer(reply, std::nullopt);
    reply(result);
}

template <auto Read>
void with(Wire& question, Wire& reply) {
    run(Read, question, reply);
}

struct Job {
    std::string_view name;
    void (*run)(Wire& question, Wire& reply);
    std::uint64_t least_memory;
};

/// Twice the floats of the largest image.
constexpr std::uint64_t image_memory = 2 * sizeof(glm::vec4) * max_image_side * max_image_side;

constexpr std::array jobs{
    Job{"TIFF", with<decode_tiff>, image_memory},      Job{"WebP", with<decode_webp>, image_memory},
    Job{"GIF", with<decode_gif>, image_memory},        Job{"HDR", with<decode_hdr>, image_memory},
    Job{"EXR", with<decode_exr>, image_memory},        Job{"Assimp", with<read_assimp_scene>, 1024 * mebibyte},
    Job{"Draco", with<decode_draco>, 2048 * mebibyte}, Job{"meshopt", with<decode_meshopt>, 2048 * mebibyte},
};

void serve() {
    const ParentChannel parent;
    ImportRequest request;
    Wire question([&](std::span<char> bytes) { parent.read(bytes); });
    question(request);
    Wire wire([&](std::span<char> bytes) { parent.write(bytes); });
    try {
        const auto job = std::ranges::find(jobs, request.job, &Job::name);
        if (job == jobs.end()) throw InputError("", "shadelab-import belongs to another version of shadelab");
        ration_process(8 + 4 * request.size / mebibyte, job->least_memory + 200 * request.size);
        job->run(question, wire);
    } catch (const InputError& error) {
        answer(wire, error.problem());
    } catch (const std::bad_alloc&) {
        answer(wire, Problem{.message = "it asks for far more memory than its size explains, and is probably damaged"});
    } catch (const std::exception& error) {
        answer(wire, Problem{.message = "the " + request.job + " reader failed: " + error.what()});
    }
}

} // namespace
} // namespace shadelab

int main() {
    shadelab::serve();
    std::_Exit(0); // The parent waits, and there is nothing to save.
}
