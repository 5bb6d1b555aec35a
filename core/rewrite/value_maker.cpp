#include "core/rewrite/value_maker.hpp"

#include <algorithm>

namespace shadelab {
namespace {

using Kind = Value::Kind;

constexpr std::size_t max_steps = 2'000'000;
constexpr std::size_t steps_per_value = 10;

std::string full_type(const Declaration& declared) {
    return declared.type + (declared.size != nullptr ? "[]" : "");
}

} // namespace

Value* ValueMaker::make(Kind kind, std::string text, std::string type, Values operands, const Node* node) {
    spend(steps_per_value);
    Value& value = flow_.values.emplace_back(
        Value{kind, std::move(text), std::move(type), std::move(operands), {}, node, moment, guard});
    std::string key = std::to_string(static_cast<int>(kind)) + value.text;
    for (const Value* operand : value.operands) {
        key += ' ' + std::to_string(operand->id);
        value.depth = std::max(value.depth, operand->depth + 1);
    }
    if (value.depth > max_flow_depth) refuse(*stage, node, too_large_to_follow);
    const int next = value.order = static_cast<int>(flow_.values.size());
    value.id = kind == Kind::copy        ? value[0].id
               : kind == Kind::undefined ? next
                                         : ids_.emplace(std::move(key), next).first->second;
    value.traits = traits_of(value, coarse_.contains(node));
    if (node != nullptr) flow_.values_at[node].push_back(&value);
    return &value;
}

Value* ValueMaker::copy(const Value* value, const Node* node, Values arguments) {
    Value* made =
        make(Kind::copy, "", node != nullptr && !node->type.empty() ? node->type : value->type, {value}, node);
    made->arguments = std::move(arguments);
    return made;
}

const Value* ValueMaker::member(const Value* whole, const Declaration& member) {
    const Value& source = without_copies(*whole);
    const std::vector<const Declaration*>& members = member.owner->members;
    if (source.kind == Kind::record && source.operands.size() == members.size())
        return source.operands[std::ranges::find(members, &member) - members.begin()];
    return make(Kind::member, member.name, full_type(member), {whole});
}

const Value* ValueMaker::with_member(const Value* whole, const Declaration& member, const Value* part) {
    Values parts;
    for (const Declaration* each : member.owner->members)
        parts.push_back(each == &member ? part : this->member(whole, *each));
    return make(Kind::record, member.owner->name, member.owner->name, std::move(parts));
}

const Value* ValueMaker::stored_at(const Value* array, const Value* index) {
    for (array = &without_copies(*array); array->kind == Kind::update && array->operands.size() == 3;
         array = &without_copies((*array)[0])) {
        if ((*array)[2].id == index->id) return array->operands[1];
        if (!number_of((*array)[2]) || !number_of(*index)) break;
    }
    return nullptr;
}

const Value* ValueMaker::choose(Kind kind, const Value* condition, const Value* yes, const Value* no) {
    if (yes == no || condition == nullptr) return yes;
    const Value& a = without_copies(*yes);
    const Value& b = without_copies(*no);
    if (a.kind != Kind::record || b.kind != Kind::record || a.operands.size() != b.operands.size())
        return make(kind, "", yes->type, {condition, yes, no});
    Values parts;
    for (std::size_t i = 0; i < a.operands.size(); ++i)
        parts.push_back(choose(kind, condition, a.operands[i], b.operands[i]));
    return make(Kind::record, a.text, a.type, std::move(parts));
}

const Value* ValueMaker::both(const Value* a, const Value* b) {
    return a == nullptr ? b : b == nullptr ? a : make(Kind::apply, "&&", "bool", {a, b});
}

const Value* ValueMaker::either(const Value* a, const Value* b) {
    return a == nullptr || b == nullptr ? nullptr : make(Kind::apply, "||", "bool", {a, b});
}

const Value* ValueMaker::negation(const Value* condition) {
    return make(Kind::apply, "!", "bool", {condition});
}

void ValueMaker::spend(std::size_t steps) {
    spent_ += steps;
    if (spent_ > max_steps) refuse(*stage, nullptr, too_large_to_follow);
}

} // namespace shadelab
