// Glenn Fowler's testregex format: flags, pattern, subject, answer and a remark, between runs of tabs.

import { ANY_ERROR, ANY_MATCH, type Category, type Expectation, FLAGS_OF_MODE, type Mode, NO_MATCH } from "../case.js";
import {
  C_ESCAPES,
  type Draft,
  isBlank,
  type LineReader,
  type Output,
  optionsIn,
  parseErrorCode,
  parseNmatch,
  parseSpans,
  quote,
  splitAtTabs,
  Unreadable,
} from "./reader.js";

const COMPILE_OPTIONS = { i: "REG_ICASE", n: "REG_NEWLINE", m: "REG_MINIMAL", w: "REG_NOSUB" };
const EXECUTE_OPTIONS = { b: "REG_NOTBOL", e: "REG_NOTEOL" };
const ESCAPES: typeof C_ESCAPES = { ...C_ESCAPES, e: "\x1b", E: "\x1b", s: " ", "\\": "\\" };

/** Go's and Rust's copies comment a line out, and follow it with one that has their own answer and this remark. */
const REWRITTEN = /^(RE2\/Go|Rust)\b/;

/** What a `{` opens: the block of a probe, of a locale, or of a line that we cannot run. */
interface Block {
  readonly line: number;
  probe?: boolean;
  locale?: string;
}

export class AttReader implements LineReader {
  private nmatch = 20;
  private lastPattern: string | undefined;
  private lastComment: { text: string; number: number } | undefined;
  private readonly blocks: Block[] = [];
  private chain: { start: number; links: { otherwise?: string }[] } | undefined;

  constructor(private readonly output: Output) {}

  line(text: string, number: number): void {
    if (isBlank(text)) return;
    const comment = this.lastComment;
    this.lastComment = text.startsWith("#") ? { text: text.slice(1), number } : undefined;
    if (/^(#|:[ \t]|:$|NOTE|TEST)/.test(text)) return;

    const fields = fieldsOf(text);
    if (comment && REWRITTEN.test(fields[4] ?? "") && fieldsOf(comment.text)[1] === fields[1]) {
      this.readCase(fieldsOf(comment.text), comment.number);
    }
    const head = fields[0].trimEnd();
    if (head === "}") this.closeBlock();
    else if (head === ";") this.closeChain(fields[1] ?? "");
    else if (/^\d+$/.test(head) && fields.length === 1) this.nmatch = parseNmatch(head);
    else if (head === "{C" && fields.length > 1) this.blocks.push({ line: number, locale: fields[1].trim() });
    else this.readCase(fields, number);
  }

  end(): void {
    for (const { line } of this.blocks) this.output.problem(line, "this { has no }");
  }

  private closeBlock(): void {
    if (!this.blocks.pop()) throw new Unreadable("this } has no {");
  }

  private closeChain(label: string): void {
    if (!this.chain) throw new Unreadable("this ; ends no chain that a ? began");
    for (const link of this.chain.links) link.otherwise = label;
    this.chain = undefined;
  }

  private readCase(fields: readonly string[], line: number): void {
    const [, prefix, flags] = /^([{?|&]?)(.*)$/s.exec(fields[0]) as RegExpExecArray;
    const needs = this.blocks.filter((block) => block.probe).map((block) => block.line);
    const block: Block = { line };
    if (prefix === "{") this.blocks.push(block);

    if (fields.length < 4) throw new Unreadable("expected flags, pattern, subject and answer, separated by tabs");
    if (!/^[a-z$\d]*[BELASKP][A-Za-z$\d]*$/.test(flags)) throw new Unreadable(`${quote(flags)} is not a set of flags`);
    const expand = flags.includes("$") ? expandEscapes : (text: string) => text;
    const textOf = (field: string): string => (field === "NULL" ? "" : expand(field));
    if (fields[1] !== "SAME") this.lastPattern = textOf(fields[1]);
    if (this.lastPattern === undefined) throw new Unreadable("SAME, but there is no pattern before it");

    const remark = fields.slice(4).join(" ") || undefined;
    const skip = whySkipped(flags, fields);
    const digits = /\d+/.exec(flags)?.[0];
    const draft: Draft = {
      line,
      pattern: this.lastPattern,
      subject: textOf(fields[2]),
      eflags: optionsIn(flags, EXECUTE_OPTIONS),
      locale: this.blocks.findLast((open) => open.locale !== undefined)?.locale ?? "C",
      nmatch: digits === undefined ? this.nmatch : parseNmatch(digits),
      expected: parseAnswer(fields[3].trim()),
      skip,
      remark,
      needs: needs.length > 0 ? needs : undefined,
      probe: prefix === "{" || undefined,
      category: prefix === "" || prefix === "{" ? undefined : this.link(prefix as Category["link"], line, remark),
    };
    block.probe = skip === undefined;
    const modes = [...flags].filter((letter): letter is Mode => letter in FLAGS_OF_MODE);
    if (modes.length === 0) this.output.add(draft);
    for (const mode of modes) {
      this.output.add({ ...draft, cflags: [...FLAGS_OF_MODE[mode], ...optionsIn(flags, COMPILE_OPTIONS)] });
    }
  }

  private link(link: Category["link"], line: number, label = ""): Category {
    if (link === "?") this.chain = { start: line, links: [] };
    if (!this.chain) throw new Unreadable(`this ${link} continues no chain that a ? began`);
    const category: Category = { chain: this.chain.start, link, label: label.replace(/^# */, "") };
    this.chain.links.push(category);
    return category;
  }
}

function fieldsOf(text: string): string[] {
  return splitAtTabs(text.replace(/^:[^:\t]*:/, ""));
}

function whySkipped(flags: string, fields: readonly string[]): string | undefined {
  if (!/[BEL]/.test(flags)) return "a dialect of AT&T's library, such as shell patterns";
  if (/[^BELASKPinmwbezxu$\d]/.test(flags)) return "a flag of AT&T's library";
  if (flags.includes("u")) return "the table marks the answer as unspecified";
  if (fields[1] === "NIL" || fields[2] === "NIL") return "a null pointer";
  if (REWRITTEN.test(fields[4] ?? "")) return "this copy of the table rewrites the answer for Perl's rule";
  return undefined;
}

function parseAnswer(answer: string): Expectation {
  if (answer === "NOMATCH") return NO_MATCH;
  if (answer === "OK" || answer === "NULL") return ANY_MATCH;
  const spans = parseSpans(answer);
  if (spans) return { kind: "match", spans, rest: "unset" };
  const code = parseErrorCode(answer);
  return code === "REG_BADPAT" ? ANY_ERROR : { kind: "error", codes: [code, "REG_BADPAT"] };
}

function expandEscapes(text: string): string {
  return text.replace(/\\(?:c(.)|x([\da-fA-F]+)|([0-7]{1,3})|(.))/gs, (whole, control, hex, octal, letter) => {
    if (letter !== undefined) return ESCAPES[letter] ?? whole;
    if (control !== undefined) return String.fromCharCode(control.charCodeAt(0) & 0x1f);
    // As in C, the value is cut down to a byte.
    return String.fromCharCode(hex ? Number.parseInt(hex.slice(-2), 16) : Number.parseInt(octal, 8) & 0xff);
  });
}
