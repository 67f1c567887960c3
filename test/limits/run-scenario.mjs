// Usage: node run-scenario.mjs SCENARIO [SYNTAX…]. Prints a line of JSON for each search.
import { SCENARIOS } from "./scenarios.mjs";
import { Refusal, SYNTAXES } from "./syntaxes.mjs";

const [name, ...chosen] = process.argv.slice(2);
const { notation, make, exceptions = {} } = SCENARIOS[name];
const [pattern, subject, expected] = make();

function answer({ compile, spell = String }, withGroups) {
  try {
    return compile(spell(pattern))(subject, withGroups);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

const yesOrNo = (value) => (Array.isArray(value) ? "match" : value);

for (const [syntax, adapter] of Object.entries(SYNTAXES)) {
  if (!adapter.notations.includes(notation) || (chosen.length > 0 && !chosen.includes(syntax))) continue;
  for (const withGroups of notation === "wildcard" ? [false] : [false, true]) {
    const before = process.cpuUsage();
    const view = withGroups ? (value) => value : yesOrNo;
    const actual = view(answer(adapter, withGroups));
    const { user, system } = process.cpuUsage(before);
    const cost = { seconds: (user + system) / 1e6, peakMegabytes: process.resourceUsage().maxRSS >> 10 };
    console.log(
      JSON.stringify({
        syntax,
        withGroups,
        actual,
        expected: view(syntax in exceptions ? exceptions[syntax] : expected),
        ...cost,
      }),
    );
  }
}
