// The order in which a pattern's tables arrive: that of `describe` in src/backend/native-program.ts.
#pragma once

#include "tables.h"

namespace regcomp {

// Points `program` at the tables, or returns false if they are damaged. `Tables` has `slots`, `bytes`, `integers`,
// `number` and `has`, which each take an index. An absent array is an empty span, and an absent number is -1.
template <typename Tables>
bool loadProgram(Program& program, Tables& tables) {
  program.slots = tables.slots(0);
  bool isValid = program.alphabet.load(tables.bytes(1), tables.integers(2), tables.integers(3), tables.integers(4));
  size_t at = 5;
  const auto loadAutomaton = [&](Automaton& automaton, int planes) {
    automaton.load(tables.integers(at), tables.integers(at + 1), tables.number(at + 2), planes, program.alphabet);
    at += 3;
  };
  for (Automaton& dfa : program.forward) loadAutomaton(dfa, 1);
  loadAutomaton(program.reverse, 1);
  loadAutomaton(program.onePass, 3);
  loadAutomaton(program.linked, 2);
  for (Fingerprint& fingerprint : program.fingerprints) {
    if (tables.has(at)) {
      isValid &= fingerprint.load(tables.bytes(at), tables.number(at + 1), tables.number(at + 2), tables.bytes(at + 3),
                                  tables.number(at + 4));
    }
    at += 5;
  }
  program.linkedEntry = tables.has(at) ? tables.number(at) : 0;
  if (tables.has(at + 1)) {
    const Form form = static_cast<Form>(tables.number(at + 2) & 3);
    isValid &= program.sealed.load(tables.integers(at + 1), program.alphabet.asciiClasses, form);
  }
  return isValid;
}

}  // namespace regcomp
