#include "core/base/parallel.hpp"
#include "core/base/strings.hpp"
#include "core/readers/mend.hpp"
#include "core/readers/mtl.hpp"
#include "core/readers/obj_chunks.hpp"
#include "core/readers/obj_parser.hpp"
#include "core/readers/obj_syntax.hpp"
#include "core/readers/readers.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

namespace shadelab {
namespace {

/// The three lists that a corner indexes.
enum List { position_list, uv_list, normal_list };
constexpr std::array<std::string_view, 3> list_names{"vertex", "texture coordinate", "normal"};

/// Joins parsed chunks, in the file's order, into one surface whose indices are all valid.
class Assembler {
public:
    explicit Assembler(Reading& reading) : reading_(reading), file_(reading.file), polygons_(reading.polygons) {}

    /// `chunks_left` includes this one, and may be a guess.
    void append(const ParsedChunk& chunk, std::size_t chunks_left) {
        tally_.add(chunk.positions.size(), chunk.corners.size() - 2 * chunk.faces.size());
        for (const ParsedChunk::Setting& setting : chunk.settings)
            apply(setting);
        make_room(polygons_.corners, chunk.corners.size(), chunks_left);
        make_room(polygons_.face_starts, chunk.faces.size(), chunks_left);
        append_faces(chunk);
        if (chunk.error) throw InputError(file_, chunk.error->message, lines_ + chunk.error->line);

        for (const ParsedChunk::BadPosition& bad : chunk.bad_positions)
            bad_position_lines_[polygons_.positions.size() + bad.index] = lines_ + bad.line;
        polypaint_.insert(polypaint_.end(), chunk.polypaint.begin(), chunk.polypaint.end());
        if (!chunk.colors.empty()) polygons_.colors.resize(polygons_.positions.size(), glm::vec3(1));
        append_list(polygons_.colors, chunk.colors, chunks_left);
        append_list(polygons_.positions, chunk.positions, chunks_left);
        append_list(polygons_.uvs, chunk.uvs, chunks_left);
        append_list(polygons_.normals, chunk.normals, chunks_left);
        for (const Problem& problem : chunk.warnings)
            warn_once(reading_.warnings, warning(file_, problem.message, lines_ + problem.line));
        lines_ += chunk.line_count;
    }

    void finish() {
        for (const List list : {position_list, uv_list, normal_list})
            check_forward_references(list);
        if (bad_index_) throw InputError(*bad_index_);
        if (polygons_.face_count() == 0) throw InputError(file_, "has no faces" + why_no_faces());
        check_used_positions();
        if (polygons_.colors.empty() && polypaint_.size() == polygons_.positions.size())
            polygons_.colors = std::move(polypaint_);
        load_materials(libraries_, material_names_, reading_);
    }

private:
    /// An index past what the file had defined by its line. Later lines may still define it.
    struct ForwardReference {
        int index, line;
    };

    /// Supposes that the rest of the file is like this chunk, so that a list only moves while it is short.
    template <class T>
    static void make_room(std::vector<T>& list, std::size_t added, std::size_t chunks_left) {
        const std::size_t expected = list.size() + added * chunks_left;
        if (expected > list.capacity()) list.reserve(expected * 3 / 2);
    }

    template <class T>
    static void append_list(std::vector<T>& list, const std::vector<T>& more, std::size_t chunks_left) {
        make_room(list, more.size(), chunks_left);
        list.insert(list.end(), more.begin(), more.end());
    }

    [[nodiscard]] glm::ivec3 list_sizes() const {
        return {polygons_.positions.size(), polygons_.uvs.size(), polygons_.normals.size()};
    }

    void apply(const ParsedChunk::Setting& setting) {
        const NameAtLine name{setting.value, lines_ + setting.line};
        if (setting.keyword == "mtllib") return libraries_.push_back(name);

        const std::uint32_t face = polygons_.face_count() + setting.next_face;
        FaceRun run = polygons_.runs.back();
        if (run.first_face == face) polygons_.runs.pop_back();
        run.first_face = face;
        if (setting.keyword == "s") {
            const std::string group = to_lower(without_comment(setting.value));
            run.smoothing = group == "off" || group == "0" ? smoothing_off : number_of(smoothing_groups_, group);
        } else {
            run.material = number_of(material_numbers_, name.name);
            if (run.material > material_names_.size()) material_names_.push_back(name);
        }
        polygons_.runs.push_back(run);
    }

    /// Numbers names from 1, in the order in which they first come.
    static std::uint32_t number_of(std::map<std::string, std::uint32_t>& numbers, const std::string& name) {
        return numbers.try_emplace(name, numbers.size() + 1).first->second;
    }

    void append_faces(const ParsedChunk& chunk) {
        const glm::ivec3 before = list_sizes();
        const glm::ivec3* corner = chunk.corners.data();
        for (const ParsedChunk::Face& face : chunk.faces) {
            const glm::ivec3 defined = before + face.defined;
            const auto resolve = [&](List list, int index) -> std::uint32_t {
                if (index > 0 && index <= defined[list]) return index - 1;
                return resolve_unusual(list, index, defined[list], lines_ + face.line);
            };
            for (const glm::ivec3* end = corner + face.corner_count; corner != end; ++corner)
                polygons_.corners.push_back(
                    {resolve(position_list, corner->x), resolve(uv_list, corner->y), resolve(normal_list, corner->z)});
            polygons_.end_face();
        }
    }

    std::uint32_t resolve_unusual(List list, int index, int defined, int line) {
        if (index == 0 && list != position_list) return no_index;
        if (index == 0 || index < -defined) {
            if (!bad_index_)
                reject_index(
                    list, index,
                    index == 0 ? "indices count from 1" : fmt::format("only {} come before this line", defined), line);
            return 0;
        }
        if (index < 0) return defined + index;
        // The first bad reference must be larger than all before it, so only those are kept.
        std::vector<ForwardReference>& references = forward_references_[list];
        if (references.empty() || index > references.back().index) references.push_back({index, line});
        return index - 1;
    }

    /// Some bad indices only show at the end of the file, so the earliest is kept until then.
    void reject_index(List list, int index, std::string_view reason, int line) {
        if (bad_index_ && bad_index_->line <= line) return;
        bad_index_ = {.file = file_,
                      .line = line,
                      .message = fmt::format("{} index {} is out of range: {}", list_names[list], index, reason)};
    }

    void check_forward_references(List list) {
        const int size = list_sizes()[list];
        const auto bad = std::ranges::upper_bound(forward_references_[list], size, {}, &ForwardReference::index);
        if (bad == forward_references_[list].end()) return;
        if (list == position_list || size > 0)
            return reject_index(list, bad->index, fmt::format("the file has {}", size), bad->line);

        // Some exporters write every corner as "1/1/1", whatever lists they leave out.
        reading_.warn(warning(
            file_, fmt::format("faces refer to {}s, but the file has none; they are generated", list_names[list]),
            bad->line));
        for (Corner& corner : polygons_.corners)
            (list == uv_list ? corner.uv : corner.normal) = no_index;
    }

    [[nodiscard]] std::string why_no_faces() const {
        if (polygons_.positions.empty()) return " and no vertices; is it an OBJ file?";
        return fmt::format(", only {} vertices; points, lines and curves are not drawn", polygons_.positions.size());
    }

    void check_used_positions() const {
        if (bad_position_lines_.empty()) return;
        for (const Corner& corner : polygons_.corners)
            if (!in_range(polygons_.positions[corner.position]))
                throw InputError(file_, "a face uses this vertex, which is not a number or is past the limit of 1e30",
                                 bad_position_lines_.at(corner.position));
    }

    Reading& reading_;
    const Path& file_;
    Polygons& polygons_;
    int lines_ = 0;
    Tally tally_;
    std::map<std::size_t, int> bad_position_lines_;
    std::vector<glm::vec3> polypaint_;
    std::array<std::vector<ForwardReference>, 3> forward_references_;
    std::vector<NameAtLine> libraries_, material_names_;
    std::map<std::string, std::uint32_t> material_numbers_, smoothing_groups_;
    std::optional<Problem> bad_index_;
};

/// Parses chunks on any number of threads, and gives them to the assembler in the file's order.
class Pipeline {
public:
    Pipeline(const Path& path, Assembler& assembler, Progress& progress)
        : chunks_(path), expected_(chunks_.size() / ObjChunks::chunk_size + 1), assembler_(assembler),
          progress_(progress) {}

    void run() {
        constexpr std::size_t most_threads = 8; // Past this, they would only queue for the assembler.
        run_on_cores(std::min(expected_, most_threads), [this] {
            try {
                std::string text;
                ParsedChunk chunk;
                while (const std::optional<std::size_t> number = take(text)) {
                    parse_obj_chunk(text, chunk);
                    chunk = deliver(*number, std::move(chunk));
                }
            } catch (...) {
                failed_ = true;
                throw;
            }
        });
    }

private:
    std::optional<std::size_t> take(std::string& text) {
        const std::scoped_lock lock(reading_);
        if (failed_ || !chunks_.next(text)) return std::nullopt;
        return taken_++;
    }

    /// A chunk that is early waits, but its thread does not. Returns a used chunk, whose memory can serve again.
    ParsedChunk deliver(std::size_t number, ParsedChunk chunk) {
        const std::scoped_lock lock(appending_);
        waiting_.emplace(number, std::move(chunk));
        while (auto next = waiting_.extract(appended_)) {
            const std::size_t done = std::min(appended_, expected_ - 1);
            progress_.report(reading_share * static_cast<float>(done) / static_cast<float>(expected_));
            assembler_.append(next.mapped(), expected_ - done);
            ++appended_;
            used_.push_back(std::move(next.mapped()));
        }
        if (used_.empty()) return {};
        ParsedChunk spare = std::move(used_.back());
        used_.pop_back();
        return spare;
    }

    std::mutex reading_;
    ObjChunks chunks_;
    const std::size_t expected_;
    std::size_t taken_ = 0;

    std::mutex appending_;
    Assembler& assembler_;
    Progress& progress_;
    std::map<std::size_t, ParsedChunk> waiting_;
    std::vector<ParsedChunk> used_;
    std::size_t appended_ = 0;

    std::atomic<bool> failed_ = false;
};

} // namespace

void read_obj(Reading& reading, Progress& progress) {
    Assembler assembler(reading);
    Pipeline(reading.file, assembler, progress).run();
    assembler.finish();
}

} // namespace shadelab
