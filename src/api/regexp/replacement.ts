/** What `$\`` and `$'` stand for. Any other number in a template is a group's. */
const enum Around {
  Before = -1,
  After = -2,
}

const SPECIALS: Readonly<Record<string, string | number>> = { $: "$", "&": 0, "`": Around.Before, "'": Around.After };

/** Gives the text that replaces the match whose offsets begin at `at`. */
export type Replace = (offsets: Int32Array, at: number) => string;

export interface Replacement {
  /** How many groups it reads, counting the whole match. */
  readonly wanted: number;
  readonly replace: Replace;
}

export function groupText(subject: string, offsets: Int32Array, at: number): string | undefined {
  return offsets[at] < 0 ? undefined : subject.slice(offsets[at], offsets[at + 1]);
}

/** Reads the second argument of `String.prototype.replace`. */
export function replacementFor(replacer: unknown, subject: string, groupCount: number): Replacement {
  if (typeof replacer === "function") {
    const replace: Replace = (offsets, at) => {
      const args: unknown[] = [];
      for (let group = 0; group <= groupCount; group++) args.push(groupText(subject, offsets, at + 2 * group));
      return `${replacer(...args, offsets[at], subject)}`;
    };
    return { wanted: groupCount + 1, replace };
  }
  const parts = parseTemplate(`${replacer}`, groupCount);
  const replace: Replace = (offsets, at) => {
    let text = "";
    for (const part of parts) {
      if (typeof part === "string") text += part;
      else if (part === Around.Before) text += subject.slice(0, offsets[at]);
      else if (part === Around.After) text += subject.slice(offsets[at + 1]);
      else text += groupText(subject, offsets, at + 2 * part) ?? "";
    }
    return text;
  };
  return {
    wanted: 1 + parts.reduce<number>((last, part) => Math.max(last, typeof part === "number" ? part : 0), 0),
    replace,
  };
}

function parseTemplate(template: string, groupCount: number): (string | number)[] {
  const digitAt = (index: number): number => "0123456789".indexOf(template[index] ?? "-");
  const parts: (string | number)[] = [];
  let copied = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(copied, at + 1))) {
    let part = SPECIALS[template[at + 1]];
    let length = 2;
    if (digitAt(at + 1) >= 0) {
      part = digitAt(at + 1);
      // Two digits name a group only if there is such a group.
      if (digitAt(at + 2) >= 0 && 10 * part + digitAt(at + 2) <= groupCount) {
        part = 10 * part + digitAt(at + 2);
        length = 3;
      }
      if (part === 0 || part > groupCount) continue;
    }
    if (part === undefined) continue;
    if (at > copied) parts.push(template.slice(copied, at));
    parts.push(part);
    copied = at + length;
  }
  if (copied < template.length) parts.push(template.slice(copied));
  return parts;
}
