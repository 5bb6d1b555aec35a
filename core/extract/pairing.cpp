#include "core/extract/pairing.hpp"

#include "core/base/strings.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <tuple>

namespace shadelab::extract {
namespace {

bool fits(const Single& producer, const Single& consumer) {
    const auto is_written = [&](const std::string& input) { return producer.clues.words.contains(input); };
    return std::ranges::all_of(consumer.clues.inputs, is_written);
}

std::int64_t common_length(std::string_view a, std::string_view b) {
    return std::ranges::mismatch(a, b).in1 - a.begin();
}

class Matchmaker {
public:
    explicit Matchmaker(std::span<const Single> singles) : singles_(singles) {
        for (const Single& single : singles)
            bare_.push_back(to_lower(bare_name(single.name, single.stage)));
    }

    [[nodiscard]] std::vector<Match> run() const {
        std::vector<Match> matches;
        std::vector<bool> taken(singles_.size());
        for (const StageKind lead : {StageKind::fragment, StageKind::vertex})
            for (std::size_t i = 0; i < singles_.size(); ++i) {
                if (singles_[i].stage != lead || taken[i]) continue;
                const Match& match = matches.emplace_back(match_for(i));
                if (match.vertex) taken[*match.vertex] = true;
            }
        // A vertex shader for tessellation, or one that only feeds back, is of no use alone.
        if (std::ranges::any_of(matches, [](const Match& match) { return match.fragment.has_value(); }))
            std::erase_if(matches, [&](const Match& match) {
                return !match.fragment && singles_[match.vertex.value_or(0)].clues.stage != StageKind::vertex;
            });
        return matches;
    }

private:
    [[nodiscard]] bool same_name(std::size_t a, std::size_t b) const {
        return singles_[a].name == singles_[b].name || bare_[a] == bare_[b];
    }

    [[nodiscard]] bool are_namesakes(std::size_t a, std::size_t b) const {
        return same_name(a, b) && singles_[a].folder == singles_[b].folder;
    }

    [[nodiscard]] Match match_for(std::size_t lead) const {
        Match match{bare_name(singles_[lead].name, singles_[lead].stage)};
        const bool is_vertex = singles_[lead].stage == StageKind::vertex;
        (is_vertex ? match.vertex : match.fragment) = lead;
        if (!is_vertex && singles_[lead].clues.words.contains("mainImage")) return match;
        const std::optional<std::size_t> partner = partner_for(lead);
        (is_vertex ? match.fragment : match.vertex) = partner;
        if (partner && singles_[*partner].name == singles_[lead].name) match.name = singles_[lead].name;

        for (std::size_t i = 0; i < singles_.size() && match.vertex && match.fragment && !match.geometry; ++i) {
            if (singles_[i].stage != StageKind::geometry) continue;
            const bool is_needed = !fits(singles_[*match.vertex], singles_[*match.fragment]) &&
                                   fits(singles_[*match.vertex], singles_[i]) &&
                                   fits(singles_[i], singles_[*match.fragment]);
            if (are_namesakes(i, lead) || (is_needed && singles_[i].folder == singles_[lead].folder))
                match.geometry = i;
        }
        match.tess_evaluation = tessellation_for(match, lead, StageKind::tess_evaluation);
        if (match.tess_evaluation)
            match.tess_control = tessellation_for(match, *match.tess_evaluation, StageKind::tess_control);
        return match;
    }

    /// The namesake of `next`, or else a stage in its folder that writes what it reads and the vertex shader does not.
    [[nodiscard]] std::optional<std::size_t> tessellation_for(const Match& match, std::size_t next,
                                                              StageKind stage) const {
        std::optional<std::size_t> found;
        for (std::size_t i = 0; i < singles_.size() && match.vertex; ++i) {
            if (singles_[i].stage != stage || singles_[i].folder != singles_[next].folder) continue;
            if (are_namesakes(i, next)) return i;
            const bool is_lacking =
                stage == StageKind::tess_control || (!match.geometry && !fits(singles_[*match.vertex], singles_[next]));
            if (!found && is_lacking && fits(singles_[i], singles_[next])) found = i;
        }
        return found;
    }

    [[nodiscard]] std::optional<std::size_t> partner_for(std::size_t lead) const {
        const Single& own = singles_[lead];
        const bool is_vertex = own.stage == StageKind::vertex;
        // Of two that are equally near, the one on the side that the first pair suggests.
        const std::int64_t side = (singles_[0].stage == StageKind::fragment) == is_vertex ? -1 : 1;
        std::optional<std::size_t> best;
        std::tuple<bool, bool, std::int64_t, bool, std::int64_t, std::int64_t> best_rank;
        for (std::size_t i = 0; i < singles_.size(); ++i) {
            const Single& other = singles_[i];
            if (other.stage != (is_vertex ? StageKind::fragment : StageKind::vertex)) continue;
            const bool has_letters = bare_[i].find_first_not_of("-0123456789") != std::string::npos;
            const bool fit = is_vertex ? fits(own, other) : fits(other, own);
            if (!fit && !are_namesakes(i, lead) && (is_vertex || other.folder != own.folder)) continue;
            const std::tuple rank(
                are_namesakes(i, lead) && (has_letters || fit), fit,
                common_length(own.folder + '/', other.folder + '/'), same_name(i, lead),
                has_letters ? common_length(bare_[i], bare_[lead]) : 0,
                -std::abs(4 * (static_cast<std::int64_t>(i) - static_cast<std::int64_t>(lead)) - side));
            if (best && rank <= best_rank) continue;
            best = i;
            best_rank = rank;
        }
        return best;
    }

    std::span<const Single> singles_;
    std::vector<std::string> bare_;
};

} // namespace

std::vector<Match> pair_stages(std::span<const Single> singles) {
    return Matchmaker(singles).run();
}

} // namespace shadelab::extract
