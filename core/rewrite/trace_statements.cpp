#include "core/rewrite/tracer.hpp"

#include <utility>

namespace shadelab {

using Kind = Value::Kind;

void Tracer::begin(const Node& statement) {
    maker_.spend(path_.variables.size());
    maker_.moment = &flow_.moments.emplace_back(
        Moment{stage_.stage, frame_.function, &statement, statement.first, path_.variables, frame_.caller});
}

void Tracer::set_guard(const Value* guard) {
    path_.guard = guard;
    maker_.guard = maker_.both(frame_.guard, guard);
}

void Tracer::execute(const Node& statement) {
    if (!path_.is_open) return;
    if (statement.kind == Node::Kind::block) {
        for (const Node* child : statement.children)
            execute(*child);
        return;
    }
    begin(statement);
    if (statement.kind == Node::Kind::jump) return jump(statement);
    if (statement.kind == Node::Kind::loop) return loop(statement);
    if (statement.kind == Node::Kind::branch) return statement.text == "if" ? branch(statement, 0) : cases(statement);
    for (const Node* child : statement.children)
        evaluate(*child);
}

void Tracer::jump(const Node& statement) {
    if (statement.text == "discard") return result_.effects.push_back(maker_.make(Kind::undefined, "", ""));
    const Value* result = statement.children.empty() ? nullptr : evaluate(statement[0]);
    Paths& waiting = statement.text == "return"  ? frame_.returns
                     : statement.text == "break" ? frame_.breaks
                                                 : frame_.continues;
    waiting.emplace_back(path_).result = result;
    path_.is_open = false;
}

Tracer::Path Tracer::merged(Path a, Path b, const Value* condition, Kind kind) {
    if (!a.is_open || !b.is_open) return a.is_open ? a : b;
    maker_.spend(a.variables.size());
    for (auto& [declared, value] : a.variables)
        if (const auto other = b.variables.find(declared); other != b.variables.end())
            value = maker_.choose(kind, condition, value, other->second);
    a.variables.merge(b.variables);
    if (a.result != nullptr && b.result != nullptr) a.result = maker_.choose(kind, condition, a.result, b.result);
    a.guard = maker_.either(a.guard, b.guard);
    return a;
}

/// Brings the paths that jumped to here together with the one that came by itself.
void Tracer::rejoin(Paths paths, Kind kind) {
    for (; !paths.empty(); paths.pop_back())
        path_ = merged(paths.back(), std::move(path_), paths.back().guard, kind);
    set_guard(path_.guard);
}

void Tracer::fork(const Value* condition, const std::function<void()>& yes, const std::function<void()>& no) {
    if (++depth_ > max_flow_depth) refuse(stage_, condition->node, too_large_to_follow);
    maker_.spend(path_.variables.size());
    Path other = path_;
    const Value* outer = path_.guard;
    const auto falls_through = [&](const Value* taken, const std::function<void()>& run) {
        const Value* guard = maker_.both(outer, taken);
        set_guard(guard);
        run();
        return path_.is_open && path_.guard == guard;
    };
    const bool first_falls = falls_through(condition, yes);
    std::swap(path_, other);
    const bool second_falls = falls_through(maker_.negation(condition), no);
    path_ = merged(std::move(other), std::move(path_), condition, Kind::select);
    set_guard(first_falls && second_falls ? outer : path_.guard);
    --depth_;
}

void Tracer::branch(const Node& statement, std::size_t child) {
    if (child >= statement.children.size()) return;
    if (statement[child].is_statement()) return execute(statement[child]);
    if (child > 0) begin(statement);
    fork(
        evaluate(statement[child]), [&] { branch(statement, child + 1); }, [&] { branch(statement, child + 2); });
}

void Tracer::cases(const Node& statement) {
    if (statement.children.size() != 2) return;
    const Value* chosen = evaluate(statement[0]);
    const Path start = path_;
    const auto entered_at = [&](const Node& label) {
        Path path = start;
        const Value* test = maker_.make(Kind::repeat, std::to_string(label.first), "bool", {chosen, chosen, chosen});
        path.guard = maker_.both(start.guard, test);
        return path;
    };
    const std::size_t jumps = frame_.returns.size() + frame_.continues.size();
    Paths outer = std::exchange(frame_.breaks, {});
    path_.is_open = false;
    bool has_default = false;
    for (const Node* child : statement[1].children) {
        has_default = has_default || child->text == "default";
        if (child->kind == Node::Kind::label)
            rejoin({entered_at(*child)}, Kind::select);
        else
            execute(*child);
    }
    if (!has_default) frame_.breaks.push_back(entered_at(statement));
    rejoin(std::exchange(frame_.breaks, std::move(outer)), Kind::select);
    if (jumps == frame_.returns.size() + frame_.continues.size()) set_guard(start.guard);
}

void Tracer::loop(const Node& statement) {
    const bool is_for = statement.text == "for";
    const bool tests_first = statement.text != "do";
    if (statement.children.size() != (is_for ? 4U : 2U)) return;
    const Node& condition = statement[is_for || !tests_first ? 1 : 0];
    if (is_for) execute(statement[0]);

    const Value* guard = path_.guard;
    const std::size_t returns = frame_.returns.size();
    Paths outer_breaks = std::exchange(frame_.breaks, {});
    Paths outer_continues = std::exchange(frame_.continues, {});
    const auto test = [&] {
        if (!path_.is_open || condition.kind == Node::Kind::missing) return;
        begin(statement);
        const Value* holds = evaluate(condition);
        frame_.breaks.emplace_back(path_).guard = maker_.both(path_.guard, maker_.negation(holds));
        set_guard(maker_.both(path_.guard, holds));
    };
    for (int pass = 0; pass < 2; ++pass) {
        if (tests_first) test();
        const Value* inside = path_.guard;
        const std::size_t exits = frame_.returns.size() + frame_.breaks.size();
        execute(tests_first ? *statement.children.back() : statement[0]);
        rejoin(std::exchange(frame_.continues, {}), Kind::select);
        if (exits == frame_.returns.size() + frame_.breaks.size()) set_guard(inside);
        if (!tests_first) test();
        if (!is_for || !path_.is_open) continue;
        begin(statement);
        evaluate(statement[2]);
    }
    frame_.continues = std::move(outer_continues);
    rejoin(std::exchange(frame_.breaks, std::move(outer_breaks)), Kind::repeat);
    if (returns == frame_.returns.size()) set_guard(guard);
}

} // namespace shadelab
