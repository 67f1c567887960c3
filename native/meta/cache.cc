#include "cache.h"

namespace regcomp {
namespace {

template <typename Part>
size_t bytesIn(const std::unique_ptr<Part>& part) {
  return part ? part->bytes() : 0;
}

}  // namespace

void Workspace::trim() {
  if (scratch.bytes() + twoPass.bytes() + machine.bytes() + nfaBuilder.bytes() <= kMaxIdleScratch) return;
  scratch = Scratch();
  twoPass = TwoPassScratch();
  machine = MachineScratch();
  nfaBuilder = NfaBuilder();
}

size_t Automata::tdfaBytes() const {
  size_t sum = 0;
  for (const auto& promotion : tdfas) sum += bytesIn(promotion.engine);
  return sum;
}

size_t Automata::scanBytes() const {
  size_t sum = 0;
  for (const auto& pair : scans) sum += bytesIn(pair[0].engine) + bytesIn(pair[1].engine);
  return sum;
}

size_t Automata::bytes() const {
  size_t sum = sizeof *this + alphabet.bytes() + bytesIn(twoPass) + tdfaBytes() + scanBytes();
  for (const auto& dfa : dfas) sum += bytesIn(dfa);
  for (const Filter& filter : filters) {
    sum += bytesIn(filter.prefilter);
    for (const Gap& gap : filter.gaps) sum += gap.bytes();
  }
  return sum;
}

size_t Cache::nfaBytes() const {
  return nfas_[0].bytes() + nfas_[1].bytes() + nfas_[2].bytes() + bytesIn(instructions_[0]) + bytesIn(instructions_[1]);
}

const Instructions* Cache::compile(const Program& program, bool wantsGroups, Workspace& workspace) {
  auto made = std::make_unique<Instructions>();
  if (made->compile(program.tree, wantsGroups)) instructions_[wantsGroups] = std::move(made);
  hasCompiled_[wantsGroups] = workspace.hasBuilt = true;
  return instructions_[wantsGroups].get();
}

const Nfa& Cache::nfa(const Program& program, NfaKind kind, Workspace& workspace) {
  Nfa& nfa = nfas_[static_cast<int>(kind)];
  if (nfa.states.empty()) {
    workspace.nfaBuilder.build(program.tree, kind, nfa);
    workspace.hasBuilt = true;
  }
  return nfa;
}

Dfa& Cache::dfa(const Program& program, MatchKind kind, Workspace& workspace) {
  std::unique_ptr<Dfa>& dfa = automata->dfas[static_cast<int>(kind)];
  if (!dfa) {
    const bool isReverse = kind == MatchKind::kReverse;
    const size_t share = isReverse ? kReverseShare : kind == MatchKind::kMembers ? kMembersShare : kForwardShare;
    const Nfa& source = nfa(program, isReverse ? NfaKind::kBackward : NfaKind::kForward, workspace);
    dfa =
        std::make_unique<Dfa>(program.tree, source, automata->alphabet, kind, program.share(share), workspace.scratch);
  }
  dfa->beginSearch(kPatience);
  return *dfa;
}

TwoPass& Cache::twoPass(const Program& program, Workspace& workspace) {
  if (!automata->twoPass) {
    automata->twoPass =
        std::make_unique<TwoPass>(program.tree, nfa(program, NfaKind::kGroups, workspace), automata->alphabet,
                                  program.share(kTwoPassShare), workspace.scratch, workspace.twoPass);
  }
  return *automata->twoPass;
}

}  // namespace regcomp
