import type { GroupNames } from "../posix/internal-flags.js";
import { byName, groupText } from "./results.js";

/** What `$\`` and `$'` stand for. */
const enum Around {
  Before = -1,
  After = -2,
}

/** Text, a group's number or `Around`, or the groups that share a name. */
type Part = string | number | readonly number[];

const SPECIALS: Readonly<Record<string, string | number>> = { $: "$", "&": 0, "`": Around.Before, "'": Around.After };

/** Gives the text that replaces the match whose offsets begin at `at`. */
export type Replace = (offsets: Int32Array, at: number) => string;

export interface Replacement {
  /** How many groups it reads, counting the whole match. */
  readonly wanted: number;
  readonly replace: Replace;
}

/** Reads the second argument of `String.prototype.replace`. */
export function replacementFor(
  replacer: unknown,
  subject: string,
  groupCount: number,
  names: GroupNames | undefined,
): Replacement {
  if (typeof replacer === "function") {
    const replace: Replace = (offsets, at) => {
      const args: unknown[] = [];
      for (let group = 0; group <= groupCount; group++) args.push(groupText(subject, offsets, at + 2 * group));
      args.push(offsets[at], subject);
      if (names !== undefined) args.push(byName(names, args));
      return `${replacer(...args)}`;
    };
    return { wanted: groupCount + 1, replace };
  }
  const parts = parseTemplate(`${replacer}`, groupCount, names);
  const replace: Replace = (offsets, at) => {
    let text = "";
    for (const part of parts) {
      if (typeof part === "string") text += part;
      else if (typeof part === "object") {
        const group = part.find((number) => offsets[at + 2 * number] >= 0);
        if (group !== undefined) text += groupText(subject, offsets, at + 2 * group);
      } else if (part === Around.Before) text += subject.slice(0, offsets[at]);
      else if (part === Around.After) text += subject.slice(offsets[at + 1]);
      else text += groupText(subject, offsets, at + 2 * part) ?? "";
    }
    return text;
  };
  return {
    wanted: 1 + parts.flat().reduce<number>((last, part) => Math.max(last, typeof part === "number" ? part : 0), 0),
    replace,
  };
}

function parseTemplate(template: string, groupCount: number, names: GroupNames | undefined): Part[] {
  const digitAt = (index: number): number => "0123456789".indexOf(template[index] ?? "-");
  const parts: Part[] = [];
  const lastClose = template.lastIndexOf(">");
  let copied = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(copied, at + 1))) {
    let part: Part | undefined = SPECIALS[template[at + 1]];
    let length = 2;
    if (digitAt(at + 1) >= 0) {
      part = digitAt(at + 1);
      // Two digits name a group only if there is such a group.
      if (digitAt(at + 2) >= 0 && 10 * part + digitAt(at + 2) <= groupCount) {
        part = 10 * part + digitAt(at + 2);
        length = 3;
      }
      if (part === 0 || part > groupCount) continue;
    } else if (names !== undefined && template[at + 1] === "<" && at < lastClose) {
      length = template.indexOf(">", at) + 1 - at;
      part = names.get(template.slice(at + 2, at + length - 1)) ?? "";
    }
    if (part === undefined) continue;
    if (at > copied) parts.push(template.slice(copied, at));
    parts.push(part);
    copied = at + length;
  }
  if (copied < template.length) parts.push(template.slice(copied));
  return parts;
}

/** `subject` with the matches at `offsets` replaced. */
export function replaced(subject: string, offsets: Int32Array, { wanted, replace }: Replacement): string {
  let result = "";
  let copied = 0;
  for (let at = 0; at < offsets.length; at += 2 * wanted) {
    result += subject.slice(copied, offsets[at]) + replace(offsets, at);
    copied = offsets[at + 1];
  }
  return result + subject.slice(copied);
}
