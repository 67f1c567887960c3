import * as boost from "../../../src/api/boost/index.js";
import { STATE } from "../../../src/api/boost/regex.js";
import type { Forced } from "../../../src/meta/boost-search.js";
import type { Case } from "./cases.js";

const hex = (text) => `${Buffer.from(text, "latin1").toString("hex")} `;
const span = ({ matched, first, second }) => (matched ? `(${first},${second})` : `<${first},${second}>`);

/** Our answer to a case, written as the driver writes Boost's. With `asString`, the texts are strings and not bytes. */
export function answer(given: Case, forced: Forced = "best", asString = false): string {
  const { call, unicode, syntax, flags, first } = given;
  const [pattern, text, format] = [given.pattern, given.subject, given.format].map((value) =>
    asString ? value : Buffer.from(value, unicode ? "utf8" : "latin1"),
  );
  const range = [text, first, text.length] as const;
  const show = (what) => {
    const withCaptures = flags & boost.match_extra && what[0].matched;
    const groups = [...what].map(
      (group) => span(group) + (withCaptures ? `[${group.captures().map(span).join("")}]` : ""),
    );
    return `@${what.position()}${span(what.prefix())}${groups.join("")} `;
  };
  try {
    const e = unicode ? boost.make_u32regex(pattern, syntax) : new boost.regex(pattern, syntax);
    e[STATE].expression.forced = forced;
    const what = new boost.smatch();
    const pieces = [];
    if (call === "search" && boost.regex_search(...range, what, e, flags)) pieces.push(show(what));
    if (call === "match" && boost.regex_match(...range, what, e, flags)) pieces.push(show(what));
    if (call === "finds") pieces.push(Number(boost.regex_search(...range, e, flags)));
    if (call === "fits") pieces.push(Number(boost.regex_match(...range, e, flags)));
    if (call === "grep") boost.regex_grep((found) => pieces.push(show(found)), ...range, e, flags);
    if (call === "iterate") pieces.push(...Array.from(boost.regex_iterator(...range, e, flags), show));
    if (call === "tokens") pieces.push(...Array.from(boost.regex_token_iterator(...range, e, [-1, 1], flags), span));
    if (call === "replace") pieces.push(hex(boost.regex_replace(...range, e, format, flags)));
    if (call === "split") {
      const rest = boost.regex_split((piece) => pieces.push(hex(piece)), ...range, e, flags, 3);
      pieces.push(hex(rest));
    }
    return `${e.mark_count()}: ${pieces.join("")}`;
  } catch (error) {
    if (error instanceof boost.regex_error) return `error ${error.code()} at ${error.position()}`;
    if (error instanceof TypeError && error.message.includes("match_extra")) return "misuse";
    throw error;
  }
}
