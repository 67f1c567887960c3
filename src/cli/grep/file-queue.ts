import type { Finder } from "./finder.js";
import { InputFile } from "./input-file.js";
import { ReadAhead, type Request } from "./read-ahead.js";
import type { Settings } from "./settings.js";
import { BLOCK_SIZE } from "./system.js";
import type { Finding, FoundFile, Walk } from "./walk.js";

/** Starting threads pays for a file this long, or after this many files. */
const LONG_FILE = 2 * BLOCK_SIZE;
const MANY_FILES = 16;

interface Waiting {
  readonly finding: Finding;
  /** For the file's first block. */
  readonly request: Request | undefined;
}

/** What a walk finds, in its order. Once that pays, the walk runs ahead, and other threads search the files to come. */
export class FileQueue {
  private readonly waiting: Waiting[] = [];
  /** `null` if it cannot be had. */
  private ahead: ReadAhead | null | undefined = undefined;
  private current: InputFile | undefined = undefined;
  private fileCount = 0;

  constructor(
    private readonly walk: Walk,
    private readonly finder: Finder,
    private readonly settings: Settings,
  ) {}

  /** `undefined` at the end. It closes the file that it gave before. */
  next(): InputFile | Exclude<Finding, FoundFile> | undefined {
    this.closeCurrent();
    this.refill();
    const { finding, request } = this.waiting.shift() ?? { finding: this.walk.next(), request: undefined };
    if (finding === undefined || !("path" in finding)) return finding;
    const file = new InputFile(finding, this.settings);
    this.current = file;
    try {
      if (request !== undefined) file.readAhead(this.ahead as ReadAhead, request);
      // This opens it, unless its first block is there.
      const size = file.size ?? 0;
      if (this.ahead === undefined && finding.isRegular && (size >= LONG_FILE || ++this.fileCount >= MANY_FILES)) {
        this.ahead = ReadAhead.open(this.finder) ?? null;
        if (this.ahead !== null) file.readAhead(this.ahead, this.ahead.request(finding.path, 0));
      }
      return file;
    } catch (error) {
      return { name: finding.name, error };
    }
  }

  close(): void {
    this.closeCurrent();
    this.ahead?.close();
  }

  private closeCurrent(): void {
    this.current?.close();
    this.current = undefined;
  }

  /** Several at a time, since waking a thread for each would cost more than a small file does. */
  private refill(): void {
    const { ahead, waiting } = this;
    if (!ahead || waiting.length > ahead.maxFiles / 2) return;
    const findings: Finding[] = [];
    while (waiting.length + findings.length < ahead.maxFiles) {
      const finding = this.walk.next();
      if (finding === undefined) break;
      findings.push(finding);
    }
    for (const finding of findings) {
      waiting.push({
        finding,
        request: "path" in finding && finding.isRegular ? ahead.request(finding.path, 0) : undefined,
      });
    }
  }
}
