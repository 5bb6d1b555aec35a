#include "core/glsl/lower.hpp"
#include "core/rewrite/tracer.hpp"

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

using Kind = Value::Kind;
using Syntax = Node::Kind;

bool is_own(const Node& name) {
    return name.declared != nullptr && !name.text.starts_with("gl_");
}

} // namespace

const Value* Tracer::evaluate(const Node& node) {
    if (++depth_ > max_flow_depth) refuse(stage_, &node, too_large_to_follow);
    const std::size_t stores = written_.size();
    Value* value = compute(node);
    value->writes = written_.size() > stores;
    --depth_;
    return value;
}

Value* Tracer::compute(const Node& node) {
    switch (node.kind) {
    case Syntax::literal: return maker_.make(Kind::constant, node.text, node.type, {}, &node);
    case Syntax::name: {
        if (is_own(node) || built_ins_.contains(node.text))
            return maker_.copy(variable(is_own(node) ? node.declared : built_in(node.text)), &node);
        Value* state = maker_.make(Kind::uniform, node.text, node.type, {}, &node);
        state->traits.facing = node.text == "gl_FrontFacing";
        state->traits.on_screen = is_one_of(node.text, {"gl_FragCoord", "gl_PointCoord", "gl_PrimitiveID"});
        state->traits.varies = state->traits.on_screen || node.text == "gl_in";
        return state;
    }
    case Syntax::variable: {
        const std::string type = node.declared->type + (node.declared->size != nullptr ? "[]" : "");
        Value* value = node.children.empty() ? maker_.make(Kind::undefined, "", type, {}, &node)
                                             : maker_.make(Kind::copy, "", type, {evaluate(node[0])}, &node);
        path_.variables[node.declared] = value;
        return value;
    }
    case Syntax::member:
    case Syntax::index: return part_of(node);
    case Syntax::call: return call(node);
    case Syntax::assignment: return assignment(node);
    case Syntax::selection: {
        const Value* condition = evaluate(node[0]);
        const Value* yes = nullptr;
        const Value* no = nullptr;
        fork(
            condition, [&] { yes = evaluate(node[1]); }, [&] { no = evaluate(node[2]); });
        return maker_.copy(maker_.choose(Kind::select, condition, yes, no), &node);
    }
    default: break;
    }
    if (node.text == "++" || node.text == "--") return assignment(node);
    Values operands;
    for (const Node* child : node.children)
        operands.push_back(evaluate(*child));
    return maker_.make(Kind::apply, node.text, node.type, std::move(operands), &node);
}

Value* Tracer::part_of(const Node& node) {
    const Value* whole = evaluate(node[0]);
    if (node.kind == Syntax::member) {
        if (node.declared != nullptr) return maker_.copy(maker_.member(whole, *node.declared), &node, {whole});
        return maker_.make(Kind::member, node.text, node.type, {whole}, &node);
    }
    const Value* index = evaluate(node[1]);
    // An array of blocks is not told apart by element.
    const Value* known = without_copies(*whole).kind == Kind::record ? whole : ValueMaker::stored_at(whole, index);
    if (known != nullptr) return maker_.copy(known, &node, {whole, index});
    return maker_.make(Kind::index, "", node.type, {whole, index}, &node);
}

Value* Tracer::assignment(const Node& node) {
    const Value* given = node.children.size() > 1 ? evaluate(node[1]) : maker_.make(Kind::constant, "1", "int");
    Value* value = node.text == "=" ? maker_.copy(given, &node)
                                    : maker_.make(Kind::apply, node.text.substr(0, node.text.size() - 1), node.type,
                                                  {evaluate(node[0]), given}, &node);
    store(node[0], value);
    return value;
}

void Tracer::store(const Node& target, const Value* value) {
    if (target.kind == Syntax::name) {
        const Declaration* declared = is_own(target) ? target.declared : built_in(target.text);
        if (declared->storage == "buffer") result_.effects.push_back(value);
        written_.push_back(declared);
        path_.variables[declared] = value;
        return;
    }
    if (target.kind != Syntax::member && target.kind != Syntax::index) return;
    const Value* old = evaluate(target[0]);
    if (target.declared != nullptr) return store(target[0], maker_.with_member(old, *target.declared, value));
    Values operands{old, value};
    if (target.kind == Syntax::index) operands.push_back(evaluate(target[1]));
    store(target[0], maker_.make(Kind::update, target.text, old->type, std::move(operands)));
}

Value* Tracer::call(const Node& node) {
    Values arguments;
    for (const Node* child : node.children)
        arguments.push_back(evaluate(*child));
    const Declaration* callee = node.declared;
    if (callee != nullptr && callee->kind == Declaration::Kind::record)
        return maker_.make(Kind::record, node.text, node.type, arguments, &node);
    if (callee != nullptr && callee->kind == Declaration::Kind::function && callee->definition != nullptr)
        return maker_.copy(enter(*callee->definition, &node, arguments), &node, arguments);
    if (callee != nullptr && callee->storage == "subroutine") {
        Values results{variable(callee)};
        for (const Declaration* function : subroutines_of(stage_, *callee))
            if (function->value != nullptr) results.push_back(enter(*function, &node, arguments));
        return maker_.make(Kind::apply, "", "", std::move(results), &node);
    }
    Value* value = maker_.make(Kind::apply, node.text, node.type, arguments, &node);
    if (is_one_of(node.text, {"modf", "frexp"}) && arguments.size() == 2) store(node[1], maker_.copy(value, nullptr));
    if (node.text.starts_with("image") || node.text.starts_with("atomic")) result_.effects.push_back(value);
    return value;
}

/// `call` is null for main().
const Value* Tracer::enter(const Declaration& function, const Node* call, const Values& arguments) {
    const Moment* caller = maker_.moment;
    for (const Moment* active = caller; active != nullptr; active = active->caller)
        if (active->function == &function) refuse(stage_, call, "a function calls itself");
    const std::size_t count = std::min(arguments.size(), function.members.size());
    const Value* guard = path_.guard;
    const auto stores = static_cast<std::ptrdiff_t>(written_.size());
    Frame outer = std::exchange(frame_, {&function, caller, maker_.guard});
    set_guard(nullptr);
    for (std::size_t i = 0; i < count; ++i)
        path_.variables[function.members[i]] = arguments[i];

    execute(*function.value);
    if (function.type != "void" && !frame_.returns.empty()) path_.is_open = false;
    rejoin(std::move(frame_.returns), Kind::select);
    if (call == nullptr)
        result_.end = &flow_.moments.emplace_back(
            Moment{stage_.stage, &function, function.value, function.value->end - 1, path_.variables});

    const Value* result = std::exchange(path_.result, nullptr);
    Values left(count);
    for (std::size_t i = 0; i < count; ++i)
        left[i] = variable(function.members[i]);
    const auto is_local = [&](const Declaration* declared) { return declared->owner == &function; };
    std::erase_if(path_.variables, [&](const auto& each) { return is_local(each.first); });
    written_.erase(std::remove_if(written_.begin() + stores, written_.end(), is_local), written_.end());
    frame_ = std::move(outer);
    maker_.moment = caller;
    path_.is_open = true;
    set_guard(guard);
    for (std::size_t i = 0; i < count; ++i)
        if (function.members[i]->is_output()) store((*call)[i], maker_.copy(left[i], nullptr));
    return result != nullptr ? result : maker_.make(Kind::undefined, "", function.type);
}

} // namespace shadelab
