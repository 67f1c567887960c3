import { Builtin, categoriesOf, choiceWith, type LocaleChoice, tablesOf } from "../../api/posix/current-locale.js";
import { lackingCodeset } from "../../charset/named/definition.js";
import { warn } from "./system.js";

export type Codeset = "single-byte" | "utf-8" | "multi-byte";

/** As in GNU grep, an unknown locale is `C`. But a codeset that only we lack would change the answers unseen. */
export function environmentLocale(): LocaleChoice {
  const { ctype, collate } = categoriesOf("");
  const locale = choiceWith({ ctype, collate });
  if (locale !== undefined) return locale;
  const lacking = lackingCodeset(ctype);
  if (lacking !== undefined) {
    warn(
      `warning: the codeset ${lacking} of the locale ${ctype} is not supported, so each byte is read as one character`,
    );
  }
  // Only the order is needed from the other category, whatever its codeset.
  const withoutOrder = lackingCodeset(collate) === undefined ? undefined : choiceWith({ ctype, collate: "C" });
  return withoutOrder ?? (choiceWith({ ctype: "C", collate: "C" }) as LocaleChoice);
}

/** For a built-in locale it loads no tables. */
export function codesetOf(locale: LocaleChoice): Codeset {
  if (locale.builtin !== Builtin.None) return locale.builtin === Builtin.C ? "single-byte" : "utf-8";
  const { byteChars, multiByte } = tablesOf(locale).encoding;
  return multiByte !== undefined ? "multi-byte" : byteChars === undefined ? "utf-8" : "single-byte";
}
