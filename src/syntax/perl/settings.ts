// PCRE2's settings for a whole pattern, such as `(*UTF)`. They can stand only at its very start.

/** What ends a line. */
export type Newline = "LF" | "CR" | "CRLF" | "ANYCRLF" | "ANY" | "NUL";

export interface Settings {
  readonly UTF?: true;
  readonly UCP?: true;
  readonly NOTEMPTY?: true;
  readonly NOTEMPTY_ATSTART?: true;
  readonly NO_START_OPT?: true;
  readonly newline: Newline;
  /** `\R` takes only CR, LF and CR LF. */
  readonly breaksAtCrLfOnly: boolean;
  /** Where each setting ends. */
  readonly ends: readonly number[];
}

export const NO_SETTINGS: Settings = { newline: "LF", breaksAtCrLfOnly: false, ends: [] };

/** Those that are not captured tune PCRE2's own matcher, and mean nothing here. */
const SETTING =
  /\(\*(?:(UTF|UCP|NOTEMPTY|NOTEMPTY_ATSTART|NO_START_OPT)|(LF|CR|CRLF|ANYCRLF|ANY|NUL)|BSR_(ANYCRLF|UNICODE)|NO_(?:AUTO_POSSESS|DOTSTAR_ANCHOR|JIT)|LIMIT_(?:HEAP|MATCH|DEPTH|RECURSION)=\d+)\)/y;

export function readSettings(text: string): Settings {
  if (!text.startsWith("(*")) return NO_SETTINGS;
  const ends: number[] = [];
  let settings: Settings = { ...NO_SETTINGS, ends };
  SETTING.lastIndex = 0;
  for (let found = SETTING.exec(text); found !== null; found = SETTING.exec(text)) {
    const [, flag, newline, breaks] = found;
    if (flag) settings = { ...settings, [flag]: true };
    if (newline) settings = { ...settings, newline: newline as Newline };
    if (breaks) settings = { ...settings, breaksAtCrLfOnly: breaks === "ANYCRLF" };
    ends.push(SETTING.lastIndex);
  }
  return settings;
}
